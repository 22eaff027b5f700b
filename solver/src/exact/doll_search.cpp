#include "exact/doll_search.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <functional>
#include <numeric>
#include <utility>

namespace vlr::exact {
namespace {

constexpr std::size_t kTail = 10;
constexpr std::size_t kInner = 6;  // Of the tail's vertices, those of the innermost loop.
constexpr std::int64_t kLowest = -(std::int64_t{1} << 61);

/// For each setting of `count` spins, the sum of their fields times them.
void tabulate_fields(const std::int64_t* fields, std::size_t count, std::int64_t* sums) {
  sums[0] = 0;
  for (std::size_t k = 0; k < count; ++k) sums[0] += fields[k];
  for (std::size_t k = 0; k < count; ++k) {
    const std::size_t half = std::size_t{1} << k;
    for (std::size_t x = 0; x < half; ++x) sums[half + x] = sums[x] - 2 * fields[k];
  }
}

/// Without a branch or a comparison, so that any processor vectorises it.
bool any_sum_above(const std::int64_t* a, const std::int64_t* b, std::int64_t limit) {
  std::array<std::int64_t, 8> signs{};
  for (std::size_t x = 0; x < 1 << kInner; x += signs.size()) {
    for (std::size_t k = 0; k < signs.size(); ++k) signs[k] |= limit - a[x + k] - b[x + k];
  }
  return std::accumulate(signs.begin(), signs.end(), std::int64_t{0}, std::bit_or()) < 0;
}

}  // namespace

DollSearch::DollSearch(const Graph& graph, std::span<const std::uint32_t> vertices,
                       std::size_t count)
    : order_(vertices.begin(), vertices.end()), count_(count) {
  // Next comes the vertex that is most strongly bound to those before it.
  const std::size_t n = size();
  std::vector<std::int64_t> bonds(n);
  for (std::size_t i = 1; i < n; ++i) {
    for (std::size_t j = i; j < n; ++j)
      bonds[j] += std::abs(graph.weight_between(order_[j], order_[i - 1]));
    const auto next = static_cast<std::size_t>(
        std::max_element(bonds.begin() + static_cast<std::ptrdiff_t>(i), bonds.end()) -
        bonds.begin());
    std::swap(order_[i], order_[next]);
    std::swap(bonds[i], bonds[next]);
  }
  couplings_.resize(n * n);
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t j = i + 1; j < n; ++j)
      couplings_[i * n + j] = -graph.weight_between(order_[j], order_[i]);
  }
  optima_.resize(n + 1);
  fields_.resize((n + 1) * n);
  levels_.resize(n + 1);
  tabulate_tail();
  begin_doll(tail_start() - 1);
}

std::size_t DollSearch::tail_start() const {
  return size() - std::min(kTail, size() - 1);
}

void DollSearch::tabulate_tail() {
  const std::size_t start = tail_start();
  const std::size_t length = size() - start;
  tail_sums_.assign(std::size_t{1} << length, 0);
  std::vector<std::int64_t> to_earlier(length);
  std::vector<std::int64_t> sums(tail_sums_.size());
  for (std::size_t k = 0; k < length; ++k) {
    for (std::size_t j = 0; j < k; ++j)
      to_earlier[j] = couplings_[(start + j) * size() + start + k];
    tabulate_fields(to_earlier.data(), k, sums.data());
    const std::size_t half = std::size_t{1} << k;
    for (std::size_t x = 0; x < half; ++x) {
      tail_sums_[half + x] = tail_sums_[x] - sums[x];
      tail_sums_[x] += sums[x];
    }
  }
  optima_[start] = *std::max_element(tail_sums_.begin(), tail_sums_.end());
}

std::int64_t DollSearch::to_beat() const {
  return leaders_.size() < (first_ == 0 ? count_ : 1) ? kLowest : leaders_.back().sum;
}

