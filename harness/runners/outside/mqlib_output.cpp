// MQLib prints `limit,code,"file",best,seconds,[value:time;...]`, then `Solution:` and a line of -1
// and 1.
#include <fmt/format.h>

#include <algorithm>

#include "analysis/output/csv.hpp"
#include "harness/runners/outside/outside_output.hpp"
#include "instances/text/input_error.hpp"
#include "instances/text/lines.hpp"

namespace vlr {
namespace {

// A program that stops at the limit records its last improvement a moment later.
constexpr double kLateMargin = 1.01;

struct MqlibHistory {
  std::vector<std::pair<double, Number>> finds_in_time;  ///< Seconds and cuts.
  std::optional<double> late_at;  ///< When the last cut came, if that was after the limit.
};

MqlibHistory read_history(std::string_view entries, const Number& last_cut,
                          const ProgramReports& reports) {
  // It goes by the clock, so a run on several cores has spent more than it says.
  const Cost& cost = reports.timed.cost();
  const double cores = reports.budget.kind == BudgetKind::kCoreSeconds
                           ? std::max(1.0, cost.core_seconds / cost.seconds)
                           : 1;
  MqlibHistory history;
  for (bool is_first = true; !entries.empty(); is_first = false) {
    const std::string_view entry = entries.substr(0, entries.find(';'));
    entries.remove_prefix(std::min(entry.size() + 1, entries.size()));
    const Number value = number_in_output(entry.substr(0, entry.find(':')));
    const double time = cores * to_double(number_in_output(entry.substr(entry.find(':') + 1)));
    // Every history starts with the empty cut, which is no find, at whatever time it is stamped.
    if (is_first && to_double(value) == 0) continue;
    const bool is_final = same_value(value, last_cut);
    if (time <= reports.budget.seconds * kLateMargin) {
      history.finds_in_time.emplace_back(time, value);
    } else if (is_final || entries.empty()) {
      history.late_at = time;
    }
    if (is_final) break;
  }
  return history;
}

/// Does moving one vertex beat the empty cut? If not, that may be all that a program can find.
bool has_an_easy_cut(const Graph& graph) {
  for (std::size_t v = 0; v < graph.size(); ++v) {
    if (graph.gain_at_zero(v) > 0) return true;
  }
  return false;
}

/// Puts the value that the history has at the limit in place of the solution.
void count_the_value_at_the_limit(const MqlibHistory& history, double late_at, const Number& cut,
                                  ProgramReports& reports) {
  ReportedRun& run = reports.run;
  const std::string value = to_text(run.steps.back().value);
  if (history.finds_in_time.empty()) {
    throw InputError(
        fmt::format("no cut within the limit; {} came after {:.3g} s", value, late_at));
  }
  const double in_time = to_double(history.finds_in_time.back().second);
  if (!(in_time >= 0 && in_time <= to_double(cut))) {
    throw InputError(
        fmt::format("false claim: its history has {}, but it ends with {}", in_time, to_text(cut)));
  }
  const std::optional<Number> counted = reports.input.own_value(in_time);
  if (!counted) {
    throw InputError(fmt::format(
        "its solution ({}) came after the limit, and with these weights the cut that it reports at "
        "the limit does not tell the problem's value",
        value));
  }
  run.steps.back().value = *counted;
  run.solution = {};
  run.lateness = fmt::format(
      "its checked solution ({}) came after the limit, at {:.3g} s; counted is the value that it "
      "reports at the limit, for which it prints no solution",
      value, late_at);
}

}  // namespace

void read_mqlib_output(ProgramReports& reports) {
  const std::vector<std::string_view> lines = analysis::split_lines(reports.timed.result.output);
  // MQLib reports errors on standard output, and may still print a solution and exit with 0.
  for (const std::string_view line : lines) {
    if (lower_case(line.substr(0, 5)) == "error") throw InputError("it says " + excerpt(line));
  }
  const auto summary = std::find_if(lines.begin(), lines.end(), [](std::string_view line) {
    return line.ends_with(']') && line.find(",[") != std::string_view::npos;
  });
  if (summary == lines.end()) {
    throw InputError("no result line in the output: " + excerpt(lines.empty() ? "" : lines[0]));
  }
  const auto heading = std::find(summary, lines.end(), "Solution:");
  if (lines.end() - heading < 2) throw InputError("no solution in the output; does it have -ps?");

  const std::size_t bracket = summary->rfind(",[");
  std::string_view head = summary->substr(0, bracket);
  head = head.substr(0, head.rfind(','));
  const Bits sides = sides_in_output(heading[1], reports.input.variables);
  reports.take_claim(number_in_output(head.substr(head.rfind(',') + 1)));
  const Number cut = reports.take_solution(sides, reports.timed.cost(), true);
  const MqlibHistory history =
      read_history(summary->substr(bracket + 2, summary->size() - bracket - 3), cut, reports);
  if (history.finds_in_time.empty() && is_zero(cut) && has_an_easy_cut(reports.instance.graph()))
    throw InputError("no cut within the limit; it has only the empty one that it starts with");
  if (history.late_at) count_the_value_at_the_limit(history, *history.late_at, cut, reports);
  // Its own times may pass ours, on a loaded machine.
  if (!history.finds_in_time.empty()) {
    std::uint64_t& last = reports.run.steps.back().evaluations;
    last = std::max(
        last, static_cast<std::uint64_t>(std::max(0.0, history.finds_in_time.back().first) * 1e6));
  }
  reports.take_history(history.finds_in_time);
}

}  // namespace vlr
