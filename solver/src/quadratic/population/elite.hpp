#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/crossover.hpp"
#include "vlr/archive.hpp"

namespace vlr::population {

/// The best cuts so far, best first. Like VLR's list, it holds one cut for each region visited: a
/// cut near a member competes with that member alone, so one deep valley cannot fill the list.
class Elite {
 public:
  static constexpr std::size_t kSize = 24;

  /// Cuts within `radius` flips of each other are in one region.
  void offer(const Cut& cut, std::size_t radius) {
    const auto is_near = [&](const Cut& other) {
      return distance(cut.sides, other.sides) <= radius;
    };
    const auto place = std::find_if(cuts_.begin(), cuts_.end(),
                                    [&](const Cut& other) { return other.value <= cut.value; });
    if (std::any_of(cuts_.begin(), place, is_near)) return;
    const auto after = cuts_.insert(place, cut) + 1;
    cuts_.erase(std::remove_if(after, cuts_.end(), is_near), cuts_.end());
    if (cuts_.size() > kSize) cuts_.pop_back();
  }

  [[nodiscard]] const std::vector<Cut>& cuts() const { return cuts_; }
  void transfer(Archive& archive) { archive(cuts_); }

 private:
  std::vector<Cut> cuts_;
};

}  // namespace vlr::population
