#pragma once

#include <algorithm>
#include <array>

#include "heuristics/graph/annealing/cooling_schedule.hpp"
#include "heuristics/graph/gains/gain_table.hpp"
#include "search/context.hpp"

namespace vlr::gains {

/// Single flips, in sweeps. A refusal costs one comparison.
template <class Key>
class SingleFlips {
 public:
  /// Sweeps get cheaper as it gets colder, so cold levels need less work.
  static constexpr double kLeastShare = 0.1;
  static constexpr std::uint64_t kLeastAnnealTicks = 1 << 20;

  explicit SingleFlips(const Parameters& /*parameters*/) {}

  template <class Landed>
  void advance(GainTable<Key>& table, const Isotherm& isotherm, SplitMix& random, Landed landed) {
    if (isotherm.temperature != temperature_) tabulate(isotherm, table, random);
    const Key* keys = table.keys();
    while (table.ticks() < isotherm.stop) {
      const std::size_t count = std::min(kRun, table.size() - next_);
      const Key* least = &least_keys_[random.below(kDraws - kRun)];
      for (std::size_t k = 0; k < count; ++k) {
        if (keys[next_ + k] < least[k]) [[likely]]
          continue;
        // Flips that change nothing would otherwise go round in step with the sweep.
        if (keys[next_ + k] == kBias && random.below(kTiesPerSkip) == 0) continue;
        if (keys[next_ + k] < kBias) landed();
        table.flip(next_ + k);
      }
      if (isotherm.losses != nullptr) sample(table, count, *isotherm.losses, random);
      table.charge(kTicksPerFlip + kTicksPerSweptKey * count);
      next_ = (next_ + count) % table.size();
    }
    landed();
  }

  void transfer(Serialiser& serialiser) { serialiser(next_, temperature_, least_keys_); }

 private:
  static constexpr Key kBias = GainTable<Key>::kBias;
  static constexpr std::uint64_t kTiesPerSkip = 8;
  static constexpr std::size_t kVisitsPerSample = 16;
  // Visits that share one random offset, and thresholds to read from: both stay in the first cache.
  static constexpr std::size_t kRun = 128;
  static constexpr std::size_t kDraws = 4096;

  void sample(const GainTable<Key>& table, std::size_t count, std::vector<std::int64_t>& losses,
              SplitMix& random) const {
    for (std::size_t k = 0; k * kVisitsPerSample < count; ++k) {
      const std::size_t v = next_ + random.below(count);
      if (table.is_free(v) && table.gain(v) < 0) losses.push_back(-table.gain(v));
    }
  }

  /// The lowest key that is accepted, for many draws. A run of visits reads from a random place.
  void tabulate(const Isotherm& isotherm, GainTable<Key>& table, SplitMix& random) {
    temperature_ = isotherm.temperature;
    const float* quantiles = &exponential_quantiles()[kDraws * random.below(2)];
    const auto scale = static_cast<float>(temperature_);
    constexpr float kMostLoss = 0.99F * static_cast<float>(kBias);
    for (std::size_t k = 0; k < kDraws; ++k)
      least_keys_[k] = kBias - static_cast<Key>(std::min(quantiles[k] * scale, kMostLoss));
    table.charge(kDraws * kTicksPerThreshold);
  }

  std::size_t next_ = 0;
  double temperature_ = -1;
  std::array<Key, kDraws> least_keys_{};
};

}  // namespace vlr::gains
