// Does the table of costs in ticks.hpp agree with real time? For each algorithm that counts ticks,
// on problems that take each path, this gives the time of a tick over that of an evaluation of
// `population` on G22. A ratio that is far from 1 is an error: the scheduler of `auto` and a budget
// of evaluations would then favour one method.
#include <benchmark/benchmark.h>

#include <array>
#include <ctime>

#include "instances/instance.hpp"
#include "vlr/algorithms.hpp"

namespace {

constexpr double kMostRatio = 3;
constexpr std::uint64_t kWarmUp = 200'000'000;
constexpr std::uint64_t kMeasured = 2'000'000'000;

double seconds_per_tick(std::string_view algorithm, const std::string& name) {
  const vlr::Instance instance = vlr::load_instance({name});
  const std::array<std::uint64_t, 1> seeds = {1};
  const auto search = vlr::start_search(instance.graph(), algorithm, seeds, {{"islands", 1}});
  search->advance(kWarmUp);
  const std::clock_t began = std::clock();
  search->advance(kWarmUp + kMeasured);
  return static_cast<double>(std::clock() - began) / CLOCKS_PER_SEC / kMeasured;
}

void tick(benchmark::State& state, std::string_view algorithm, const std::string& name) {
  static const double unit = seconds_per_tick("population", "G22");
  double ratio = 0;
  while (state.KeepRunning()) ratio = seconds_per_tick(algorithm, name) / unit;
  state.counters["ratio"] = ratio;
  if (ratio > kMostRatio || ratio < 1 / kMostRatio)
    state.SkipWithError(("a tick takes " + std::to_string(ratio) + " times its due").c_str());
}

const bool kRegistered = [] {
  for (const vlr::Algorithm& algorithm : vlr::algorithms()) {
    if (!algorithm.evaluation.starts_with("a tick") || algorithm.needs == vlr::Needs::kTerms)
      continue;
    // Gain buckets; lists with weights; a narrow matrix; penalties and a hub.
    for (const std::string name : {"G22", "heavytail-3000-1", "p3000.1", "tour-20-1"}) {
      const std::string title = std::string(algorithm.name) + "/" + name;
      benchmark::RegisterBenchmark(title.c_str(), tick, algorithm.name, name)
          ->Iterations(1)
          ->Unit(benchmark::kMillisecond);
    }
  }
  return true;
}();

}  // namespace
