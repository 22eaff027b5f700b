#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

#include "vlr/algorithms.hpp"
#include "vlr/graph.hpp"
#include "vlr/random.hpp"

namespace vlr::tests {

inline std::vector<Algorithm> graph_algorithms() {
  std::vector<Algorithm> all = algorithms();
  std::erase_if(all, [](const Algorithm& algorithm) { return algorithm.needs == Needs::kTerms; });
  return all;
}

/// Without those that only prove.
inline std::vector<Algorithm> graph_searches() {
  std::vector<Algorithm> all = graph_algorithms();
  std::erase_if(
      all, [](const Algorithm& algorithm) { return algorithm.proves && algorithm.name != "auto"; });
  return all;
}

/// Edges between random ends, with weights from -`most` to `most` but not 0, none repeated.
inline std::vector<Edge> random_edges(std::uint32_t vertices, std::size_t tries, std::int64_t most,
                                      std::uint64_t seed) {
  Random random(seed);
  std::vector<Edge> edges;
  std::vector<bool> taken(std::size_t{vertices} * vertices);
  for (std::size_t i = 0; i < tries; ++i) {
    const auto u = static_cast<std::uint32_t>(random.below(vertices));
    const auto v = static_cast<std::uint32_t>(random.below(vertices));
    const auto size = static_cast<std::int64_t>(1 + random.below(static_cast<std::uint64_t>(most)));
    if (u >= v || taken[u * vertices + v]) continue;
    taken[u * vertices + v] = true;
    edges.push_back({u, v, random.below(3) == 0 ? -size : size});
  }
  return edges;
}

/// Every pair has the weight `size` or its negative, or if it `has_gaps` also 0.
inline std::vector<Edge> dense_signs(std::uint32_t vertices, bool has_gaps, std::int64_t size,
                                     std::uint64_t seed) {
  Random random(seed);
  std::vector<Edge> edges;
  for (std::uint32_t u = 0; u < vertices; ++u) {
    for (std::uint32_t v = u + 1; v < vertices; ++v) {
      if (const std::uint64_t draw = random.below(has_gaps ? 3 : 2); draw < 2)
        edges.push_back({u, v, draw == 0 ? size : -size});
    }
  }
  return edges;
}

inline Graph random_graph(std::uint32_t vertices, std::size_t tries, std::int64_t most,
                          std::uint64_t seed) {
  return {vertices, random_edges(vertices, tries, most, seed)};
}

/// A ring with signs, and one vertex joined to all of it.
inline Graph wheel(std::uint32_t vertices, std::uint32_t hub) {
  std::vector<Edge> edges;
  for (std::uint32_t v = 0; v < vertices; ++v) {
    const std::uint32_t next = (v + 1) % vertices;
    if (v != hub) edges.push_back({hub, v, v % 7 == 0 ? -1 : 1});
    if (v != hub && next != hub) edges.push_back({v, next, v % 3 == 0 ? -1 : 1});
  }
  return {vertices, edges};
}

/// From the list of edges, and not from the graph that a search reads.
inline std::int64_t cut_of(const std::vector<Edge>& edges, const Bits& sides) {
  std::int64_t cut = 0;
  for (const Edge& edge : edges) cut += sides[edge.u] != sides[edge.v] ? edge.weight : 0;
  return cut;
}

inline std::int64_t optimum_by_enumeration(std::size_t vertices, const std::vector<Edge>& edges) {
  std::int64_t best = 0;
  for (std::uint32_t sides = 0; sides < (1U << vertices) / 2; ++sides) {
    std::int64_t cut = 0;
    for (const Edge& edge : edges) cut += ((sides >> edge.u ^ sides >> edge.v) & 1) * edge.weight;
    best = std::max(best, cut);
  }
  return best;
}

/// Every run's result at each of `stops`, with the runs seeded 1, 2, ... and batched to fit.
inline std::vector<RunResult> results_at(const Graph& graph, std::string_view algorithm,
                                         const Parameters& parameters, Kernel kernel,
                                         std::size_t runs,
                                         const std::vector<std::uint64_t>& stops) {
  std::vector<RunResult> results(runs * stops.size());
  const std::size_t width = find_algorithm(algorithm).batch_size(kernel);
  for (std::size_t first = 0; first < runs; first += width) {
    std::vector<std::uint64_t> seeds(std::min(width, runs - first));
    std::iota(seeds.begin(), seeds.end(), first + 1);
    const auto search = start_search(graph, algorithm, seeds, parameters, kernel);
    for (std::size_t stop = 0; stop < stops.size(); ++stop) {
      search->advance(stops[stop]);
      for (std::size_t run = 0; run < seeds.size(); ++run) {
        results[(first + run) * stops.size() + stop] = search->result(run);
      }
    }
  }
  return results;
}

inline std::string saved_state(Search& search) {
  std::string bytes;
  Serialiser serialiser([&](std::string_view piece) { bytes += piece; });
  search.transfer(serialiser);
  return bytes;
}

inline Bits bits_of(std::string_view text) {
  Bits bits(text.size());
  for (std::size_t i = 0; i < text.size(); ++i) bits.set(i, text[i] == '1');
  return bits;
}

}  // namespace vlr::tests
