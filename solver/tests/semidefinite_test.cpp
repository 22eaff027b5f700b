// The semidefinite tree, against enumeration and against the other exact methods.
#include <gtest/gtest.h>

#include "exact/cut_values.hpp"
#include "exact/prover.hpp"
#include "exact/semidefinite/tree.hpp"
#include "solver/tests/structured_graphs.hpp"
#include "vlr/solve.hpp"

namespace vlr::tests {
namespace {

using semidefinite::Node;
using semidefinite::NodeRelaxation;

/// By the seed: sparse or dense, with weights of one sign or both, and with fields or without.
std::vector<Edge> mixed_edges(std::uint32_t size, std::uint64_t seed) {
  Random random(seed);
  std::vector<Edge> edges = random_edges(size - 1, size * (seed % 5 < 2 ? 5 : 3 * size), 1, seed);
  for (Edge& edge : edges)
    edge.weight = (seed % 4 == 0 ? 1 : edge.weight) * drawn_size(random, seed);
  return seed % 2 == 0 ? edges : with_fields(edges, size - 1, seed);
}

std::int64_t best_cut_in(const Graph& graph, const Node& node, std::size_t size) {
  std::int64_t best = INT64_MIN;
  Bits sides(graph.size());
  for (std::uint32_t left = 0; left < 1U << (size - 1); ++left) {
    for (std::size_t v = 0; v < graph.size(); ++v)
      sides.set(v, ((left >> node.places[v] / 2 ^ node.places[v]) & 1) != 0);
    best = std::max(best, graph.cut(sides));
  }
  return best;
}

/// Works through the whole tree, and checks each node with `check(relaxation, best, is_closed)`.
/// Each node is told of no better cut than `told`, whatever the others have found.
template <class Check>
std::int64_t walk_the_tree(const Graph& graph, std::int64_t told, Check check) {
  NodeRelaxation relaxation(graph, fastest_kernel());
  std::int64_t most = told;
  for (std::vector<Node> open = {Node::root(graph.size())}; !open.empty();) {
    relaxation.begin(std::move(open.back()));
    open.pop_back();
    Assignment best = {told, {}};
    NodeRelaxation::Verdict verdict = NodeRelaxation::Verdict::kGoOn;
    while (verdict == NodeRelaxation::Verdict::kGoOn) verdict = relaxation.work(best);
    check(relaxation, best.value, verdict == NodeRelaxation::Verdict::kClosed);
    most = std::max(most, best.value);
    if (verdict == NodeRelaxation::Verdict::kClosed) continue;
    for (Node& child : relaxation.children()) open.push_back(std::move(child));
  }
  return most;
}

/// From a cut just below the optimum, where a wrong bound would show, and from none.
void expect_the_tree_to_end_at(const Graph& graph, std::int64_t optimum) {
  EXPECT_EQ(walk_the_tree(graph, optimum - 1, [](const auto&, auto, auto) {}), optimum);
  const auto search = start_search(graph, "semidefinite", std::vector<std::uint64_t>{1}, {});
  for (std::uint64_t ticks = 1 << 20; !search->is_optimal() && ticks < 1ULL << 36;
       ticks += ticks / 2) {
    search->advance(ticks);
    EXPECT_GE(search->bound().score, optimum);
  }
  EXPECT_TRUE(search->is_optimal());
  EXPECT_EQ(search->best(0), optimum);
}

}  // namespace

TEST(Semidefinite, NoNodeHoldsACutAboveItsBoundOrAboveTheBestWhenItIsClosed) {
  for (std::uint64_t seed = 0; seed < 120; ++seed) {
    SCOPED_TRACE(seed);
    const std::uint32_t size = 3 + seed % 11;
    const std::vector<Edge> edges = mixed_edges(size, seed);
    const Graph graph(size, edges);
    const auto check = [&](const NodeRelaxation& relaxation, std::int64_t best, bool is_closed) {
      const std::int64_t most = best_cut_in(graph, relaxation.node(), relaxation.size());
      EXPECT_LE(most, is_closed ? best : relaxation.node().bound);
    };
    EXPECT_EQ(walk_the_tree(graph, 0, check), optimum_by_enumeration(size, edges));
  }
}

TEST(Semidefinite, NoMultipliersCertifyWhatIsFalse) {
  std::size_t true_claims = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    constexpr std::uint32_t kSize = 8;
    const std::vector<Edge> edges = mixed_edges(kSize, seed);
    const Graph graph(kSize, edges);
    const std::int64_t optimum = optimum_by_enumeration(kSize, edges);
    const semidefinite::Subproblem whole(graph, Node::root(kSize).places, kSize);
    semidefinite::Descent descent;
    semidefinite::Conditioning conditioning;
    conditioning.load(whole, descent);
    Random random(seed);
    const auto draw = [&] { return static_cast<float>(random.below(1000)) / 1000; };
    for (const float norm : descent.norms) descent.mean_diagonal.push_back(norm * (1 + draw()));
    for (std::size_t k = 0; k < 12; ++k) {
      semidefinite::Inequality inequality = {.mean = (draw() - 0.2F) / 8};
      for (std::size_t m = 0; m < semidefinite::members_in(k % 2); ++m)
        inequality.members[m] = static_cast<semidefinite::SignedVertex>(random.below(2 * kSize));
      if (const auto own = normalised(inequality, semidefinite::members_in(k % 2)))
        descent.inequalities[k % 2].push_back(*own);
    }
    const semidefinite::Certificate certificate(whole, descent, conditioning.unit);
    EXPECT_FALSE(certificate.shows_all_below(optimum, conditioning.shares)) << seed;
    true_claims += certificate.shows_all_below(3 * optimum + 9, conditioning.shares) ? 1 : 0;
    Bits sides = random.bits(kSize);
    whole.improve(sides);
    if (graph.cut(sides) == optimum) continue;
    EXPECT_FALSE(
        semidefinite::Certificate(whole, descent, conditioning.unit, &sides).shows_the_best(sides));
  }
  EXPECT_GT(true_claims, 150);
}

