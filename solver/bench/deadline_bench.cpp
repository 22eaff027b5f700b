// How late solve() returns, on the largest problems: after its time limit, and after a request to
// stop. Each row is the worst of several moments, which fall in different steps of the search.
// `longest step` is the longest time in which an undisturbed search gave no chance to leave it.
#include <benchmark/benchmark.h>

#include <algorithm>
#include <chrono>
#include <thread>

#include "vlr/encoding.hpp"
#include "vlr/random.hpp"
#include "vlr/solve.hpp"

namespace {

using Clock = std::chrono::steady_clock;
using Seconds = std::chrono::duration<double>;

vlr::Model sparse_graph() {
  constexpr std::uint32_t kVertices = 2'000'000;
  vlr::Random random(1);
  std::vector<vlr::Term> edges;
  for (std::uint32_t k = 0; k < 5 * kVertices; ++k) {
    edges.push_back({k / 5, static_cast<std::uint32_t>(random.below(kVertices)), 1});
  }
  return vlr::Model::max_cut(std::move(edges));
}

vlr::Model dense_qubo() {
  constexpr std::uint32_t kVariables = 7000;
  vlr::Random random(1);
  std::vector<vlr::Term> terms;
  terms.reserve(kVariables * (kVariables + 1) / 2);
  for (std::uint32_t i = 0; i < kVariables; ++i) {
    for (std::uint32_t j = i; j < kVariables; ++j)
      terms.push_back({i, j, random.draw() % 201 - 100});
  }
  return vlr::Model::qubo(std::move(terms));
}

template <vlr::Model (*kMake)()>
const vlr::Model& made_once() {
  static const vlr::Model model = kMake();
  return model;
}

double seconds_past_limit(const vlr::Model& model, const std::string& algorithm, double limit) {
  const auto began = Clock::now();
  vlr::solve(model, {.seconds = limit, .algorithm = algorithm});
  return Seconds(Clock::now() - began).count() - limit;
}

double seconds_past_stop(const vlr::Model& model, const std::string& algorithm, double delay) {
  std::stop_source source;
  Clock::time_point asked;
  std::thread asker([&] {
    std::this_thread::sleep_for(Seconds(delay));
    asked = Clock::now();
    source.request_stop();
  });
  vlr::solve(model, {.seconds = 1e6, .stop = source.get_token(), .algorithm = algorithm});
  const auto returned = Clock::now();
  asker.join();
  return Seconds(returned - asked).count();
}

double longest_step(const vlr::Model& model, const std::string& algorithm, double seconds) {
  const auto began = Clock::now();
  auto last = began;
  double longest = 0;
  const auto note = [&] {
    const auto now = Clock::now();
    longest = std::max(longest, Seconds(now - std::exchange(last, now)).count());
    return Seconds(now - began).count() > seconds;
  };
  const vlr::Host host = {note, [](std::size_t count, const auto& work) {
                            for (std::size_t i = 0; i < count; ++i) work(i);
                          }};
  const vlr::Encoding encoding(model, host.heartbeat);
  const vlr::Kernel kernel = vlr::fastest_kernel();
  const std::vector<std::uint64_t> seeds(vlr::find_algorithm(algorithm).batch_size(kernel), 1);
  vlr::start_hosted_search(host, encoding.graph(), algorithm, seeds)
      ->advance(vlr::kMaxEvaluations, note);
  return longest;
}

void measure(benchmark::State& state, const vlr::Model& (*problem)(),
             const std::string& algorithm) {
  const vlr::Model& model = problem();
  // The population takes longer to set up, and has more kinds of step.
  const double scale = vlr::find_algorithm(algorithm).cooperative ? 3 : 1;
  double past_limit = 0;
  double past_stop = 0;
  while (state.KeepRunning()) {
    for (const double moment : {0.1, 1.5, 4.0}) {
      past_limit = std::max(past_limit, seconds_past_limit(model, algorithm, moment * scale));
      past_stop = std::max(past_stop, seconds_past_stop(model, algorithm, 1.4 * moment * scale));
    }
    state.counters["longest step"] = longest_step(model, algorithm, 5 * scale * scale);
  }
  state.counters["past the limit"] = past_limit;
  state.counters["past a stop"] = past_stop;
}

const bool kRegistered = [] {
  for (const auto& [name, problem] : {std::pair("sparse/", &made_once<sparse_graph>),
                                      std::pair("dense/", &made_once<dense_qubo>)}) {
    for (const vlr::Algorithm& algorithm : vlr::algorithms()) {
      if (algorithm.needs == vlr::Needs::kTerms) continue;
      const std::string chosen(algorithm.name);
      benchmark::RegisterBenchmark((name + chosen).c_str(), measure, problem, chosen)
          ->Iterations(1)
          ->Unit(benchmark::kSecond);
    }
  }
  return true;
}();

}  // namespace
