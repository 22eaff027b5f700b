#include "analysis/study/gaps.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "analysis/study/comparison.hpp"

namespace vlr::analysis {

GapScale::GapScale(const Study& study, std::size_t instance) : study_(study), instance_(instance) {
  const Instance& about = study.instances[instance];
  const std::vector<double> values = values_of(study, instance);
  has_goal_ = about.best_known || !values.empty();
  goal_ = about.best_known.value_or(quantile(values, about.minimize ? 0 : 1));
  const double largest = shortfall(quantile(values, about.minimize ? 1 : 0));
  unit_ = goal_ != 0 ? std::abs(goal_) : largest > 0 ? largest : 1;
  lost_gap_ = std::max(1.0, largest / unit_);
}

double GapScale::shortfall(double value) const {
  return is_same(goal_, value) ? 0 : study_.instances[instance_].sign() * (goal_ - value);
}

double GapScale::mean_gap(std::size_t variant) const {
  const auto runs = static_cast<double>(study_.run_count(instance_, variant));
  const auto lost = static_cast<double>(study_.lost_runs(instance_, variant).count());
  double sum = 0;
  for (const Run& run : study_.cells[instance_][variant]) sum += shortfall(run.best);
  return sum / runs / unit_ + lost / runs * lost_gap_;
}

std::vector<GapSummary> summarise_gaps(const Study& study, const Ranking& ranking) {
  std::vector<GapSummary> summaries(ranking.places.size());
  for (const std::size_t i : ranking.counted) {
    const GapScale scale(study, i);
    for (std::size_t k = 0; k < summaries.size(); ++k) {
      const std::size_t v = ranking.places[k].variant;
      const Cell& cell = study.cells[i][v];
      const std::size_t hits = count_reaching(cell, study.instances[i], scale.goal());
      GapSummary& summary = summaries[k];
      summary.name = study.variants[v].name;
      summary.gaps.push_back(scale.mean_gap(v));
      summary.best_gaps.push_back(cell.empty() ? summary.gaps.back()
                                               : scale.gap(best_of(cell, study.instances[i])));
      summary.reached += hits > 0 ? 1 : 0;
      summary.hits += hits;
      summary.runs += study.run_count(i, v);
      summary.lost += study.lost_runs(i, v).count();
    }
  }
  return summaries;
}

GapSummary summarise_gaps(const Study& study, const Ranking& ranking, const QuotedSolver& solver) {
  GapSummary summary = {solver.heading()};
  for (const std::size_t i : ranking.counted) {
    const auto quote = solver.quotes.find(study.instances[i].name);
    if (quote == solver.quotes.end()) continue;
    const GapScale scale(study, i);
    if (!scale.has_goal()) continue;
    if (const auto average = value_in(quote->second.average))
      summary.gaps.push_back(scale.gap(*average));
    if (const auto best = value_in(quote->second.best))
      summary.reached += summary.best_gaps.emplace_back(scale.gap(*best)) <= 0 ? 1 : 0;
  }
  return summary;
}

std::vector<GapDuel> gap_duels(const Study& study, const Ranking& ranking) {
  const std::vector<GapSummary> summaries = summarise_gaps(study, ranking);
  std::vector<std::vector<double>> means;
  for (const Ranking::Place& place : ranking.places) {
    std::vector<double>& own = means.emplace_back();
    for (const std::size_t i : ranking.counted)
      own.push_back(average(study.cells[i][place.variant]));
  }
  std::vector<GapDuel> duels;
  std::vector<double> p_values;
  for (std::size_t a = 0; a < summaries.size(); ++a) {
    for (std::size_t b = a + 1; b < summaries.size(); ++b) {
      if (!ranking.duels[a][b].is_tested) continue;
      std::vector<double> leads;
      for (std::size_t k = 0; k < ranking.counted.size(); ++k) {
        const double lead = summaries[b].gaps[k] - summaries[a].gaps[k];
        // Real values may differ by their rounding alone, which a small gap would magnify.
        const bool is_rounding = is_same(means[a][k], means[b][k]) && std::abs(lead) < 1e-11;
        leads.push_back(is_rounding ? 0 : lead);
      }
      p_values.push_back(duels.emplace_back(GapDuel{a, b, signed_rank_test(leads)}).test.p);
    }
  }
  const std::vector<double> adjusted = holm(p_values);
  for (std::size_t k = 0; k < duels.size(); ++k) duels[k].holm_p = adjusted[k];
  return duels;
}

std::string percent_text(double gap) {
  const double percent = 100 * gap;
  if (percent == 0) return "0";
  const int magnitude = static_cast<int>(std::floor(std::log10(std::abs(percent))));
  if (magnitude < -4 || magnitude > 5) return fmt::format("{:.2e}", percent);
  return fmt::format("{:.{}f}", percent, std::max(0, 2 - magnitude));
}

}  // namespace vlr::analysis
