#include "harness/store/false_claims.hpp"

#include <fmt/format.h>

#include "vlr/arithmetic.hpp"

namespace vlr {

bool fail_false_claims(const Study& study, Rows& rows) {
  const auto value_of = [](const RunRow& row) { return parse_number(row.best).value_or(0); };
  std::map<std::size_t, Number> bests;
  for (std::size_t i = 0; i < study.facts.size(); ++i) {
    if (const auto& optimum = study.facts[i].optimum) bests[i] = optimum->value;
  }
  for (const auto& [key, row] : rows) {
    if (row.status != RunRow::kOk) continue;
    Number& best = bests.emplace(key.instance, value_of(row)).first->second;
    if (is_better(value_of(row), best, study.facts[key.instance].sense)) best = value_of(row);
  }
  bool has_failed_any = false;
  for (auto& [key, row] : rows) {
    if (!bests.contains(key.instance)) continue;
    if (row.reason == RunRow::kNothingFeasible) {
      row.reason = fmt::format("false claim: {}, but another run found one", row.reason);
    } else if (row.reason == RunRow::kOptimal &&
               !reaches(value_of(row), bests[key.instance], study.facts[key.instance].sense)) {
      row.reason = fmt::format(
          "false claim: it says that {} is optimal, but there is a better solution", row.best);
    } else {
      continue;
    }
    row.status = RunRow::kFailed;
    row.best = row.improvements = "";
    has_failed_any = true;
  }
  return has_failed_any;
}

}  // namespace vlr
