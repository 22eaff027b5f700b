// The vector loops of a table of gains, compiled once for each target.
#pragma once

#include <cstddef>
#include <cstdint>

#include "vlr/kernel.hpp"

namespace vlr::gains {

/// Rows are padded to a multiple of this.
inline constexpr std::size_t kRowStep = 32;

/// The highest key, or 0 if that is more; and the highest negative one, if there is any.
template <class Key>
struct Peaks {
  Key free;
  Key locked;
};

/// What a flip adds to the keys: its weights, shifted left, and negated where `masks[v] ^ mask` is
/// -1.
struct Row {
  const void* weights;
  const std::int8_t* masks;
  std::int8_t mask;
  int shift;
};

template <class Key>
struct RowLoops {
  using Add = Peaks<Key> (*)(const Row& row, Key* keys, std::size_t size);
  Add add;
  Add add_and_scan;  ///< Only this one returns the peaks.
  Peaks<Key> (*scan)(const Key* keys, std::size_t size);
  /// The first place of `key`, which must be there, going round from `start`.
  std::size_t (*find)(const Key* keys, std::size_t size, std::size_t start, Key key);
};

/// `weight_bytes` is 1, 2, 4 or 8, and no more than a key has.
template <class Key>
RowLoops<Key> row_loops(Kernel kernel, std::size_t weight_bytes);

}  // namespace vlr::gains
