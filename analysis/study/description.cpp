#include "analysis/study/description.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <map>

#include "analysis/output/number_text.hpp"

namespace vlr::analysis {
namespace {

std::string held_equal(const Study& study) {
  const std::string budget = budget_text(study.budget_kind, study.budget);
  if (study.budget_kind == BudgetKind::kEvaluations) {
    return fmt::format("Held equal: {} a run. Their cost in core-seconds was not.", budget);
  }
  if (study.budget_kind == BudgetKind::kCoreSeconds) {
    return fmt::format(
        "Held equal: {} a run. A batch of runs in lanes shares one core, so it ran "
        "for that long times its number of runs.",
        budget);
  }
  return fmt::format(
      "Held equal: {} by the clock a run, and not its cost in core-seconds: runs in "
      "lanes share one core, and a population takes several.",
      budget);
}

}  // namespace

std::vector<std::string> describe(const Study& study) {
  std::vector<std::string> lines = {held_equal(study)};
  if (study.variants.size() > 1 && study.budget_kind != BudgetKind::kEvaluations) {
    std::vector<std::string> costs;
    for (std::size_t v = 0; v < study.variants.size(); ++v) {
      std::vector<double> spent;
      for (const std::vector<Cell>& row : study.cells) {
        for (const Run& run : row[v]) spent.push_back(run.core_seconds);
      }
      if (spent.empty()) continue;
      costs.push_back(fmt::format("{} {:.3g}", study.variants[v].name, summarise(spent).mean));
    }
    lines.push_back(fmt::format("Measured core-seconds a run: {}.", fmt::join(costs, "; ")));
  }
  if (study.stops_at_best_known) lines.emplace_back("A run stops on reaching the best-known cut.");
  if (study.paired && study.variants.size() > 1) {
    lines.emplace_back("Seeds are paired across variants.");
  }
  if (study.missing_runs > 0) {
    lines.push_back(fmt::format("INCOMPLETE: {} runs are missing.", study.missing_runs));
  }
  if (!study.incidents.empty()) {
    lines.push_back(
        fmt::format("{} runs failed or were late; see their table.", study.incidents.size()));
  }
  lines.push_back("Machine: " + study.machine + ".");
  return lines;
}

std::vector<std::string> outcomes(const Study& study, const std::vector<Comparison>& comparisons) {
  if (study.variants.size() > 4) return {};
  std::map<std::pair<std::size_t, std::size_t>, std::array<int, 3>> tallies;
  for (const Comparison& c : comparisons) {
    const bool a_is_better = c.a_is_higher() != study.instances[c.instance].minimize;
    ++tallies[{c.a, c.b}][c.holm_p >= kAlpha ? 2 : a_is_better ? 0 : 1];
  }
  std::vector<std::string> lines;
  lines.reserve(tallies.size());
  for (const auto& [pair, tally] : tallies) {
    lines.push_back(fmt::format(
        "Outcome: {} is significantly better than {} on {} of {} instances, and worse on {}.",
        study.variants[pair.first].name, study.variants[pair.second].name, tally[0],
        tally[0] + tally[1] + tally[2], tally[1]));
  }
  return lines;
}

}  // namespace vlr::analysis
