#include <gtest/gtest.h>

#include <algorithm>

#include "solver/tests/test_graphs.hpp"
#include "vlr/encoding.hpp"
#include "vlr/random.hpp"
#include "vlr/solve.hpp"
#include "vlr/terms.hpp"

namespace vlr::tests {
namespace {

Term random_term(Random& random, std::size_t size, const Number& weight) {
  return {static_cast<std::uint32_t>(random.below(size)),
          static_cast<std::uint32_t>(random.below(size)), weight};
}

Bits assignment_of_word(std::uint64_t word, std::size_t size) {
  Bits bits(size);
  bits.words()[0] = word;
  return bits;
}

}  // namespace

// The best solution is the best for the huge terms, and among those the best for the small ones.
TEST(WideRange, TheBestCutIsTheBestSolutionOrPrecisionIsSaidToBeLost) {
  Random random(5);
  int exact = 0;
  for (int trial = 0; trial < 600; ++trial) {
    const std::size_t size = 2 + random.below(5);
    const auto objective = static_cast<Objective>(trial % 3);
    const Sense sense = trial % 2 == 0 ? Sense::kMaximize : Sense::kMinimize;
    const double amount = trial % 5 < 3 ? 1e20 : 1.2345678912345e40;
    std::vector<Term> multiples(1 + random.below(4));
    std::vector<Term> small(8);
    for (Term& term : multiples)
      term = random_term(random, size, static_cast<std::int64_t>(random.below(7)) - 3);
    for (Term& term : small)
      term = random_term(random, size, (static_cast<double>(random.below(19)) - 9) / 4);
    std::vector<Term> all = small;
    for (const Term& term : multiples)
      all.push_back({term.i, term.j, to_double(term.weight) * amount});

    const Encoding encoding(Model(objective, all, 0, size).with_sense(sense));
    if (encoding.lost_precision() > 0) continue;
    const auto score = [&](const Bits& sides) {
      const Bits x = encoding.solution_of(sides);
      const double sign = sense == Sense::kMaximize ? 1 : -1;
      return std::pair(sign * to_double(Model(objective, multiples, 0, size).value(x)),
                       sign * to_double(Model(objective, small, 0, size).value(x)));
    };
    const Graph& graph = encoding.graph();
    Bits by_cut(graph.size());
    Bits by_score = by_cut;
    for (std::uint64_t word = 0; word < std::uint64_t{1} << graph.size(); ++word) {
      const Bits sides = assignment_of_word(word, graph.size());
      if (graph.cut(sides) > graph.cut(by_cut)) by_cut = sides;
      if (score(sides) > score(by_score)) by_score = sides;
    }
    ASSERT_EQ(score(by_cut), score(by_score)) << trial;
    if (amount == 1e20) {
      EXPECT_TRUE(same_value(encoding.estimate(graph.cut(by_cut)),
                             encoding.checked_value(by_cut, graph.cut(by_cut))))
          << trial;
    }
    ++exact;
  }
  EXPECT_GT(exact, 550);
}

TEST(WideRange, WeightsThatAreRoundedAwayAreReported) {
  std::vector<Term> terms;
  for (std::uint32_t i = 0; i < 90; ++i) terms.push_back({i, i, std::pow(-7.1, i)});
  EXPECT_GT(solve(Model::qubo(terms), {.evaluations = 1}).lost_precision, 0);
  terms.resize(10);
  EXPECT_EQ(solve(Model::qubo(terms), {.evaluations = 1}).lost_precision, 0);
}

TEST(WideRange, WholeWeightsNearAPowerOfTenAreNotTakenForIt) {
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    Random random(seed);
    std::vector<Edge> edges = dense_signs(7, false, 10'000'000'000'000'000, seed);
    std::vector<Term> terms;
    for (Edge& edge : edges) {
      edge.weight += static_cast<std::int64_t>(random.below(7)) - 3;
      terms.push_back({edge.u, edge.v, edge.weight});
    }
    const Answer answer = solve(Model::max_cut(terms), {.evaluations = 10'000'000});
    EXPECT_EQ(answer.exact_value, Number(optimum_by_enumeration(7, edges))) << seed;
    EXPECT_TRUE(answer.is_optimal()) << seed;
  }
}

TEST(UnusedVariables, AreLeftOutOfTheSearch) {
  const Model model(Objective::kBinary, {{5, 5, -1}, {19'999'999, 5, -2}, {7, 7, 3}});
  const Answer answer = solve(model, {.evaluations = 100'000});
  EXPECT_EQ(answer.value, -3);
  EXPECT_EQ(model.value(answer.solution), Number(-3));
}

TEST(TermOrder, IsThatOfAComparisonSort) {
  Random random(3);
  for (const std::size_t size : {3, 100, 1'000'000}) {
    std::vector<Term> terms(5000);
    for (Term& term : terms)
      term = random_term(random, size, static_cast<std::int64_t>(random.below(5)));
    const auto keys_of = [](const std::vector<Term>& list) {
      std::vector<std::tuple<std::uint32_t, std::uint32_t, Number>> keys;
      for (const Term& t : list)
        keys.emplace_back(std::min(t.i, t.j), std::max(t.i, t.j), t.weight);
      return keys;
    };
    auto expected = keys_of(terms);
    std::sort(expected.begin(), expected.end());
    sort_by_ends(terms);
    EXPECT_EQ(keys_of(terms), expected);
  }
}

}  // namespace vlr::tests
