#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "core/split_mix.hpp"
#include "vlr/serialiser.hpp"

namespace vlr::gains {

/// Learns which value on a scale suits a search, from the running mean of the episodes that each
/// has had.
template <class Value>
class Bandit {
 public:
  explicit Bandit(const std::vector<Value>& scale) {
    for (const Value value : scale) arms_.push_back({value});
  }

  [[nodiscard]] bool has_tried_all() const { return episodes_ >= arms_.size(); }
  [[nodiscard]] Value best() const { return arms_[leader()].value; }

  /// Each once, from the middle; then mostly the best, and otherwise one beside it.
  Value choose(SplitMix& random) {
    const std::uint64_t draw = random.below(kEpisodesPerProbe);
    chosen_ = leader();
    if (draw == 0 && chosen_ > 0) --chosen_;
    if (draw == 1 && chosen_ + 1 < arms_.size()) ++chosen_;
    if (!has_tried_all()) chosen_ = (arms_.size() / 2 + episodes_) % arms_.size();
    return arms_[chosen_].value;
  }

  /// The result of the last choice.
  void note(std::int64_t result) {
    Arm& arm = arms_[chosen_];
    arm.mean +=
        (static_cast<double>(result) - arm.mean) / std::min(++arm.episodes, kEpisodesRemembered);
    ++episodes_;
  }

  void transfer(Serialiser& serialiser) { serialiser(arms_, chosen_, episodes_); }

 private:
  // One episode in so many tries the value above the best, and one the value below.
  static constexpr std::uint64_t kEpisodesPerProbe = 8;
  // A mean forgets over so many episodes, since later ones are longer or start from better cuts.
  static constexpr double kEpisodesRemembered = 8;

  struct Arm {
    Value value = 0;
    double mean = 0;
    double episodes = 0;
  };

  [[nodiscard]] std::size_t leader() const {
    return static_cast<std::size_t>(std::ranges::max_element(arms_, {}, &Arm::mean) -
                                    arms_.begin());
  }

  std::vector<Arm> arms_;
  std::size_t chosen_ = 0;
  std::size_t episodes_ = 0;
};

}  // namespace vlr::gains
