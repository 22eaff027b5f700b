#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "common/metropolis.hpp"
#include "population/replicas.hpp"

namespace vlr::population {

/// A graph with all that annealing it needs. The graph must outlive it.
struct Landscape {
  Landscape(const Graph& graph, Pulse pulse)
      : graph(graph), pulse(pulse), sliced(graph, pulse), scale(gain_scale(graph, pulse)) {}

  const Graph& graph;
  Pulse pulse;  ///< For all work on this graph.
  SlicedGraph sliced;
  GainScale scale;
};

/// One population anneal (Hukushima and Iba): the replicas cool geometrically, and between
/// temperatures those with better cuts are copied over those with worse. It ends with a quench.
/// It goes in small steps, so that it can pause or be saved between any two.
class Anneal {
 public:
  explicit Anneal(Kernel kernel) : replicas_(kernel) {}

  struct Plan {
    double hot;  ///< In typical gains.
    std::uint64_t sweeps;
    double selection;  ///< 1 resamples by Boltzmann's weights, and 0 not at all.
  };
  /// From copies of `start`, or from random cuts if that is null.
  void begin(const Landscape& landscape, const Plan& plan, const Bits* start, Random& random);

  [[nodiscard]] bool is_done() const { return stage_ > stages_; }
  /// The evaluations that the next step makes.
  [[nodiscard]] std::uint64_t step_cost(const Landscape& landscape) const;
  void step(const Landscape& landscape, Random& random);

  /// The best `count` replicas, best first.
  [[nodiscard]] std::vector<Bits> leaders(const Landscape& landscape, std::size_t count) const;

  void transfer(Archive& archive) {
    archive(replicas_, noise_, temperature_, cooling_, selection_, stages_, sweeps_a_stage_, stage_,
            sweep_, chunk_);
  }

 private:
  void resample(const Landscape& landscape, double beta_step, Random& random);

  Replicas replicas_;
  Noise noise_;
  double temperature_ = 0;  // In the sliced graph's units.
  double cooling_ = 1;
  double selection_ = 0;
  std::uint64_t stages_ = 0;
  std::uint64_t sweeps_a_stage_ = 0;
  std::uint64_t stage_ = 1;  // Stage number `stages_` is the quench.
  std::uint64_t sweep_ = 0;
  std::size_t chunk_ = 0;
};

}  // namespace vlr::population
