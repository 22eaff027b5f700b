#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/output/table.hpp"
#include "analysis/study/records.hpp"

namespace vlr::analysis {

enum class Outcome { kHolds, kDoesNotHold, kNotShown, kCannotBeJudged };

struct Verdict {
  std::string claim;
  Outcome outcome = Outcome::kNotShown;
  std::string numbers;
  std::string rule;
  /// If a claim of a count holds by its rule, but ours is lower: as "19 of 20 reproduced".
  std::string shortfall;

  /// The outcome as a reader is told it.
  [[nodiscard]] std::string text() const;
};

/// The verdicts on the claims that this study of the paper bears on; none for any other study.
/// A trial only lists the claims, as not shown.
std::vector<Verdict> judge(const Study& study);

/// Those of each study, trial or not; none if it lacks the paper's variants.
std::vector<Verdict> judge_table2(const Study& study);
std::vector<Verdict> judge_table3(const Study& study);
std::vector<Verdict> judge_table4(const Study& study);
std::vector<Verdict> judge_lists(const Study& study);

inline Outcome decide(bool holds, bool fails) {
  return fails ? Outcome::kDoesNotHold : holds ? Outcome::kHolds : Outcome::kNotShown;
}

std::string_view outcome_text(Outcome outcome);
/// How many of the claims hold, and how many do not.
std::string verdict_sentence(const std::vector<Verdict>& verdicts);
Table verdict_table(const std::vector<Verdict>& verdicts);

struct Score {
  std::size_t wins = 0;
  std::size_t losses = 0;
};
/// The published VLR best against a column of Table 2.
Score published_score(std::string_view column);

}  // namespace vlr::analysis
