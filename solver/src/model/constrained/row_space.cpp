#include "model/constrained/row_space.hpp"

#include <algorithm>

#include "model/constrained/row_state.hpp"

namespace vlr::boolean {
namespace {

// The matrix then has 50 MB.
constexpr std::size_t kMostInAMatrix = 2500;
// With fewer couplings a variable, it is quicker to go through them than to look some up.
constexpr std::size_t kLeastDegreeForAMatrix = 12;

}  // namespace

QuadraticCost::QuadraticCost(const TermTable& table, WorkLimit work_limit) {
  const std::size_t size = table.variables;
  // A literal is false to the extent of its offset plus its sign times x.
  const auto offset = [](Code code) -> std::int64_t { return 1 - code % 2; };
  const auto sign = [](Code code) -> std::int64_t { return code % 2 == 1 ? 1 : -1; };
  assign_zeros(linear, size, work_limit);
  for (std::size_t k = table.hard_count; k < table.terms.size(); ++k) {
    work_limit.count(2);
    const auto codes = table.terms[k];
    const std::int64_t other = codes.size() > 1 ? offset(codes[1]) : 1;
    at_zeros += table.weights[k] * offset(codes[0]) * other;
    linear[codes[0] / 2] += table.weights[k] * sign(codes[0]) * other;
    if (codes.size() > 1)
      linear[codes[1] / 2] += table.weights[k] * sign(codes[1]) * offset(codes[0]);
  }
  couplings = Jagged<Coupling>::gathered(size, work_limit, [&](const auto& put) {
    for (std::size_t k = table.hard_count; k < table.terms.size(); ++k) {
      const auto codes = table.terms[k];
      if (codes.size() < 2) continue;
      const std::int64_t weight = table.weights[k] * sign(codes[0]) * sign(codes[1]);
      put(codes[0] / 2, {codes[1] / 2, weight});
      put(codes[1] / 2, {codes[0] / 2, weight});
    }
  });
  if (size > kMostInAMatrix || couplings.items.size() < kLeastDegreeForAMatrix * size) return;
  assign_zeros(matrix, size * size, work_limit);
  for (std::size_t v = 0; v < size; ++v) {
    work_limit.count(couplings[v].size());
    for (const auto& [other, weight] : couplings[v])
      matrix[v * size + other] += static_cast<double>(weight);
  }
}

const Subproblem& RowSpace::whole(WorkLimit work_limit) const {
  const std::lock_guard guard(mutex_);
  if (!whole_) whole_ = Subproblem::whole(*this, work_limit);
  return *whole_;
}

std::vector<std::uint32_t> RowSpace::greedy_order(bool heeds_cost, WorkLimit work_limit) const {
  const Inequalities& rows = table().rows;
  std::vector<std::pair<float, std::uint32_t>> keys;
  reserve_large(keys, size());
  for (std::uint32_t v = 0; v < size(); ++v) {
    work_limit.count(1 + rows.columns[v].size());
    double room = 0.01;
    for (const auto& [row, summand, change] : rows.columns[v])
      room += std::abs(static_cast<double>(change)) * rows.rows[row].slope;
    keys.emplace_back(heeds_cost ? static_cast<double>(cost_.linear[v]) / room : room, v);
  }
  std::sort(keys.begin(), keys.end(), work_limit.less());
  std::vector<std::uint32_t> order(size());
  std::ranges::transform(keys, order.begin(), [](const auto& key) { return key.second; });
  return order;
}

Assignment RowSpace::first_assignment(WorkLimit work_limit) const {
  Assignment cheap = descent(greedy_order(true, work_limit), work_limit);
  if (is_feasible(cheap.value)) return cheap;
  Assignment frugal = descent(greedy_order(false, work_limit), work_limit);
  return frugal.value > cheap.value ? frugal : cheap;
}

FlipState RowSpace::new_state() const {
  return FlipState::of(RowState(*this));
}

SearchSpace::Costs RowSpace::costs() const {
  const std::size_t column = table().rows.columns.items.size() / (size() + 1);
  return {40 + 15 * column, 150 + 25 * column + 8 * cost_.couplings.items.size() / (size() + 1)};
}

}  // namespace vlr::boolean
