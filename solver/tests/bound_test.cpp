#include "vlr/bound.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

#include "exact/relaxation/cholesky.hpp"
#include "exact/relaxation/cut_bound.hpp"
#include "exact/relaxation/multipliers.hpp"
#include "solver/tests/test_graphs.hpp"
#include "vlr/solve.hpp"

namespace vlr::tests {
namespace {

Model ring(std::uint32_t size) {
  std::vector<Term> edges;
  for (std::uint32_t v = 0; v < size; ++v) edges.push_back({v, (v + 1) % size, 1});
  return Model::max_cut(edges);
}

/// Weights of one of seven kinds: from small and whole to a range that no search can hold.
Number weight_of_kind(Random& random, std::uint64_t kind) {
  const auto small = static_cast<std::int64_t>(random.below(19)) - 9;
  const double real = static_cast<double>(small) + random.draw() / 65537.0;
  switch (kind) {
    case 0:
      return small;
    case 1:
      return static_cast<double>(small) / 10;
    case 2:
      return real;
    case 3:
      return real * 1e-200;
    case 4:
      return random.below(4) == 0 ? small * 10'000'000'000'000'001 : small;
    case 5:
      return real * std::pow(10.0, static_cast<double>(random.below(60)) - 30);
    default:
      return std::abs(small) * 6;
  }
}

/// The least eigenvalue of a torus's matrix of weights is -4 if both of its sides are even.
Graph even_torus(std::uint32_t side) {
  std::vector<Edge> edges;
  for (std::uint32_t v = 0; v < side * side; ++v) {
    edges.push_back({v, v - v % side + (v + 1) % side});
    edges.push_back({v, (v + side) % (side * side)});
  }
  return {side * side, edges};
}

}  // namespace

TEST(Bound, HasTheTextbookValuesOfOddRingsAndCliques) {
  for (const std::uint32_t size : {3, 5, 7, 31}) {
    const double exact = size * (1 + std::cos(std::numbers::pi / size)) / 2;
    const Bound found = bound(ring(size));
    EXPECT_TRUE(found.is_proved);
    EXPECT_GE(found.value, exact);
    EXPECT_LE(found.value, exact * 1.00001);
    EXPECT_EQ(found.limit, Number(std::int64_t{size} - 1));
  }
  std::vector<Term> clique;
  for (std::uint32_t k = 0; k < 21 * 21; ++k) clique.push_back({k / 21, k % 21, 0.5});
  EXPECT_NEAR(bound(Model::max_cut(clique)).value, 21 * 21 / 4.0, 1e-3);
}

TEST(Bound, IsNeverOnTheWrongSideOfTheOptimum) {
  Random random(14);
  int closed = 0;
  for (std::uint64_t trial = 0; trial < 168; ++trial) {
    const auto size = static_cast<std::uint32_t>(1 + random.below(8));
    std::vector<Term> terms(random.below(3 * size));
    for (Term& term : terms) {
      term = {static_cast<std::uint32_t>(random.below(size)),
              static_cast<std::uint32_t>(random.below(size)), weight_of_kind(random, trial % 7)};
    }
    const Model model =
        Model(static_cast<Objective>(trial % 3), terms, weight_of_kind(random, trial / 42), size)
            .with_sense(static_cast<Sense>(trial % 2));
    const Bound found = bound(model);
    const auto score = [&](const Number& value) {
      return std::visit([&](auto plain) { return (trial % 2 == 0 ? 1.0L : -1.0L) * plain; }, value);
    };
    Bits solution(size);
    Number best = model.value(solution);
    for (std::uint64_t& word = solution.words()[0]; word < 1U << size; ++word) {
      if (const Number value = model.value(solution); score(value) > score(best)) best = value;
    }
    for (std::uint64_t& word = solution.words()[0] = 0; word < 1U << size; ++word) {
      const Number value = model.value(solution);
      EXPECT_TRUE(!found.is_met_by(value) || same_value(value, best)) << trial;
    }
    EXPECT_TRUE(found.is_proved) << trial;
    EXPECT_GE(score(found.value), score(best)) << trial;
    closed += found.is_met_by(best) ? 1 : 0;
  }
  EXPECT_GT(closed, 40);
}

// With the penalty 1e4 (sum of x - 1)^2, the relaxation of "choose one of 12" is ill-conditioned.
TEST(Bound, IsSolvedDespiteAPenalty) {
  std::vector<Term> terms;
  for (std::uint32_t i = 0; i < 12; ++i) {
    terms.push_back({i, i, std::int64_t{i} * i - 20'000});
    for (std::uint32_t j = 0; j < 12; ++j) terms.push_back({i, j, 10'000});
  }
  const Bound found = bound(Model::qubo(terms, 10'000));
  EXPECT_EQ(found.end, Bound::End::kSolved);
  EXPECT_LE(found.value, 0);
  EXPECT_NEAR(found.value, found.relaxation.value_or(HUGE_VAL), 0.01);
}

TEST(Bound, IsValidWhereverItIsCutShort) {
  const Graph graph = random_graph(60, 3000, 9, 1);
  const auto bound_if_left_at = [&](int last_check) {
    relaxation::CutBound found;
    int checks = 0;
    const InterruptCheck interrupt_check = [&] {
      if (++checks == last_check) throw std::range_error("left");
    };
    try {
      relaxation::tighten(
          found, graph, [](auto&) { return 1e-6; }, WorkLimit(interrupt_check));
    } catch (const std::range_error&) {
      EXPECT_EQ(checks, last_check);
    }
    return found;
  };
  const relaxation::CutBound whole = bound_if_left_at(0);
  const double optimum = whole.reached.value_or(0);
  EXPECT_NEAR(whole.proved, optimum, 1e-5);
  EXPECT_GT(bound_if_left_at(1).proved, optimum + 1e-3);
  for (int check = 1; check < 20; check *= 2) {
    const relaxation::CutBound early = bound_if_left_at(check);
    EXPECT_GE(std::min(early.proved, early.estimate), optimum);
  }
  std::stop_source source;
  source.request_stop();
  const Bound stopped = bound(ring(200'001), {.stop = source.get_token()});
  EXPECT_EQ(stopped.end, Bound::End::kInterrupted);
  EXPECT_GE(stopped.value, 200'000);
}

TEST(Bound, TheFactorisationAndTheEstimateFindAKnownEigenvalue) {
  std::vector<Edge> clique;  // Its least eigenvalue is -4 too, and it takes several tiles.
  for (std::uint32_t k = 0; k < 300 * 300; ++k) clique.push_back({k / 300, k % 300, 2});
  for (const Graph& graph : {even_torus(30), Graph(300, clique)}) {
    const std::optional<relaxation::Cholesky> cholesky = relaxation::Cholesky::plan(graph, {});
    EXPECT_TRUE(cholesky && cholesky->succeeds(std::vector(graph.size(), 4 + 1e-7), {}));
    EXPECT_FALSE(cholesky && cholesky->succeeds(std::vector(graph.size(), 4 - 1e-7), {}));
  }
  const Graph torus = even_torus(30);
  const relaxation::Multipliers multipliers(torus, std::vector(torus.size(), 2.0), {});
  for (const std::size_t steps : {5, 30, 300}) {
    const auto [least, safe] = multipliers.estimate_shift(steps, 1, {});
    EXPECT_LE(least, 1 + 1e-12);
    EXPECT_GE(safe, 1);
    EXPECT_TRUE(steps < 300 || safe < 1.01);
  }
}

TEST(Bound, EndsASearchThatMeetsIt) {
  const Answer met = solve(ring(101), {.seconds = 100, .algorithm = "tabu", .bound = true});
  EXPECT_EQ(met.value, 100);
  EXPECT_EQ(met.stop_reason, StopReason::kOptimal);
  const Answer short_of_it = solve(ring(101), {.evaluations = 1, .algorithm = "sa", .bound = true});
  EXPECT_FALSE(short_of_it.is_optimal());
  EXPECT_EQ(short_of_it.gap(), 100 - short_of_it.value);
}

}  // namespace vlr::tests
