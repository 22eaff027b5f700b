#pragma once

#include <optional>

#include "heuristics/graph/gains/episodic_search.hpp"
#include "heuristics/graph/tabu/tabu_search.hpp"

namespace vlr::gains {

/// A method that improves cuts of its own choosing by the shared tabu search.
template <class Key>
class TabuRival : public EpisodicSearch {
 public:
  explicit TabuRival(const SearchContext& context);

  void step() final;
  [[nodiscard]] std::uint64_t ticks() const final { return search_.table.ticks(); }
  void transfer(Serialiser& serialiser) override;

 protected:
  /// Nothing if it needs more steps to find one.
  virtual std::optional<Bits> next_start() = 0;
  /// The best cut of the search from that start.
  virtual void learn(const Assignment& cut) = 0;

  [[nodiscard]] std::size_t size() const { return search_.table.size(); }

  TabuSearch<Key> search_;
  SplitMix random_;
  WorkLimit work_limit_;
  double patience_;                   ///< A search ends after so many tenures without a new best.
  std::vector<std::uint32_t> flips_;  ///< Of each vertex, in the last search.

 private:
  bool begin_search();

  std::uint32_t tenure_;
  bool is_searching_ = false;
};

}  // namespace vlr::gains
