// Random small problems, written as other programs write them and saved in every form. Each gives
// the optimum that enumeration of its matrix gives, or is refused.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <bit>
#include <cmath>
#include <functional>

#include "instances/tests/readings.hpp"
#include "instances/tests/saved_forms.hpp"
#include "vlr/random.hpp"

namespace vlr::tests {
namespace {

/// An upper triangular matrix. Every variable has a term.
struct Triangle {
  Objective objective;
  std::size_t n;
  std::vector<std::vector<int>> q;

  Triangle(Objective objective, Random& random)
      : objective(objective), n(2 + random.below(5)), q(n, std::vector<int>(n)) {
    const bool is_signed = objective != Objective::kCut || random.below(2) == 0;
    for (std::size_t i = 0; i < n; ++i) {
      for (std::size_t j = objective == Objective::kCut ? i + 1 : i; j < n; ++j) {
        if (j > i + 1 && random.below(2) == 0) continue;
        q[i][j] = 2 * static_cast<int>(1 + random.below(5)) *
                  (is_signed && random.below(2) == 0 ? -1 : 1);
      }
    }
  }

  [[nodiscard]] double optimum(int sign) const {
    int best = INT32_MIN;
    for (unsigned x = 0; x < 1U << n; ++x) {
      int sum = 0;
      for (std::size_t k = 0; k < n * n; ++k) {
        const int a = static_cast<int>(x >> k / n & 1);
        const int b = static_cast<int>(x >> k % n & 1);
        sum += q[k / n][k % n] * (objective == Objective::kCut ? a ^ b
                                  : objective == Objective::kBinary
                                      ? a * b
                                      : (2 * a - 1) * (k / n == k % n ? 1 : 2 * b - 1));
      }
      best = std::max(best, sign * sum);
    }
    return sign * best;
  }

  /// The symmetric matrix of the same problem.
  [[nodiscard]] int symmetric(std::size_t i, std::size_t j) const {
    return (q[i][j] + q[j][i]) / (objective == Objective::kCut ? 1 : 2);
  }

  /// `pattern` for each term: {0} and {1} count from 0, {2} and {3} from 1, {4} is the weight, {5}
  /// the symmetric one, {6} the term's number and {7} twice the weight.
  [[nodiscard]] std::string each(const std::string& pattern,
                                 const std::string& diagonal = "=") const {
    std::string text;
    std::size_t count = 0;
    for (std::size_t k = 0; k < n * n; ++k) {
      const std::size_t i = k / n;
      const std::size_t j = k % n;
      if (q[i][j] == 0) continue;
      text += fmt::format(fmt::runtime(i == j && diagonal != "=" ? diagonal : pattern), i, j, i + 1,
                          j + 1, q[i][j], symmetric(i, j), count++, 2 * q[i][j]);
    }
    return text;
  }
  [[nodiscard]] std::size_t terms() const { return each("x").size(); }

