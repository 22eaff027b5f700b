#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "core/metropolis.hpp"
#include "heuristics/graph/population/noise.hpp"
#include "heuristics/graph/population/replicas.hpp"
#include "model/quadratic/gain_scale.hpp"

namespace vlr::population {

/// A graph with all that annealing it needs. The graph must outlive it.
struct Landscape {
  Landscape(const Graph& graph, WorkLimit work_limit)
      : graph(graph),
        work_limit(work_limit),
        sliced(graph, work_limit),
        scale(gain_scale(graph, work_limit)) {}

  const Graph& graph;
  WorkLimit work_limit;  ///< For all work on this graph.
  SlicedGraph sliced;
  GainScale scale;
};

/// One population anneal (Hukushima and Iba): the replicas cool geometrically, and between
/// temperatures those with better cuts are copied over those with worse. It ends with a quench.
/// Strong vertices are kept hotter than weak ones, or they would freeze long before the rest.
/// It goes in small steps, so that it can pause or be saved between any two.
class Anneal {
 public:
  explicit Anneal(Kernel kernel) : replicas_(kernel), noise_(kernel) {}

  struct Plan {
    double hot;  ///< In typical gains.
    std::uint64_t sweeps;
    double selection;     ///< 1 resamples by Boltzmann's weights, and 0 not at all.
    double tilt;          ///< At first a vertex's temperature goes with this power of its strength.
    double cold = 0.075;  ///< In small gains: where the quench takes over.
    std::uint64_t least_sweeps_per_stage = 4;
  };
  /// From copies of the `starts`, or from random cuts if there are none.
  void begin(const Landscape& landscape, const Plan& plan, std::span<const Bits> starts,
             Random& random);

  [[nodiscard]] bool is_done() const { return stage_ > stages_; }
  /// The evaluations that the next step makes.
  [[nodiscard]] std::uint64_t step_cost(const Landscape& landscape) const;
  void step(const Landscape& landscape, Random& random);

  /// The best `count` replicas, best first.
  [[nodiscard]] std::vector<Bits> leaders(const Landscape& landscape, std::size_t count) const;

  void transfer(Serialiser& serialiser);

 private:
  /// Of a vertex of median strength, in the sliced graph's units.
  [[nodiscard]] double level(std::uint64_t stage) const;
  void set_temperatures(const Landscape& landscape);
  /// At the end of a stage: a replica's expected number of copies goes with exp(-cost).
  [[nodiscard]] PerReplica<double> costs() const;
  void resample(const PerReplica<double>& costs, Random& random, WorkLimit work_limit);

  Replicas replicas_;
  Noise noise_;
  std::optional<TemperatureTable> temperatures_;  // Of this stage.
  Plan plan_{};
  double first_level_ = 0;
  double last_level_ = 0;
  std::uint64_t stages_ = 0;
  std::uint64_t sweeps_per_stage_ = 0;
  std::uint64_t stage_ = 1;  // Stage number `stages_` is the quench.
  std::uint64_t sweep_ = 0;
  std::size_t chunk_ = 0;
  PerReplica<double> broken_{};  // Summed over the readings of this stage.
  std::uint64_t readings_ = 0;
};

}  // namespace vlr::population
