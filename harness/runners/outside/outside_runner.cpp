#include <fmt/format.h>

#include <cmath>
#include <mutex>

#include "analysis/output/csv.hpp"
#include "harness/runners/file_record.hpp"
#include "harness/runners/outside/outside_output.hpp"
#include "harness/runners/run_recorder.hpp"
#include "harness/system/clock.hpp"
#include "harness/system/paths.hpp"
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
  return lines.empty() ? "" : "; it last said " + excerpt(without_private_text(lines.back()));
}

/// Runs a program to its end, or until it hangs or the study stops, and stamps its output.
TimedOutput run_timed(const std::vector<std::string>& command, const JobContext& context,
                      const Variant& variant, FileWatch& watch) {
  const Budget& budget = context.study.config.budget;
  RunClock clock(budget, variant.grace_seconds);
  Process process(command, variant.files.directory, &watch);
  TimedOutput timed;
  std::size_t line = 0;  // Where the first line starts that may be `ready`.
  const auto stamp = [&](std::string_view output, double tree_seconds) {
    const std::size_t seen = timed.stamps.empty() ? 0 : timed.stamps.back().bytes;
    for (std::size_t end = seen; variant.program.output == "plain" && timed.ready_at == 0 &&
                                 (end = output.find('\n', end)) != std::string::npos;
         line = ++end) {
      if (trim(output.substr(line, end - line)) != "ready") continue;
      timed.ready_at = end + 1;
      clock.start(tree_seconds);
    }
    timed.stamps.push_back({output.size(), clock.cost(tree_seconds)});
  };
  std::string failure;
  for (double checked_at = 0; failure.empty() && process.wait_a_moment();) {
    if (process.output().size() > (timed.stamps.empty() ? 0 : timed.stamps.back().bytes))
      stamp(process.output(), process.core_seconds());
    if (now() - checked_at < kSampleMilliseconds / 1e3) continue;
    checked_at = now();
    const double tree_seconds = process.core_seconds();
    context.report(spent_of(budget, clock.cost(tree_seconds)) / budget.seconds, 0);
    failure = context.should_stop() ? "interrupted" : clock.hang(tree_seconds);
  }
  // What came with its end is stamped before the rest of its tree is taken down.
  stamp(process.output(), process.core_seconds());
  timed.result = process.finish(failure);
  stamp(timed.result.output, timed.result.core_seconds);
  return timed;
}

class OutsideRunner final : public Runner {
 public:
  void check(const Config& config, const Variant& variant) const override {
    if (!config.budget.is_timed())
      throw InputError("an outside program needs a budget of core_seconds or seconds");
    if (find_program(variant.program.command[0], variant.files.directory).empty()) {
      throw InputError(fmt::format("cannot find the program {}, or it is not executable",
                                   excerpt(variant.program.command[0])));
    }
  }

  void check_fits(const Variant& /*variant*/, const AnyProblem& problem) const override {
    if (problem.quadratic() == nullptr)
      throw InputError("an outside program needs a quadratic problem");
  }

  /// Whatever the program does, the run gets a row.
  void run(const JobContext& context, const Job& job) override {
    const Config& config = context.study.config;
    const Variant& variant = config.variants[job.variant];
    RunRecorder run(context, job.key(0));
    FileWatch watch(plain_path(variant.files.directory));
    const TimedOutput timed =
        run_timed(command_for(context, job, run.row.seed), context, variant, watch);
    if (context.should_stop()) return;
    context.file_record.take(context, variant, {watch.files(), watch.works()});
    run.row.seconds = timed.cost().seconds;
    run.row.core_seconds = timed.cost().core_seconds;
    try {
      if (!timed.result.failure.empty())
        throw InputError(timed.result.failure + last_words(timed.result));
      if (variant.program.output == "mqlib") {
        judge(read_mqlib_output(timed, context.instance.graph().size(), config.budget),
              context.instance, run);
      } else {
        run.take_reports(read_plain_output(timed, context.instance, config.budget));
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
