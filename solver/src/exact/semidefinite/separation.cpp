#include "exact/semidefinite/separation.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "core/split_mix.hpp"

namespace vlr::semidefinite {
namespace {

// By how much the square of a sum's length must be below 1.
constexpr float kLeastViolation = 0.012F;
// An inequality is idle if its multiplier is less than this share of its penalty.
constexpr float kIdleShare = 0.03F;
// The local searches that are tried for each pentagon that is wanted.
constexpr std::size_t kTriesPerFind = 3;

float sign_of(SignedVertex member) {
  return is_negated(member) ? -1 : 1;
}

}  // namespace

std::optional<Inequality> normalised(Inequality inequality, std::size_t size) {
  auto& members = inequality.members;
  for (std::size_t k = 1; k < size; ++k) {
    for (std::size_t at = k; at > 0 && members[at] < members[at - 1]; --at)
      std::swap(members[at], members[at - 1]);
  }
  const SignedVertex turn = members[0] % 2;
  for (std::size_t k = 0; k < size; ++k) {
    members[k] ^= turn;
    if (k > 0 && members[k] / 2 == members[k - 1] / 2) return std::nullopt;
  }
  return inequality;
}

void Separation::look_at(const Descent& descent) {
  stride_ = (descent.size() + kRowStep - 1) / kRowStep * kRowStep;
  products_.resize(descent.size() * stride_);
  scratch_.resize(kRank * stride_);
  loops_->gram(descent, stride_, scratch_.data(), products_.data());
}

std::size_t Separation::enter(const Inequality& inequality, const std::vector<Inequality>& kept) {
  std::uint64_t key = 0;
  for (const SignedVertex member : inequality.members) key = key * 2053 + member;
  std::size_t slot = key * 0x9e3779b97f4a7c15 >> 40;
  for (; table_[slot &= table_.size() - 1] != 0; ++slot) {
    if (kept[table_[slot] - 1].members == inequality.members) return table_[slot] - 1;
  }
  table_[slot] = static_cast<std::uint32_t>(kept.size() + 1);
  return kept.size();
}

void Separation::index(std::vector<Inequality>& kept, std::size_t room) {
  table_.assign(std::bit_ceil(3 * (kept.size() + room) + 1), 0);
  std::vector<Inequality> before;
  before.reserve(kept.size() + room);
  std::swap(before, kept);
  for (const Inequality& inequality : before) {
    if (!(std::max(inequality.multiplier, inequality.mean) > kIdleShare * inequality.penalty))
      continue;
    const std::size_t place = enter(inequality, kept);
    if (place == kept.size()) kept.push_back({inequality.members});
    kept[place].multiplier += inequality.multiplier;
    kept[place].mean += inequality.mean;
  }
}

/// Each pair offers its worst. A triangle may be offered by all three of its pairs.
void Separation::find_triangles(std::size_t size, std::size_t most) {
  const auto least = std::bit_cast<std::int32_t>(1 + kLeastViolation / 2);
  std::vector<std::int32_t> worst(size);
  std::vector<std::uint64_t> offers;
  for (std::size_t i = 1; i < size; ++i) {
    loops_->worst_triangles(products_.data(), stride_, i, worst.data());
    for (std::size_t j = 0; j < i; ++j) {
      if (worst[j] > least)
        offers.push_back(static_cast<std::uint64_t>(worst[j]) << 32 | i << 16 | j);
    }
  }
  // Unlike a partial sort, this leaves them in an order that is the same with any library.
  std::vector<std::uint64_t> ranked = offers;
  const auto cutoff = ranked.end() - static_cast<std::ptrdiff_t>(std::min(2 * most, ranked.size()));
  std::nth_element(ranked.begin(), cutoff, ranked.end());
  for (const std::uint64_t offer : offers) {
    const std::size_t i = offer >> 16 & 0xffff;
    const std::size_t j = offer & 0xffff;
    const std::size_t k = offer >> 32 & kPlaceMask;
    if (offer < *cutoff || k >= size) continue;
    const float alike = std::abs(product(i, k) + product(j, k)) - product(i, j);
    const float unlike = std::abs(product(i, k) - product(j, k)) + product(i, j);
    const SignedVertex second = signed_vertex(j, unlike > alike);
    const bool is_subtracted = product(i, k) + sign_of(second) * product(j, k) > 0;
    if (const auto triangle =
            normalised({{signed_vertex(i, false), second, signed_vertex(k, is_subtracted)}}, 3))
      candidates_.push_back({2 * (std::max(alike, unlike) - 1), *triangle});
  }
}

/// Adds the two vertices that shorten the sum most, and then exchanges members while that helps.
void Separation::grow(const Inequality& smaller, std::size_t size, std::size_t vertices) {
  float* sums = scratch_.data();  // Of each vertex: the product of its vector with the sum.
  std::fill_n(sums, stride_, 0.0F);
  std::fill_n(masks_.begin(), vertices, -1);
  Inequality grown = {smaller.members};
  float square = 0;
  std::int32_t peak = 0;
  const auto add = [&](SignedVertex member, bool is_taken_back) {
    const float sign = is_taken_back ? -sign_of(member) : sign_of(member);
    square += 1 + 2 * sign * sums[member / 2];
    masks_[member / 2] = is_taken_back ? -1 : 0;
    peak =
        loops_->add_and_peak(sums, &products_[member / 2 * stride_], sign, masks_.data(), stride_);
  };
  const auto add_the_best = [&](std::size_t k) {
    const auto vertex = static_cast<std::size_t>(peak & kPlaceMask);
    add(grown.members[k] = signed_vertex(vertex, sums[vertex] > 0), false);
  };
  for (std::size_t k = 0; k < size; ++k)
    k + 2 < size ? add(grown.members[k], false) : add_the_best(k);
  for (std::size_t turn = 0, unchanged = 1; unchanged < size && turn < 2 * size; ++turn) {
    const SignedVertex before = grown.members[turn % size];
    add(before, true);
    add_the_best(turn % size);
    unchanged = grown.members[turn % size] == before ? unchanged + 1 : 1;
  }
  const auto inequality = square < 1 - kLeastViolation ? normalised(grown, size) : std::nullopt;
  if (inequality) candidates_.push_back({1 - square, *inequality});
}

void Separation::renew(Descent& descent, std::size_t kind, std::size_t most,
                       std::uint64_t& random) {
  std::vector<Inequality>& kept = descent.inequalities[kind];
  index(kept, most);
  candidates_.clear();
  if (members_in(kind) > descent.size()) return;
  if (kind == 0) find_triangles(descent.size(), most);
  masks_.assign(stride_, 0);
  const std::vector<Inequality>& triangles = descent.inequalities[0];
  for (std::size_t k = 0; kind > 0 && !triangles.empty() && k < kTriesPerFind * most; ++k)
    grow(triangles[split_mix(random) % triangles.size()], members_in(kind), descent.size());
  std::ranges::stable_sort(candidates_, std::greater(), &Candidate::violation);
  const std::size_t full = kept.size() + most;
  for (const Candidate& candidate : candidates_) {
    if (kept.size() < full && enter(candidate.inequality, kept) == kept.size())
      kept.push_back(candidate.inequality);
  }
}

}  // namespace vlr::semidefinite
