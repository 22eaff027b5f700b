// The constants here and in the files beside it were tuned on generated graphs and QUBOs of 90 to
// 220 variables, and on three of the Biq Mac library: gka2e, t2g15_5555 and t3g6_5555.
#include "exact/semidefinite/node_relaxation.hpp"

#include <algorithm>
#include <numeric>
#include <span>

#include "core/split_mix.hpp"

namespace vlr::semidefinite {
namespace {

constexpr std::size_t kStepsPerRound = 16;
constexpr float kMomentum = 0.82F;
constexpr float kAscent = 0.14F;
// The means forget the first rounds quickly, since those still show the parent.
constexpr float kForgetting = 0.06F;
constexpr float kFirstForgetting = 0.28F;
constexpr float kShake = 0.02F;
// The triangles and the pentagons that a round adds, for so many vertices.
constexpr std::array<std::size_t, kKinds> kVerticesPerNewInequality = {1, 3};

// The barrier's first weight, as a share of the sum of the norms over the rank. It steadies the
// multipliers, and raises the bound. So it falls while a share of it is all that keeps a node open,
// and grows into the room that is left when a certificate fails.
constexpr float kBarrier = 0.0065F;
constexpr float kLeastBarrier = 0.01F;  // The share of that which a child starts with at least.
constexpr double kBarrierInReach = 0.7;
constexpr float kBarrierDecay = 0.9F;
constexpr double kBarrierGrowth = 0.5;
// A certificate is tried once the estimate lies this share of the lift below the cutoff.
constexpr double kRoomForACertificate = 0.1;

// A node branches when it would need more than so many rounds to close at its present pace, with a
// share of the lift taken off.
constexpr double kPatience = 8;
constexpr double kLiftTakenOff = 0.4;
constexpr std::size_t kLeastRounds = 4;
constexpr std::size_t kMostRounds = 16;
// The root also goes on while a round gains this share of what a tie would, since its bound is all
// that comes of a tree that does not end.
constexpr double kGainAtTheRoot = 0.15;
constexpr std::size_t kMostRoundsAtTheRoot = 200;

float signed_share(std::uint64_t& random) {
  return static_cast<float>(static_cast<std::int32_t>(split_mix(random))) * 0x1p-31F;
}

}  // namespace

NodeRelaxation::NodeRelaxation(const Graph& graph, Kernel kernel)
    : graph_(graph),
      grain_(exact::cut_grain(graph, {})),
      loops_(&descent_loops(kernel)),
      separation_(*loops_) {}

void NodeRelaxation::begin(Node node) {
  node_ = std::move(node);
  descent_.steps.assign(node_.size(), 0);
  descent_.stiff = descent_.diagonal = descent_.mean_diagonal = descent_.steps;
  descent_.vectors = std::exchange(node_.vectors, {});
  descent_.inequalities = {};
  descent_.velocities.assign(descent_.vectors.size(), 0);
  estimates_.clear();
  load();
  const double scale = std::exchange(node_.unit, conditioning_.unit) / conditioning_.unit;
  barrier_ = std::clamp(node_.barrier, kLeastBarrier, 1.0F) * usual_barrier();
  // A step of no length makes unit vectors, and another a diagonal that goes with the multipliers.
  for (float& entry : descent_.vectors) entry += kShake * signed_share(node_.random);
  loops_->descend(descent_, {}, 1);
  descent_.inequalities = std::exchange(node_.inequalities, {});
  for (std::vector<Inequality>& all : descent_.inequalities) {
    for (Inequality& inequality : all) {
      const auto multiplier = static_cast<float>(std::min(1.0, scale * inequality.mean));
      inequality = {inequality.members, multiplier, multiplier};
    }
  }
  loops_->descend(descent_, {.ascent = 1, .barrier = barrier_, .forgetting = 1}, 1);
  std::ranges::fill(descent_.velocities, 0);
  ticks_ += 40 * subproblem_.weights.size() + 30 * graph_.edge_count() +
            130 * descent_.couplings.items.size();
}

float NodeRelaxation::usual_barrier() const {
  return kBarrier * std::accumulate(descent_.norms.begin(), descent_.norms.end(), 0.0F) / kRank;
}

void NodeRelaxation::load() {
  subproblem_ = Subproblem(graph_, node_.places, descent_.size());
  conditioning_.load(subproblem_, descent_);
}

NodeRelaxation::Verdict NodeRelaxation::work(Assignment& best) {
  if (rounds() > 0) renew_inequalities();
  descend();
  const bool branches = has_stalled(best.value);
  const bool is_due = branches || rounds() % kLeastRounds == 0 || descent_.couplings.items.empty();
  const Bits sides = is_due ? round(best) : Bits();
  if (closes(best.value, sides)) return Verdict::kClosed;
  if (branches || (is_due && descent_.size() == graph_.size())) prove_a_bound();
  adjust_the_barrier(best.value);
  return branches ? Verdict::kBranch : Verdict::kGoOn;
}

void NodeRelaxation::renew_inequalities() {
  const std::size_t size = descent_.size();
  separation_.look_at(descent_);
  for (std::size_t kind = 0; kind < kKinds; ++kind)
    separation_.renew(descent_, kind, 1 + size / kVerticesPerNewInequality[kind], node_.random);
  ticks_ += size * (3000 + size * (40 + size / 4));
}

void NodeRelaxation::descend() {
  conditioning_.set_steps(descent_);
  const float forgetting =
      std::max(kForgetting, kFirstForgetting / static_cast<float>(rounds() + 1));
  loops_->descend(descent_, {kMomentum, kAscent, barrier_, forgetting}, kStepsPerRound);
  double sum = std::accumulate(descent_.mean_diagonal.begin(), descent_.mean_diagonal.end(), 0.0);
  std::size_t members = 0;
  for (std::size_t kind = 0; kind < kKinds; ++kind) {
    for (const Inequality& inequality : descent_.inequalities[kind]) sum -= inequality.mean;
    members += (members_in(kind) + 1) * descent_.inequalities[kind].size();
  }
  const double spread = node_.unit * sum / 4;
  node_.estimate =
      estimates_.emplace_back(std::isfinite(spread) ? conditioning_.mean_cut + spread : HUGE_VAL);
  // A tie gains about one vertex's share of the spread, but far less beside penalties.
  node_.drop = std::max(spread, lift()) / static_cast<double>(descent_.size());
  const auto ties = static_cast<double>(graph_.size() - descent_.size());
  if (ties == 0) node_.root_estimate = node_.estimate;
  if (ties > 1)
    node_.drop = std::min(node_.drop, std::max(1e-9, node_.root_estimate - node_.estimate) / ties);
  ticks_ += kStepsPerRound *
            (7 * descent_.couplings.items.size() + 18 * members + 550 * descent_.size() + 5000);
}

/// By a random hyperplane, and then a descent.
Bits NodeRelaxation::round(Assignment& best) {
  std::array<float, kRank> normal{};
  for (float& entry : normal) entry = signed_share(node_.random);
  Bits sides(descent_.size());
  for (std::size_t v = 0; v < sides.size(); ++v)
    sides.set(v, std::inner_product(normal.begin(), normal.end(), &descent_.vectors[v * kRank],
                                    0.0F) < 0);
  subproblem_.improve(sides);
  Bits whole(graph_.size());
  for (std::size_t v = 0; v < whole.size(); ++v)
    whole.set(v, sides[node_.places[v] / 2] != is_negated(node_.places[v]));
  if (const std::int64_t cut = graph_.cut(whole); cut > best.value) best = {cut, std::move(whole)};
  ticks_ += 10 * subproblem_.weights.size() + 25 * graph_.edge_count();
  return sides;
}

Certificate NodeRelaxation::certificate(const Bits* sides) {
  ticks_ += subproblem_.weights.size() * (25 + descent_.size() / 3);
  for (std::size_t kind = 0; kind < kKinds; ++kind)
    ticks_ += 8 * members_in(kind) * members_in(kind) * descent_.inequalities[kind].size();
  return {subproblem_, descent_, node_.unit, sides};
}

bool NodeRelaxation::closes(std::int64_t best, const Bits& sides) {
  if (node_.bound <= best || descent_.couplings.items.empty()) return true;
  if (gap_to(best) < -kRoomForACertificate * lift() &&
      certificate().shows_all_below(cutoff(best), conditioning_.shares))
    return true;
  // Where the cuts lie too close together for that, the relaxation may be exact.
  const double doubt = 1.5 * lift();
  return sides.size() > 0 && static_cast<double>(grain_) < doubt && gap_to(best) < doubt &&
         certificate(&sides).shows_the_best(sides);
}

bool NodeRelaxation::has_stalled(std::int64_t best) const {
  const bool is_root = descent_.size() == graph_.size();
  if (rounds() < (is_root ? 2 : 1) * kLeastRounds) return false;
  const double gain = (estimates_[rounds() - 3] - node_.estimate) / 2;
  if (is_root && rounds() < kMostRoundsAtTheRoot && std::abs(gain) > kGainAtTheRoot * node_.drop)
    return false;
  return rounds() >= kMostRounds ||
         gap_to(best) - kLiftTakenOff * lift() > std::max(0.0, kPatience * gain);
}

void NodeRelaxation::adjust_the_barrier(std::int64_t best) {
  const double lifts = gap_to(best) / lift();
  if (lifts > -kRoomForACertificate && lifts < kBarrierInReach) barrier_ *= kBarrierDecay;
  if (lifts <= -kRoomForACertificate && rounds() >= kLeastRounds)
    barrier_ *= static_cast<float>(1 + kBarrierGrowth * std::min(1.0, -lifts));
}

void NodeRelaxation::prove_a_bound() {
  constexpr int kMostTries = 5;
  double excess = lift() / 4;
  for (int tries = 0; tries < kMostTries; ++tries, excess *= 3) {
    const double hope = std::max(0.0, node_.estimate + excess);
    if (!(hope < std::min(0x1p62, static_cast<double>(node_.bound)))) return;
    const std::int64_t bound = exact::rounded_down(static_cast<std::int64_t>(hope), grain_);
    if (certificate().shows_all_below(bound + grain_, conditioning_.shares))
      node_.bound = std::min(node_.bound, bound);
    if (node_.bound <= bound) return;
  }
}

/// It ties two vertices that have large multipliers, and whose vectors are far from parallel.
std::array<Node, 2> NodeRelaxation::children() {
  separation_.look_at(descent_);
  std::pair<std::size_t, std::size_t> pair = {0, 1};
  float most = -1;
  for (std::size_t j = 1; j < descent_.size(); ++j) {
    for (std::size_t i = 0; i < j; ++i) {
      const float score = descent_.diagonal[i] * descent_.diagonal[j] *
                          (1.001F - std::abs(separation_.product(i, j)));
      if (score > most) pair = {i, j};
      most = std::max(most, score);
    }
  }
  ticks_ += 40 * subproblem_.weights.size() + 600 * descent_.inequalities[0].size();
  Node parent = node_;
  parent.barrier = barrier_ / usual_barrier();
  parent.vectors = descent_.vectors;
  parent.inequalities = descent_.inequalities;
  return {parent.with_tie(pair.first, pair.second, false, descent_.norms),
          parent.with_tie(pair.first, pair.second, true, descent_.norms)};
}

void NodeRelaxation::transfer(Serialiser& serialiser) {
  serialiser(node_, ticks_, barrier_, estimates_, descent_.steps, descent_.vectors,
             descent_.velocities, descent_.diagonal, descent_.mean_diagonal, descent_.stiff);
  for (std::vector<Inequality>& all : descent_.inequalities) serialiser(all);
  if (serialiser.is_loading() && descent_.size() > 0) load();
}

}  // namespace vlr::semidefinite
