#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "core/checks.hpp"
#include "model/quadratic/crossover.hpp"

namespace vlr {

/// The best distinct cuts of those offered, best first. On a graph, a cut and its mirror image are
/// one.
class SolutionPool {
 public:
  explicit SolutionPool(std::size_t count = 0, bool is_of_a_graph = true)
      : count_(count), is_of_a_graph_(is_of_a_graph) {}

  [[nodiscard]] bool would_take(std::int64_t value) const {
    return cuts_.size() < count_ || (count_ > 0 && value > cuts_.back().value);
  }

  /// Among equals, the earlier stays ahead.
  void offer(Cut cut) {
    if (!would_take(cut.value)) return;
    const auto [first, last] = std::equal_range(cuts_.begin(), cuts_.end(), cut,
                                                [](auto& a, auto& b) { return a.value > b.value; });
    const std::uint64_t hash = hash_of(cut.sides);
    const auto place = hashes_.begin() + (last - cuts_.begin());
    for (auto tie = place - (last - first); (tie = std::find(tie, place, hash)) != place; ++tie) {
      const Bits& other = cuts_.begin()[tie - hashes_.begin()].sides;
      if (is_of_a_graph_ ? distance(other, cut.sides) == 0 : other == cut.sides) return;
    }
    insert(last - cuts_.begin(), std::move(cut), hash);
  }

  /// Keeps one cut for each region, as VLR's list does: cuts within `radius` flips of each other
  /// compete only among themselves, so one deep valley cannot fill the pool. Among equals the later
  /// wins, which lets a search drift across a plateau.
  void offer_by_region(const Cut& cut, std::size_t radius) {
    const auto is_near = [&](const Cut& other) {
      return distance(cut.sides, other.sides) <= radius;
    };
    const auto place = std::find_if(cuts_.begin(), cuts_.end(),
                                    [&](const Cut& other) { return other.value <= cut.value; });
    if (std::any_of(cuts_.begin(), place, is_near)) return;
    const std::ptrdiff_t rank = place - cuts_.begin();
    for (std::ptrdiff_t worse = std::ssize(cuts_); worse-- > rank;) {
      if (is_near(cuts_.begin()[worse])) erase(worse);
    }
    insert(rank, cut, hash_of(cut.sides));
  }

  [[nodiscard]] std::size_t count() const { return count_; }
  [[nodiscard]] const std::vector<Cut>& cuts() const { return cuts_; }
  /// Gives up the cuts, without a copy.
  std::vector<Cut> release() {
    return std::exchange(*this, SolutionPool(count_, is_of_a_graph_)).cuts_;
  }
  void transfer(Archive& archive) { archive(count_, cuts_, hashes_); }

 private:
  void insert(std::ptrdiff_t rank, Cut cut, std::uint64_t hash) {
    assert(rank == 0 || cuts_.begin()[rank - 1].value >= cut.value);
    assert(rank == std::ssize(cuts_) || cuts_.begin()[rank].value <= cut.value);
    hashes_.insert(hashes_.begin() + rank, hash);
    cuts_.insert(cuts_.begin() + rank, std::move(cut));
    if (cuts_.size() > count_) erase(std::ssize(cuts_) - 1);
  }
  void erase(std::ptrdiff_t rank) {
    hashes_.erase(hashes_.begin() + rank);
    cuts_.erase(cuts_.begin() + rank);
  }

  /// Of where neighbouring bits differ, which is the same in a mirror image.
  static std::uint64_t hash_of(const Bits& sides) {
    std::uint64_t hash = 0;
    std::size_t left = sides.size();
    for (const std::uint64_t word : sides.words()) {
      const std::size_t used = std::min<std::size_t>(left, 64);
      hash ^= (word ^ word >> 1) & ((std::uint64_t{1} << (used - 1)) - 1);
      hash = (hash ^ hash >> 29) * 0x9e3779b97f4a7c15;
      left -= used;
    }
    return hash;
  }

  std::size_t count_;
  bool is_of_a_graph_;
  std::vector<Cut> cuts_;
  std::vector<std::uint64_t> hashes_;  // Thousands of cuts may tie.
};

}  // namespace vlr