  /// `start` opens row {0}, which is row {1} from 1.
  [[nodiscard]] std::string square(const std::string& start, const std::string& cell,
                                   char separator, bool is_symmetric = true) const {
    std::string text;
    for (std::size_t k = 0; k < n * n; ++k) {
      if (k % n == 0) text += fmt::format(fmt::runtime(start), k / n, k / n + 1);
      text += fmt::format(fmt::runtime(cell),
                          1.0 * (is_symmetric ? symmetric(k / n, k % n) : q[k / n][k % n]));
      text += k % n + 1 == n ? '\n' : separator;
    }
    return text;
  }
  [[nodiscard]] std::string names(const std::string& pattern) const {
    std::string text;
    for (std::size_t i = 0; i < n; ++i) text += fmt::format(fmt::runtime(pattern), i, i + 1);
    return text;
  }
};

std::string npy_of(const Triangle& t) {
  std::string bytes = fmt::format(
      "\x93NUMPY\1{0}v{0}{1:117}\n", '\0',
      fmt::format("{{'descr': '>i2', 'fortran_order': True, 'shape': ({0}, {0})}}", t.n));
  for (std::size_t k = 0; k < t.n * t.n; ++k) {
    const int cell = t.q[k % t.n][k / t.n];
    bytes += {static_cast<char>(cell >> 8), static_cast<char>(cell)};
  }
  return bytes;
}

std::vector<std::string> forms_of_any_problem(const Triangle& t) {
  const std::string mtx = "%%MatrixMarket matrix ";
  const std::string sizes = fmt::format("{0} {0} {1}\n", t.n, t.terms());
  return {t.each("{0} {1} {4}\n"),
          t.each("{2},{3},{4}\n"),
          t.each("v{1} v{0} {4}.0\n"),
          t.each("({0}, {1}, {4})\n"),
          t.each("  ({0}, {1})\t{4}.0\n"),
          t.each("({0}, 0) ({1}, 0) {{'weight': {4}}}\n"),
          ",source,target,weight\n" + t.each("{6},{0},{1},{4}\n"),
          "\"\",\"from\",\"to\",\"weight\"\n" + t.each("\"{6}\",\"n{0}\",\"n{1}\",{4}\n"),
          "Id;Weight;Target;Source\n" + t.each("{6};{4},0;{1};{0}\n"),
          "i\tj\tvalue\n" + t.each("{2}\t{3}\t{4}\n"),
          fmt::format("{} {}\n", t.n, t.terms()) + t.each("{2} {3} {4}\n"),
          fmt::format("{} {}\n", t.n, t.terms()) + t.each("{0} {1} {4}\n"),
          mtx + "coordinate real general\n" + sizes + t.each("{2} {3} {4}\n"),
          mtx + "coordinate integer symmetric\n" + sizes + t.each("{3} {2} {5}\n"),
          mtx + fmt::format("array real general\n{0} {0}\n", t.n) + t.square("", "{}", '\n'),
          t.square("", "{:.18e}", ' '),
          t.square("", "{}", ','),
          t.square("", "{}", ' ', false),
          t.names(",{0}") + "\n" + t.square("{0},", "{}", ','),
          t.names(",x{0}") + "\n" + t.square("x{0},", "{:.1f}", ','),
          "\"\"" + t.names(",\"V{1}\"") + "\n" + t.square("\"{1}\",", "{}", ',')};
}

std::vector<std::string> forms_of_its_kind(const Triangle& t) {
  const std::size_t m = t.terms();
  if (t.objective == Objective::kSpin) {
    return {"# vartype=SPIN\n" + t.each("{0} {1} {4}\n"),
            t.each("", "{0} {4}\n") + t.each("{0} {1} {4}\n", ""),
            t.each("J {0} {1} {4}\n", "h {0} {4}\n")};
  }
  if (t.objective == Objective::kBinary) {
    return {
        "# vartype=BINARY\n" + t.each("{0} {1} {4}\n"),
        fmt::format("cmade here\np qubo 0 {0} {0} {1}\n", t.n, m - t.n) + t.each("{0} {1} {4}\n"),
        fmt::format("# ObjectiveOffset 0\n{} {}\n", t.n, m) + t.each("{2} {3} {5}\n"),
        "Minimize\n obj:" + t.each("", " {4:+} x{0}") + "\n + [" +
            t.each(" {7:+} x{0}*x{1}\n", "") + "]/2\nSubject To\nBinaries\n" + t.names(" x{0}") +
            "\nEnd\n"};
  }
  std::string metis = fmt::format("{} {} 001\n", t.n, m);
  for (std::size_t k = 0; k < t.n * t.n; ++k) {
    const int weight = t.symmetric(k / t.n, k % t.n);
    metis += (weight == 0 ? "" : fmt::format(" {} {}", k % t.n + 1, weight)) +
             (k % t.n + 1 == t.n ? "\n" : "");
  }
  return {
      metis,
      fmt::format("# Nodes: {} Edges: {}\n", t.n, 2 * m) + t.each("{0}\t{1}\t{4}\n{1}\t{0}\t{4}\n"),
      fmt::format("p edge {} {}\n", t.n, m) + t.each("e {2} {3} {4}\ne {3} {2} {4}\n"),
      "% sym signed\n" + t.each("{2} {3} {4} 1200000000\n")};
}

struct Tally {
  int right = 0;
  int refused = 0;

  void read(const std::string& bytes, const ReadOptions& options, double optimum,
            const std::string& what) {
    try {
      EXPECT_EQ(optimum_of(instance_of(bytes, options).model()), optimum) << what;
      ++right;
    } catch (const InputError&) {
      ++refused;
    }
  }
};

}  // namespace

TEST(AnyForm, GivesTheEnumeratedOptimumOrARefusal) {
  Random random(2014);
  Tally told;
  Tally untold;
  for (int trial = 0; trial < 150; ++trial) {
    const Triangle t(static_cast<Objective>(trial % 3), random);
    const double optimum = t.optimum(t.objective == Objective::kCut ? 1 : -1);
    const ReadOptions options = {.problem = t.objective};
    std::vector<std::string> texts = forms_of_any_problem(t);
    for (const std::string& text : forms_of_its_kind(t)) texts.push_back(text);
    for (const std::string& text : texts) {
      told.read(text, options, optimum, text);
      // Nothing tells two rows of two positive numbers from a list of two edges.
      if (t.n > 2 || t.objective == Objective::kCut) untold.read(text, {}, optimum, text);
      if (random.below(20) != 0) continue;
      for (const auto& [form, bytes] : saved_forms(text))
        told.read(bytes, options, optimum, form + "\n" + text);
    }
    told.read(npy_of(t), options, optimum, "npy");
    if (t.objective != Objective::kBinary) continue;
    told.read(fmt::format("1\n{} {}\n", t.n, t.terms()) + t.each("{2} {3} {5}\n"), {}, t.optimum(1),
              "orlib");
  }
  EXPECT_LT(told.refused, told.right / 30);
  EXPECT_GT(untold.right, 1000);
}

}  // namespace vlr::tests
