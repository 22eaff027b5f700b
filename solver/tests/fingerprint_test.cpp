// What ties releases together: a number for each algorithm that changes when any of its parts does.
// The runs are long enough for several migrations, for every method of `auto` to have its turns,
// and for every kind of generation of `population`. kernel_test.cpp compares the kernels.
#include <gtest/gtest.h>

#include <map>
#include <set>

#include "solver/tests/penalty_models.hpp"
#include "solver/tests/test_graphs.hpp"
#include "vlr/encoding.hpp"

namespace vlr::tests {
namespace {

struct Probe {
  Graph graph;
  std::uint64_t ticks;
  bool has_a_start = false;
};

/// Each takes other paths: gain buckets and vertices that presolve removes; a matrix of weights
/// that are rounded; a hub, penalties and gains of 64 bits; two on which the best goes on rising; a
/// proof that takes turns; many short climbs.
const std::vector<Probe>& probes() {
  static const std::vector<Probe> all = {
      {random_graph(1200, 5200, 1, 1), 2'000'000'000},
      {random_graph(260, 30'000, 1 << 20, 2), 300'000'000, true},
      {Encoding(planted_assignment(14, 3, std::int64_t{1} << 32).model).graph(), 400'000'000},
      {random_graph(5000, 60'000, 100, 6), 600'000'000},
      {Encoding(knapsack(300, 1).model).graph(), 400'000'000},
      {random_graph(44, 1200, 9, 4), 200'000'000},
      {random_graph(30, 300, 1, 5), 100'000'000}};
  return all;
}

/// Those, and a matrix of signs for the algorithms that may have one.
std::vector<const Probe*> probes_for(const Algorithm& algorithm) {
  static const Probe signs = {Graph(700, dense_signs(700, false, 1, 7)), 200'000'000};
  std::vector<const Probe*> all;
  for (const Probe& probe : probes()) all.push_back(&probe);
  if (algorithm.name == "auto" || algorithm.name == "dsb") all.push_back(&signs);
  return all;
}

class Fingerprint {
 public:
  void add(std::uint64_t part) {
    state_ ^= part;
    state_ = split_mix(state_);
  }
  void add(std::int64_t value, const Bits& sides) {
    add(static_cast<std::uint64_t>(value));
    for (const std::uint64_t word : sides.words()) add(word);
  }
  [[nodiscard]] std::uint64_t value() const { return state_; }

 private:
  std::uint64_t state_ = 0;
};

/// The kept cuts and the counts of climbs go on changing after the best has stopped.
std::uint64_t fingerprint_of(const Algorithm& algorithm, const Probe& probe,
                             const Parameters& parameters = {}) {
  const std::vector<std::uint64_t> seeds = algorithm.batch_size(fastest_kernel()) == 1
                                               ? std::vector<std::uint64_t>{1}
                                               : std::vector<std::uint64_t>{1, 2, 3};
  const auto search = start_search(probe.graph, algorithm.name, seeds, parameters);
  search->keep(probe.graph.size() > 64 ? 200 : 0);
  if (probe.has_a_start)
    search->offer(results_at(probe.graph, "sa", {}, fastest_kernel(), 1, {20'000})[0].solution);
  Fingerprint print;
  for (const std::uint64_t part : {64, 8, 2, 1}) {
    search->advance(probe.ticks / part /
                    (algorithm.cooperative ? 1
                     : algorithm.is_scalar ? 20'000
                                           : 1000));
    for (std::size_t run = 0; run < seeds.size(); ++run) {
      const RunResult result = search->result(run);
      print.add(result.best, result.solution);
      for (const std::uint64_t count : {result.evaluations_to_best, result.climbs, result.revisits})
        print.add(count);
      for (const Improvement& step : search->improvements(run))
        print.add(step.evaluations ^ static_cast<std::uint64_t>(step.best) << 32);
    }
    for (const Assignment& cut : search->kept()) print.add(cut.value, cut.bits);
    print.add(search->finder().size() + (search->is_optimal() ? 100 : 0));
  }
  return print.value();
}

/// Recorded on x86-64. An algorithm whose number changes needs a new revision, which vlr, vlh and
/// sa never get.
const std::map<std::pair<std::string_view, std::uint32_t>, std::uint64_t> kRecorded = {
    {{"vlr", 1}, 14954941996855755994U},
    {{"vlh", 1}, 1631949071004331411U},
    {{"vlr-adaptive", 1}, 12084935038274058093U},
    {{"sa", 1}, 202646608573818581U},
    {{"vlr-scaled", 1}, 15009359125144682860U},
    {{"ea", 1}, 336898022888147038U},
    {{"fast-ea", 1}, 7470972641073275202U},
    {{"auto", 6}, 15005109654401224170U},
    {{"structure", 2}, 10171965598776985518U},
    {{"semidefinite", 1}, 3786642626436499707U},
    {{"exact", 2}, 17375213400153233269U},
    {{"tabu", 2}, 9846083581169672704U},
    {{"compound", 1}, 3290085442664950206U},
    {{"anneal", 2}, 13297307636451258251U},
    {{"dsb", 1}, 704096723103993172U},
    {{"population", 4}, 12017697073509708905U},
    {{"ddts", 1}, 5265040213774428238U},
    {{"circut", 1}, 17606288266093720891U},
    {{"gw", 1}, 11431306319842125556U},
    {{"scatter", 1}, 13278989673621937093U},
    {{"sdp-memetic", 1}, 14748611688666534311U},
};

}  // namespace

class Fingerprints : public ::testing::TestWithParam<std::size_t> {
 protected:
  void SetUp() override {
    if (fastest_kernel() == Kernel::kScalar) GTEST_SKIP() << "it takes a vector kernel to be quick";
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
    GTEST_SKIP() << "a sanitizer makes these runs take minutes";
#endif
  }
  const Algorithm algorithm_ = graph_algorithms()[GetParam()];
};

TEST_P(Fingerprints, AreAsRecorded) {
  Fingerprint print;
  for (const Probe* probe : probes_for(algorithm_)) print.add(fingerprint_of(algorithm_, *probe));
  const auto recorded = kRecorded.find({algorithm_.name, algorithm_.revision});
  EXPECT_EQ(print.value(), recorded == kRecorded.end() ? 0 : recorded->second)
      << algorithm_.name << " " << algorithm_.revision;
}

TEST_P(Fingerprints, ChangeWithEveryParameter) {
  std::map<const Probe*, std::uint64_t> usual;
  for (const Parameter& parameter : algorithm_.parameters) {
    // methods_test.cpp has the switches of auto, some of which are for other kinds of problem.
    if (std::ranges::count(algorithms(), parameter.name, &Algorithm::name) > 0 && algorithm_.proves)
      continue;
    if (algorithm_.proves && algorithm_.name != "auto") break;
    const double other = parameter.fallback < parameter.least ? std::min(3.0, parameter.most)
                         : parameter.fallback >= parameter.most
                             ? parameter.least
                             : std::min(2 * parameter.fallback, parameter.most);
    const auto shows_it = [&](const Probe* probe) {
      if (!usual.contains(probe)) usual[probe] = fingerprint_of(algorithm_, *probe);
      return usual[probe] !=
             fingerprint_of(algorithm_, *probe, {{std::string(parameter.name), other}});
    };
    const std::vector<const Probe*> all = probes_for(algorithm_);
    EXPECT_TRUE(std::any_of(all.rbegin(), all.rend(), shows_it))
        << algorithm_.name << " " << parameter.name;
  }
}

INSTANTIATE_TEST_SUITE_P(Each, Fingerprints,
                         ::testing::Range<std::size_t>(0, graph_algorithms().size()));

TEST(RecordedFingerprints, AreAllDifferent) {
  std::set<std::uint64_t> seen;
  for (const auto& [key, print] : kRecorded) EXPECT_TRUE(seen.insert(print).second) << key.first;
}

}  // namespace vlr::tests
