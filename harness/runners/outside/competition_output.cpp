// The protocol of the MaxSAT Evaluation and the pseudo-Boolean competition. A solver prints a line
// `o VALUE` at each improvement, and its solution in `v` lines, at the latest when it gets SIGTERM.
#include <fmt/format.h>

#include "harness/runners/outside/outside_output.hpp"
#include "instances/formats/mip/program.hpp"
#include "instances/text/input_error.hpp"
#include "instances/text/lines.hpp"

namespace vlr {
namespace {

using Words = std::vector<std::string_view>;

/// One solution, as it is put together from digits or from literals. A solver need not know of the
/// variables that its file never names, and may add some of its own after the others.
class PartialSolution {
 public:
  explicit PartialSolution(const Export& input)
      : input_(&input), sides_(input.variables), is_given_(input.variables) {}

  void add_digits(const Words& words) {
    for (const std::string_view word : words) {
      for (const char digit : word) set(given_, digit == '1');
    }
  }
  void add_literals(const Words& words) {
    for (const std::string_view word : words) {
      const std::size_t variable = variable_in(word);
      if (has(variable) && sides_[variable] == is_negated(word))
        throw InputError(fmt::format("its solution gives {} both values", excerpt(word)));
      set(variable, !is_negated(word));
    }
  }

  /// Would these literals be those of another solution?
  [[nodiscard]] bool is_followed_by(const Words& words) const {
    return has(variable_in(words[0])) && missing() == 0;
  }
  [[nodiscard]] std::size_t given() const { return given_; }
  [[nodiscard]] std::size_t missing() const {
    std::size_t count = 0;
    for (std::size_t i = 0; i < input_->variables; ++i)
      count += input_->names(i) && !is_given_[i] ? 1 : 0;
    return count;
  }
  [[nodiscard]] const Bits& sides() const { return sides_; }

 private:
  static bool is_negated(std::string_view word) { return word[0] == '-' || word[0] == '~'; }

  /// Past the last variable for one of the solver's own, and for the 0 that may end a list.
  [[nodiscard]] std::size_t variable_in(std::string_view word) const {
    const std::string_view name = word.substr(is_negated(word) || word[0] == '+' ? 1 : 0);
    if (name == "0" || name == kConstantVariable) return input_->variables;
    const std::size_t first = input_->ending == ".lp" && name.starts_with('x') ? 0 : 1;
    const std::optional<std::uint64_t> number = number_in_name(name);
    if (!number || *number < first)
      throw InputError("expected a literal in its solution, found " + excerpt(word));
    return *number - first;
  }
  [[nodiscard]] bool has(std::size_t variable) const {
    return variable < input_->variables && is_given_[variable];
  }
  void set(std::size_t variable, bool side) {
    if (variable >= input_->variables || is_given_[variable]) return;
    is_given_[variable] = true;
    sides_.set(variable, side);
    ++given_;
  }

  const Export* input_;
  Bits sides_;
  std::vector<bool> is_given_;
  std::size_t given_ = 0;
};

class CompetitionOutput {
 public:
  explicit CompetitionOutput(ProgramReports& reports) : reports_(reports), timed_(reports.timed) {}

  void read() {
    for (const StampedLine& line : timed_.lines()) {
      reports_.take_remark(line);
      if (const auto values = after_key(line.text, "v")) v_lines_.push_back({*values, line.cost});
      if (const auto status = after_key(line.text, "s")) take_status(*status, line.cost);
      if (const auto value = after_key(line.text, "o")) take_value(*value, line.cost);
    }
    read_v_lines(timed_.result.exit_status < 0);
    check_the_last_claim();
    reports_.take_history(announced_);
    ReportedRun& run = reports_.run;
    if (run.steps.empty() && late_by_) {
      throw InputError(fmt::format(
          "it reported no solution within the budget: the first came {:.3g} s after SIGTERM",
          *late_by_));
    }
    if (run.steps.empty() && (!claims_.empty() || claims_a_solution_)) {
      throw InputError(timed_.result.exit_status < 0
                           ? timed_.result.failure + ", before any line `v`"
                           : "it claims a solution, but printed no line `v`");
    }
    if (run.steps.empty() && run.ending == ReportedRun::Ending::kUnexplained) {
      if (timed_.result.failure.starts_with("hung")) throw InputError(timed_.result.failure);
      if (timed_.signalled_at) run.ending = ReportedRun::Ending::kNothingFound;
    }
    // A claim of optimality is for the last solution, which may have come too late.
    if (late_by_ && run.ending == ReportedRun::Ending::kOptimal)
      run.ending = ReportedRun::Ending::kUnexplained;
  }

 private:
  [[nodiscard]] bool is_in_time(const Cost& cost, bool was_announced) const {
    return timed_.answers_in_time(cost, reports_.input.variables, was_announced);
  }

