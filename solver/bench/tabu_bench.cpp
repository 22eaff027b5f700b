// Steps a second of the tabu search, on each kernel.
#include <benchmark/benchmark.h>

#include "heuristics/graph/tabu/tabu_search.hpp"
#include "instances/instance.hpp"

namespace {

void steps(benchmark::State& state, const std::string& name, vlr::Kernel kernel) {
  const vlr::Instance instance = vlr::load_instance({name});
  const vlr::gains::Couplings couplings(instance.graph(), {});
  vlr::gains::TabuSearch<std::int32_t> search(couplings, kernel, {});
  vlr::SplitMix random{1};
  search.begin(vlr::Random(1).bits(instance.graph().size()), {20, 20});
  while (state.KeepRunning()) benchmark::DoNotOptimize(search.step(random));
  state.SetItemsProcessed(state.iterations());
}

const bool kRegistered = [] {
  for (const std::string name : {"G22", "p3000.1", "p5000.4"}) {
    for (const vlr::Kernel kernel : vlr::available_kernels()) {
      const std::string title = name + "/" + std::string(vlr::kernel_name(kernel));
      benchmark::RegisterBenchmark(title.c_str(), steps, name, kernel)->Iterations(500'000);
    }
  }
  return true;
}();

}  // namespace
