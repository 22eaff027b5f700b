#pragma once

#include <cmath>
#include <optional>

#include "heuristics/graph/gains/episodic_search.hpp"
#include "heuristics/graph/tabu/tabu_search.hpp"

namespace vlr::gains {

/// A method that improves cuts of its own choosing by the shared tabu search.
template <class Key>
class TabuRival : public EpisodicSearch {
 public:
  explicit TabuRival(const SearchContext& context)
      : EpisodicSearch(context),
        search_(couplings_of(context), context.kernel, context.work_limit()),
        patience_(context.parameters.at("patience")),
        tenure_(tenure_for(*context.graph, context.parameters.at("tenure"))) {
    assign_zeros(flips_, size(), work_limit_);
  }

  void step() final {
    const std::int64_t before = is_searching_ ? search_.best.value : INT64_MIN;
    if (!is_searching_ && !begin_search()) return;
    const auto most_idle = static_cast<std::uint64_t>(
        patience_ * std::max<double>(tenure_, static_cast<double>(size()) / 100));
    const std::uint64_t stop = ticks() + std::min<std::uint64_t>(kTicksPerStep, 1 + ticks() / 4);
    while (ticks() < stop && search_.idle_steps <= most_idle) ++flips_[search_.step(random_)];
    if (search_.best.value > before) report(search_.best);
    if (search_.idle_steps <= most_idle) return;
    is_searching_ = false;
    end_episode(search_.best);
    learn(search_.best);
  }
  [[nodiscard]] std::uint64_t ticks() const final { return search_.table.ticks(); }
  void transfer(Serialiser& serialiser) override {
    EpisodicSearch::transfer(serialiser);
    serialiser(search_, patience_, flips_, is_searching_);
  }

 protected:
  /// The start of the next tabu search, or nothing if more steps are needed to find one.
  virtual std::optional<Bits> next_start() = 0;
  /// Is given the best cut of each tabu search, when that ends.
  virtual void learn(const Assignment& cut) = 0;

  [[nodiscard]] std::size_t size() const { return search_.table.size(); }

  TabuSearch<Key> search_;
  double patience_;                   ///< A search ends after so many tenures without a new best.
  std::vector<std::uint32_t> flips_;  ///< How often the last search flipped each vertex.

 private:
  /// DDTS's source has a hundredth of the vertices, which was chosen on dense problems. The sparser
  /// a graph, the more of its flips cost nothing, and the more must be tabu before a search moves
  /// on.
  static std::uint32_t tenure_for(const Graph& graph, double given) {
    if (given > 0) return static_cast<std::uint32_t>(given);
    const auto size = static_cast<double>(graph.size());
    const double degree = static_cast<double>(2 * graph.edge_count() + 1) / size;
    return static_cast<std::uint32_t>(size * std::clamp(0.3 / std::sqrt(degree), 0.01, 0.125));
  }

  bool begin_search() {
    const Assignment* given = given_start();
    const std::optional<Bits> start = given != nullptr ? given->bits : next_start();
    if (!start) return false;
    std::fill(flips_.begin(), flips_.end(), 0);
    search_.begin(*start, {tenure_ + 1, 10});
    return is_searching_ = true;
  }

  std::uint32_t tenure_;
  bool is_searching_ = false;
};

}  // namespace vlr::gains
