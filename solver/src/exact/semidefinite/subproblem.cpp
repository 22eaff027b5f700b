#include "exact/semidefinite/subproblem.hpp"

namespace vlr::semidefinite {

Subproblem::Subproblem(const Graph& graph, const std::vector<SignedVertex>& places,
                       std::size_t size)
    : size(size), weights(size * size) {
  graph.for_each_edge([&](std::uint32_t u, std::uint32_t v, std::int64_t weight) {
    const bool is_turned = is_negated(places[u]) != is_negated(places[v]);
    const std::size_t i = places[u] / 2;
    const std::size_t j = places[v] / 2;
    constant += is_turned ? weight : 0;
    if (i != j) weights[j * size + i] = weights[i * size + j] += is_turned ? -weight : weight;
  });
}

void Subproblem::improve(Bits& sides) const {
  std::vector<std::int64_t> fields(size);
  const auto add_row = [&](std::size_t v, std::int64_t times) {
    for (std::size_t u = 0; u < size; ++u) fields[u] += (sides[v] ? -times : times) * weight(v, u);
  };
  for (std::size_t v = 0; v < size; ++v) add_row(v, 1);
  for (std::size_t v = 0, unchanged = 0, flips = 0; unchanged < size && flips < 4 * size;
       v = (v + 1) % size) {
    ++unchanged;
    if ((sides[v] ? -fields[v] : fields[v]) <= 0) continue;
    sides.flip(v);
    add_row(v, 2);
    unchanged = 0;
    ++flips;
  }
}

}  // namespace vlr::semidefinite
