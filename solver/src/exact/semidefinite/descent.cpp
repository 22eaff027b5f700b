#include "exact/semidefinite/descent.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "core/vector_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "exact/semidefinite/descent.cpp"
#include <hwy/foreach_target.h>  // Before highway.h.
#include <hwy/highway.h>

#ifndef VLR_UNROLL
#define VLR_UNROLL _Pragma("GCC unroll 32")
#endif

HWY_BEFORE_NAMESPACE();
namespace vlr::semidefinite::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

// The barrier is softened by this share of its weight, and its inverse serves for so many steps.
constexpr float kSoftness = 0.6F;
constexpr std::size_t kStepsPerInverse = 2;

using Floats = hn::CappedTag<float, kRowStep>;
constexpr std::size_t kLanes = hn::MaxLanes(Floats());
constexpr std::size_t kParts = kRank / kLanes;

/// By halves, which is the same order whatever the number of lanes.
template <class Tag>
HWY_INLINE float sum_of_lanes([[maybe_unused]] Tag tag, hn::Vec<Tag> lanes) {
#if HWY_TARGET != HWY_SCALAR
  if constexpr (hn::MaxLanes(Tag()) > 1) {
    const hn::Half<Tag> half;
    return sum_of_lanes(half, hn::LowerHalf(half, lanes) + hn::UpperHalf(half, lanes));
  }
#endif
  return hn::GetLane(lanes);
}

/// One vertex's vector, in registers.
struct Row {
  // NOLINTNEXTLINE(modernize-avoid-c-arrays): std::array lacks the target's attributes.
  hn::Vec<Floats> parts[kParts];

  HWY_INLINE static Row zero() {
    Row row;
    VLR_UNROLL for (auto& part : row.parts) part = hn::Zero(Floats());
    return row;
  }
  HWY_INLINE static Row at(const float* all, std::size_t vertex) {
    Row row;
    VLR_UNROLL for (std::size_t k = 0; k < kParts; ++k) row.parts[k] =
        hn::Load(Floats(), all + vertex * kRank + k * kLanes);
    return row;
  }
  HWY_INLINE void store(float* all, std::size_t vertex) const {
    VLR_UNROLL for (std::size_t k = 0; k < kParts; ++k)
        hn::Store(parts[k], Floats(), all + vertex * kRank + k * kLanes);
  }
  [[nodiscard]] HWY_INLINE Row times(float factor) const {
    Row row;
    VLR_UNROLL for (std::size_t k = 0; k < kParts; ++k) row.parts[k] =
        parts[k] * hn::Set(Floats(), factor);
    return row;
  }
  [[nodiscard]] HWY_INLINE Row times(const Row& other) const {
    Row row;
    VLR_UNROLL for (std::size_t k = 0; k < kParts; ++k) row.parts[k] = parts[k] * other.parts[k];
    return row;
  }
  [[nodiscard]] HWY_INLINE Row plus(const Row& other) const {
    Row row;
    VLR_UNROLL for (std::size_t k = 0; k < kParts; ++k) row.parts[k] = parts[k] + other.parts[k];
    return row;
  }
  [[nodiscard]] HWY_INLINE float dot(const Row& other) const {
    Row row = times(other);
    VLR_UNROLL for (std::size_t half = kParts / 2; half > 0; half /= 2) {
      VLR_UNROLL for (std::size_t k = 0; k < half; ++k) row.parts[k] =
          row.parts[k] + row.parts[k + half];
    }
    return sum_of_lanes(Floats(), row.parts[0]);
  }
};

/// kRank rows.
using Square = std::array<float, kRank * kRank>;

/// The inverse of the sum of the vectors' outer products, by Gauss and Jordan's method.
void invert_the_spread(const Descent& descent, float barrier, Square& inverse) {
  const float* vectors = descent.vectors.data();
  for (std::size_t r = 0; r < kRank; r += 2) {
    std::array sums = {Row::zero(), Row::zero()};
    for (std::size_t v = 0; v < descent.size(); ++v) {
      const Row weighted = Row::at(vectors, v).times(descent.norms[v]);
      VLR_UNROLL for (std::size_t k = 0; k < 2; ++k) sums[k] =
          sums[k].plus(weighted.times(vectors[v * kRank + r + k]));
    }
    for (std::size_t k = 0; k < 2; ++k) {
      sums[k].store(inverse.data(), r + k);
      inverse[(r + k) * (kRank + 1)] += kSoftness * barrier + 1e-4F;
    }
  }
  for (std::size_t pivot = 0; pivot < kRank; ++pivot) {
    const float share = 1 / inverse[pivot * (kRank + 1)];
    inverse[pivot * (kRank + 1)] = 1;
    const Row top = Row::at(inverse.data(), pivot).times(share);
    alignas(64) std::array<float, kRank> keeps;
    keeps.fill(1);
    keeps[pivot] = 0;
    const Row keep = Row::at(keeps.data(), 0);
    for (std::size_t r = 0; r < kRank; ++r)
      Row::at(inverse.data(), r)
          .times(keep)
          .plus(top.times(-inverse[r * kRank + pivot]))
          .store(inverse.data(), r);
    top.store(inverse.data(), pivot);
  }
}

