#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "common/crossover.hpp"

namespace vlr {

/// The best distinct cuts of those offered, best first. A cut and its mirror image are one.
class BestCuts {
 public:
  explicit BestCuts(std::size_t count = 0) : count_(count) {}

  [[nodiscard]] bool would_take(std::int64_t value) const {
    return cuts_.size() < count_ || (count_ > 0 && value > cuts_.back().value);
  }

  /// Among equals, the earlier stays ahead.
  void offer(Cut cut) {
    if (!would_take(cut.value)) return;
    const auto [first, last] = std::equal_range(cuts_.begin(), cuts_.end(), cut,
                                                [](auto& a, auto& b) { return a.value > b.value; });
    if (std::any_of(first, last,
                    [&](const Cut& other) { return distance(other.sides, cut.sides) == 0; }))
      return;
    cuts_.insert(last, std::move(cut));
    if (cuts_.size() > count_) cuts_.pop_back();
  }

  [[nodiscard]] std::size_t count() const { return count_; }
  [[nodiscard]] const std::vector<Cut>& cuts() const { return cuts_; }
  void transfer(Archive& archive) { archive(count_, cuts_); }

 private:
  std::size_t count_;
  std::vector<Cut> cuts_;
};

}  // namespace vlr
