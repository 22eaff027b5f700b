// Vectors that grow with the graph. Taking a gigabyte in ordinary pages costs about a second, and
// giving it back a tenth of one, which is half of what solve() may overstay. So these ask for huge
// pages, which are given back at once, and fill or move their items with a work limit.
#pragma once

#include <algorithm>
#include <cstddef>

#include "vlr/work_limit.hpp"

namespace vlr {

/// A hint that the system may ignore. It does nothing for a small block.
void prefer_huge_pages(void* data, std::size_t bytes);

template <class Vector>
void reserve_large(Vector& items, std::size_t capacity, WorkLimit work_limit = {}) {
  if (capacity <= items.capacity()) return;
  Vector larger;
  larger.reserve(capacity);
  prefer_huge_pages(larger.data(), capacity * sizeof(items[0]));
  while (larger.size() < items.size()) {
    const auto* from = items.data() + larger.size();
    const std::size_t count = std::min(WorkLimit::kWorkPerCheck, items.size() - larger.size());
    larger.insert(larger.end(), from, from + count);
    work_limit.count(count);
  }
  items.swap(larger);
}

/// Makes sure that `more` items can be appended, for a vector whose final size is not known.
template <class Vector>
void make_room(Vector& items, std::size_t more, WorkLimit work_limit = {}) {
  if (items.size() + more <= items.capacity()) return;
  reserve_large(items, std::max(items.size() + more, 2 * items.capacity()), work_limit);
}

template <class Vector>
void assign_zeros(Vector& items, std::size_t size, WorkLimit work_limit = {}) {
  items.clear();
  reserve_large(items, size);
  while (items.size() < size) {
    const std::size_t count = std::min(WorkLimit::kWorkPerCheck, size - items.size());
    items.resize(items.size() + count);
    work_limit.count(count);
  }
}

}  // namespace vlr
