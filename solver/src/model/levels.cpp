#include "model/levels.hpp"

#include <algorithm>
#include <optional>

#include "vlr/terms.hpp"

namespace vlr {
namespace {

using Real = long double;

Real real_of(const Number& number) {
  return std::visit([](auto value) { return static_cast<Real>(value); }, number);
}

/// Whole numbers in the place of one level's remainders.
struct Narrowed {
  std::vector<std::int64_t> values;
  Real error = 0;
  bool loses_a_weight = false;
  Real step = 0;
};

class LevelSearch {
 public:
  using Rests = std::vector<Real>;

  /// Each of the rests stands for so many weights.
  LevelSearch(std::vector<Real> counts, WorkLimit work_limit)
      : counts_(std::move(counts)), work_limit_(work_limit) {}

  /// The sizes of the result add up to less than `room`.
  Narrowed narrow(const Rests& rests, Real room) {
    const Real total = total_of(rests);
    if (std::optional<Narrowed> decimals = as_decimals(rests, total, room)) return *decimals;
    Narrowed plain = scaled(rests, std::ldexp(Real{1}, std::ilogb(room / total) - 1));
    const Real amount = plain.error > 0 ? amount_for(rests, total / room) : 0;
    if (amount == 0) return plain;
    Rests multiples;
    Rests lower;
    for (const Real rest : rests) {
      lower.push_back(remainder_of(rest, amount));
      multiples.push_back(std::round((rest - lower.back()) / amount));
    }
    const Real lower_room = room / (total_of(multiples) + 1);
    if (lower_room < 2) return plain;
    Narrowed levels = narrow(lower, lower_room);
    if (levels.error >= plain.error) return plain;
    if (total_of(lower) == 0) levels.step = amount;
    const auto unit = static_cast<std::int64_t>(total_of(levels.values)) + 1;
    for (std::size_t k = 0; k < rests.size(); ++k)
      levels.values[k] += unit * static_cast<std::int64_t>(multiples[k]);
    return levels;
  }

 private:
  template <class Item>
  Real total_of(const std::vector<Item>& items) {
    work_limit_.count(items.size());
    Real total = 0;
    for (std::size_t k = 0; k < items.size(); ++k)
      total += counts_[k] * std::abs(static_cast<Real>(items[k]));
    return total;
  }

  /// It is exact, and at most half of the amount in size.
  Real remainder_of(Real rest, Real amount) {
    work_limit_.count(8);
    return 2 * std::abs(rest) <= amount ? rest : std::remainder(rest, amount);
  }

  Narrowed scaled(const Rests& rests, Real scale) {
    Narrowed whole = {.step = 1 / scale};
    for (std::size_t k = 0; k < rests.size(); ++k) {
      work_limit_.count(8);
      const Real near = std::round(rests[k] * scale);
      const Real lost = std::abs(near / scale - rests[k]);
      whole.values.push_back(static_cast<std::int64_t>(near));
      whole.error += counts_[k] * lost;
      whole.loses_a_weight |=
          lost > (rests[k] == std::round(rests[k]) ? 0 : std::abs(rests[k]) * 1e-6);
    }
    return whole;
  }

  /// A short decimal is taken as it is written, so its last binary digits are no loss.
  std::optional<Narrowed> as_decimals(const Rests& rests, Real total, Real room) {
    constexpr Real kMostUnits = 0x1p46;  // Past this, a double's noise would look like a digit.
    for (Real scale = 1; total * scale < (scale == 1 ? room : std::min(room, kMostUnits));
         scale *= 10) {
      const auto is_whole = [&](Real rest) {
        const Real noise = scale == 1 ? 0 : std::abs(rest * scale) * 0x1p-50;
        return std::abs(rest * scale - std::round(rest * scale)) <= noise;
      };
      if (std::ranges::all_of(rests, is_whole))
        return Narrowed{scaled(rests, scale).values, 0, false, 1 / scale};
    }
    return std::nullopt;
  }

