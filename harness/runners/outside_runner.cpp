#include <fmt/format.h>

#include <cmath>
#include <mutex>

#include "analysis/output/csv.hpp"
#include "harness/runners/outside_output.hpp"
#include "harness/runners/run_recorder.hpp"
#include "harness/system/clock.hpp"
#include "harness/system/process.hpp"
#include "instances/builtin/gset.hpp"
#include "instances/text/input_error.hpp"
#include "instances/text/lines.hpp"

namespace vlr {
namespace {

namespace fs = std::filesystem;

/// Writes the graph that our own algorithms search, once an instance.
fs::path instance_file(const JobContext& context, std::size_t instance) {
  fs::path path = fs::absolute(context.folder.path() / ".inputs" /
                               (context.study.facts[instance].digest.substr(0, 16) + ".txt"));
  if (fs::exists(path)) return path;
  const Graph& graph = context.instance.graph();
  EdgeList list = {graph.size(), {}};
  graph.for_each_edge([&](auto u, auto v, auto weight) { list.edges.push_back({u, v, weight}); });
  fs::create_directories(path.parent_path());
  replace_file(path, gset_text(list));
  return path;
}

/// Fills the places in one pass, so that what is put in is never read as a place.
std::string fill_places(std::string_view argument,
                        const std::map<std::string_view, std::string>& values) {
  std::string filled;
  while (!argument.empty()) {
    const auto place = values.find(argument.substr(0, argument.find('}') + 1));
    filled += place == values.end() ? argument.substr(0, 1) : place->second;
    argument.remove_prefix(place == values.end() ? 1 : place->first.size());
  }
  return filled;
}

/// Does moving one vertex beat the empty cut? If not, that may be all that a program can find.
bool has_an_easy_cut(const Graph& graph) {
  for (std::size_t v = 0; v < graph.size(); ++v) {
    if (graph.gain_at_zero(v) > 0) return true;
  }
  return false;
}

/// In microseconds, and on the program's word. The cut that is `counted` is worth `best`.
void note_history(const OutsideClaim& claim, std::int64_t counted, const Number& best,
                  RunRecorder& run) {
  ImprovementLog log;
  for (const auto& [seconds, value] : claim.finds_in_time) {
    if (!(seconds >= 0 && to_double(value) >= 0 &&
          to_double(value) <= static_cast<double>(counted)))
      return;
    log.note({static_cast<std::uint64_t>(seconds * 1e6), std::llround(to_double(value))}, 1);
  }
  if (log.entries().empty()) return;
  const Improvement& last = log.entries().back();
  run.take_history(log.entries(), {last.evaluations, best}, last.best == counted);
}

/// Fills in the row from a claim. Throws InputError if the claim is false or worthless.
void judge(const OutsideClaim& claim, const Instance& instance, RunRecorder& run) {
  const std::int64_t cut = instance.graph().cut(claim.solution);
  if (!same_value(claim.value, cut)) {
    throw InputError(fmt::format("false claim: it says {}, but its solution cuts {}",
                                 to_text(claim.value), cut));
  }
  if (claim.found_nothing && has_an_easy_cut(instance.graph())) {
    throw InputError("no cut within the limit; it has only the empty one that it starts with");
  }
  if (!claim.late_at) {
    return note_history(claim, cut, run.take_result({cut, claim.solution}).value, run);
  }
  const Number value = instance.space().checked_value(claim.solution, cut);
  if (claim.finds_in_time.empty()) {
    throw InputError(fmt::format("no cut within the limit; {} came after {:.3g} s", to_text(value),
                                 *claim.late_at));
  }
  const double in_time = to_double(claim.finds_in_time.back().second);
  if (!(in_time >= 0 && in_time <= static_cast<double>(cut))) {
    throw InputError(
        fmt::format("false claim: its history has {}, but it ends with {}", in_time, cut));
  }
  const std::optional<Number> counted = instance.space().known_value(std::llround(in_time));
  if (!counted) {
    throw InputError(fmt::format(
        "its solution ({}) came after the limit, and with these weights the cut that it reports at "
        "the limit does not tell the problem's value",
        to_text(value)));
  }
  run.row.best = to_text(*counted);
  note_history(claim, std::llround(in_time), *counted, run);
  run.row.status = RunRow::kLate;
  run.row.reason = fmt::format(
      "its checked solution ({}) came after the limit, at {:.3g} s; counted is the value that it "
      "reports at the limit, for which it prints no solution",
      to_text(value), *claim.late_at);
}

std::string last_words(const ProcessResult& result) {
  const auto lines =
      analysis::split_lines(trim(result.errors.empty() ? result.output : result.errors));
  return lines.empty() ? "" : "; it last said " + excerpt(lines.back());
}

/// Throws InputError if the program's code has changed since the study began. Any other file that
/// changes meanwhile is taken for the program's output.
void check_files(const JobContext& context, const Variant& variant) {
  const ProgramFiles before = variant.program.digests.value_or(ProgramFiles());
  const ProgramFiles now = files_of(variant.program, before);
  for (const std::string& file : changed_files(before, now)) {
    if (before.contains(file) && before.at(file).is_code) {
      throw InputError(file, fmt::format("it changed while {} was running, so the study has "
                                         "stopped. Undo the edit to go on, or give --replace {}",
                                         excerpt(variant.name), shell_word(variant.name)));
    }
    if (context.folder.note_output(variant.name, file)) {
      context.settings.on_warning(
          fmt::format("{} changed while {} was running, so it is taken for its output, and is no "
                      "longer checked",
                      excerpt(file), excerpt(variant.name)));
    }
  }
}

class OutsideRunner final : public Runner {
 public:
  void check(const Config& config, const Variant& variant) const override {
    if (!config.budget.is_timed())
      throw InputError("an outside program needs a budget of core_seconds or seconds");
    if (find_program(variant.program.command[0], variant.program.directory).empty()) {
      throw InputError(fmt::format("cannot find the program {}, or it is not executable",
                                   excerpt(variant.program.command[0])));
    }
    for (const std::string& file : variant.program.files) {
      if (std::error_code ignored; !fs::is_regular_file(variant.program.directory / file, ignored))
        throw InputError(fmt::format("cannot find {}, which is among its files", excerpt(file)));
    }
  }

