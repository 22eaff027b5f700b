#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "core/crossover.hpp"

namespace vlr {

/// The best distinct cuts of those offered, best first. A cut and its mirror image are one.
class SolutionPool {
 public:
  explicit SolutionPool(std::size_t count = 0) : count_(count) {}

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
      if (distance(cuts_.begin()[tie - hashes_.begin()].sides, cut.sides) == 0) return;
    }
    hashes_.insert(place, hash);
    cuts_.insert(last, std::move(cut));
    if (cuts_.size() <= count_) return;
    hashes_.pop_back();
    cuts_.pop_back();
  }

  [[nodiscard]] std::size_t count() const { return count_; }
  [[nodiscard]] const std::vector<Cut>& cuts() const { return cuts_; }
  /// Gives up the cuts, without a copy.
  std::vector<Cut> release() { return std::exchange(*this, SolutionPool(count_)).cuts_; }
  void transfer(Archive& archive) { archive(count_, cuts_, hashes_); }

 private:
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
  std::vector<Cut> cuts_;
  std::vector<std::uint64_t> hashes_;  // Thousands of cuts may tie.
};

}  // namespace vlr
