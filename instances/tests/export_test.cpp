#include "instances/export.hpp"

#include <gtest/gtest.h>

#include "vlr/constrained_model.hpp"
#include "vlr/max_sat.hpp"
#include "vlr/polynomial.hpp"
#include "vlr/random.hpp"

namespace vlr::tests {
namespace {

constexpr std::uint32_t kExportedVariables = 5;

/// One of each kind. The weights are whole, decimal or neither, by the seed.
std::vector<std::shared_ptr<AnyProblem>> problems_to_export(std::uint64_t seed) {
  Random random(seed);
  const auto weight = [&](bool may_be_negative) {
    const double size =
        static_cast<double>(1 + random.below(30)) / std::array{1.0, 10.0, 7.0}[seed % 3];
    return whole_if_it_is(may_be_negative && random.below(2) == 0 ? -size : size);
  };
  const auto variable = [&] {
    return static_cast<std::uint32_t>(random.below(kExportedVariables));
  };
  const auto lists = [&](int count, bool may_be_negative) {
    LiteralLists all;
    while (count-- > 0) {
      std::vector<Literal> literals(1 + random.below(4));
      for (Literal& literal : literals)
        literal = static_cast<Literal>(variable() + 1) * (random.below(2) == 0 ? 1 : -1);
      all.add(weight(may_be_negative), literals);
    }
    return all;
  };
  std::vector<Term> terms;
  for (std::uint32_t i = 0; i < kExportedVariables; ++i)
    terms.push_back({i, variable(), weight(true)});
  const Sense sense = seed % 2 == 0 ? Sense::kMinimize : Sense::kMaximize;
  const auto model = [&](Objective objective) {
    return Model(objective, terms, weight(true), kExportedVariables).with_sense(sense);
  };
  LinearRows rows;
  rows.add({{0, 0.5}, {1, 1.25}, {4, -1}}, {-0.3, 1.25});
  rows.add({{variable(), 1}, {variable(), 2}}, Limits::equal_to(seed % 5 == 0 ? 1.5 : 2));
  return {std::make_shared<Model>(model(Objective::kCut)),
          std::make_shared<Model>(model(Objective::kBinary)),
          std::make_shared<Model>(model(Objective::kSpin)),
          std::make_shared<ConstrainedModel>(model(Objective::kBinary), rows),
          std::make_shared<MaxSat>(lists(6, false), lists(2, false), kExportedVariables),
          std::make_shared<Polynomial>(Vartype::kBinary, lists(6, true), sense, kExportedVariables),
          std::make_shared<Polynomial>(Vartype::kSpin, lists(6, true), sense, kExportedVariables)};
}

void expect_the_same_problem(const AnyProblem& problem, const Export& exported,
                             const AnyProblem& in_the_file) {
  for (std::uint64_t word = 0; word < std::uint64_t{1} << exported.variables; ++word) {
    Bits sides(exported.variables);
    Bits named(in_the_file.variables());
    for (std::size_t i = 0; i < sides.size(); ++i) sides.set(i, (word >> i & 1) != 0);
    for (std::size_t i = 0; i < named.size(); ++i) named.set(i, sides[i]);
    const Bits solution = exported.solution_of(sides);
    ASSERT_TRUE(same_value(exported.value(sides), in_the_file.value(named)));
    ASSERT_EQ(in_the_file.broken(named).empty(), problem.broken(solution).empty());
    if (const auto own = exported.own_value(exported.value(sides))) {
      ASSERT_NEAR(to_double(*own), to_double(problem.value(solution)), 1e-9);
    }
  }
}

}  // namespace

TEST(Export, AFileHasTheValuesAndTheFeasibleSolutionsOfItsProblem) {
  int checked = 0;
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    for (const auto& problem : problems_to_export(seed)) {
      const Instance instance(problem, "");
      for (const std::string format :
           {"opb", "wcnf", "wcnf-2022", "lp", "gset", "dimacs", "qbsolv"}) {
        const bool has_rows = problem->kind() == "constrained";
        const bool is_held = format == "opb" || problem->quadratic() != nullptr ||
                             (format == "lp" ? has_rows : format.starts_with("wcnf") && !has_rows);
        if (!is_held) {
          EXPECT_THROW(export_as(instance, format), InputError);
          continue;
        }
        // Our reader takes no long product beside rows.
        if (format == "opb" && problem->kind() == "maxsat") continue;
        const Export exported = export_as(instance, format);
        std::string text;
        Output output([&](std::string_view block) { text += block; });
        exported.write(output);
        output.flush();
        SCOPED_TRACE(text);
        const ReadOptions options = {.format = format.substr(0, format.find('-'))};
        expect_the_same_problem(*problem, exported,
                                read_instance(Stream::of("file", text), options).problem());
        ++checked;
      }
    }
  }
  EXPECT_GT(checked, 800);
}

}  // namespace vlr::tests
