#pragma once

#include <limits>
#include <span>

#include "core/checks.hpp"
#include "core/split_mix.hpp"
#include "heuristics/graph/gains/couplings.hpp"
#include "heuristics/graph/gains/rows.hpp"
#include "vlr/assignment.hpp"
#include "vlr/large_vectors.hpp"
#include "vlr/random.hpp"

namespace vlr::gains {

/// A cut, and the gain of every flip, kept up to date. It counts its own work.
///
/// A vertex has a key: its gain plus kBias if it is free, and minus kBias if it is locked. So one
/// pass finds the best of either kind. The hub and the padding have the lowest key of all.
template <class Key>
class GainTable {
 public:
  static constexpr Key kBias = Key{1} << (8 * sizeof(Key) - 2);

  /// It starts with every vertex on side 0.
  GainTable(const Couplings& couplings, Kernel kernel, WorkLimit work_limit)
      : couplings_(couplings),
        loops_(row_loops<Key>(kernel, couplings.weight_bytes)),
        work_limit_(work_limit),
        sides_(couplings.graph.size()) {
    assign_zeros(keys_, couplings.row_size + kRowStep, work_limit);
    assign_zeros(masks_, couplings.row_size, work_limit);
    for (std::size_t v = 0; v < keys_.size(); ++v) {
      work_limit.count();
      keys_[v] = v >= size() || v == couplings.hub
                     ? std::numeric_limits<Key>::min()
                     : static_cast<Key>(couplings.gains_at_zero[v] + kBias);
    }
  }

  [[nodiscard]] const Couplings& couplings() const { return couplings_; }
  [[nodiscard]] std::size_t size() const { return sides_.size(); }
  [[nodiscard]] const Bits& sides() const { return sides_; }
  [[nodiscard]] std::int64_t value() const { return value_; }
  [[nodiscard]] Assignment cut() const { return {value_, sides_}; }
  [[nodiscard]] std::uint64_t ticks() const { return ticks_; }
  void charge(std::uint64_t ticks) { ticks_ += ticks; }

  [[nodiscard]] const Key* keys() const { return keys_.data(); }
  [[nodiscard]] bool is_free(std::size_t v) const { return keys_[v] > 0; }
  [[nodiscard]] Key gain(std::size_t v) const {
    return is_free(v) ? keys_[v] - kBias : keys_[v] + kBias;
  }
  void lock(std::size_t v) { keys_[v] = gain(v) - kBias; }
  void unlock(std::size_t v) { keys_[v] = gain(v) + kBias; }

  [[gnu::always_inline]] void flip(std::size_t v) {
    if (couplings_.is_dense()) return static_cast<void>(flip_in_matrix(v, loops_.add));
    flip_in_lists(v, [](std::uint32_t, Key) {});
  }
  /// A flip for a long loop of them, which also counts the vertex's edges on the work limit.
  void flip_and_count(std::size_t v) {
    work_limit_.count(couplings_.graph, v);
    flip(v);
  }
  Peaks<Key> flip_and_scan(std::size_t v) {
    if (couplings_.is_dense()) return flip_in_matrix(v, loops_.add_and_scan);
    flip(v);
    return scan();
  }
  /// Calls `notice(u, key)` for each neighbour.
  template <class Notice>
  void flip_in_lists(std::size_t v, Notice notice) {
    const std::int8_t mask = turn(v);
    const std::size_t begin = couplings_.starts[v];
    const std::size_t end = couplings_.starts[v + 1];
    const std::uint32_t* neighbours = couplings_.neighbours.data();
    const std::int8_t* masks = masks_.data();
    const Key* changes = this->changes();
    Key* keys = keys_.data();
    for (std::size_t k = begin; k < end; ++k) {
      const std::uint32_t u = neighbours[k];
      const Key sign = masks[u] ^ mask;
      notice(u, keys[u] += (changes[k] ^ sign) - sign);
    }
    ticks_ += kTicksPerArc * (end - begin);
  }

  Peaks<Key> scan() {
    ticks_ += couplings_.ticks_per_row / kScansPerRow;
    return loops_.scan(keys_.data(), couplings_.row_size);
  }
  /// A vertex with this key: the first, going round from the place that the 32 bits `draw` pick.
  std::size_t find(Key key, std::uint32_t draw) {
    ticks_ += kTicksPerFlip + couplings_.ticks_per_row / kFindsPerRow;
    return loops_.find(keys_.data(), couplings_.row_size, pick(draw), key);
  }
  [[nodiscard]] std::size_t pick(std::uint32_t draw) const {
    return std::uint64_t{draw} * size() >> 32;
  }

  /// Flips vertices until the cut is `target` or its mirror image.
  void move_to(const Bits& target) {
    const bool mirrors = couplings_.has_hub() && target[couplings_.hub];
    for (std::size_t v = 0; v < size(); ++v) {
      work_limit_.count();
      if ((sides_[v] != target[v]) == mirrors) continue;
      work_limit_.count(couplings_.is_dense() ? couplings_.row_size / 8
                                              : couplings_.graph.degree(v));
      flip(v);
    }
    ticks_ += kTicksPerArc * size();
  }

  /// For a move that is taken back by `restore` in place of flips, which is quicker if it is long.
  void save_keys(Aligned<Key>& saved) {
    saved = keys_;
    ticks_ += couplings_.ticks_per_row / kCopiesPerRow;
  }
  void restore(const Aligned<Key>& saved, std::span<const std::uint32_t> flipped,
               std::int64_t value) {
    keys_ = saved;
    ticks_ += couplings_.ticks_per_row / kCopiesPerRow;
    for (const std::uint32_t v : flipped) {
      sides_.flip(v);
      masks_[v] = static_cast<std::int8_t>(~masks_[v]);
    }
    value_ = value;
  }

  /// Are the value and every gain those that the graph gives? It takes a pass over the edges.
  [[nodiscard]] bool is_consistent() const {
    for (std::size_t v = 0; v < size(); ++v) {
      if (v != couplings_.hub && gain(v) != couplings_.graph.gain(sides_, v)) return false;
    }
    return value_ == couplings_.graph.cut(sides_);
  }

  void transfer(Serialiser& serialiser) { serialiser(keys_, masks_, sides_, value_, ticks_); }

 private:
  /// The vertex's own part of a flip. Returns its new mask.
  std::int8_t turn(std::size_t v) {
    assert(v < size() && v != couplings_.hub);
    const Key gained = gain(v);
    value_ += gained;
    keys_[v] -= 2 * gained;
    sides_.flip(v);
    ticks_ += kTicksPerFlip;
    return masks_[v] = static_cast<std::int8_t>(~masks_[v]);
  }
  Peaks<Key> flip_in_matrix(std::size_t v, typename RowLoops<Key>::Add add) {
    const std::int8_t mask = turn(v);
    ticks_ += couplings_.ticks_per_row;
    return add({&couplings_.matrix[v * couplings_.row_size * couplings_.weight_bytes],
                masks_.data(), mask, couplings_.shift + 1},
               keys_.data(), couplings_.row_size);
  }
  [[nodiscard]] const Key* changes() const {
    if constexpr (sizeof(Key) == 8) {
      return couplings_.wide_changes.data();
    } else {
      return couplings_.narrow_changes.data();
    }
  }

  const Couplings& couplings_;
  RowLoops<Key> loops_;
  WorkLimit work_limit_;
  Aligned<Key> keys_;
  Aligned<std::int8_t> masks_;  // -1 on side 1.
  Bits sides_;
  std::int64_t value_ = 0;
  std::uint64_t ticks_ = 0;
};

}  // namespace vlr::gains