  /// The sum of the remainders and the largest of them, as far as it takes to pass the amount.
  std::pair<Real, Real> remainders(const Rests& rests, Real amount) {
    Real sum = 0;
    Real largest = 0;
    for (std::size_t k = rests.size(); k-- > 0 && sum < amount;) {
      const Real size = std::abs(remainder_of(rests[k], amount));
      sum += counts_[k] * size;
      largest = std::max(largest, size);
    }
    return {sum, largest};
  }

  /// By Euclid's algorithm on all the rests at once. It is 0 if none is above `least`.
  Real amount_for(const Rests& rests, Real least) {
    constexpr Real kSafeShare = 0.999;  // The sum of the remainders is itself rounded.
    const Real most = std::abs(std::ranges::max(rests, {}, [](Real r) { return std::abs(r); }));
    for (Real amount = most; amount > least;) {
      const auto [sum, largest] = remainders(rests, amount);
      if (sum < kSafeShare * amount) {
        // Each step multiplies the small parts of the weights into the amount. This undoes that.
        const Real even = std::round(most / std::round(most / amount));
        return even > 0x1p20 && remainders(rests, even).first < std::min(sum, even / 2) ? even
                                                                                        : amount;
      }
      amount = largest;
    }
    return 0;
  }

  std::vector<Real> counts_;
  WorkLimit work_limit_;
};

}  // namespace

Levels::Levels(std::span<const Number> weights, WorkLimit work_limit) {
  std::vector<Real> all;
  for (const Number& weight : weights) {
    work_limit.count();
    if (to_double(weight) != 0) all.push_back(std::abs(real_of(weight)));
  }
  std::sort(all.begin(), all.end(), work_limit.less());
  std::vector<Real> counts;
  for (const Real size : all) {
    if (sizes_.empty() || size != sizes_.back()) {
      sizes_.push_back(size);
      counts.push_back(0);
    }
    ++counts.back();
  }
  // Less what it takes to give the size 1 to each weight that is rounded to 0.
  const Real room = 0x1p53 - 2 * static_cast<Real>(all.size()) - 2;
  Narrowed found = LevelSearch(std::move(counts), work_limit).narrow(sizes_, room);
  narrowed_ = std::move(found.values);
  error = static_cast<double>(found.error);
  loses_a_weight = found.loses_a_weight;
  step = static_cast<double>(found.step);
}

std::optional<Levels> Levels::better_than(double error, std::span<const Number> weights,
                                          WorkLimit work_limit) {
  constexpr double kLeastGain = 1024;
  if (!FaintWeights(weights).are_meant) return std::nullopt;
  Levels levels(weights, work_limit);
  return levels.error * kLeastGain < error ? std::optional(std::move(levels)) : std::nullopt;
}

std::int64_t Levels::weight(const Number& given) const {
  const Real real = real_of(given);
  if (real == 0) return 0;
  const auto place = std::ranges::lower_bound(sizes_, std::abs(real)) - sizes_.begin();
  return std::max<std::int64_t>(narrowed_[static_cast<std::size_t>(place)], 1) *
         (real < 0 ? -1 : 1);
}

std::optional<std::vector<std::int64_t>> narrowed(std::span<const Number> weights) {
  const Levels levels(weights, {});
  if (levels.error > 0) return std::nullopt;
  std::vector<std::int64_t> all(weights.size());
  std::ranges::transform(weights, all.begin(),
                         [&](const Number& own) { return levels.weight(own); });
  return all;
}

FaintWeights::FaintWeights(std::span<const Number> weights) {
  constexpr double kFaintShare = 0x1p-36;  // Such a weight keeps about five digits.
  constexpr std::size_t kWeightsPerNoise = 16;
  double total = 0;
  for (const Number& weight : weights) total += abs_of(weight);
  std::size_t count = 0;
  for (const Number& weight : weights) {
    const double size = abs_of(weight);
    if (size == 0 || size >= total * kFaintShare) continue;
    exist = true;
    are_meant =
        are_meant || size == std::floor(size) || ++count * kWeightsPerNoise > weights.size();
  }
}

}  // namespace vlr
