// Flips a second of the searches for clauses and rows, each alone on one thread: flips_bench
// [FILE...]. Without a file it takes a generated formula. The flips of chains include those that it
// takes back.
#include <benchmark/benchmark.h>

#include "heuristics/generic/methods.hpp"
#include "heuristics/rows/methods.hpp"
#include "instances/instance.hpp"
#include "search/walk.hpp"

namespace {

using vlr::general::MoverFactory;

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
    const vlr::boolean::TermTable* table = vlr::general::table_of(instance.space());
    const bool has_clauses = table != nullptr && instance.problem().kind() == "maxsat";
    const auto add = [&](bool suits, const char* method, MoverFactory make) {
      // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDeleteLeaks): the library keeps what it
      // registers.
      if (suits)
        benchmark::RegisterBenchmark((name + "/" + method).c_str(), search, instance, make);
    };
    const bool has_rows = table != nullptr && table->has_rows();
    add(has_rows, "chains", vlr::general::make_chains);
    add(has_clauses || has_rows, "weighting", vlr::general::make_weighting);
    add((has_clauses && table->hard_count > 0) || has_rows, "exchange",
        vlr::general::make_exchange);
    add(has_clauses, "walk", vlr::general::make_focused_walk);
    add(!has_rows, "anneal", vlr::general::make_anneal);
    add(true, "tabu", vlr::general::make_tabu);
  }
  benchmark::RunSpecifiedBenchmarks();
}
