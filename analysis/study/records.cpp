#include "analysis/study/records.hpp"

#include <fmt/format.h>

#include "analysis/output/number_text.hpp"
#include "analysis/statistics/statistics.hpp"

namespace vlr::analysis {

bool Instance::reaches(double value, double target) const {
  return sign() * value >= sign() * target || is_same(value, target);
}

std::string Variant::grid_name() const {
  std::string_view stem = name;
  for (std::size_t space = 0; (space = stem.rfind(' ')) != std::string_view::npos;
       stem = stem.substr(0, space)) {
    const std::string_view word = stem.substr(space + 1);
    const auto parameter = parameters.find(word.substr(0, word.find('=')));
    if (parameter == parameters.end() ||
        word != fmt::format("{}={}", parameter->first, parameter->second))
      break;
  }
  return std::string(stem);
}

std::optional<std::size_t> Study::baseline() const {
  for (std::size_t v = 0; v < variants.size(); ++v) {
    if (variants[v].is_baseline) return v;
  }
  return std::nullopt;
}

const LostRuns& Study::lost_runs(std::size_t instance, std::size_t variant) const {
  static const LostRuns none;
  const auto& lost = instances[instance].lost_runs;
  const auto found = lost.find(variants[variant].name);
  return found == lost.end() ? none : found->second;
}

std::size_t Study::run_count(std::size_t instance, std::size_t variant) const {
  return cells[instance][variant].size() + lost_runs(instance, variant).count();
}

std::optional<double> Study::feasible_share(std::size_t instance, std::size_t variant) const {
  const std::size_t all = run_count(instance, variant);
  if (all == 0) return std::nullopt;
  return static_cast<double>(cells[instance][variant].size()) / static_cast<double>(all);
}

bool Study::has_lost_runs() const {
  for (std::size_t i = 0; i < instances.size(); ++i) {
    for (std::size_t v = 0; v < variants.size() && !instances[i].lost_runs.empty(); ++v) {
      if (lost_runs(i, v).count() > 0) return true;
    }
  }
  return false;
}

std::string budget_text(BudgetKind kind, double amount) {
  if (kind == BudgetKind::kEvaluations) return count_text(amount) + " evaluations";
  return exact_text(amount) + (kind == BudgetKind::kSeconds ? " seconds" : " core-seconds");
}

}  // namespace vlr::analysis
