#include "heuristics/graph/population/anneal.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace vlr::population {
namespace {

constexpr std::uint64_t kMostStages = 128;
constexpr std::uint64_t kQuenchSweeps = 3;
/// Selection goes by the mean of several readings, as a single one is mostly thermal noise.
constexpr std::uint64_t kSweepsPerReading = 16;
constexpr double kLevelsPerSize = Noise::kLevelsPerOctave / 2.0;

/// Nearly exp(-x) for x >= 0, by arithmetic that rounds the same everywhere, unlike std::exp.
double decay(double x) {
  double result = 1 - std::min(x, 128.0) / 256;
  for (int i = 0; i < 8; ++i) result *= result;
  return result;
}

PerReplica<std::uint16_t> all_replicas() {
  PerReplica<std::uint16_t> all;
  std::iota(all.begin(), all.end(), 0);
  return all;
}

}  // namespace

void Anneal::begin(const Landscape& landscape, const Plan& plan, std::span<const Bits> starts,
                   Random& random) {
  if (!starts.empty()) {
    replicas_.fill(starts, landscape.work_limit);
  } else {
    replicas_.randomise(landscape.graph.size(), random, landscape.work_limit);
  }
  const auto unit = static_cast<double>(landscape.sliced.unit);
  double mean_size = 0;
  for (std::size_t size = 0; size < SlicedGraph::kSizes; ++size) {
    mean_size +=
        landscape.sliced.shares[size] * (static_cast<double>(size) - SlicedGraph::kMedianSize);
  }
  plan_ = plan;
  last_level_ = Noise::level_of(plan.cold * landscape.scale.small / unit);
  first_level_ = Noise::level_of(plan.hot * landscape.scale.typical / unit) -
                 plan.tilt * kLevelsPerSize * mean_size;
  last_level_ = std::min(last_level_, first_level_);
  stages_ = std::clamp<std::uint64_t>(plan.sweeps / plan.least_sweeps_per_stage, 1, kMostStages);
  sweeps_per_stage_ = std::max<std::uint64_t>(1, plan.sweeps / stages_);
  stage_ = landscape.graph.size() == 0 ? stages_ + 1 : 0;
  sweep_ = chunk_ = 0;
  temperatures_.reset();
}

double Anneal::level(std::uint64_t stage) const {
  return first_level_ +
         (last_level_ - first_level_) * static_cast<double>(stage) / static_cast<double>(stages_);
}

// The tilt falls by half on the way, so that strong vertices also end cold.
void Anneal::set_temperatures(const Landscape& landscape) {
  temperatures_.emplace();
  if (stage_ == stages_) return;
  const double tilt =
      plan_.tilt * (1 - 0.5 * static_cast<double>(stage_) / static_cast<double>(stages_));
  WorkLimit work_limit = landscape.work_limit;
  for (std::size_t size = 0; size < SlicedGraph::kSizes; ++size) {
    if (landscape.sliced.shares[size] == 0) continue;
    work_limit.count(NoiseView::kOffsets);
    const double above =
        tilt * kLevelsPerSize * (static_cast<double>(size) - SlicedGraph::kMedianSize);
    (*temperatures_)[size] = noise_.at(static_cast<int>(std::lround(level(stage_) + above)));
  }
}

std::uint64_t Anneal::step_cost(const Landscape& landscape) const {
  return kReplicas *
         std::min(SlicedGraph::kChunk, landscape.graph.size() - chunk_ * SlicedGraph::kChunk);
}

void Anneal::step(const Landscape& landscape, Random& random) {
  if (!temperatures_) set_temperatures(landscape);
  replicas_.sweep(landscape.sliced, chunk_, *temperatures_, random, landscape.work_limit);
  if (++chunk_ < landscape.sliced.link_starts.size()) return;
  chunk_ = 0;
  const std::uint64_t left = (stage_ == stages_ ? kQuenchSweeps : sweeps_per_stage_) - ++sweep_;
  const bool selects = plan_.selection > 0 && stage_ < stages_;
  if (selects && left % kSweepsPerReading == 0) {
    const auto broken = replicas_.broken_weights(landscape.sliced, landscape.work_limit);
    for (std::size_t i = 0; i < kReplicas; ++i) broken_[i] += static_cast<double>(broken[i]);
    ++readings_;
  }
  if (left > 0) return;
  if (selects) resample(costs(), random, landscape.work_limit);
  broken_ = {};
  readings_ = sweep_ = 0;
  ++stage_;
  temperatures_.reset();
}

PerReplica<double> Anneal::costs() const {
  // To first order, by how much 1/T rises before the next stage.
  const double octaves = (level(stage_) - level(stage_ + 1)) / Noise::kLevelsPerOctave;
  const double beta_step = std::numbers::ln2 * octaves /
                           Noise::temperature_of(static_cast<int>(std::lround(level(stage_))));
  PerReplica<double> costs;
  for (std::size_t i = 0; i < kReplicas; ++i) {
    costs[i] = plan_.selection * beta_step * broken_[i] / static_cast<double>(readings_);
  }
  return costs;
}

void Anneal::transfer(Serialiser& serialiser) {
  serialiser(replicas_, plan_, first_level_, last_level_, stages_, sweeps_per_stage_, stage_,
             sweep_, chunk_, broken_, readings_);
  temperatures_.reset();
}

// Systematic resampling, which adds the least noise of its own. Survivors stay in their lanes.
void Anneal::resample(const PerReplica<double>& costs, Random& random, WorkLimit work_limit) {
  const double least = *std::min_element(costs.begin(), costs.end());
  PerReplica<double> reach;
  for (std::size_t i = 0; i < kReplicas; ++i) reach[i] = decay(costs[i] - least);
  std::partial_sum(reach.begin(), reach.end(), reach.begin());
  const double scale = kReplicas / reach.back();
  const double offset = random.draw() / 65536.0;
  // Without branches, which would be hard to predict: the spare copies of a replica begin where
  // those of the earlier ones end.
  std::array<std::uint16_t, kReplicas + 1> spare_copies{};
  std::array<std::uint16_t, kReplicas + 1> vacated;
  std::size_t spares = 0;
  std::size_t vacancies = 0;
  for (std::size_t i = 0, dealt = 0; i < kReplicas; ++i) {
    const auto due = static_cast<std::size_t>(static_cast<int>(reach[i] * scale + offset));
    spare_copies[spares] = vacated[vacancies] = static_cast<std::uint16_t>(i);
    vacancies += due == dealt ? 1 : 0;
    spares += due - dealt - (due == dealt ? 0 : 1);
    dealt = due;
  }
  PerReplica<std::uint16_t> parents = all_replicas();
  for (std::uint16_t k = 0, parent = 0; k < std::min(spares, vacancies); ++k)
    parents[vacated[k]] = parent = std::max(parent, spare_copies[k]);
  replicas_.copy_from(parents, work_limit);
}

std::vector<Bits> Anneal::leaders(const Landscape& landscape, std::size_t count) const {
  const PerReplica<std::int64_t> broken =
      replicas_.broken_weights(landscape.sliced, landscape.work_limit);
  PerReplica<std::uint16_t> order = all_replicas();
  std::stable_sort(order.begin(), order.end(),
                   [&](auto a, auto b) { return broken[a] < broken[b]; });
  return replicas_.cuts({order.data(), count}, landscape.work_limit);
}

}  // namespace vlr::population
