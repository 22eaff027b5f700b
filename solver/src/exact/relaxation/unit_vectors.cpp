#include "exact/relaxation/unit_vectors.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "vlr/large_vectors.hpp"
#include "vlr/random.hpp"

namespace vlr::relaxation {
namespace {

constexpr std::size_t kBlock = UnitVectors::kBlock;

double dot(const double* a, const double* b, std::size_t size) {
  std::array<double, kBlock> sums{};
  for (std::size_t at = 0; at < size; at += kBlock) {
    for (std::size_t k = 0; k < kBlock; ++k) sums[k] += a[at + k] * b[at + k];
  }
  return ((sums[0] + sums[2]) + (sums[4] + sums[6])) + ((sums[1] + sums[3]) + (sums[5] + sums[7]));
}

void normalise(double* vector, std::size_t size) {
  const double factor = 1 / std::sqrt(dot(vector, vector, size));
  for (std::size_t k = 0; k < size; ++k) vector[k] *= factor;
}

/// A part of a sum that fits the registers.
template <std::size_t kSize>
void add_part(const Graph& graph, std::size_t v, const double* vectors, std::size_t rank,
              double* sum) {
  using Pair = double __attribute__((vector_size(16)));
  std::array<Pair, kSize / 2> part{};
  const std::int64_t* weights = graph.weights(v).data();
  for (const std::uint32_t u : graph.neighbours(v)) {
    const auto weight = static_cast<double>(*weights++);
    const double* other = vectors + u * rank;
    for (std::size_t k = 0; k < kSize / 2; ++k)
      part[k] += weight * Pair{other[2 * k], other[2 * k + 1]};
  }
  for (std::size_t k = 0; k < kSize; ++k) sum[k] = part[k / 2][k % 2];
}

}  // namespace

std::size_t UnitVectors::useful_rank(const Graph& graph, std::size_t wanted) {
  constexpr std::size_t kMostNumbers = 1 << 26;
  const auto enough =
      static_cast<std::size_t>(std::sqrt(2.0 * static_cast<double>(graph.size()))) + 1;
  const std::size_t rank = std::min({wanted, enough, kMostNumbers / (graph.size() + 1)});
  return (rank + kBlock - 1) / kBlock * kBlock;
}

UnitVectors::UnitVectors(const Graph& graph, std::size_t rank, std::uint64_t seed,
                         WorkLimit work_limit)
    : graph_(graph), work_limit_(work_limit), state_(seed) {
  widen(rank);
}

void UnitVectors::widen(std::size_t rank) {
  const std::size_t old_rank = this->rank();
  rank = (rank + kBlock - 1) / kBlock * kBlock;
  std::vector<double> wider;
  reserve_large(wider, graph_.size() * rank);
  for (std::size_t v = 0; v < graph_.size(); ++v) {
    work_limit_.count(rank);
    for (std::size_t k = 0; k < rank; ++k)
      wider.push_back(k < old_rank ? vector(v)[k] : draw() / 256);
    normalise(&wider[v * rank], rank);
  }
  vectors_ = std::move(wider);
  blocks_ = rank / kBlock;
}

// Nearly normal, and never 0: four uniform draws, added.
double UnitVectors::draw() {
  const std::uint64_t word = split_mix(state_);
  const std::uint64_t sum =
      (word & 0xffff) + (word >> 16 & 0xffff) + (word >> 32 & 0xffff) + (word >> 48);
  return (static_cast<double>(sum) - 131070.5) / 37837;
}

void UnitVectors::add_neighbours(std::size_t v) {
  work_limit_.count((1 + graph_.degree(v)) * blocks_);
  sum_.resize(rank());
  std::size_t at = 0;
  for (; at + 3 * kBlock <= rank(); at += 3 * kBlock) {
    add_part<3 * kBlock>(graph_, v, &vectors_[at], rank(), &sum_[at]);
  }
  for (; at < rank(); at += kBlock) add_part<kBlock>(graph_, v, &vectors_[at], rank(), &sum_[at]);
}

// Any overshoot below 1 gains. A graph that has not settled after many sweeps is one, like a torus,
// on which a large one pays.
double UnitVectors::sweep() {
  const double overshoot = std::clamp(1 - 16 / static_cast<double>(++sweeps_), 0.7, 0.99);
  double gain = 0;
  double lengths = 0;
  for (std::size_t v = 0; v < graph_.size(); ++v) {
    add_neighbours(v);
    const double length = std::sqrt(dot(sum_.data(), sum_.data(), rank()));
    if (length < 1e-100) continue;
    double* own = vector(v);
    gain += dot(own, sum_.data(), rank());
    const double factor = -(1 + overshoot) / length;
    for (std::size_t k = 0; k < rank(); ++k) own[k] = factor * sum_[k] - overshoot * own[k];
    normalise(own, rank());
    gain -= dot(own, sum_.data(), rank());
    lengths += length;
  }
  return lengths > 0 ? gain / lengths : 0;
}

Bits UnitVectors::round() {
  std::vector<double> normal(rank());
  for (double& part : normal) {
    for (int k = 0; k < 4; ++k) part += draw();
  }
  Bits sides(graph_.size());
  for (std::size_t v = 0; v < graph_.size(); ++v) {
    work_limit_.count(blocks_);
    sides.set(v, dot(vector(v), normal.data(), rank()) < 0);
  }
  return sides;
}

UnitVectors::Pulls UnitVectors::pulls() {
  Pulls pulls;
  reserve_large(pulls.lengths, graph_.size());
  for (std::size_t v = 0; v < graph_.size(); ++v) {
    add_neighbours(v);
    pulls.lengths.push_back(std::sqrt(dot(sum_.data(), sum_.data(), rank())));
    pulls.excess -= dot(vector(v), sum_.data(), rank()) / 4;
  }
  return pulls;
}

}  // namespace vlr::relaxation
