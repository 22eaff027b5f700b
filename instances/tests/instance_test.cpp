// Random problems are written in each format, and the answers are set against enumeration of the
// objective as the format's own documentation gives it.
#include "instances/instance.hpp"

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <cmath>
#include <numeric>

#include "instances/builtin/gset.hpp"
#include "instances/formats/formats.hpp"
#include "vlr/algorithms.hpp"
#include "vlr/encoding.hpp"

namespace vlr::tests {
namespace {

struct Written {
  std::string format;  // dimod-coo is "BINARY" or "SPIN" here.
  unsigned size = 0;
  std::vector<std::tuple<unsigned, unsigned, double>> terms;

  [[nodiscard]] bool is_cut() const {
    return format == "gset" || format == "mtx" || format == "dimacs" || format == "edgelist";
  }
  [[nodiscard]] bool is_coo() const { return format == "BINARY" || format == "SPIN"; }
  [[nodiscard]] double sign() const { return is_cut() || format == "mqlib-qubo" ? 1 : -1; }

  [[nodiscard]] double objective(std::uint64_t x) const {
    const bool cut = is_cut();
    const bool spin = format == "SPIN";
    const double off_diagonal = format.ends_with("-qubo") ? 2 : 1;
    double sum = 0;
    for (const auto& [i, j, w] : terms) {
      const auto a = static_cast<double>((x >> i) & 1);
      const auto b = static_cast<double>((x >> j) & 1);
      sum += cut      ? w * std::abs(a - b)
             : spin   ? w * (2 * a - 1) * (i == j ? 1 : 2 * b - 1)
             : i == j ? w * a
                      : off_diagonal * w * a * b;
    }
    return sum;
  }

  [[nodiscard]] std::string text() const {
    std::string body;
    std::size_t diagonal = 0;
    const unsigned first = format == "qbsolv" || is_coo() ? 0 : 1;
    for (const auto& [i, j, w] : terms) {
      body += format == "dimacs" ? fmt::format("e {} {}\n", i + 1, j + 1)
                                 : fmt::format("{} {} {}\n", i + first, j + first, w);
      diagonal += i == j ? 1 : 0;
    }
    const std::size_t count = terms.size();
    if (format == "edgelist") return body;
    if (is_coo()) return "# vartype=" + format + "\n" + body;
    if (format == "dimacs") return fmt::format("p edge {} {}\n{}", size, count, body);
    if (format == "qbsolv")
      return fmt::format("p qubo 0 {} {} {}\n{}", size, diagonal, count - diagonal, body);
    if (format != "mtx") return fmt::format("{} {}\n{}", size, count, body);
    return fmt::format("%%MatrixMarket matrix coordinate real symmetric\n{0} {0} {1}\n{2}", size,
                       count, body);
  }
};

Written random_problem(const std::string& format, unsigned size, double scale, Random& random) {
  Written problem = {format, size};
  for (unsigned i = 0; i < size; ++i) {
    for (unsigned j = i; j < size; ++j) {
      // Formats without a header know of a variable only from its terms.
      const bool is_needed = j == (problem.is_cut() ? i + 1 : i);
      if (!is_needed && (i == j || random.below(size) > 3)) continue;
      const double weight = static_cast<double>(random.below(199)) - 99;
      problem.terms.emplace_back(i, j, format == "dimacs" ? 1 : weight * scale);
    }
  }
  return problem;
}

Instance instance_from(const std::string& text, std::string_view format) {
  return read_instance(Stream::of("f", text), {.format = std::string(format)});
}

}  // namespace

TEST(Instance, AnswersMatchEnumerationInEveryFormat) {
  Random random(1);
  const std::vector<std::pair<unsigned, double>> shapes = {{0, 1},       {1, 1},     {2, 0.1},
                                                           {5, 1e-300},  {7, 1e300}, {8, 1e13},
                                                           {9, 1 / 3.0}, {10, 1e-9}, {16, 1}};
  for (const std::string format : {"gset", "mtx", "dimacs", "edgelist", "mqlib-qubo", "biqmac-qubo",
                                   "qbsolv", "BINARY", "SPIN"}) {
    for (const auto& [size, scale] : shapes) {
      const Written problem = random_problem(format, size, scale, random);
      double optimum = -HUGE_VAL;
      for (std::uint64_t x = 0; x < std::uint64_t{1} << size; ++x) {
        optimum = std::max(optimum, problem.sign() * problem.objective(x));
      }
      const Instance instance =
          instance_from(problem.text(), problem.is_coo() ? "dimod-coo" : format);
      for (const Algorithm* algorithm : {&find_algorithm("vlr"), &find_algorithm("population")}) {
        const auto search =
            start_search(instance.graph(), algorithm->name, std::vector<std::uint64_t>{1});
        search->advance(algorithm->cooperative ? 3'000'000 : 100'000);
        const RunResult result = search->result(0);
        const double value =
            to_double(instance.space().checked_value(result.solution, result.best));
        const Bits solution = instance.space().solution_of(result.solution);
        SCOPED_TRACE(std::string(algorithm->name) + "\n" + problem.text());
        EXPECT_NEAR(problem.sign() * value, optimum, 1e-11 * std::abs(optimum));
        EXPECT_NEAR(problem.objective(solution.size() == 0 ? 0 : solution.words()[0]), value,
                    1e-11 * std::abs(value));
      }
    }
  }
}

TEST(Instance, AnyMultipleOfAGraphIsSearchedAsThatGraph) {
  const EdgeList graph = make_gset("G16");
  for (const std::string weight : {"1000", "0.001", "0.3333333333333333"}) {
    std::string text = fmt::format("{} {}\n", graph.vertices, graph.edges.size());
    for (const Edge& edge : graph.edges)
      text += fmt::format("{} {} {}\n", edge.u + 1, edge.v + 1, weight);
    const Instance instance = instance_from(text, "gset");
    EXPECT_TRUE(instance.graph().has_unit_weights()) << weight;
    EXPECT_NEAR(to_double(Encoding(instance.model()).estimate(3000)) / std::stod(weight), 3000,
                1e-6);
  }
}

TEST(Instance, WholeValuesStayExactPastADouble) {
  const Instance instance = instance_from("3 2\n1 2 9007199254740993\n2 3 2\n", "gset");
  Bits sides(3);
  sides.flip(1);
  EXPECT_EQ(to_text(instance.space().checked_value(sides, instance.graph().cut(sides))),
            "9007199254740995");
}

TEST(Instance, CatchesASearchThatClaimsTooMuch) {
  const Instance instance = instance_from("2 1\n1 2 1\n", "gset");
  EXPECT_THROW(static_cast<void>(instance.space().checked_value(Bits(2), 1)), std::logic_error);
}

}  // namespace vlr::tests
