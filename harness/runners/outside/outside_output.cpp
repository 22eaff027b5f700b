#include "harness/runners/outside/outside_output.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "instances/formats/mip/program.hpp"
#include "instances/reading/solution_file.hpp"
#include "instances/text/input_error.hpp"
#include "instances/text/lines.hpp"

namespace vlr {
namespace {

std::uint64_t microseconds(double seconds) {
  return static_cast<std::uint64_t>(seconds * 1e6);
}

}  // namespace

std::optional<std::string_view> after_key(std::string_view line, std::string_view key) {
  if (line.substr(0, line.find_first_of(" \t")) != key) return std::nullopt;
  return trim(line.substr(key.size()));
}

Number number_in_output(std::string_view text) {
  if (const auto number = parse_number(trim(text))) return *number;
  throw InputError("expected a number in the output, found " + excerpt(text));
}

Bits sides_in_output(std::string_view text, std::size_t variables) {
  return read_solution({"its solution", "solution " + std::string(text)}, variables).solution;
}

void ProgramReports::take_claim(const Number& value) {
  if (!claim_) is_upheld_ = last_value_ && same_value(value, *last_value_);
  claim_ = value;
}

void ProgramReports::check_claim(const Number& value) {
  if (claim_ && !is_upheld_ && !same_value(*claim_, value))
    throw InputError(false_claim_text(*claim_, value));
  claim_.reset();
  last_value_ = value;
}

Number ProgramReports::take_solution(const Bits& sides, const Cost& cost, bool is_in_time) {
  const Number in_the_file = input.value(sides);
  check_claim(in_the_file);
  if (!is_in_time) return in_the_file;
  Bits solution = input.solution_of(sides);
  const Number value = instance.problem().value(solution);
  if (best_.is_beaten_by(solution, value))
    best_.keep(std::move(solution), {microseconds(cost.core_seconds), value});
  return in_the_file;
}

void ProgramReports::check_last_claims() {
  if (last_value_) check_claim(*last_value_);
}

void ProgramReports::take_history(const std::vector<std::pair<double, Number>>& finds) {
  if (run.steps.empty()) return;
  const Number best = run.steps.back().value;
  const Sense sense = instance.problem().sense();
  std::vector<Incumbent::Step> all;
  for (const auto& [seconds, claimed] : finds) {
    const std::optional<Number> value = input.own_value(claimed);
    if (!value || !(seconds >= 0 && std::isfinite(to_double(*value)))) continue;
    if (same_value(*value, best) || is_better(best, *value, sense))
      all.push_back({microseconds(seconds), same_value(*value, best) ? best : *value});
  }
  all.insert(all.end(), run.steps.begin(), run.steps.end());
  std::ranges::stable_sort(all, {}, &Incumbent::Step::evaluations);
  run.steps.clear();
  for (const Incumbent::Step& step : all) {
    if (run.steps.empty() || is_better(step.value, run.steps.back().value, sense))
      run.steps.push_back(step);
  }
}

void ProgramReports::take_remark(const StampedLine& line) {
  if (line.text == "done" && run.ending == ReportedRun::Ending::kUnexplained)
    run.ending = ReportedRun::Ending::kDone;
  const std::string_view pair = after_key(line.text, "log").value_or("");
  const std::string_view name = pair.substr(0, pair.find_first_of(" \t"));
  if (const auto value = parse_number(trim(pair.substr(name.size()))))
    run.watched.note(name, microseconds(line.cost.core_seconds), to_double(*value));
}

void read_plain_output(ProgramReports& reports) {
  const TimedOutput& timed = reports.timed;
  std::optional<double> first_at;
  for (const StampedLine& line : timed.lines()) {
    reports.take_remark(line);
    if (const auto value = after_key(line.text, "value"))
      reports.take_claim(number_in_output(*value));
    const auto text = after_key(line.text, "solution");
    if (!text) continue;
    const double spent = spent_of(reports.budget, line.cost);
    if (!first_at) first_at = spent;
    reports.take_solution(sides_in_output(*text, reports.input.variables), line.cost,
                          spent <= timed.limit(reports.budget));
  }
  reports.check_last_claims();
  if (!first_at && timed.ready_at == 0 && reports.run.ending != ReportedRun::Ending::kDone)
    throw InputError("the output has no line `solution ...`");
  if (!first_at) reports.run.ending = ReportedRun::Ending::kNothingFound;
  if (first_at && reports.run.steps.empty()) {
    throw InputError(fmt::format(
        "it reported no solution within the budget: the first came after {:.3g} s{}", *first_at,
        timed.ready_at > 0 ? "" : ", with its start-up, which is free only if it prints `ready`"));
  }
}

void read_solution_output(const std::filesystem::path& file, ProgramReports& reports) {
  const TimedOutput& timed = reports.timed;
  for (const StampedLine& line : timed.lines()) reports.take_remark(line);
  const bool is_late = !timed.answers_in_time(timed.cost(), reports.input.variables, false);
  if (is_late || !std::filesystem::exists(file) || std::filesystem::is_empty(file)) {
    throw InputError(timed.signalled_at ? "it had written no {solution} when its time was up"
                                        : "it wrote no {solution}");
  }
  const TextFile text = {"its solution", read_text_file(file).text};
  // A solver states its outcome in the first two lines.
  const std::string head =
      lower_case(text.text.substr(0, text.text.find('\n', text.text.find('\n') + 1)));
  if (contains(head, "optimal") || contains(head, "gap limit"))
    reports.run.ending = ReportedRun::Ending::kDone;
  if (contains(head, "infeasible")) reports.run.ending = ReportedRun::Ending::kNothingFeasible;
  const bool has_none = contains(text.text, "no solution available") ||
                        contains(text.text, "# Primal solution values\nNone") ||
                        contains(head, "no integer solution");
  if (has_none && !contains(head, "infeasible"))
    reports.run.ending = ReportedRun::Ending::kNothingFound;
  if (has_none || contains(head, "infeasible")) return;
  const std::array left_out = {std::string(kConstantVariable)};
  const Claim claim = read_solution(
      text, reports.input.variables,
      {.left_out = left_out, .first_number = reports.input.ending == ".lp" ? 0U : 1U});
  const Number value = reports.input.value(claim.solution);
  if (!claim.doubt.empty() && !claim.states(value)) throw InputError(claim.doubt);
  if (claim.value && !claim.states(value)) reports.take_claim(*claim.value);
  reports.take_solution(claim.solution, timed.cost(), true);
}

}  // namespace vlr
