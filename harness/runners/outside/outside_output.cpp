#include "harness/runners/outside/outside_output.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/output/csv.hpp"
#include "instances/text/input_error.hpp"
#include "instances/text/lines.hpp"
#include "vlr/arithmetic.hpp"

namespace vlr {
namespace {

// A program that stops at the limit records its last improvement a moment later.
constexpr double kLateMargin = 1.01;
// A program that never says `ready` cannot know what its start-up cost. If it stops at the limit by
// its own clock, it may print so much later.
constexpr double kUnreadyMargin = 1.05;

Number number_in(std::string_view text) {
  if (const auto number = parse_number(trim(text))) return *number;
  throw InputError("expected a number in the output, found " + excerpt(text));
}

Bits solution_in(std::string_view text, std::size_t vertices) {
  return read_solution({"its solution", "solution " + std::string(text)}, vertices).solution;
}

/// What follows the key, if the line starts with that.
std::optional<std::string_view> after_key(std::string_view line, std::string_view key) {
  line = trim(line);
  if (line.substr(0, line.find_first_of(" \t")) != key) return std::nullopt;
  return line.substr(key.size());
}

/// A stream need not have lines `value V`. Those between two solutions must start with the cut of
/// the earlier one, or end with that of the later.
class ClaimCheck {
 public:
  void take_value(const Number& value) {
    if (!claim_) is_upheld_ = last_cut_ && same_value(value, *last_cut_);
    claim_ = value;
  }
  void take_cut(std::int64_t cut) {
    if (claim_ && !is_upheld_ && !same_value(*claim_, cut)) {
      throw InputError(
          fmt::format("false claim: it says {}, but its solution cuts {}", to_text(*claim_), cut));
    }
    claim_.reset();
    last_cut_ = cut;
  }
  void finish() {
    if (last_cut_) take_cut(*last_cut_);
  }

 private:
  std::optional<Number> claim_;
  std::optional<std::int64_t> last_cut_;
  bool is_upheld_ = false;
};

}  // namespace

// The form is `limit,code,"file",best,seconds,[value:time;...]`, then `Solution:` and a line of -1
// and 1.
OutsideClaim read_mqlib_output(const TimedOutput& timed, std::size_t vertices,
                               const Budget& budget) {
  const std::vector<std::string_view> lines = analysis::split_lines(timed.result.output);
  // Its history goes by the clock, so a run on several cores has spent more than that says.
  const double cores = budget.kind == BudgetKind::kCoreSeconds
                           ? std::max(1.0, timed.cost().core_seconds / timed.cost().seconds)
                           : 1;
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
  OutsideClaim claim = {solution_in(heading[1], vertices),
                        number_in(head.substr(head.rfind(',') + 1))};
  std::string_view history = summary->substr(bracket + 2, summary->size() - bracket - 3);
  for (bool is_first = true; !history.empty(); is_first = false) {
    const std::string_view entry = history.substr(0, history.find(';'));
    history.remove_prefix(std::min(entry.size() + 1, history.size()));
    const Number value = number_in(entry.substr(0, entry.find(':')));
    const double time = cores * to_double(number_in(entry.substr(entry.find(':') + 1)));
    // Every history starts with the empty cut, which is no find, at whatever time it is stamped.
    if (is_first && to_double(value) == 0) continue;
    const bool is_final = same_value(value, claim.value);
    if (time <= budget.seconds * kLateMargin) {
      claim.finds_in_time.push_back({time, value});
    } else if (is_final || history.empty()) {
      claim.late_at = time;
    }
    if (is_final) break;
  }
  claim.found_nothing = claim.finds_in_time.empty() && to_double(claim.value) == 0;
  return claim;
}

ReportedRun read_plain_output(const TimedOutput& timed, const Instance& instance,
                              const Budget& budget) {
  const std::string_view output = timed.result.output;
  ReportedRun run = {.seconds = timed.cost().seconds, .core_seconds = timed.cost().core_seconds};
  const double limit = budget.seconds * (timed.ready_at > 0 ? 1 : kUnreadyMargin);
  std::optional<double> first_at;
  const SearchSpace& space = instance.space();
  ClaimCheck claims;
  std::int64_t best_cut = INT64_MIN;
  auto stamp = timed.stamps.begin();
  for (const std::string_view line : analysis::split_lines(output.substr(timed.ready_at))) {
    const auto end = static_cast<std::size_t>(line.data() + line.size() - output.data());
    while (stamp->bytes < end) ++stamp;
    if (const auto value = after_key(line, "value")) claims.take_value(number_in(*value));
    const auto text = after_key(line, "solution");
    if (!text) continue;
    const Bits sides = solution_in(*text, space.size());
    const std::int64_t cut = instance.graph().cut(sides);
    claims.take_cut(cut);
    const double spent = spent_of(budget, stamp->cost);
    if (!first_at) first_at = spent;
    if (spent > limit || (cut <= best_cut && space.order_error() == 0)) continue;
    best_cut = std::max(best_cut, cut);
    const Number value = space.checked_value(sides, cut);
    if (!run.steps.empty() && !is_better(value, run.steps.back().value, space.problem().sense()))
      continue;
    run.steps.push_back({static_cast<std::uint64_t>(stamp->cost.core_seconds * 1e6), value});
    run.solution = space.solution_of(sides);
  }
  claims.finish();
  if (!first_at && timed.ready_at == 0) throw InputError("the output has no line `solution ...`");
  if (first_at && run.steps.empty()) {
    throw InputError(fmt::format(
        "it reported no solution within the budget: the first came after {:.3g} s{}", *first_at,
        timed.ready_at > 0 ? "" : ", with its start-up, which is free only if it prints `ready`"));
  }
  return run;
}

}  // namespace vlr
