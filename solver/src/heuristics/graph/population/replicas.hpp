#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "heuristics/graph/population/slices.hpp"
#include "vlr/bits.hpp"
#include "vlr/random.hpp"
#include "vlr/serialiser.hpp"

namespace vlr::population {

template <class T>
using PerReplica = std::array<T, kReplicas>;

/// 512 cuts of one graph.
class Replicas {
 public:
  explicit Replicas(Kernel kernel) : slicer_(&slicer_for(kernel)) {}

  void randomise(std::size_t vertices, Random& random, WorkLimit work_limit = {});
  void sweep(const SlicedGraph& graph, std::size_t chunk, const TemperatureTable& temperatures,
             Random& random, WorkLimit work_limit = {});

  /// The weight of each replica's broken edges, in the sliced graph's units: the less, the better.
  [[nodiscard]] PerReplica<std::int64_t> broken_weights(const SlicedGraph& graph,
                                                        WorkLimit work_limit = {}) const;
  /// Replica i becomes a copy of replica parents[i]. A parent must be its own parent.
  void copy_from(const PerReplica<std::uint16_t>& parents, WorkLimit work_limit = {});
  [[nodiscard]] std::vector<Bits> cuts(std::span<const std::uint16_t> replicas,
                                       WorkLimit work_limit = {}) const;
  /// The replicas become copies of `cuts`, in turn.
  void fill(std::span<const Bits> cuts, WorkLimit work_limit = {});

  void transfer(Serialiser& serialiser) { serialiser(vertices_, sides_); }

 private:
  const Slicer* slicer_;
  std::size_t vertices_ = 0;
  std::vector<Slice> sides_;  // Padded to whole blocks of 64 vertices.
};

}  // namespace vlr::population