  /// Some solvers print the time after the value.
  void take_value(std::string_view text, const Cost& cost) {
    read_v_lines(false);
    claims_.push_back(number_in_output(text.substr(0, text.find_first_of(" \t"))));
    if (is_in_time(cost, false)) announced_.emplace_back(cost.core_seconds, claims_.back());
  }

  void take_status(std::string_view status, const Cost& cost) {
    using enum ReportedRun::Ending;
    if (status == "UNSUPPORTED") throw InputError("it says that it does not support this instance");
    says_optimal_ = status == "OPTIMUM FOUND";
    claims_a_solution_ = says_optimal_ || status == "SATISFIABLE";
    if (status == "UNKNOWN") reports_.run.ending = kNothingFound;
    if (!is_in_time(cost, false)) return;
    if (says_optimal_) reports_.run.ending = kOptimal;
    if (status == "UNSATISFIABLE") reports_.run.ending = kNothingFeasible;
  }

  /// A solution may take several lines, and several solutions may follow each other. Only all the
  /// lines together tell whether `v 1` is a digit or a literal.
  void read_v_lines(bool may_be_cut_short) {
    const std::vector<StampedLine> lines = std::exchange(v_lines_, {});
    if (lines.empty()) return;
    const Export& input = reports_.input;
    const bool has_digits = std::ranges::all_of(
        lines, [](const StampedLine& line) { return has_only(line.text, "01 \t"); });
    const std::size_t solutions_before = values_.size();
    PartialSolution solution(input);
    Cost came_at = lines[0].cost;
    for (const auto& [text, cost] : lines) {
      const Words words = words_between(text, " \t");
      // The literal 1 of a lone variable is also its digit, and a line `v 0` ends that list.
      const bool ends_a_list = text == "0" && input.variables == 1 && solution.given() == 1;
      if (words.empty() || ends_a_list) continue;
      if (has_digits ? solution.given() == input.variables : solution.is_followed_by(words))
        take_solution(std::exchange(solution, PartialSolution(input)).sides(), came_at);
      const std::size_t given_before = solution.given();
      has_digits ? solution.add_digits(words) : solution.add_literals(words);
      if (solution.given() > given_before) came_at = cost;
    }
    const std::size_t missing = solution.missing();
    const bool is_a_remainder = values_.size() > solutions_before && has_digits;
    if (missing == 0) return take_solution(solution.sides(), came_at);
    if (may_be_cut_short || is_a_remainder || solution.given() == 0) return;
    throw InputError(fmt::format("its solution has no value for {} of the {} variables", missing,
                                 input.variables));
  }

  void take_solution(const Bits& sides, const Cost& cost) {
    const Number value = reports_.input.value(sides);
    const bool was_announced = !announced_.empty() && same_value(announced_.back().second, value);
    const bool counts = is_in_time(cost, was_announced);
    if (!counts && !late_by_) late_by_ = cost.seconds - timed_.signalled_at.value_or(cost).seconds;
    values_.push_back(reports_.take_solution(sides, cost, counts));
    claims_before_the_solution_ = claims_.size();
  }

  /// The last `o` is the value of the last solution, whichever of them comes first.
  void check_the_last_claim() const {
    if (values_.empty() || claims_.empty()) return;
    const Number& value = values_.back();
    const auto is_true = [&](const Number& claim) {
      // A MaxSAT solver may pay for a clause that its solution happens to satisfy. That is no lie,
      // unless it calls the sum optimal.
      return same_value(claim, value) || (reports_.input.ending == ".wcnf" && !says_optimal_ &&
                                          is_better(value, claim, Sense::kMinimize));
    };
    if (is_true(claims_.back())) return;
    // SIGTERM may come between an `o` and its `v`, or between a `v` and its `o`.
    const std::size_t before = claims_before_the_solution_;
    if (before < claims_.size() && timed_.signalled_at &&
        (is_true(claims_[before]) || (before > 0 && is_true(claims_[before - 1]))))
      return;
    const auto is_claimed = [&](const Number& own) { return same_value(own, claims_.back()); };
    if (before == claims_.size() && std::ranges::any_of(values_, is_claimed)) return;
    throw InputError(false_claim_text(claims_.back(), value));
  }

  ProgramReports& reports_;
  const TimedOutput& timed_;
  std::vector<StampedLine> v_lines_;  // Those since the last `o`, without their key.
  std::vector<Number> claims_;        // Of all the `o` lines.
  std::vector<std::pair<double, Number>> announced_;  // Those in time, after their core-seconds.
  std::vector<Number> values_;                        // Of all the solutions.
  std::size_t claims_before_the_solution_ = 0;        // How many came before the last solution.
  std::optional<double> late_by_;  // The seconds from SIGTERM to the first solution that was late.
  bool says_optimal_ = false;
  bool claims_a_solution_ = false;
};

}  // namespace

void read_competition_output(ProgramReports& reports) {
  CompetitionOutput(reports).read();
}

}  // namespace vlr
