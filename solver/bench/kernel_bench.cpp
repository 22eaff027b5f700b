// Evaluations a second on one core, with 50 runs and the list at work. Idle lanes count for
// nothing. `ratio` compares a row with the first of its family in the same run of the benchmark.
#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <array>
#include <chrono>
#include <map>
#include <numeric>

#include "instances/builtin/graph_families.hpp"
#include "vlr/algorithms.hpp"
#include "vlr/random.hpp"

namespace {

using vlr::Kernel;

constexpr std::uint64_t kSlice = 30'000'000;

struct Case {
  std::string family;
  std::string name;
  std::function<vlr::EdgeList()> graph;
  Kernel kernel = vlr::fastest_kernel();
  std::string algorithm = "vlr";
};

void measure(benchmark::State& state, const Case& job) {
  const vlr::EdgeList list = job.graph();
  const vlr::Graph graph(list.vertices, list.edges);
  const std::size_t runs = job.kernel == Kernel::kScalar ? 1 : 50;
  std::vector<std::unique_ptr<vlr::Search>> batches;
  for (std::size_t first = 0; first < runs; first += vlr::lane_count(job.kernel)) {
    std::vector<std::uint64_t> seeds(std::min(vlr::lane_count(job.kernel), runs - first));
    std::iota(seeds.begin(), seeds.end(), first);
    batches.push_back(vlr::start_search(graph, job.algorithm, seeds, {}, job.kernel));
  }
  const auto began = std::chrono::steady_clock::now();
  while (state.KeepRunning()) {
    for (const auto& batch : batches) batch->advance(batch->evaluations() + kSlice);
  }
  const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - began;
  const double rate = static_cast<double>(runs * batches[0]->evaluations()) / spent.count();
  static std::map<std::string, double> first_rates;
  state.counters["evaluations/s"] = rate;
  state.counters["ratio"] = rate / first_rates.emplace(job.family, rate).first->second;
}

/// Figure 1's two cells, at its budget. They take turns, since the difference between them is less
/// than a machine's speed drifts in a minute.
void list_cost(benchmark::State& state) {
  const vlr::EdgeList list = vlr::make_gset("G37");
  const vlr::Graph graph(list.vertices, list.edges);
  std::vector<std::uint64_t> seeds(
      std::min<std::size_t>(50, vlr::lane_count(vlr::fastest_kernel())));
  std::iota(seeds.begin(), seeds.end(), 0);
  const std::array searches = {vlr::start_search(graph, "vlr", seeds, {{"list_size", 1}}),
                               vlr::start_search(graph, "vlr", seeds, {{"list_size", 8000}})};
  std::array<std::chrono::duration<double>, 2> spent{};
  while (state.KeepRunning()) {
    for (std::size_t i = 0; i < 2; ++i) {
      const auto began = std::chrono::steady_clock::now();
      searches[i]->advance(searches[i]->evaluations() + kSlice);
      spent[i] += std::chrono::steady_clock::now() - began;
    }
  }
  state.counters["time of 8000 / time of 1"] = spent[1] / spent[0];
}

vlr::EdgeList with_weights(vlr::EdgeList graph, std::uint64_t most) {
  vlr::Random random(1);
  for (vlr::Edge& edge : graph.edges)
    edge.weight = static_cast<std::int64_t>(1 + random.below(most));
  return graph;
}

std::vector<Case> cases() {
  std::vector<Case> all;
  for (const char* name : {"G1", "G16", "G22", "G32", "G37"}) {
    for (const Kernel kernel : vlr::available_kernels()) {
      for (const char* algorithm : {"vlr", "vlh"}) {
        all.push_back({name, fmt::format("{}/{}", vlr::kernel_name(kernel), algorithm),
                       [=] { return vlr::make_gset(name); }, kernel, algorithm});
      }
    }
  }
  for (const char* name : {"G1", "G16", "G22", "G32", "G37"}) {
    all.push_back(
        {fmt::format("{} with weights", name), "1", [=] { return vlr::make_gset(name); }});
    all.push_back({fmt::format("{} with weights", name), "1 to 100",
                   [=] { return with_weights(vlr::make_gset(name), 100); }});
  }
  for (const int bits : {4, 20, 44}) {
    for (const Kernel kernel : {Kernel::kScalar, vlr::fastest_kernel()}) {
      all.push_back({fmt::format("weights of {} bits", bits), std::string(vlr::kernel_name(kernel)),
                     [=] { return with_weights(vlr::make_gset("G37"), std::uint64_t{1} << bits); },
                     kernel});
    }
  }
  for (const std::uint32_t size : {20'000, 200'000}) {
    all.push_back({"size", std::to_string(size),
                   [=] { return vlr::random_graph(size, std::size_t{5} * size, 1); }});
  }
  return all;
}

const bool kRegistered = [] {
  for (const Case& job : cases()) {
    benchmark::RegisterBenchmark((job.family + "/" + job.name).c_str(), measure, job)
        ->Iterations(1)
        ->Unit(benchmark::kMillisecond);
  }
  benchmark::RegisterBenchmark("list", list_cost)->Iterations(100)->Unit(benchmark::kMillisecond);
  return true;
}();

}  // namespace
