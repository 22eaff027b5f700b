#include "model/rows/fixings.hpp"

#include "model/rows/inequalities.hpp"

namespace vlr::boolean {

Fixings::Fixings(const Inequalities& rows, WorkLimit work_limit) {
  const std::size_t size = rows.columns.size();
  std::vector<std::int64_t> slacks;  // How far each sum can still fall.
  std::vector<std::uint32_t> waiting;
  for (std::uint32_t row = 0; row < rows.size(); ++row) {
    work_limit.count(rows.summands[row].size());
    std::int64_t& slack = slacks.emplace_back(rows.rows[row].doubt - rows.rows[row].degree);
    for (const auto& [code, coefficient] : rows.summands[row]) slack += coefficient;
    if (slack < rows.rows[row].largest) waiting.push_back(row);
  }
  if (waiting.empty()) return;
  std::vector<std::uint32_t> places(size);
  std::vector<std::uint32_t> done(rows.size());  // How many leading summands of a row are fixed.
  Bits values(size);
  while (!waiting.empty()) {
    const std::uint32_t row = waiting.back();
    waiting.pop_back();
    if (slacks[row] < 0) return;
    const auto summands = rows.summands[row];
    for (; done[row] < summands.size() && summands[done[row]].coefficient > slacks[row];
         ++done[row]) {
      const Code code = summands[done[row]].code;
      if (std::exchange(places[code / 2], kFixed) == kFixed) continue;
      values.set(code / 2, code % 2 == 0);
      work_limit.count(1 + 4 * rows.columns[code / 2].size());
      for (const auto& [other, summand, change] : rows.columns[code / 2]) {
        if ((change > 0) == values[code / 2]) continue;
        if ((slacks[other] -= std::abs(change)) < rows.rows[other].largest)
          waiting.push_back(other);
      }
    }
  }
  std::uint32_t count = 0;
  for (std::uint32_t& place : places) place = place == kFixed ? kFixed : count++;
  if (count == 0 || count == size) return;
  places_ = std::move(places);
  values_ = std::move(values);
  free_count_ = count;
}

Bits Fixings::lift(const Bits& sides) const {
  if (is_empty()) return sides;
  Bits solution = values_;
  for (std::size_t v = 0; v < places_.size(); ++v) {
    if (places_[v] != kFixed) solution.set(v, sides[places_[v]]);
  }
  return solution;
}

Bits Fixings::restrict(const Bits& solution) const {
  if (is_empty()) return solution;
  Bits sides(free_count_);
  for (std::size_t v = 0; v < places_.size(); ++v) {
    if (places_[v] != kFixed) sides.set(places_[v], solution[v]);
  }
  return sides;
}

}  // namespace vlr::boolean