void DollSearch::begin_doll(std::size_t first) {
  // The last optimum, with the new vertex on its better side, is the cut to beat.
  std::vector<Leader> last = std::exchange(leaders_, {});
  first_ = depth_ = first;
  if (!last.empty()) {
    std::int64_t field = 0;
    for (std::size_t j = first + 1; j < size(); ++j) {
      field += ((last[0].sides >> j & 1) != 0 ? -1 : 1) * couplings_[first * size() + j];
    }
    const std::uint64_t later = (~std::uint64_t{0} >> (64 - size())) >> first >> 1 << first << 1;
    leaders_ = {{last[0].sum + std::abs(field), field < 0 ? last[0].sides ^ later : last[0].sides}};
  }
  std::fill_n(&fields_[first * size()], size(), 0);
  levels_[first] = {0, 0, 1};  // Its mirror image need not be tried.
}

void DollSearch::end_doll() {
  optima_[first_] = leaders_[0].sum;
  is_done_ = first_ == 0;
  if (!is_done_) begin_doll(first_ - 1);
}

/// Sets the vertex at the present depth. False if nothing below can beat the leaders.
bool DollSearch::descend(bool side) {
  const std::size_t n = size();
  const std::int64_t* fields = &fields_[depth_ * n];
  const std::int64_t* row = &couplings_[depth_ * n];
  std::int64_t* next = &fields_[(depth_ + 1) * n];
  const std::int64_t mask = side ? -1 : 0;
  const Level& level = levels_[depth_];
  const std::int64_t sum = level.sum + ((fields[depth_] ^ mask) - mask);
  std::int64_t bound = sum + optima_[depth_ + 1];
  for (std::size_t j = depth_ + 1; j < n; ++j) {
    next[j] = fields[j] + ((row[j] ^ mask) - mask);
    bound += std::abs(next[j]);
  }
  levels_[depth_ + 1] = {sum, level.sides | std::uint64_t{side} << depth_, 0};
  return bound > to_beat();
}

void DollSearch::search_tail() {
  const std::size_t start = tail_start();
  const std::size_t inner = std::min(kInner, size() - start);
  const std::size_t width = std::size_t{1} << inner;
  std::array<std::int64_t, 1 << kInner> low;
  std::array<std::int64_t, 1 << (kTail - kInner)> high;
  const std::int64_t* fields = fields_.data() + start * size() + start;
  tabulate_fields(fields, inner, low.data());
  tabulate_fields(fields + inner, size() - start - inner, high.data());
  const Level& level = levels_[start];
  for (std::size_t y = 0; y * width < tail_sums_.size(); ++y) {
    const std::int64_t* sums = &tail_sums_[y * width];
    const std::int64_t needed = to_beat() - level.sum - high[y];
    if (width == low.size() && !any_sum_above(sums, low.data(), needed)) continue;
    for (std::size_t x = 0; x < width; ++x) {
      take({level.sum + high[y] + sums[x] + low[x], level.sides | (y * width + x) << start});
    }
  }
}

void DollSearch::take(Leader leader) {
  if (leader.sum <= to_beat()) return;
  const auto [first, last] = std::equal_range(leaders_.begin(), leaders_.end(), leader,
                                              [](auto& a, auto& b) { return a.sum > b.sum; });
  if (std::any_of(first, last, [&](const Leader& other) { return other.sides == leader.sides; }))
    return;
  leaders_.insert(last, leader);
  if (leaders_.size() > (first_ == 0 ? count_ : 1)) leaders_.pop_back();
}

std::uint64_t DollSearch::advance(std::uint64_t ticks) {
  std::uint64_t spent = 0;
  while (spent < ticks && !is_done_) {
    Level& level = levels_[depth_];
    spent += 60 + 6 * (size() - depth_);
    if (level.tries == 2) {
      depth_ == first_ ? end_doll() : static_cast<void>(--depth_);
      continue;
    }
    // The side that its field favours comes first.
    const bool side =
        depth_ != first_ && (fields_[depth_ * size() + depth_] < 0) == (level.tries == 0);
    ++level.tries;
    if (!descend(side)) continue;
    if (depth_ + 1 < tail_start()) {
      ++depth_;
    } else {
      search_tail();
      spent += 2 * tail_sums_.size() + 30 * leaders_.size();
    }
  }
  return spent;
}

void DollSearch::write(std::size_t rank, Bits& sides) const {
  for (std::size_t i = 0; i < size(); ++i)
    sides.set(order_[i], (leaders_[rank].sides >> i & 1) != 0);
}

}  // namespace vlr::exact