void pull_by_couplings(Descent& descent, float barrier, const Square& inverse) {
  const float* vectors = descent.vectors.data();
  const Descent::Coupling* at = descent.couplings.items.data();
  for (std::size_t v = 0; v < descent.size(); ++v) {
    Row even = Row::zero();
    Row odd = Row::zero();
    for (std::size_t r = 0; r < kRank; r += 2) {
      even = even.plus(Row::at(inverse.data(), r).times(vectors[v * kRank + r]));
      odd = odd.plus(Row::at(inverse.data(), r + 1).times(vectors[v * kRank + r + 1]));
    }
    even = even.plus(odd).times(-barrier * descent.norms[v]);
    odd = Row::zero();
    const Descent::Coupling* end = at + descent.couplings[v].size();
    for (; at + 1 < end; at += 2) {
      even = even.plus(Row::at(vectors, at[0].vertex).times(at[0].weight));
      odd = odd.plus(Row::at(vectors, at[1].vertex).times(at[1].weight));
    }
    for (; at < end; ++at) even = even.plus(Row::at(vectors, at->vertex).times(at->weight));
    even.plus(odd).store(descent.pulls.data(), v);
  }
}

template <std::size_t kSize>
void pull_by_inequalities(Descent& descent, Descent::Pace pace) {
  static constexpr std::array<float, 2> kSigns = {1, -1};
  const float* HWY_RESTRICT vectors = descent.vectors.data();
  float* HWY_RESTRICT pulls = descent.pulls.data();
  const auto sum_of = [&](const Inequality& inequality) HWY_ATTR {
    Row sum = Row::at(vectors, inequality.members[0] / 2);
    VLR_UNROLL for (std::size_t k = 1; k < kSize; ++k) {
      const SignedVertex member = inequality.members[k];
      sum = sum.plus(Row::at(vectors, member / 2).times(kSigns[member % 2]));
    }
    return sum;
  };
  // In two passes over a block, so that no store waits for the long chain of a length.
  constexpr std::size_t kBlock = 32;
  alignas(64) std::array<float, kBlock * kRank> sums;
  std::array<float, kBlock> forces;
  std::array<const Inequality*, kBlock> actives;
  std::vector<Inequality>& all = descent.inequalities[(kSize - 3) / 2];
  for (std::size_t first = 0; first < all.size(); first += kBlock) {
    const std::size_t count = std::min(kBlock, all.size() - first);
    std::size_t active = 0;
    for (std::size_t k = 0; k < count; ++k) {
      Inequality& inequality = all[first + k];
      const Row sum = sum_of(inequality);
      sum.store(sums.data(), active);
      forces[k] = std::max(0.0F, inequality.multiplier + inequality.penalty * (1 - sum.dot(sum)));
      inequality.multiplier += pace.ascent * (forces[k] - inequality.multiplier);
      inequality.mean += pace.forgetting * (inequality.multiplier - inequality.mean);
      forces[active] = forces[k];
      actives[active] = &inequality;
      active += forces[k] > 0 ? 1 : 0;
    }
    for (std::size_t k = 0; k < active; ++k) {
      const Row force = Row::at(sums.data(), k).times(-forces[k]);
      VLR_UNROLL for (std::size_t m = 0; m < kSize; ++m) {
        const SignedVertex member = actives[k]->members[m];
        Row::at(pulls, member / 2)
            .plus(m == 0 ? force : force.times(kSigns[member % 2]))
            .store(pulls, member / 2);
      }
    }
  }
}

