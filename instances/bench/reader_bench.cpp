// The time from a file's text to a graph ready for the search, by the number of edges.
#include <benchmark/benchmark.h>
#if __has_include(<malloc.h>)
#include <malloc.h>
#endif

#include "instances/builtin/gset.hpp"
#include "instances/instance.hpp"
#include "vlr/random.hpp"

namespace {

/// Ten edges from each vertex, one into each of ten bands ahead of it, so that none repeats. The
/// Gset's generator would leave millions of freed blocks for the timed code to tidy up.
std::string scattered_edges(std::size_t edges) {
  vlr::EdgeList list = {edges / 10, {}};
  const std::size_t band = list.vertices / 21;
  vlr::Random random(1);
  for (std::size_t k = 0; k < edges; ++k) {
    const std::size_t ahead = 1 + k % 10 * band + random.below(band);
    list.edges.push_back({static_cast<std::uint32_t>(k / 10),
                          static_cast<std::uint32_t>((k / 10 + ahead) % list.vertices), 1});
  }
  return vlr::gset_text(list);
}

void read_edges(benchmark::State& state) {
#ifdef M_MMAP_THRESHOLD
  // Both sizes pay for fresh pages, as a command does. Else only the small one would reuse its own.
  mallopt(M_MMAP_THRESHOLD, 128 << 10);
#endif
  const std::string text = scattered_edges(static_cast<std::size_t>(state.range(0)));
  while (state.KeepRunning()) {
    state.PauseTiming();
    vlr::Stream bytes = vlr::Stream::of("graph", text);
    state.ResumeTiming();
    const vlr::Instance instance = vlr::read_instance(std::move(bytes));
    benchmark::DoNotOptimize(instance.graph().edge_count());
  }
  state.SetItemsProcessed(state.iterations() * state.range(0));
}

BENCHMARK(read_edges)->Arg(1'000'000)->Arg(10'000'000)->Unit(benchmark::kMillisecond);

}  // namespace
