// Relative gaps, which put instances of any size and sense on one scale.
#pragma once

#include <optional>
#include <vector>

#include "analysis/study/ranking.hpp"

namespace vlr::analysis {

/// What the values on one instance are measured against.
class GapScale {
 public:
  GapScale(const Study& study, std::size_t instance);

  /// The best known, or else the best that any run found.
  [[nodiscard]] double goal() const { return goal_; }
  /// It has none if no value is known and no run has one. The goal is then 0, and means nothing.
  [[nodiscard]] bool has_goal() const { return has_goal_; }
  /// How far a value falls short of the goal, as a share of the goal's size. A goal of 0 has no
  /// size, so the share is then of the largest shortfall of any run.
  [[nodiscard]] double gap(double value) const { return shortfall(value) / unit_; }
  /// Over all the runs of a variant, which must have some. A run without a value counts as 1, or as
  /// the largest gap of any run if that is more, so that no variant gains by failing.
  [[nodiscard]] double mean_gap(std::size_t variant) const;

 private:
  [[nodiscard]] double shortfall(double value) const;

  const Study& study_;
  std::size_t instance_;
  bool has_goal_ = false;
  double goal_ = 0;
  double unit_ = 1;
  double lost_gap_ = 1;
};

/// How a variant, or a quoted solver, did over the ranked instances.
struct GapSummary {
  std::string name;
  std::vector<double> gaps;  ///< The mean gap on each instance.
  std::vector<double> best_gaps;
  std::size_t reached = 0;  ///< The instances on which its best reached the goal.
  std::size_t hits = 0;     ///< The runs that reached it.
  std::size_t runs = 0;
  std::size_t lost = 0;

  [[nodiscard]] double mean() const { return summarise(gaps).mean; }
};

/// One for each place of the ranking.
std::vector<GapSummary> summarise_gaps(const Study& study, const Ranking& ranking);
/// Its gaps are only those of the instances for which it has a figure, and it has no runs.
GapSummary summarise_gaps(const Study& study, const Ranking& ranking, const QuotedSolver& solver);

/// Wilcoxon's test of two places, over their gaps. A positive rank is one where `a` is better.
struct GapDuel {
  std::size_t a = 0;
  std::size_t b = 0;
  SignedRankTest test;
  double holm_p = 1;  ///< Adjusted over all the pairs that the ranking tests.
};
std::vector<GapDuel> gap_duels(const Study& study, const Ranking& ranking);

/// A gap as a percentage, to three significant digits and without the sign %.
std::string percent_text(double gap);

}  // namespace vlr::analysis