TEST(Semidefinite, AgreesWithRussianDollSearchOnDenseGraphsAndWithEliminationOnSparseOnes) {
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    SCOPED_TRACE(seed);
    const Graph dense(26, mixed_edges(26, 5 * seed + 2));
    const auto dolls = exact::Prover::of(dense, 1, {});
    dolls->advance(UINT64_MAX, [] { return false; });
    expect_the_tree_to_end_at(dense, dolls->best().value);
    const auto size = static_cast<std::uint32_t>(40 + seed * 20 / 11);
    std::vector<Edge> edges =
        with_fields(random_edges(size - 1, 4 * size, 1, seed), size - 1, seed);
    Random random(seed);
    for (Edge& edge : edges) edge.weight *= edge.v + 1 < size ? drawn_size(random, seed) : 1;
    expect_the_tree_to_end_at({size, edges}, eliminated_optimum({size, edges}));
  }
}

TEST(Semidefinite, ProvesTheTextbookCutsOfCliquesAndOddRings) {
  for (const std::uint32_t size : {12, 13, 41, 70}) {
    std::vector<Edge> clique = dense_signs(size, false, 1, 0);
    for (Edge& edge : clique) edge.weight = 1;
    expect_the_tree_to_end_at({size, clique}, size * size / 4);
    std::vector<Edge> ring;
    for (std::uint32_t v = 0; v < size; ++v) ring.push_back({v, (v + 1) % size, 1});
    expect_the_tree_to_end_at({size, ring}, size - size % 2);
  }
}

TEST(Semidefinite, TheTreeIsTheSameOnEveryKernelAndAfterSaving) {
  const Graph graph(90, dense_signs(90, false, 1, 3));
  const auto state_after = [&](Kernel kernel, const std::vector<std::uint64_t>& stops) {
    std::string bytes;
    for (const std::uint64_t ticks : stops) {
      semidefinite::Tree tree({.graph = &graph, .parameters = {{"islands", 1}}, .kernel = kernel});
      Serialiser loading(bytes);
      if (!bytes.empty()) tree.transfer(loading);
      tree.advance(ticks, [] { return false; });
      EXPECT_GT(tree.ticks_left(), 0);
      bytes.clear();
      Serialiser saving([&](std::string_view piece) { bytes += piece; });
      tree.transfer(saving);
    }
    return bytes;
  };
  constexpr std::uint64_t kTicks = 150'000'000;
  const std::string whole = state_after(fastest_kernel(), {kTicks});
  for (const Kernel kernel : available_kernels())
    EXPECT_TRUE(state_after(kernel, {kTicks / 7, kTicks / 2, kTicks}) == whole)
        << kernel_name(kernel);
}

TEST(Semidefinite, AutoProvesADenseProblemAndGivesABoundBeforeItCan) {
  const Model model = cut_model(dense_signs(80, false, 1, 5), 0.37);
  const Answer proved = solve(model, {.evaluations = 1ULL << 36});
  EXPECT_EQ(proved.proof, "semidefinite");
  const Answer early = solve(model, {.evaluations = 100'000'000});
  ASSERT_FALSE(early.is_optimal());
  const Bound bound = early.bound.value_or(Bound());
  EXPECT_EQ(bound.method, "semidefinite");
  EXPECT_GE(bound.value, proved.value);
  EXPECT_LT(bound.value, 1.3 * proved.value);
  EXPECT_EQ(solve(model, {.evaluations = 100'000'000, .parameters = {{"semidefinite", 0}}})
                .bound.value_or(Bound())
                .method,
            "terms");
}

TEST(CutValues, EveryCutIsAMultipleOfTheGrainAndOfNothingLarger) {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    std::vector<Edge> edges = random_edges(5, 12, 2, seed);
    for (Edge& edge : edges) edge.weight *= static_cast<std::int64_t>(1 + seed % 3);
    std::int64_t grain = 0;
    for (std::uint32_t k = 0; k < 32; ++k) {
      Bits sides(5);
      for (std::size_t v = 0; v < 5; ++v) sides.set(v, (k >> v & 1) != 0);
      grain = std::gcd(grain, cut_of(edges, sides));
    }
    EXPECT_EQ(exact::cut_grain({5, edges}, {}), std::max<std::int64_t>(grain, 1)) << seed;
  }
}

}  // namespace vlr::tests
