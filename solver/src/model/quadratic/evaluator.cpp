#include "vlr/evaluator.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "model/exact_sum.hpp"

namespace vlr {
namespace {

// Beyond these, the copy of the weights costs more than it is likely to save.
constexpr std::size_t kMostTermsToSlice = 1 << 20;
constexpr std::size_t kMostSlices = 4;
constexpr int kLeastExponent = -1074;

}  // namespace

Evaluator::Evaluator(Model model) : model_(std::move(model)) {
  if (std::max(model_.term_count(), model_.variables()) > kMostTermsToSlice) return;
  masks_.resize(model_.variables());
  std::vector<std::int64_t> wholes;
  model_.for_each_term([&](std::uint32_t i, std::uint32_t j, const Number& weight) {
    if (const auto* whole = std::get_if<std::int64_t>(&weight)) wholes.push_back(*whole);
    if (i == j) return;
    const auto place = static_cast<std::uint32_t>(columns_.size());
    if (rows_.empty() || rows_.back().i != i) rows_.push_back({i, place, place});
    Row& row = rows_.back();
    row.is_dense = row.is_dense && (row.begin == row.end || j == columns_.back() + 1);
    ++row.end;
    columns_.push_back(j);
  });
  is_whole_ = wholes.size() == model_.term_count();
  const auto is_a_double = [](std::int64_t whole) { return std::abs(whole) <= INT64_C(1) << 53; };
  if (is_whole_) {
    add_slice(0, wholes);
  } else if (std::all_of(wholes.begin(), wholes.end(), is_a_double)) {
    slice_real_weights();
  }
}

void Evaluator::slice_real_weights() {
  std::vector<double> rests;
  model_.for_each_term(
      [&](auto, auto, const Number& weight) { rests.push_back(to_double(weight)); });
  const int digit_bits = 62 - static_cast<int>(std::bit_width(rests.size()));
  std::vector<std::int64_t> digits(rests.size());
  while (true) {
    double largest = 0;
    for (const double rest : rests) largest = std::max(largest, std::abs(rest));
    if (largest == 0) return;
    if (slices_.size() == kMostSlices) return slices_.clear();
    const int exponent = std::max(std::ilogb(largest) + 1 - digit_bits, kLeastExponent);
    for (std::size_t k = 0; k < rests.size(); ++k) {
      digits[k] = static_cast<std::int64_t>(std::ldexp(rests[k], -exponent));
      rests[k] -= std::ldexp(static_cast<double>(digits[k]), exponent);
    }
    add_slice(exponent, digits);
  }
}

void Evaluator::add_slice(int exponent, const std::vector<std::int64_t>& digits) {
  Slice& slice = slices_.emplace_back(Slice{exponent});
  slice.row_sums.resize(model_.variables());
  slice.linear.resize(model_.variables());
  std::size_t k = 0;
  model_.for_each_term([&](std::uint32_t i, std::uint32_t j, const Number& /*weight*/) {
    const auto digit = static_cast<std::uint64_t>(digits[k++]);
    (i == j ? slice.linear : slice.row_sums)[i] += digit;
    if (i != j) slice.products.push_back(digit);
  });
}

std::int64_t Evaluator::sum_of(const Slice& slice) const {
  const Objective objective = model_.objective();
  const bool has_spins = objective == Objective::kSpin;
  std::uint64_t total = 0;
  for (std::size_t i = 0; i < masks_.size(); ++i)
    total += (slice.linear[i] & masks_[i]) - (has_spins ? slice.linear[i] & ~masks_[i] : 0);
  for (const Row& row : rows_) {
    const bool is_one = masks_[row.i] != 0;
    if (objective == Objective::kBinary && !is_one) continue;
    const std::uint64_t* digits = &slice.products[row.begin];
    const std::uint32_t* columns = &columns_[row.begin];
    const std::size_t count = row.end - row.begin;
    std::uint64_t ones = 0;
    if (row.is_dense) {
      const std::uint64_t* masks = &masks_[columns[0]];
      for (std::size_t k = 0; k < count; ++k) ones += digits[k] & masks[k];
    } else {
      for (std::size_t k = 0; k < count; ++k) ones += digits[k] & masks_[columns[k]];
    }
    const std::uint64_t unlike = is_one ? slice.row_sums[row.i] - ones : ones;
    total += objective == Objective::kBinary ? ones
             : has_spins                     ? slice.row_sums[row.i] - 2 * unlike
                                             : unlike;
  }
  return static_cast<std::int64_t>(total);
}

Number Evaluator::operator()(const Bits& solution) {
  if (slices_.empty() || solution.size() != masks_.size()) return model_.value(solution);
  for (std::size_t i = 0; i < masks_.size(); ++i) masks_[i] = solution[i] ? ~std::uint64_t{0} : 0;
  ExactSum sum;
  for (const Slice& slice : slices_) {
    const std::int64_t digits = sum_of(slice);
    if (is_whole_) {
      sum.add(digits);
      continue;
    }
    const std::int64_t low = digits % (INT64_C(1) << 32);  // A double holds either half.
    sum.add(std::ldexp(static_cast<double>(digits - low), slice.exponent));
    sum.add(std::ldexp(static_cast<double>(low), slice.exponent));
  }
  sum.add(model_.offset());
  return sum.total();
}

}  // namespace vlr
