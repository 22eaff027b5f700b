#include "analysis/study/records.hpp"

#include "analysis/output/number_text.hpp"
#include "analysis/statistics/statistics.hpp"

namespace vlr::analysis {

bool Instance::reaches(double value, double target) const {
  return sign() * value >= sign() * target || is_same(value, target);
}

std::optional<std::size_t> Study::baseline() const {
  for (std::size_t v = 0; v < variants.size(); ++v) {
    if (variants[v].is_baseline) return v;
  }
  return std::nullopt;
}

std::string budget_text(BudgetKind kind, double amount) {
  if (kind == BudgetKind::kEvaluations) return count_text(amount) + " evaluations";
  return exact_text(amount) + (kind == BudgetKind::kSeconds ? " seconds" : " core-seconds");
}

}  // namespace vlr::analysis
