#pragma once

#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include "vlr/large_vectors.hpp"
#include "vlr/serialiser.hpp"

namespace vlr {

/// Lists of items, one after another: the compressed rows of a sparse matrix.
template <class Item>
struct Jagged {
  std::vector<std::uint32_t> starts = {0};
  std::vector<Item> items;

  /// `for_each(put)` calls `put(list, item)` for every item, and is itself called twice.
  template <class ForEach>
  static Jagged gathered(std::size_t lists, WorkLimit work_limit, ForEach for_each) {
    Jagged all;
    assign_zeros(all.starts, lists + 2, work_limit);
    for_each([&](std::size_t list, const Item& /*item*/) {
      work_limit.count();
      ++all.starts[list + 2];
    });
    std::partial_sum(all.starts.begin(), all.starts.end(), all.starts.begin());
    assign_zeros(all.items, all.starts.back(), work_limit);
    for_each([&](std::size_t list, const Item& item) {
      work_limit.count(4);
      all.items[all.starts[list + 1]++] = item;
    });
    all.starts.pop_back();
    return all;
  }

  [[nodiscard]] std::size_t size() const { return starts.size() - 1; }
  [[nodiscard]] std::span<const Item> operator[](std::size_t k) const {
    return {items.data() + starts[k], items.data() + starts[k + 1]};
  }
  void transfer(Serialiser& serialiser) { serialiser(starts, items); }
  void end_row() { starts.push_back(static_cast<std::uint32_t>(items.size())); }
};

}  // namespace vlr
