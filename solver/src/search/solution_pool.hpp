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
    return assignments_.size() < count_ || (count_ > 0 && value > assignments_.back().value);
  }

  /// Among equals, the earlier stays ahead.
  void offer(Assignment found) {
    if (!would_take(found.value)) return;
    const auto [first, last] = std::equal_range(assignments_.begin(), assignments_.end(), found,
                                                [](auto& a, auto& b) { return a.value > b.value; });
    const std::uint64_t hash = hash_of(found.bits);
    const auto place = hashes_.begin() + (last - assignments_.begin());
    for (auto tie = place - (last - first); (tie = std::find(tie, place, hash)) != place; ++tie) {
      const Bits& other = assignments_.begin()[tie - hashes_.begin()].bits;
      if (is_of_a_graph_ ? distance(other, found.bits) == 0 : other == found.bits) return;
    }
    insert(last - assignments_.begin(), std::move(found), hash);
  }

  /// Keeps one cut for each region, as VLR's list does: cuts within `radius` flips of each other
  /// compete only among themselves, so one deep valley cannot fill the pool. Among equals the later
  /// wins, which lets a search drift across a plateau.
  void offer_by_region(const Assignment& found, std::size_t radius) {
    const auto is_near = [&](const Assignment& other) {
      return distance(found.bits, other.bits) <= radius;
    };
    const auto place =
        std::find_if(assignments_.begin(), assignments_.end(),
                     [&](const Assignment& other) { return other.value <= found.value; });
    if (std::any_of(assignments_.begin(), place, is_near)) return;
    const std::ptrdiff_t rank = place - assignments_.begin();
    for (std::ptrdiff_t worse = std::ssize(assignments_); worse-- > rank;) {
      if (is_near(assignments_.begin()[worse])) erase(worse);
    }
    insert(rank, found, hash_of(found.bits));
  }

  [[nodiscard]] std::size_t count() const { return count_; }
  [[nodiscard]] const std::vector<Assignment>& assignments() const { return assignments_; }
  /// Gives up the cuts, without a copy.
  std::vector<Assignment> release() {
    return std::exchange(*this, SolutionPool(count_, is_of_a_graph_)).assignments_;
  }
  void transfer(Serialiser& serialiser) { serialiser(count_, assignments_, hashes_); }

 private:
  void insert(std::ptrdiff_t rank, Assignment found, std::uint64_t hash) {
    assert(rank == 0 || assignments_.begin()[rank - 1].value >= found.value);
    assert(rank == std::ssize(assignments_) || assignments_.begin()[rank].value <= found.value);
    hashes_.insert(hashes_.begin() + rank, hash);
    assignments_.insert(assignments_.begin() + rank, std::move(found));
    if (assignments_.size() > count_) erase(std::ssize(assignments_) - 1);
  }
  void erase(std::ptrdiff_t rank) {
    hashes_.erase(hashes_.begin() + rank);
    assignments_.erase(assignments_.begin() + rank);
  }

  /// Of where neighbouring bits differ, which is the same in a mirror image.
  static std::uint64_t hash_of(const Bits& bits) {
    std::uint64_t hash = 0;
    std::size_t left = bits.size();
    for (const std::uint64_t word : bits.words()) {
      const std::size_t used = std::min<std::size_t>(left, 64);
      hash ^= (word ^ word >> 1) & ((std::uint64_t{1} << (used - 1)) - 1);
      hash = (hash ^ hash >> 29) * 0x9e3779b97f4a7c15;
      left -= used;
    }
    return hash;
  }

  std::size_t count_;
  bool is_of_a_graph_;
  std::vector<Assignment> assignments_;
  std::vector<std::uint64_t> hashes_;  // Thousands of assignments may tie.
};

}  // namespace vlr
