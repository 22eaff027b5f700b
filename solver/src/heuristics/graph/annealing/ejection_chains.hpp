#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "heuristics/graph/annealing/cooling_schedule.hpp"
#include "heuristics/graph/gains/gain_table.hpp"
#include "search/context.hpp"

namespace vlr::gains {

/// Ejection chains (Glover, 1992) as the moves of an anneal. A vertex, the kick, is flipped and
/// locked, and then the best flip that gains is made, over and over. The whole move is kept or
/// undone. Under penalties it leads from one feasible solution to another, so the temperature need
/// only suit the objective.
template <class Key>
class EjectionChains {
 public:
  static constexpr std::uint64_t kLeastAnnealTicks = 1 << 22;
  static constexpr double kLeastShare = 1;

  explicit EjectionChains(const Parameters& parameters)
      : picks_(static_cast<int>(parameters.at("picks"))),
        patience_(static_cast<int>(parameters.at("patience"))) {}

  template <class Landed>
  void advance(GainTable<Key>& table, const Isotherm& isotherm, SplitMix& random, Landed landed) {
    table.charge(kTicksPerFlip);
    is_saved_ = false;
    while (table.ticks() < isotherm.stop) {
      const std::int64_t before = table.value();
      const std::int64_t least = before - isotherm.loss_allowed(random.word());
      const std::int64_t reached =
          move(table,
               choose_kick(table, std::array{1, picks_ / 4, picks_ / 4, picks_}[random.below(4)],
                           random),
               patience_, least, random);
      if (reached >= least) {
        for (const std::uint32_t v : flipped_) table.unlock(v);
        is_saved_ = false;
        if (reached > before) landed();
        continue;
      }
      if (isotherm.losses != nullptr) isotherm.losses->push_back(before - reached);
      undo(table, before);
      assert(table.value() == before);
    }
  }

  void transfer(Serialiser& /*serialiser*/) {}

 private:
  static constexpr Key kBias = GainTable<Key>::kBias;

  /// The best of some vertices at random.
  static std::size_t choose_kick(GainTable<Key>& table, int picks, SplitMix& random) {
    const Key* keys = table.keys();
    std::size_t best = table.pick(random.draw());
    for (int k = 1; k < picks || keys[best] < 0; ++k) {
      const std::size_t v = table.pick(random.draw());
      best = keys[v] > keys[best] ? v : best;
    }
    table.charge(kTicksPerVisit * static_cast<std::uint64_t>(picks));
    return best;
  }

  [[nodiscard]] static bool undoes_by_copy(const GainTable<Key>& table) {
    const Couplings& couplings = table.couplings();
    return couplings.is_dense() ||
           couplings.ticks_per_row * table.size() < 4 * kTicksPerArc * couplings.neighbours.size();
  }

  /// While the cut is below `least`, up to `patience` flips may lose less than half of what the
  /// kick did: that carries a move along a chain of strong bonds. Returns the last value if that is
  /// enough, and else the best that it had at a local optimum.
  std::int64_t move(GainTable<Key>& table, std::size_t v, int patience, std::int64_t least,
                    SplitMix& random) {
    if (!is_saved_ && undoes_by_copy(table)) table.save_keys(saved_);
    is_saved_ = true;
    const Key floor = patience > 0 ? kBias + std::min<Key>(table.gain(v) / 2, 0) : kBias;
    flipped_.clear();
    waiting_ = 0;
    for (std::int64_t reached = INT64_MIN;;) {
      table.lock(v);
      flipped_.push_back(static_cast<std::uint32_t>(v));
      const Key key = table.couplings().is_dense() ? table.flip_and_scan(v).free
                                                   : flip_and_list(table, v, floor);
      if (key <= kBias) {
        reached = std::max(reached, table.value());
        if (reached >= least || key <= floor || patience-- == 0) return reached;
      }
      if (flipped_.size() == kLongestMove) return std::max(reached, table.value());
      // The best repair alone would conserve too much, such as the sizes of the items in a
      // knapsack.
      const bool is_any =
          flipped_.size() == 1 && key > kBias && random.below(kRepairsPerRandomOne) == 0;
      v = is_any ? any_gainer(table, random) : SIZE_MAX;
      if (v == SIZE_MAX)
        v = table.couplings().is_dense() ? table.find(key, random.draw())
                                         : take_listed(table, key, random);
    }
  }

  /// Keeps a list of the vertices with keys above `floor`, and returns the highest.
  Key flip_and_list(GainTable<Key>& table, std::size_t v, Key floor) {
    candidates_.resize(
        std::max(candidates_.size(), waiting_ + table.couplings().graph.degree(v) + 1));
    std::uint32_t* end = candidates_.data() + waiting_;
    table.flip_in_lists(v, [&](std::uint32_t u, Key key) {
      if (key > floor) *end++ = u;
    });
    const Key* keys = table.keys();
    Key highest = 0;
    waiting_ = 0;
    for (const std::uint32_t* u = candidates_.data(); u != end; ++u) {
      highest = std::max(highest, keys[*u]);
      candidates_[waiting_] = *u;
      waiting_ += keys[*u] > floor ? 1 : 0;
    }
    table.charge(kTicksPerFlip +
                 kTicksPerVisit * static_cast<std::uint64_t>(end - candidates_.data()));
    return highest;
  }

  /// SIZE_MAX if a few tries find none.
  std::size_t any_gainer(GainTable<Key>& table, SplitMix& random) const {
    for (int tries = 0; tries < 8; ++tries) {
      table.charge(kTicksPerVisit);
      const std::size_t v = table.couplings().is_dense() ? table.pick(random.draw())
                                                         : candidates_[random.below(waiting_)];
      if (table.keys()[v] > kBias) return v;
    }
    return SIZE_MAX;
  }

  std::size_t take_listed(const GainTable<Key>& table, Key key, SplitMix& random) const {
    std::size_t k = random.below(waiting_);
    while (table.keys()[candidates_[k]] != key) k = k + 1 == waiting_ ? 0 : k + 1;
    return candidates_[k];
  }

  void undo(GainTable<Key>& table, std::int64_t before) {
    if (undoes_by_copy(table)) return table.restore(saved_, flipped_, before);
    for (const std::uint32_t v : flipped_) {
      table.unlock(v);
      table.flip(v);
    }
  }

  // It bounds the work that one refused move can waste.
  static constexpr std::size_t kLongestMove = 500;
  // It trades the reach of the moves against the share of them that are kept.
  static constexpr std::uint64_t kRepairsPerRandomOne = 4;
  int picks_;
  int patience_;
  // Only within a move.
  std::vector<std::uint32_t> flipped_;
  std::vector<std::uint32_t> candidates_;
  std::size_t waiting_ = 0;
  Aligned<Key> saved_;
  bool is_saved_ = false;
};

}  // namespace vlr::gains
