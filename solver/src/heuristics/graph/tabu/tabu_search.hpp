#pragma once

#include <algorithm>
#include <vector>

#include "heuristics/graph/gains/gain_buckets.hpp"
#include "model/quadratic/crossover.hpp"

namespace vlr::gains {

/// Tabu search with one flip a step (Glover): the best flip is made even if it loses, and may not
/// be undone for some steps, unless that beats the best cut of the episode.
template <class Key>
class TabuSearch {
 public:
  /// A flip stays for `least` steps, and fewer than `spread` more at random.
  struct Tenure {
    std::uint32_t least = 1;
    std::uint32_t spread = 1;
  };

  TabuSearch(const Couplings& couplings, Kernel kernel, WorkLimit work_limit)
      : table(couplings, kernel, work_limit), work_limit_(work_limit) {
    if (GainBuckets::suits(couplings)) buckets_ = GainBuckets(couplings, work_limit);
    assign_zeros(free_at_, table.size(), work_limit);
  }

  /// Starts an episode at `start`.
  void begin(const Bits& start, Tenure tenure) {
    for (std::vector<std::uint32_t>& due : calendar_) {
      for (const std::uint32_t v : due) table.unlock(v);
      due.clear();
    }
    if constexpr (kCostlyChecks) assert(table.is_consistent());
    table.move_to(start);
    // Some vertex must stay free.
    const auto most = static_cast<std::uint32_t>(std::max<std::size_t>(table.size() / 2, 1));
    tenure_.least = std::min(tenure.least, most - 1);
    tenure_.spread = std::min(tenure.spread, most - tenure_.least);
    calendar_.resize(std::bit_ceil(tenure_.least + tenure_.spread + 1));
    if (uses_buckets()) {
      if constexpr (kIsNarrow) buckets_.fill(table, work_limit_);
    } else {
      peaks_ = table.scan();
    }
    best = table.cut();
    idle_steps = 0;
  }

  /// Returns the vertex that it flipped.
  std::size_t step(SplitMix& random) {
    const std::uint64_t word = random.word();
    const std::size_t v = choose(static_cast<std::uint32_t>(word));
    assert(table.is_free(v) || table.value() + table.gain(v) > best.value);  // Aspiration.
    const std::size_t days = calendar_.size() - 1;
    free_at_[v] =
        now_ + tenure_.least + static_cast<std::uint32_t>((word >> 32) * tenure_.spread >> 32);
    calendar_[free_at_[v] & days].push_back(static_cast<std::uint32_t>(v));
    table.lock(v);
    for (const std::uint32_t u : calendar_[now_ & days]) {
      if (free_at_[u] == now_) unlock(u);
    }
    calendar_[now_++ & days].clear();
    flip(v);
    ++idle_steps;
    if (table.value() > best.value) {
      best.value = table.value();
      best.bits = table.sides();
      idle_steps = 0;
    }
    return v;
  }

  void transfer(Serialiser& serialiser) {
    serialiser(table, best, idle_steps, tenure_, peaks_, now_, free_at_, calendar_, buckets_);
  }

  GainTable<Key> table;
  Assignment best;               ///< The best cut of the episode.
  std::uint64_t idle_steps = 0;  ///< The steps since `best` was found.

 private:
  static constexpr bool kIsNarrow = sizeof(Key) == 4;
  [[nodiscard]] bool uses_buckets() const { return kIsNarrow && buckets_.is_in_use(); }

  std::size_t choose(std::uint32_t draw) {
    using Table = GainTable<Key>;
    const std::int64_t to_aspire = best.value - table.value();
    if constexpr (kIsNarrow) {
      if (uses_buckets()) return buckets_.choose(table, to_aspire, draw);
    }
    const bool aspires = peaks_.locked < 0 &&
                         peaks_.locked > peaks_.free - Table::kBias - Table::kBias &&
                         peaks_.locked + Table::kBias > to_aspire &&
                         peaks_.locked != std::numeric_limits<Key>::min();
    return table.find(aspires ? peaks_.locked : peaks_.free, draw);
  }
  void unlock(std::uint32_t v) {
    table.unlock(v);
    if (uses_buckets()) buckets_.update(v, static_cast<std::int32_t>(table.keys()[v]));
  }
  void flip(std::size_t v) {
    if constexpr (kIsNarrow) {
      if (uses_buckets()) return buckets_.flip(table, static_cast<std::uint32_t>(v));
    }
    peaks_ = table.flip_and_scan(v);
  }

  WorkLimit work_limit_;
  GainBuckets buckets_;
  Tenure tenure_;
  Peaks<Key> peaks_{};
  std::uint32_t now_ = 0;
  std::vector<std::uint32_t> free_at_;
  std::vector<std::vector<std::uint32_t>> calendar_;  // Who comes free at each step, going round.
};

}  // namespace vlr::gains
