#include <iostream>
#include <vector>

#include "vlr/algorithms.hpp"

int main() {
  const std::vector<vlr::Edge> edges = {{0, 1, 1}, {1, 2, 1}, {2, 3, 1}, {3, 4, 1}, {4, 0, 1}};
  const vlr::Graph graph(5, edges);
  const std::vector<std::uint64_t> seeds = {1};
  const auto search = vlr::start_search(graph, "population", seeds);
  search->advance(1'000'000);
  std::cout << "best cut " << search->result(0).best << '\n';
}
