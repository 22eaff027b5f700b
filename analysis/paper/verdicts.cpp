#include "analysis/paper/verdicts.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "analysis/paper/recognition.hpp"
#include "analysis/paper/rivals.hpp"

namespace vlr::analysis {
namespace {

std::vector<Verdict> judge_as(PaperStudy kind, const Study& study) {
  if (const std::optional<LineUp> rivals = line_up(study)) return judge_rivals(study, *rivals);
  if (kind == PaperStudy::kTable2) return judge_table2(study);
  if (kind == PaperStudy::kTable3) return judge_table3(study);
  if (kind == PaperStudy::kTable4) return judge_table4(study);
  if (kind == PaperStudy::kFig1 || kind == PaperStudy::kListSize) return judge_lists(study);
  return {};
}

}  // namespace

std::vector<Verdict> judge(const Study& study) {
  std::vector<Verdict> verdicts = judge_as(recognise(study), study);
  const std::string notice = trial_notice(study);
  for (Verdict& verdict : verdicts) {
    if (!notice.empty())
      verdict = {verdict.claim, Outcome::kNotShown, notice, "A trial judges no claim."};
  }
  return verdicts;
}

std::string_view outcome_text(Outcome outcome) {
  constexpr std::array<std::string_view, 4> kTexts = {
      "holds", "does not hold", "not shown by these runs", "cannot be judged"};
  return kTexts.at(static_cast<std::size_t>(outcome));
}

std::string Verdict::text() const {
  return shortfall.empty() ? std::string(outcome_text(outcome)) : shortfall;
}

std::string verdict_sentence(const std::vector<Verdict>& verdicts) {
  std::vector<std::string> parts;
  const auto tell = [&](Outcome outcome, bool falls_short, const char* one, const char* several) {
    const auto count = std::ranges::count_if(verdicts, [&](const Verdict& verdict) {
      return verdict.outcome == outcome && verdict.shortfall.empty() != falls_short;
    });
    if (count > 0) parts.push_back(fmt::format("{} {}", count, count == 1 ? one : several));
  };
  tell(Outcome::kHolds, false, "holds", "hold");
  tell(Outcome::kHolds, true, "is nearly reproduced", "are nearly reproduced");
  tell(Outcome::kDoesNotHold, false, "does not hold", "do not hold");
  tell(Outcome::kNotShown, false, "is not shown", "are not shown");
  tell(Outcome::kCannotBeJudged, false, "cannot be judged", "cannot be judged");
  if (verdicts.size() == 1)
    return fmt::format("The paper's claim that {} {}.", verdicts[0].claim, parts[0].substr(2));
  return fmt::format("Of {} claims of the paper, {}{}{}.", verdicts.size(),
                     fmt::join(parts.begin(), parts.end() - 1, ", "),
                     parts.size() > 1 ? " and " : "", parts.back());
}

Table verdict_table(const std::vector<Verdict>& verdicts) {
  Table table = {"verdicts",
                 "Verdicts on the paper's claims",
                 {{"claim", Column::kProse},
                  {"verdict", Column::kText},
                  {"numbers", Column::kProse},
                  {"rule", Column::kProse},
                  csv_column("outcome")}};
  for (const Verdict& verdict : verdicts) {
    table.rows.push_back({{verdict.claim},
                          {verdict.text(), true},
                          {verdict.numbers},
                          {verdict.rule},
                          {std::string(outcome_text(verdict.outcome))}});
  }
  table.notes = {
      "Significant means p < 0.05. A claim that meets neither half of its rule is not shown."};
  return table;
}

}  // namespace vlr::analysis
