#include "model/exact_sum.hpp"

namespace vlr {
namespace {

/// `factor(x_i, x_j, is_linear)` is what a term's weight is multiplied by.
template <class Factor>
ExactSum sum_terms(const Model& model, const Bits& solution, Factor factor) {
  ExactSum sum;
  const std::uint64_t* words = solution.words().data();
  const auto bit = [words](std::uint32_t i) {
    return static_cast<int>(words[i / 64] >> i % 64 & 1);
  };
  model.for_each_term([&](std::uint32_t i, std::uint32_t j, const Number& weight) {
    sum.add(weight, factor(bit(i), bit(j), i == j));
  });
  sum.add(model.offset());
  return sum;
}

}  // namespace

// An expansion runs from its smallest part to its largest, and has no zeros.
void ExactSum::grow(std::vector<double>& expansion, double term) {
  std::size_t kept = 0;
  for (const double part : expansion) {
    if (const double rest = add_to(term, part); rest != 0) expansion[kept++] = rest;
  }
  expansion.resize(kept);
  if (term != 0) expansion.push_back(term);
}

double ExactSum::nearest(const std::vector<double>& expansion) {
  double sum = 0;
  double rest = 0;
  std::size_t left = expansion.size();
  while (left > 0 && rest == 0) rest = add_to(sum, expansion[--left]);
  // If `rest` is half a unit in the last place, the parts below it break the tie.
  const bool leans_further = left > 0 && (rest < 0) == (expansion[left - 1] < 0);
  return leans_further && (sum + 2 * rest) - sum == 2 * rest ? sum + 2 * rest : sum;
}

std::vector<double> ExactSum::expansion() const {
  std::vector<double> all = others_;
  const Whole low_digits = whole_ % (std::int64_t{1} << 32);
  const Whole high_digits = whole_ - whole_ % (Whole{1} << 64);
  for (const double part :
       {low_, high_, static_cast<double>(low_digits),
        static_cast<double>(whole_ - high_digits - low_digits), static_cast<double>(high_digits)}) {
    grow(all, part);
  }
  return all;
}

Number ExactSum::total() const {
  if (is_whole_ && whole_ >= -INT64_MAX && whole_ <= INT64_MAX)
    return static_cast<std::int64_t>(whole_);
  return whole_ == 0 && others_.empty() ? high_ + low_ : nearest(expansion());
}

std::vector<double> ExactSum::parts() const {
  std::vector<double> left = expansion();
  std::vector<double> parts = {nearest(left)};
  while (parts.back() != 0) {
    grow(left, -parts.back());
    parts.push_back(nearest(left));
  }
  return parts;
}

ExactSum exact_value(const Model& model, const Bits& solution) {
  model.require_size(solution);
  if (model.objective() == Objective::kCut) {
    return sum_terms(model, solution, [](int a, int b, bool) { return a ^ b; });
  }
  if (model.objective() == Objective::kBinary) {
    return sum_terms(model, solution, [](int a, int b, bool) { return a & b; });
  }
  return sum_terms(model, solution,
                   [](int a, int b, bool is_linear) { return 1 - 2 * (a ^ (is_linear ? 1 : b)); });
}

}  // namespace vlr
