// Flips a second of the searches for clauses and rows, each alone on one thread: flips_bench
// [FILE...]. Without a file it takes a generated formula. The flips of chains include those that it
// takes back.
#include <benchmark/benchmark.h>

#include "heuristics/generic/methods.hpp"
#include "heuristics/rows/methods.hpp"
#include "instances/instance.hpp"
#include "search/walk.hpp"

namespace {

using vlr::generic::MoverFactory;

void search(benchmark::State& state, const vlr::Instance& instance, MoverFactory make) {
  const vlr::Parameters parameters;
  const auto mover = make({instance.space(), parameters, {}, 1});
  while (state.KeepRunning()) mover->step();
  const auto rate = [](std::uint64_t count) {
    return benchmark::Counter(static_cast<double>(count), benchmark::Counter::kIsRate);
  };
  state.counters["flips"] = rate(mover->flips());
  state.counters["ticks"] = rate(mover->ticks());
}

}  // namespace

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  std::vector<std::string> names(argv + 1, argv + argc);
  if (names.empty()) names.emplace_back("sat-5000-1");
  for (const std::string& name : names) {
    const vlr::Instance instance = vlr::load_instance({name});
    const vlr::boolean::TermTable* table = vlr::generic::table_of(instance.space());
    const bool has_clauses = table != nullptr && instance.problem().kind() == "maxsat";
    const auto add = [&](bool suits, const char* method, MoverFactory make) {
      // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDeleteLeaks): the library keeps what it
      // registers.
      if (suits)
        benchmark::RegisterBenchmark((name + "/" + method).c_str(), search, instance, make);
    };
    const bool has_rows = table != nullptr && table->has_rows();
    add(has_rows, "chains", vlr::generic::make_chains);
    add(has_clauses || has_rows, "weighting", vlr::generic::make_weighting);
    add((has_clauses && table->hard_count > 0) || has_rows, "exchange",
        vlr::generic::make_exchange);
    add(has_clauses, "walk", vlr::generic::make_focused_walk);
    add(!has_rows, "anneal", vlr::generic::make_anneal);
    add(true, "tabu", vlr::generic::make_tabu);
  }
  benchmark::RunSpecifiedBenchmarks();
}
