#include <fmt/format.h>

#include <cmath>

#include "analysis/output/csv.hpp"
#include "harness/runners/job_context.hpp"
#include "harness/runners/outside_output.hpp"
#include "harness/store/improvement_file.hpp"
#include "harness/store/trace_file.hpp"
#include "harness/system/interrupt.hpp"
#include "harness/system/process.hpp"
#include "instances/builtin/gset.hpp"
#include "instances/text/input_error.hpp"
#include "instances/text/lines.hpp"
#include "vlr/incumbent.hpp"
#include "vlr/max_cut.hpp"

namespace vlr {
namespace {

namespace fs = std::filesystem;

/// Writes the graph that our own algorithms search, once an instance.
fs::path instance_file(const JobContext& context, std::size_t instance) {
  static std::mutex mutex;
  const std::lock_guard guard(mutex);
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
  const MaxCut problem(graph);
  for (std::size_t v = 0; v < graph.size(); ++v) {
    if (problem.gain(v) > 0) return true;
  }
  return false;
}

/// In microseconds, and on the program's word. The cut that is `counted` is worth `best`.
void note_history(const OutsideClaim& claim, const Instance& instance, std::int64_t counted,
                  const Number& best, RunRow& row) {
  ImprovementLog log;
  for (const auto& [seconds, value] : claim.finds_in_time) {
    if (!(seconds >= 0 && to_double(value) >= 0 &&
          to_double(value) <= static_cast<double>(counted)))
      return;
    log.note({static_cast<std::uint64_t>(seconds * 1e6), std::llround(to_double(value))}, 1);
  }
  if (log.entries().empty()) return;
  const Incumbent::Step last = {log.entries().back().evaluations, best};
  const bool ends_with_best = log.entries().back().best == counted;
  std::vector<Incumbent::Step> steps =
      Incumbent(instance.encoding(), {})
          .steps_to(ends_with_best ? last : Incumbent::Step{UINT64_MAX, best}, log.entries());
  if (!ends_with_best) steps.pop_back();
  for (const auto& [effort, value] : steps) add_improvement(row, effort, to_text(value));
}

/// Fills in the row from a claim. Throws InputError if the claim is false or worthless.
void judge(const OutsideClaim& claim, const Instance& instance, RunRow& row) {
  const std::int64_t cut = instance.graph().cut(claim.solution);
  if (!same_value(claim.value, cut)) {
    throw InputError(fmt::format("false claim: it says {}, but its solution cuts {}",
                                 to_text(claim.value), cut));
  }
  const Number value = instance.encoding().checked_value(claim.solution, cut);
  if (claim.found_nothing && has_an_easy_cut(instance.graph())) {
    throw InputError("no cut within the limit; it has only the empty one that it starts with");
  }
  if (!claim.late_at) {
    row.best = to_text(value);
    row.solution = instance.encoding().solution_of(claim.solution).to_string();
    note_history(claim, instance, cut, value, row);
    return;
  }
  if (claim.finds_in_time.empty()) {
    throw InputError(fmt::format("no cut within the limit; {} came after {:.3g} s", to_text(value),
                                 *claim.late_at));
  }
  const double in_time = to_double(claim.finds_in_time.back().second);
  if (!(in_time >= 0 && in_time <= static_cast<double>(cut))) {
    throw InputError(
        fmt::format("false claim: its history has {}, but it ends with {}", in_time, cut));
  }
  const std::optional<Number> counted = instance.encoding().known_value(std::llround(in_time));
  if (!counted) {
    throw InputError(fmt::format(
        "its solution ({}) came after the limit, and with these weights the cut that it reports at "
        "the limit does not tell the problem's value",
        to_text(value)));
  }
  row.best = to_text(*counted);
  note_history(claim, instance, std::llround(in_time), *counted, row);
  row.status = RunRow::kLate;
  row.reason = fmt::format(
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
  const ProgramFiles now = files_of(variant.program, context.study.config.directory, before);
  for (const std::string& file : changed_files(before, now)) {
    if (before.contains(file) && before.at(file).is_code) {
      throw InputError(file, fmt::format("it changed while {} was running, so the study has "
                                         "stopped. Undo the edit to go on, or give --replace {}",
                                         excerpt(variant.name), shell_word(variant.name)));
    }
    if (context.folder.note_output(variant.name, file)) {
      fmt::print(stderr,
                 "warning: {} changed while {} was running, so it is taken for its output, and is "
                 "no longer checked\n",
                 excerpt(file), excerpt(variant.name));
    }
  }
}

}  // namespace

void check_outside_programs(const Config& config) {
  for (const Variant& variant : config.variants) {
    if (!variant.is_outside()) continue;
    const std::string place = fmt::format("{}: variant {}", config.name, excerpt(variant.name));
    if (!config.budget.is_timed()) {
      throw InputError(place, "an outside program needs a budget of core_seconds or seconds");
    }
    if (find_program(variant.program.command[0], config.directory).empty()) {
      throw InputError(place, fmt::format("cannot find the program {}, or it is not executable",
                                          excerpt(variant.program.command[0])));
    }
    for (const std::string& file : variant.program.files) {
      if (std::error_code ignored; !fs::is_regular_file(config.directory / file, ignored))
        throw InputError(place,
                         fmt::format("cannot find {}, which is among its files", excerpt(file)));
    }
  }
}

void run_outside_job(const JobContext& context, const Job& job) {
  const Config& config = context.study.config;
  const OutsideProgram& program = config.variants[job.variant].program;
  const double limit = config.budget.seconds;
  RunRow row = context.row_for(job.key(0));
  const std::map<std::string_view, std::string> values = {
      {"{instance}", instance_file(context, job.instance).string()},
      {"{seed}", std::to_string(row.seed)},
      {"{seconds}", to_text(limit)}};
  std::vector<std::string> command = program.command;
  for (std::string& argument : command) argument = fill_places(argument, values);

  const double began = now();
  const ProcessResult result =
      run_process(command, config.directory, limit + program.grace_seconds, [&] {
        context.report((now() - began) / limit, 0);
        return context.should_stop();
      });
  check_files(context, config.variants[job.variant]);
  if (context.should_stop()) return;
  row.seconds = result.seconds;
  row.core_seconds = result.core_seconds;
  try {
    if (!result.failure.empty()) throw InputError(result.failure + last_words(result));
    judge(
        read_outside_output(program.output, result.output, context.instance.graph().size(), limit),
        context.instance, row);
  } catch (const InputError& error) {
    row.status = RunRow::kFailed;
    row.reason = error.what();
    for (char& c : row.reason) c = c >= ' ' && c <= '~' ? c : '?';
  }
  TraceWriter trace(context.folder.path(), context.study, job.key(0));
  if (!row.best.empty()) trace.add(0, row.best);
  row.digest = run_digest(row.solution, trace.finish(true));
  context.folder.add({row}, true);
}

}  // namespace vlr
