// The protocol of the MaxSAT Evaluation and the pseudo-Boolean competition. A solver prints a line
// `o VALUE` at each improvement, and its solution in `v` lines, at the latest when it gets SIGTERM.
#include <fmt/format.h>

#include "harness/runners/outside/outside_output.hpp"
#include "instances/formats/mip/program.hpp"
#include "instances/reading/solution_file.hpp"
#include "instances/text/input_error.hpp"
#include "instances/text/lines.hpp"

namespace vlr {
namespace {

class CompetitionOutput {
 public:
  explicit CompetitionOutput(ProgramReports& reports) : reports_(reports), timed_(reports.timed) {}

  void read() {
    for (const StampedLine& line : timed_.lines()) {
      reports_.take_remark(line);
      if (const auto values = after_key(line.text, "v")) take_values(*values, line.cost);
      if (const auto status = after_key(line.text, "s")) take_status(*status, line.cost);
      if (const auto value = after_key(line.text, "o")) take_value(*value, line.cost);
    }
    end_solution(timed_.result.exit_status < 0);
    if (!timed_.signalled_at) reports_.check_last_claims();
    reports_.take_history(announced_);
    ReportedRun& run = reports_.run;
    if (run.steps.empty() && late_at_) {
      throw InputError(fmt::format(
          "it reported no solution within the budget: the first came {:.3g} s after SIGTERM",
          *late_at_));
    }
    if (run.steps.empty() && (!announced_.empty() || claims_a_solution_)) {
      throw InputError(timed_.result.exit_status < 0
                           ? timed_.result.failure + ", before any line `v`"
                           : "it claims a solution, but printed no line `v`");
    }
    if (run.steps.empty() && run.ending == ReportedRun::Ending::kUnexplained) {
      if (timed_.result.failure.starts_with("hung")) throw InputError(timed_.result.failure);
      if (timed_.signalled_at) run.ending = ReportedRun::Ending::kNothingFound;
    }
    // A claim of optimality is for the last solution, which may have come too late.
    if (late_at_ && run.ending == ReportedRun::Ending::kOptimal)
      run.ending = ReportedRun::Ending::kUnexplained;
  }

 private:
  [[nodiscard]] bool is_in_time(const Cost& cost, bool was_announced) const {
    return timed_.since_the_signal(cost) <= time_to_answer(reports_.input.variables, was_announced);
  }

  /// Some solvers print the time after the value.
  void take_value(std::string_view text, const Cost& cost) {
    end_solution(false);
    const Number value = number_in_output(text.substr(0, text.find_first_of(" \t")));
    reports_.take_claim(last_claim_.emplace(value));
    if (is_in_time(cost, false)) announced_.emplace_back(cost.core_seconds, value);
  }

  void take_status(std::string_view status, const Cost& cost) {
    using enum ReportedRun::Ending;
    if (status == "UNSUPPORTED") throw InputError("it says that it does not support this instance");
    claims_a_solution_ = status == "OPTIMUM FOUND" || status == "SATISFIABLE";
    says_optimal_ = status == "OPTIMUM FOUND";
    if (status == "UNKNOWN") reports_.run.ending = kNothingFound;
    if (!is_in_time(cost, false)) return;
    if (says_optimal_) reports_.run.ending = kOptimal;
    if (status == "UNSATISFIABLE") reports_.run.ending = kNothingFeasible;
  }

  /// A solution may take several lines. It ends once it has a value for every variable, or a 0.
  void take_values(std::string_view text, const Cost& cost) {
    const bool is_digits = has_only(text, "01") && (has_digits_ || values_.empty());
    const auto words = words_between(text, " \t").size();
    const bool closes = !is_digits && (text == "0" || text.ends_with(" 0"));
    if (values_.empty() && text == "0" && reports_.input.variables > 1) return;
    has_digits_ = is_digits;
    values_.append(is_digits ? "" : " ").append(text);
    count_ += is_digits ? text.size() : words;
    came_at_ = cost;
    if (count_ >= reports_.input.variables || (closes && !has_only(values_, "01 ")))
      end_solution(false);
  }

  /// A solver knows nothing of variables that the file never names, and may add some of its own.
  [[nodiscard]] Claim claim_in(std::string values) const {
    const Export& input = reports_.input;
    if (has_digits_ && values.size() >= input.named_variables) values.resize(input.variables, '0');
    if (has_digits_) return {sides_in_output(values, input.variables)};
    const std::array left_out = {std::string(kConstantVariable)};
    Claim claim =
        read_solution({"its solution", "v" + values}, input.variables, {.left_out = left_out});
    if (count_ >= input.named_variables) claim.doubt.clear();
    return claim;
  }

  void end_solution(bool may_be_cut_short) {
    if (values_.empty() || (may_be_cut_short && count_ < reports_.input.named_variables)) return;
    const Claim claim = claim_in(std::exchange(values_, ""));
    count_ = 0;
    if (!claim.doubt.empty()) throw InputError(claim.doubt);
    const Number value = reports_.input.value(claim.solution);
    const bool was_announced = !announced_.empty() && same_value(announced_.back().second, value);
    // A MaxSAT solver may pay for a clause that its solution happens to satisfy. That is no lie,
    // unless it calls the sum optimal.
    if (last_claim_ && reports_.input.ending == ".wcnf" && !says_optimal_ &&
        is_better(value, *last_claim_, Sense::kMinimize))
      reports_.take_claim(value);
    const bool counts = is_in_time(came_at_, was_announced);
    if (!counts && !late_at_) late_at_ = timed_.since_the_signal(came_at_);
    reports_.take_solution(claim.solution, came_at_, counts);
  }

  ProgramReports& reports_;
  const TimedOutput& timed_;
  std::vector<std::pair<double, Number>> announced_;  // The `o` lines that came in time.
  std::string values_;                                // Of the solution that is being read.
  bool has_digits_ = false;                           // Those are a string of 0 and 1.
  std::size_t count_ = 0;                             // The variables that they give a value.
  Cost came_at_;
  std::optional<Number> last_claim_;
  bool says_optimal_ = false;
  std::optional<double> late_at_;
  bool claims_a_solution_ = false;
};

}  // namespace

void read_competition_output(ProgramReports& reports) {
  CompetitionOutput(reports).read();
}

}  // namespace vlr
