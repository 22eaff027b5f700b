// Formulas, polynomials, models with rows and black boxes whose weights strain 64 bits, against
// exact arithmetic.
#include <gtest/gtest.h>

#include <boost/multiprecision/cpp_int.hpp>

#include "vlr/black_box.hpp"
#include "vlr/constrained_model.hpp"
#include "vlr/max_sat.hpp"
#include "vlr/polynomial.hpp"
#include "vlr/random.hpp"
#include "vlr/solve.hpp"

namespace vlr::tests {
namespace {

using Units = boost::multiprecision::int512_t;  // Of 2^-200.

Units units_of(const Number& number) {
  return number.index() == 0 ? Units(std::get<0>(number)) * (Units(1) << 200)
                             : Units(std::ldexp(std::get<1>(number), 200));
}

enum class Mix { kHuge, kLevels, kUnrelated, kNear63Bits, kTiny, kFloat32, kCents, kDecimals };
constexpr int kMixes = 8;
enum class Form { kClauses, kBits, kSpins, kRows };
constexpr int kForms = 4;

Number strained_weight(Mix mix, Random& random) {
  const auto small = static_cast<std::int64_t>(1 + random.below(30));
  const auto real = static_cast<double>(small);
  const bool is_rare = random.below(4) == 0;
  switch (mix) {
    case Mix::kHuge:
      return is_rare ? Number(1e17 * static_cast<double>(1 + small % 3)) : small;
    case Mix::kLevels:
      return std::ldexp(real, 60 * static_cast<int>(random.below(3)));
    case Mix::kUnrelated:
      return is_rare ? Number(std::pow(7.3, 22 + real / 8)) : small;
    case Mix::kNear63Bits:
      return is_rare ? INT64_MAX - small : small;
    case Mix::kTiny:
      return is_rare ? real * 1e-30 : real;
    case Mix::kFloat32:
      return double{static_cast<float>(real / 10 * (is_rare ? 1e9 : 1))};
    case Mix::kCents:
      return is_rare ? std::pow(10.0, 8 + 5 * (small % 2)) : static_cast<double>(101 * small) / 100;
    default:
      return real / 10;
  }
}

/// A problem that falls into blocks of a few variables, so that its optimum can be enumerated.
class StrainedProblem {
 public:
  static constexpr std::uint32_t kBlock = 6;

  StrainedProblem(Form form, Mix mix, std::uint32_t blocks, std::uint64_t seed)
      : form_(form),
        sense_(form == Form::kClauses || seed % 2 == 0 ? Sense::kMinimize : Sense::kMaximize),
        terms_(blocks) {
    Random random(seed);
    LiteralLists lists;
    LiteralLists hard;
    std::vector<Term> objective;
    LinearRows rows;
    for (std::uint32_t block = 0; block < blocks; ++block) {
      const std::uint32_t first = block * kBlock;
      for (int k = 0; k < 10; ++k) {
        Number weight = strained_weight(mix, random);
        // A model's whole weights must fit 64 bits together.
        if (form == Form::kRows && weight.index() == 0 && std::get<0>(weight) > 1000)
          weight = std::get<0>(weight) - INT64_MAX + INT64_MAX / 11 / blocks;
        if (form != Form::kClauses && random.below(2) == 0) weight = times(weight, -1);
        std::vector<Literal> literals(1 +
                                      random.below(form == Form::kRows || seed % 3 == 0 ? 2 : 3));
        for (Literal& literal : literals)
          literal = static_cast<Literal>(first + 1 + random.below(kBlock)) *
                    (form == Form::kRows || random.below(2) == 0 ? 1 : -1);
        if (form == Form::kRows && seed % 3 != 0) literals.resize(1);
        terms_[block].emplace_back(units_of(weight), literals);
        lists.add(weight, literals);
        objective.push_back({variable_of(literals[0]), variable_of(literals.back()), weight});
      }
      hard.add(1, {static_cast<Literal>(first + 1), static_cast<Literal>(first + 2)});
      rows.add({{first, 1}, {first + 1, 1}}, Limits::at_least(1));
    }
    const std::size_t size = std::size_t{blocks} * kBlock;
    has_hard_ = form == Form::kRows || (form == Form::kClauses && seed % 3 == 1);
    if (form == Form::kClauses)
      problem = std::make_unique<MaxSat>(lists, has_hard_ ? hard : LiteralLists(), size);
    else if (form == Form::kRows)
      problem = std::make_unique<ConstrainedModel>(
          Model(Objective::kBinary, objective, 0, size).with_sense(sense_), rows);
    else
      problem = std::make_unique<Polynomial>(
          form == Form::kSpins ? Vartype::kSpin : Vartype::kBinary, lists, sense_, size);
  }

  [[nodiscard]] Units value(const Bits& x) const {
    Units sum = 0;
    for (std::size_t block = 0; block < terms_.size(); ++block) sum += value_in(block, x);
    return sum;
  }
  [[nodiscard]] Units optimum() const {
    Units sum = 0;
    Bits x(problem->variables());
    for (std::size_t block = 0; block < terms_.size(); ++block) {
      std::vector<Units> values;
      for (unsigned word = 0; word < 1U << kBlock; ++word) {
        for (unsigned i = 0; i < kBlock; ++i) x.set(block * kBlock + i, (word >> i & 1) != 0);
        if (!has_hard_ || word % 4 != 0) values.push_back(value_in(block, x));
      }
      sum += sense_ == Sense::kMinimize ? std::ranges::min(values) : std::ranges::max(values);
    }
    return sum;
  }

