#include "analysis/study/records.hpp"

#include "analysis/output/number_text.hpp"

namespace vlr::analysis {

std::string budget_text(BudgetKind kind, double amount) {
  if (kind == BudgetKind::kEvaluations) return count_text(amount) + " evaluations";
  return exact_text(amount) + (kind == BudgetKind::kSeconds ? " seconds" : " core-seconds");
}

}  // namespace vlr::analysis
