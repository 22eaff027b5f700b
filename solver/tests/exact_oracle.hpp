// Small models whose weights strain 64 bits, and every value of theirs in exact arithmetic.
#pragma once

#include <algorithm>
#include <boost/multiprecision/cpp_int.hpp>
#include <cmath>
#include <vector>

#include "vlr/model.hpp"
#include "vlr/random.hpp"

namespace vlr::tests {

/// By turns: decimals with noise, weights across 30 orders of magnitude, repeats that cancel,
/// penalties beside decimals, whole weights near 2^57, and unrelated huge weights beside small
/// ones.
inline Model strained_model(std::uint64_t seed) {
  Random random(seed);
  const std::uint64_t size = 3 + random.below(6);
  const auto sign = [&] { return random.below(3) == 0 ? -1.0 : 1.0; };
  const auto decimal = [&] { return sign() * static_cast<double>(1 + random.below(99)) / 10; };
  const auto real = [&](std::uint64_t least, std::uint64_t orders) {
    const double power = std::pow(10.0, static_cast<double>(least + random.below(orders)) - 15);
    return sign() * power * (1 + static_cast<double>(random.below(1 << 30)) / 0x1p27);
  };
  std::vector<Term> terms;
  const auto add = [&](std::initializer_list<Number> weights) {
    const auto i = static_cast<std::uint32_t>(random.below(size));
    const auto j = static_cast<std::uint32_t>(random.below(size));
    for (const Number& weight : weights) terms.push_back({i, j, weight});
  };
  const std::uint64_t kind = seed % 6;
  for (std::uint64_t left = 2 + random.below(2 * size); left > 0; --left)
    add({kind == 1 ? real(0, 31) : kind == 4 ? std::round(decimal()) : decimal()});
  for (std::uint64_t left = 1 + random.below(3); left > 0; --left) {
    const double huge = real(25, 20);
    if (kind == 0) add({random.below(2) == 0 ? 1e-15 : 0.1 + 0.2 - 0.3});
    if (kind == 2) add({huge, real(14, 2), -huge});
    if (kind == 3) add({sign() * (seed % 4 == 1 ? 1e20 : 1e12 + 0.1)});
    if (kind == 4) add({(std::int64_t{1} << 57) + static_cast<std::int64_t>(random.below(9))});
    if (kind == 5) add({huge});
  }
  const Number offset = random.below(3) == 0 ? terms[random.below(terms.size())].weight : 0;
  return Model(static_cast<Objective>(random.below(3)), terms, offset, size)
      .with_sense(static_cast<Sense>(random.below(2)));
}

/// A double is a fraction with a power of two below, so integers of units of 2^-200 hold them all.
class ExactOracle {
 public:
  explicit ExactOracle(Model model) : model_(std::move(model)) {
    const bool has_mirror_images = model_.objective() == Objective::kCut;
    Bits solution(model_.variables());
    for (std::uint64_t x = 0; x < 1U << (solution.size() - (has_mirror_images ? 1 : 0)); ++x) {
      solution.words()[0] = x;
      scores_.push_back(score_of(solution));
    }
    std::sort(scores_.rbegin(), scores_.rend());
    model_.for_each_term([&](auto, auto, const Number& weight) {
      if (to_double(weight) != 0) smallest_ = std::min(smallest_, std::abs(to_double(weight)));
    });
  }

  [[nodiscard]] const Model& model() const { return model_; }
  [[nodiscard]] std::size_t solutions() const { return scores_.size(); }
  /// The best has the rank 0.
  [[nodiscard]] double value_at(std::size_t rank) const {
    return rounded(sign() * scores_.at(rank));
  }

  [[nodiscard]] bool beats(const Number& a, const Number& b) const {
    return sign() * exact(a) > sign() * exact(b);
  }
  [[nodiscard]] bool clearly_beats(double a, double b) const {
    return beats(a, b) && !is_near(a, b);
  }
  [[nodiscard]] bool optimum_passes(double bound) const {
    return scores_[0] > sign() * exact(bound);
  }
  /// Is no double nearer to the solution's value?
  [[nodiscard]] bool is_nearest(const Number& value, const Bits& solution) const {
    const Exact truth = sign() * score_of(solution);
    if (value.index() == 0 || to_double(value) == 0) return exact(value) == truth;
    const auto off = [&](double near) { return Exact(abs(exact(near) - truth)); };
    const double stated = to_double(value);
    return off(stated) <=
           std::min(off(std::nextafter(stated, HUGE_VAL)), off(std::nextafter(stated, -HUGE_VAL)));
  }
  /// To within the rounding that the manual states.
  [[nodiscard]] bool is_near_some_value(double value) const {
    return std::any_of(scores_.begin(), scores_.end(),
                       [&](const Exact& score) { return is_near(value, rounded(sign() * score)); });
  }
  [[nodiscard]] bool has_rank(const Bits& solution, std::size_t rank) const {
    const Exact score = score_of(solution);
    if (model_.value(solution).index() == 0) return score == scores_.at(rank);
    return is_near(rounded(score), rounded(scores_.at(rank)));
  }

 private:
  using Exact = boost::multiprecision::checked_int512_t;
  static constexpr int kUnitBits = 200;

  static Exact exact(const Number& number) {
    if (number.index() == 0) return Exact(std::get<0>(number)) * (Exact(1) << kUnitBits);
    return Exact(std::ldexp(std::get<1>(number), kUnitBits));
  }
  static double rounded(const Exact& number) {
    return std::ldexp(number.convert_to<double>(), -kUnitBits);
  }
  [[nodiscard]] int sign() const { return model_.sense() == Sense::kMaximize ? 1 : -1; }
  [[nodiscard]] bool is_near(double a, double b) const {
    return std::abs(a - b) <= 1e-9 * std::max(std::abs(a), smallest_);
  }

  /// Larger is better.
  [[nodiscard]] Exact score_of(const Bits& x) const {
    Exact sum = exact(model_.offset());
    const auto spin = [&](std::uint32_t i) { return x[i] ? 1 : -1; };
    model_.for_each_term([&](std::uint32_t i, std::uint32_t j, const Number& weight) {
      const int factor = model_.objective() == Objective::kCut ? int{x[i] != x[j]}
                         : model_.objective() == Objective::kBinary
                             ? int{x[i] && x[j]}
                             : spin(i) * (i == j ? 1 : spin(j));
      if (factor != 0) sum += factor * exact(weight);
    });
    return sign() * sum;
  }

  Model model_;
  std::vector<Exact> scores_;  // Best first.
  double smallest_ = 1;
};

}  // namespace vlr::tests
