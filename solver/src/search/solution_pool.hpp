#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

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
    if (would_take(found.value)) insert(std::move(found), false);
  }
  /// Among equals, the later goes ahead, which lets a search drift across a plateau.
  void offer_first(Assignment found) { insert(std::move(found), true); }

  [[nodiscard]] std::size_t count() const { return count_; }
  [[nodiscard]] const std::vector<Assignment>& assignments() const { return assignments_; }
  /// Gives up the cuts, without a copy.
  std::vector<Assignment> release() {
    return std::exchange(*this, SolutionPool(count_, is_of_a_graph_)).assignments_;
  }
  void transfer(Serialiser& serialiser) { serialiser(count_, assignments_, hashes_); }

 private:
  void insert(Assignment found, bool leads_its_equals) {
    const auto [first, last] = std::equal_range(assignments_.begin(), assignments_.end(), found,
                                                [](auto& a, auto& b) { return a.value > b.value; });
    const std::uint64_t hash = hash_of(found.bits);
    const auto end = hashes_.begin() + (last - assignments_.begin());
    const auto begin = end - (last - first);
    for (auto tie = begin; (tie = std::find(tie, end, hash)) != end; ++tie) {
      const Bits& other = assignments_.begin()[tie - hashes_.begin()].bits;
      if (is_of_a_graph_ ? distance(other, found.bits) == 0 : other == found.bits) return;
    }
    hashes_.insert(leads_its_equals ? begin : end, hash);
    assignments_.insert(leads_its_equals ? first : last, std::move(found));
    if (assignments_.size() <= count_) return;
    hashes_.pop_back();
    assignments_.pop_back();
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