void move_vectors(Descent& descent, const Descent::Pace& pace) {
  float* vectors = descent.vectors.data();
  float* pulls = descent.pulls.data();
  Row along_stiff = Row::zero();
  for (std::size_t v = 0; v < descent.size(); ++v) {
    const Row vector = Row::at(vectors, v);
    const Row pull = Row::at(pulls, v);
    const float multiplier = -vector.dot(pull);
    descent.diagonal[v] += pace.ascent * (multiplier - descent.diagonal[v]);
    descent.mean_diagonal[v] += pace.forgetting * (descent.diagonal[v] - descent.mean_diagonal[v]);
    const Row gradient = pull.plus(vector.times(multiplier));
    along_stiff = along_stiff.plus(gradient.times(descent.stiff[v]));
    gradient.store(pulls, v);
  }
  for (std::size_t v = 0; v < descent.size(); ++v) {
    const Row vector = Row::at(vectors, v);
    const Row moved = vector.plus(Row::at(descent.velocities.data(), v).times(pace.momentum))
                          .plus(Row::at(pulls, v).times(-descent.steps[v]))
                          .plus(along_stiff.times(descent.stiff[v]));
    const Row next = moved.times(1 / std::sqrt(moved.dot(moved) + 1e-30F));
    next.plus(vector.times(-1)).store(descent.velocities.data(), v);
    next.store(vectors, v);
  }
}

void descend(Descent& descent, const Descent::Pace& pace, std::size_t steps) {
  alignas(64) Square inverse;
  for (std::size_t step = 0; step < steps; ++step) {
    if (step % kStepsPerInverse == 0) invert_the_spread(descent, pace.barrier, inverse);
    pull_by_couplings(descent, pace.barrier, inverse);
    pull_by_inequalities<3>(descent, pace);
    pull_by_inequalities<5>(descent, pace);
    move_vectors(descent, pace);
  }
}

void gram(const Descent& descent, std::size_t stride, float* HWY_RESTRICT scratch,
          float* HWY_RESTRICT products) {
  const float* vectors = descent.vectors.data();
  std::fill_n(scratch, kRank * stride, 0.0F);
  for (std::size_t v = 0; v < descent.size(); ++v) {
    for (std::size_t r = 0; r < kRank; ++r) scratch[r * stride + v] = vectors[v * kRank + r];
  }
  for (std::size_t v = 0; v < descent.size(); ++v) {
    for (std::size_t u = 0; u < stride; u += kLanes) {
      auto sum = hn::Zero(Floats());
      VLR_UNROLL for (std::size_t r = 0; r < kRank; ++r) {
        sum = sum + hn::Set(Floats(), vectors[v * kRank + r]) *
                        hn::Load(Floats(), scratch + r * stride + u);
      }
      hn::Store(sum, Floats(), products + v * stride + u);
    }
  }
}

using Integers = hn::RebindToSigned<Floats>;

HWY_INLINE hn::Vec<Integers> ranked(hn::Vec<Floats> numbers, std::size_t first_place) {
  return hn::AndNot(hn::Set(Integers(), kPlaceMask), hn::BitCast(Integers(), numbers)) |
         (hn::Iota(Integers(), 0) + hn::Set(Integers(), static_cast<std::int32_t>(first_place)));
}

void worst_triangles(const float* products, std::size_t stride, std::size_t i,
                     std::int32_t* worst) {
  for (std::size_t j = 0; j < i; ++j) {
    const auto between = hn::Set(Floats(), products[i * stride + j]);
    auto most = hn::Zero(Integers());
    for (std::size_t k = 0; k < stride; k += kLanes) {
      const auto a = hn::Load(Floats(), products + i * stride + k);
      const auto b = hn::Load(Floats(), products + j * stride + k);
      most = hn::Max(most, ranked(hn::Max(hn::Abs(a + b) - between, hn::Abs(a - b) + between), k));
    }
    worst[j] = hn::GetLane(hn::MaxOfLanes(Integers(), most));
  }
}

std::int32_t add_and_peak(float* sums, const float* row, float sign, const std::int32_t* masks,
                          std::size_t stride) {
  auto most = hn::Zero(Integers());
  for (std::size_t k = 0; k < stride; k += kLanes) {
    const auto sum =
        hn::Load(Floats(), sums + k) + hn::Set(Floats(), sign) * hn::Load(Floats(), row + k);
    hn::Store(sum, Floats(), sums + k);
    most = hn::Max(most, ranked(hn::Abs(sum), k) & hn::Load(Integers(), masks + k));
  }
  return hn::GetLane(hn::MaxOfLanes(Integers(), most));
}

}  // namespace

constexpr DescentLoops kLoops = {descend, gram, worst_triangles, add_and_peak};

}  // namespace vlr::semidefinite::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace vlr::semidefinite {

const DescentLoops& descent_loops([[maybe_unused]] Kernel kernel) {
  const DescentLoops* chosen = VLR_FOR_KERNEL(kernel, kLoops);
  return chosen != nullptr ? *chosen : HWY_STATIC_DISPATCH(kLoops);
}

}  // namespace vlr::semidefinite
#endif
