// A program written against commit ebe04be, which uses all that its headers offered. It must
// compile and pass, unchanged, with every later release. Its numbers are those of that commit.
#include <cstdio>
#include <stdexcept>
#include <string>
#include <vector>

#include "vlr/algorithms.hpp"
#include "vlr/archive.hpp"
#include "vlr/bits.hpp"
#include "vlr/graph.hpp"
#include "vlr/kernel.hpp"
#include "vlr/max_cut.hpp"
#include "vlr/memory.hpp"
#include "vlr/problem.hpp"
#include "vlr/random.hpp"
#include "vlr/reference.hpp"
#include "vlr/run_state.hpp"
#include "vlr/search.hpp"
#include "vlr/visited_list.hpp"
#include "vlr/walker.hpp"

namespace {

void require(bool holds, int line = __builtin_LINE()) {
  if (!holds) throw std::logic_error("broken at line " + std::to_string(line));
}

vlr::Graph ring_with_chords() {
  std::vector<vlr::Edge> edges;
  for (std::uint32_t v = 0; v < 101; ++v) {
    edges.push_back({.u = v, .v = (v + 1) % 101, .weight = 1 + v % 3});
    edges.push_back({v, (v * v + 7) % 101});
  }
  return {101, edges};
}

template <class Item>
Item saved_and_loaded(Item item, Item copy = {}) {
  std::string bytes;
  vlr::Archive saving([&](std::string_view piece) { bytes += piece; });
  item.transfer(saving);
  vlr::Archive loading{std::string_view(bytes)};
  loading(copy);
  require(loading.is_loading() && !saving.is_loading());
  return copy;
}

void use_bits_and_random() {
  vlr::Bits bits(3);
  bits.flip(0);
  bits.set(2, true);
  require(bits.size() == 3 && bits[2] && bits.words()[0] == 5 && bits.to_string() == "101");
  require(saved_and_loaded(bits) == bits);
  std::uint64_t state = 1234567;
  require(vlr::split_mix(state) == 6457827717110365317U && vlr::scale_by_draw(10, 0x8000) == 5);
  vlr::Random random;
  random.state = {1, 2, 3, 4};
  require(random.draw() == 641 && random.halves_used == 1 && random.below(1) == 0);
  require(vlr::Random(1).bits(64).words()[0] == vlr::Random(1).word());
  require(std::string(vlr::kRandomStream) == "xoshiro128++/1");
}

void use_graph() {
  const vlr::Graph graph(3, std::vector<vlr::Edge>{{0, 1, 2}, {1, 2, -3}});
  require(graph.size() == 3 && graph.edge_count() == 2 && vlr::Graph().size() == 0);
  require(graph.neighbours(1)[1] == 2 && graph.weights(1)[1] == -3 && graph.degree(1) == 2);
  require(graph.strength(1) == 5 && graph.typical_weight() == 2 && !graph.has_unit_weights());
  std::int64_t total = 0;
  graph.for_each_edge([&](std::uint32_t, std::uint32_t, std::int64_t weight) { total += weight; });
  require(total == -1 && graph.cut(vlr::Bits(3)) == 0 && vlr::kMaxTotalWeight >> 60 == 1);
  require(vlr::Edge{0, 1} == vlr::Edge{0, 1, 1});
  static_assert(vlr::BooleanProblem<vlr::MaxCut>);
  vlr::MaxCut problem(graph);
  problem.flip(0);
  require(problem.size() == 3 && problem.value() == 2 && problem.gain(0) == -2);
}

void use_memory() {
  const vlr::ClimbSettings settings = {
      .d_factor = 2, .list_size = 5, .unit = 3, .escape_growth = 1, .repeat_share = 0};
  vlr::Memory memory(4, settings);
  std::int64_t threshold = 0;
  memory.escape(vlr::Bits(4), 0, threshold);
  require(threshold == -12 && memory.d() == 12 && memory.increment() == 3);
  require(saved_and_loaded(memory).climbs() == 1 && memory.revisits() == 0);
  vlr::VisitedList list(4, 2, UINT64_MAX);
  ++list.enroll(vlr::Bits(4));
  require(saved_and_loaded(list).enroll(vlr::Bits(4)) == 1 && vlr::VisitedList(4, 2).size() == 0);
  const vlr::RunState run =
      saved_and_loaded(vlr::start_run(4, 1, settings, [](const vlr::Bits&) { return 7; }));
  require(run.x == run.y && run.y_value == 7 && run.threshold == 7 && run.memory.d() == 12);
  require(run.random.halves_used == 0 && saved_and_loaded(run.result) == run.result);
}

/// A method of the user's own, on Walker and Search.
class Descent : public vlr::Walker<vlr::MaxCut>, public vlr::Search {
 public:
  explicit Descent(const vlr::Launch& launch) : Walker(vlr::MaxCut(launch.graph), launch.seeds[0]) {
    require(launch.parameters.at("depth") == 2 && launch.kernel == vlr::Kernel::kScalar);
  }
  void advance(std::uint64_t budget, const vlr::ShouldPause& should_pause) override {
    if (skip_if_empty(budget)) return;
    for (std::size_t i = position(); !should_pause() && spend_evaluation(budget); i = position()) {
      if (problem_.gain(i) > 0) flip(i);
    }
  }
  [[nodiscard]] std::uint64_t evaluations() const override { return run_.result.evaluations; }
  [[nodiscard]] std::int64_t best(std::size_t /*run*/) const override {
    return state().result.best;
  }
  [[nodiscard]] vlr::RunResult result(std::size_t /*run*/) const override {
    return Walker::result();
  }
  void transfer(vlr::Archive& archive) override { archive(run_); }
};

void add_an_algorithm() {
  const vlr::Parameter depth = {"depth", 2, 1, 9, true, "help"};
  depth.check(depth.fallback);
  require(depth.name == "depth" && depth.least == 1 && depth.most == 9 && depth.whole &&
          depth.help == "help");
  const vlr::Algorithm mine = {"mine",
                               "help",
                               {depth},
                               false,
                               [](const vlr::Launch& launch) -> std::unique_ptr<vlr::Search> {
                                 return std::make_unique<Descent>(launch);
                               }};
  const vlr::Graph graph = ring_with_chords();
  const vlr::Parameters parameters = mine.resolve({});
  const std::vector<std::uint64_t> seeds = {1};
  const auto search = mine.start({graph, parameters, seeds, vlr::Kernel::kScalar});
  search->advance(500);
  require(search->evaluations() == 500 && graph.cut(search->result(0).solution) == search->best(0));
  require(mine.help == "help" && mine.parameters.size() == 1 && !mine.cooperative);
}

void use_kernels() {
  using enum vlr::Kernel;
  std::string names;
  for (const vlr::Kernel kernel : {kScalar, kSse4, kAvx2, kAvx512, kNeon})
    names += vlr::kernel_name(kernel);
  require(names == "scalarsse4avx2avx512neon" && vlr::lane_count(kScalar) == 1);
  require(vlr::choose_kernel("auto") == vlr::fastest_kernel() &&
          vlr::available_kernels()[0] == kScalar);
  require(vlr::find_algorithm("vlr").batch_size(kScalar) == 1 && vlr::algorithms().size() >= 5);
}

void use_the_algorithms() {
  const vlr::Graph graph = ring_with_chords();
  const std::vector<std::uint64_t> seeds = {5};
  const auto result_of = [&](const char* algorithm, const vlr::Parameters& parameters) {
    const auto search =
        vlr::start_search(graph, algorithm, seeds, parameters, vlr::fastest_kernel());
    search->advance(20'000, [] { return false; });
    return search->result(0);
  };
  const vlr::RunResult by_vlr = result_of("vlr", {{"d_factor", 1}});
  const vlr::RunResult by_vlh = result_of("vlh", {});
  std::string seen;
  for (const vlr::RunResult& run : {by_vlr, by_vlh, result_of("sa", {{"hot", 0.4}})}) {
    seen += std::to_string(run.best) + "@" + std::to_string(run.evaluations_to_best) + "," +
            std::to_string(run.climbs + run.revisits) + " ";
  }
  require(seen == "265@15634,9 263@11354,10 270@17291,0 ");
  vlr::Reference<vlr::MaxCut> begun(vlr::MaxCut(graph), 5, {.unit = graph.typical_weight()});
  vlr::Reference<vlr::MaxCut> resumed(vlr::MaxCut(graph), begun.state());
  require(begun.vlr_main(20'000) == by_vlr && resumed.vlh_main(20'000) == by_vlh);
  require(vlr::accepts(0, 1, 0) && vlr::start_search(graph, "population", seeds)->best(0) > 0);
}

}  // namespace

int main() {
  try {
    use_bits_and_random();
    use_graph();
    use_memory();
    add_an_algorithm();
    use_kernels();
    use_the_algorithms();
  } catch (const std::exception& error) {
    std::puts(error.what());
    return 1;
  }
}