  void check_fits(const Variant& /*variant*/, const AnyProblem& problem) const override {
    if (problem.quadratic() == nullptr)
      throw InputError("an outside program needs a quadratic problem");
  }

  /// Whatever the program does, the run gets a row.
  void run(const JobContext& context, const Job& job) override {
    const Config& config = context.study.config;
    const OutsideProgram& program = config.variants[job.variant].program;
    const double limit = config.budget.seconds;
    RunRecorder run(context, job.key(0));
    const std::vector<std::string> command = command_for(context, job, run.row.seed);
    const double began = now();
    const ProcessResult result = run_process(
        command, program.directory, limit + program.grace_seconds,
        [&] {
          context.report((now() - began) / limit, 0);
          return context.should_stop();
        },
        program.output == "plain" ? "ready" : "");
    check_files(context, config.variants[job.variant]);
    if (context.should_stop()) return;
    run.row.seconds = result.seconds;
    run.row.core_seconds = result.core_seconds;
    try {
      if (!result.failure.empty()) throw InputError(result.failure + last_words(result));
      const std::size_t vertices = context.instance.graph().size();
      if (result.stamps.empty()) {
        judge(read_outside_output(program.output, result.output, vertices, limit), context.instance,
              run);
      } else {
        run.take_reports(read_stamped_output(result, context.instance, config.budget));
      }
    } catch (const InputError& error) {
      run.fail(error.what());
    }
    context.folder.add({run.finish(true, true)}, true);
  }

 private:
  std::vector<std::string> command_for(const JobContext& context, const Job& job,
                                       std::uint64_t seed) {
    const Config& config = context.study.config;
    const std::lock_guard guard(writing_);
    const std::map<std::string_view, std::string> values = {
        {"{instance}", instance_file(context, job.instance).string()},
        {"{seed}", std::to_string(seed)},
        {"{seconds}", to_text(config.budget.seconds)}};
    std::vector<std::string> command = config.variants[job.variant].program.command;
    for (std::string& argument : command) argument = fill_places(argument, values);
    return command;
  }

  std::mutex writing_;  // Of an instance's file.
};

}  // namespace

std::unique_ptr<Runner> make_outside_runner() {
  return std::make_unique<OutsideRunner>();
}

}  // namespace vlr
