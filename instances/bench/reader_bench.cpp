// The time from a file's text to a graph ready for the search, by the number of edges.
#include <benchmark/benchmark.h>

#include "instances/formats.hpp"
#include "instances/graph_families.hpp"
#include "instances/instance.hpp"

namespace {

void read_edges(benchmark::State& state) {
  const auto edges = static_cast<std::size_t>(state.range(0));
  const std::string text =
      vlr::gset_text(vlr::random_graph(static_cast<std::uint32_t>(edges / 10), edges, 1));
  while (state.KeepRunning()) {
    const vlr::Instance instance(vlr::read_model(vlr::decode("graph", text)));
    benchmark::DoNotOptimize(instance.graph().edge_count());
  }
  state.SetItemsProcessed(state.iterations() * state.range(0));
}

BENCHMARK(read_edges)->Arg(1'000'000)->Arg(10'000'000)->Unit(benchmark::kMillisecond);

}  // namespace
