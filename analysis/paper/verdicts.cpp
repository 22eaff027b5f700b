#include "analysis/paper/verdicts.hpp"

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

Table verdict_table(const std::vector<Verdict>& verdicts) {
  Table table = {"verdicts",
                 "Verdicts on the paper's claims",
                 {{"claim", Column::kProse},
                  {"verdict", Column::kText},
                  {"numbers", Column::kProse},
                  {"rule", Column::kProse}}};
  for (const Verdict& verdict : verdicts) {
    table.rows.push_back({{verdict.claim},
                          {std::string(outcome_text(verdict.outcome)), true},
                          {verdict.numbers},
                          {verdict.rule}});
  }
  table.notes = {
      "Significant means p < 0.05. Whatever meets neither half of its rule is not shown."};
  return table;
}

}  // namespace vlr::analysis