  std::unique_ptr<AnyProblem> problem;

 private:
  [[nodiscard]] Units value_in(std::size_t block, const Bits& x) const {
    Units sum = 0;
    for (const auto& [weight, literals] : terms_[block]) {
      int factor = 1;
      for (const Literal literal : literals) {
        const bool is_true = x[variable_of(literal)] == (literal > 0);
        factor *= is_true != (form_ == Form::kClauses) ? 1 : form_ == Form::kSpins ? -1 : 0;
      }
      sum += factor * weight;
    }
    return sum;
  }

  Form form_;
  Sense sense_;
  bool has_hard_ = false;
  std::vector<std::vector<std::pair<Units, std::vector<Literal>>>> terms_;
};

/// Two sums of decimals that are equal as written may differ in the last digits of their doubles.
void expect_optimum(const StrainedProblem& strained, Mix mix, const Answer& answer) {
  const Units value = strained.value(answer.solution);
  const double noise = mix == Mix::kCents || mix == Mix::kDecimals ? 1e-12 : 0;
  EXPECT_TRUE(answer.is_feasible());
  EXPECT_LE(std::ldexp(Units(abs(value - strained.optimum())).convert_to<double>(), -200), noise);
  EXPECT_LE(Units(abs(units_of(answer.exact_value) - value)),
            answer.exact_value.index() == 0 ? Units(0) : Units(abs(value) >> 53));
}

}  // namespace

TEST(ExactValues, ASmallProblemOfAnyKindIsProvedAndValuedExactly) {
  for (int trial = 0; trial < 18 * kMixes * kForms; ++trial) {
    SCOPED_TRACE(trial);
    const auto mix = static_cast<Mix>(trial % kMixes);
    const StrainedProblem strained(static_cast<Form>(trial / kMixes % kForms), mix, 2,
                                   trial / (kMixes * kForms) + 18 * (trial % 32));
    const Answer answer =
        solve_problem(*strained.problem, {.threads = 1, .solutions = trial % 5 == 0 ? 3U : 1U});
    EXPECT_EQ(answer.stop_reason, StopReason::kOptimal);
    EXPECT_EQ(answer.lost_precision, 0);
    expect_optimum(strained, mix, answer);
  }
}

TEST(ExactValues, TheSmallWeightsStillGuideTheSearchOfALargerProblem) {
  for (int trial = 0; trial < kMixes * kForms; ++trial) {
    SCOPED_TRACE(trial);
    const auto mix = static_cast<Mix>(trial % kMixes);
    const StrainedProblem strained(static_cast<Form>(trial / kMixes % kForms), mix, 7, trial);
    const Answer answer =
        solve_problem(*strained.problem, {.evaluations = 200'000'000, .threads = 1});
    EXPECT_TRUE(answer.stop_reason == StopReason::kOptimal ||
                answer.stop_reason == StopReason::kEvaluations);
    expect_optimum(strained, mix, answer);
  }
}

TEST(ExactValues, ASearchWithoutAProofGoesOnToItsLimit) {
  Random random(1);
  LiteralLists clauses;  // Each variable pays one of two unrelated huge weights, and perhaps 1.
  for (Literal v = 1; v <= 60; ++v) {
    for (const Literal literal : {v, -v})
      clauses.add(1e25 * (1 + static_cast<double>(random.below(1ULL << 52)) / 0x1p52), {literal});
    clauses.add(1, {v});
  }
  const Answer answer = solve_problem(MaxSat(clauses), {.seconds = 0.1, .threads = 1});
  EXPECT_EQ(answer.stop_reason, StopReason::kSeconds);
  EXPECT_GE(answer.seconds, 0.1);
  EXPECT_FALSE(answer.is_optimal());
  EXPECT_GT(answer.lost_precision, 0);
  const Answer counted = solve_problem(MaxSat(clauses), {.evaluations = 1'000'000});
  EXPECT_EQ(counted.stop_reason, StopReason::kEvaluations);
  EXPECT_EQ(counted.evaluations, 1'000'000);
}

TEST(ExactValues, ABlackBoxKeepsAllTheDigitsOfItsWholeValues) {
  for (const std::size_t size : {2, 40}) {
    for (const std::int64_t base : {std::int64_t{1} << 60, INT64_MIN + 1, INT64_MAX - 40}) {
      std::uint64_t calls = 0;
      const BlackBox box([&](const Bits& x) { return ++calls, base + std::popcount(x.words()[0]); },
                         size, Sense::kMaximize);
      const Number best = base + static_cast<std::int64_t>(size);
      const Answer answer = solve_problem(box, {.evaluations = 5000, .target = best});
      EXPECT_EQ(answer.exact_value, best);
      EXPECT_EQ(answer.stop_reason, StopReason::kTarget);
      EXPECT_EQ(answer.evaluations, calls);
      EXPECT_LT(calls, 5000);
    }
  }
}

}  // namespace vlr::tests
