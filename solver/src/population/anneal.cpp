#include "population/anneal.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

namespace vlr::population {
namespace {

constexpr double kCold = 0.075;  // In small gains.
constexpr std::uint64_t kMostStages = 128;
constexpr std::uint64_t kLeastSweepsAStage = 4;
constexpr std::uint64_t kQuenchSweeps = 3;

/// Nearly exp(-x) for x >= 0, by arithmetic that rounds the same everywhere, unlike std::exp.
double decay(double x) {
  double result = std::max(0.0, 1 - x / 256);
  for (int i = 0; i < 8 && result > 1e-100; ++i) result *= result;
  return result;
}

}  // namespace

void Anneal::begin(const Landscape& landscape, const Plan& plan, const Bits* start,
                   Random& random) {
  if (start != nullptr) {
    replicas_.fill(*start, landscape.pulse);
  } else {
    replicas_.randomise(landscape.graph.size(), random, landscape.pulse);
  }
  const double hot = plan.hot * landscape.scale.typical;
  temperature_ = hot / static_cast<double>(landscape.sliced.unit);
  selection_ = plan.selection;
  stages_ =
      std::bit_floor(std::clamp<std::uint64_t>(plan.sweeps / kLeastSweepsAStage, 1, kMostStages));
  sweeps_a_stage_ = std::max<std::uint64_t>(1, plan.sweeps / stages_);
  cooling_ = std::min(1.0, kCold * landscape.scale.small / hot);
  for (std::uint64_t parts = 1; parts < stages_; parts *= 2) cooling_ = std::sqrt(cooling_);
  stage_ = landscape.graph.size() == 0 ? stages_ + 1 : 0;
  sweep_ = chunk_ = 0;
  noise_.set(temperature_, random);
}

std::uint64_t Anneal::step_cost(const Landscape& landscape) const {
  return kReplicas *
         std::min(SlicedGraph::kChunk, landscape.graph.size() - chunk_ * SlicedGraph::kChunk);
}

void Anneal::step(const Landscape& landscape, Random& random) {
  replicas_.sweep(landscape.sliced, chunk_, noise_, random, landscape.pulse);
  if (++chunk_ < landscape.sliced.link_starts.size()) return;
  chunk_ = 0;
  if (++sweep_ < (stage_ == stages_ ? kQuenchSweeps : sweeps_a_stage_)) return;
  sweep_ = 0;
  if (++stage_ > stages_) return;
  const double next = temperature_ * cooling_;
  if (selection_ > 0) resample(landscape, selection_ * (1 / next - 1 / temperature_), random);
  temperature_ = next;
  noise_.set(stage_ == stages_ ? 0 : temperature_, random);
}

// Systematic resampling, which adds the least noise of its own. Survivors stay in their lanes.
void Anneal::resample(const Landscape& landscape, double beta_step, Random& random) {
  const PerReplica<std::int64_t> broken =
      replicas_.broken_weights(landscape.sliced, landscape.pulse);
  const std::int64_t least = *std::min_element(broken.begin(), broken.end());
  PerReplica<double> reach;
  double total = 0;
  for (std::size_t i = 0; i < kReplicas; ++i) {
    reach[i] = total += decay(beta_step * static_cast<double>(broken[i] - least));
  }
  const double offset = random.draw() / 65536.0;
  std::vector<std::uint16_t> spare_copies;
  std::vector<std::uint16_t> vacated;
  PerReplica<std::uint16_t> parents;
  std::size_t dealt = 0;
  for (std::size_t i = 0; i < kReplicas; ++i) {
    parents[i] = static_cast<std::uint16_t>(i);
    const auto due = static_cast<std::size_t>(reach[i] / total * kReplicas + offset);
    if (due == dealt) vacated.push_back(parents[i]);
    if (due > dealt) spare_copies.insert(spare_copies.end(), due - dealt - 1, parents[i]);
    dealt = due;
  }
  for (std::size_t k = 0; k < vacated.size(); ++k) parents[vacated[k]] = spare_copies[k];
  replicas_.copy_from(parents, landscape.pulse);
}

std::vector<Bits> Anneal::leaders(const Landscape& landscape, std::size_t count) const {
  const PerReplica<std::int64_t> broken =
      replicas_.broken_weights(landscape.sliced, landscape.pulse);
  PerReplica<std::uint16_t> order;
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](auto a, auto b) { return broken[a] < broken[b]; });
  return replicas_.cuts({order.data(), count}, landscape.pulse);
}

}  // namespace vlr::population
