#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "model/rows/inequalities.hpp"

namespace vlr::generic {

/// For each row, the variables whose flip would raise its sum. In a long row they may be few.
class FalseLiterals {
 public:
  struct Item {
    std::uint32_t variable = 0;
    std::uint32_t summand = 0;
  };

  /// At all zeros. The rows must outlive it.
  FalseLiterals(const boolean::Inequalities& rows, WorkLimit work_limit) : rows_(&rows) {
    assign_zeros(items_, rows.summands.items.size(), work_limit);
    assign_zeros(places_, items_.size(), work_limit);
    assign_zeros(ends_, rows.size(), work_limit);
    for (std::uint32_t row = 0, k = 0; row < rows.size(); ++row) {
      work_limit.count(2 * rows.summands[row].size());
      ends_[row] = k;
      for (const auto& summand : rows.summands[row]) {
        items_[k] = {summand.code / 2, k};
        places_[k] = k;
        if (summand.code % 2 == 0) move(k, ends_[row]++);
        ++k;
      }
    }
  }

  [[nodiscard]] std::span<const Item> operator[](std::uint32_t row) const {
    return {items_.data() + rows_->summands.starts[row], items_.data() + ends_[row]};
  }

  /// The variable has become `value`.
  void set(std::size_t variable, bool value) {
    for (const auto& [row, summand, change] : rows_->columns[variable])
      move(summand, value == (change > 0) ? --ends_[row] : ends_[row]++);
  }

  void transfer(Serialiser& serialiser) { serialiser(items_, places_, ends_); }

 private:
  void move(std::uint32_t summand, std::uint32_t place) {
    const std::uint32_t from = places_[summand];
    places_[items_[place].summand] = from;
    places_[summand] = place;
    std::swap(items_[from], items_[place]);
  }

  const boolean::Inequalities* rows_;
  std::vector<Item> items_;            // Of each row, the false ones first.
  std::vector<std::uint32_t> places_;  // Of each summand, in that list.
  std::vector<std::uint32_t> ends_;    // Of each row's false ones.
};

}  // namespace vlr::generic
