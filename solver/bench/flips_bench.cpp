// Flips a second of the searches for clauses and rows, each alone on one thread: flips_bench
// [FILE...]. Without a file it takes a generated formula. The flips of chains include those that it
// takes back.
#include <benchmark/benchmark.h>

#include "instances/instance.hpp"
#include "solving/methods.hpp"

namespace {

void search(benchmark::State& state, const vlr::Instance& instance, const vlr::Method* method) {
  const vlr::SearchContext context = {
      nullptr, &instance.space(), method->algorithm.resolve({}), {1}};
  const auto subsolver = method->make(context);
  while (state.KeepRunning())
    subsolver->advance(subsolver->ticks() + vlr::kTicksPerStep, [] { return false; });
  const auto rate = [](std::uint64_t count) {
    return benchmark::Counter(static_cast<double>(count), benchmark::Counter::kIsRate);
  };
  state.counters["flips"] = rate(subsolver->flips);
  state.counters["ticks"] = rate(subsolver->ticks());
}

}  // namespace

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  std::vector<std::string> names(argv + 1, argv + argc);
  if (names.empty()) names.emplace_back("sat-5000-1");
  for (const std::string& name : names) {
    const vlr::Instance instance = vlr::load_instance({name});
    for (const vlr::Method& method : vlr::methods()) {
      if (!method.make || !method.suits({.space = &instance.space()})) continue;
      const std::string title = name + "/" + std::string(method.algorithm.name);
      // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDeleteLeaks): the library keeps what it
      // registers.
      benchmark::RegisterBenchmark(title.c_str(), search, instance, &method);
    }
  }
  benchmark::RunSpecifiedBenchmarks();
}
