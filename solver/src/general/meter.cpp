#include "general/meter.hpp"

#include <algorithm>
#include <cmath>

namespace vlr::general {

void Meter::allow(std::uint64_t limit, const ShouldPause* should_pause) {
  limit_ = limit;
  should_pause_ = should_pause;
}

double Meter::call(const Bits& x) {
  // Nothing is known of what a call costs, so it asks before each. The first is always made.
  if (is_open() && result_.evaluations > 0 && (*should_pause_)()) limit_ = 0;
  if (!is_open()) throw NoCall();
  const double value = space_.problem().call(x);
  ++result_.evaluations;
  const std::int64_t score = space_.score_of(value);
  if (kept.would_take(score)) kept.offer({score, x});
  if (score > result_.best) {
    result_.best = score;
    result_.solution = x;
    result_.evaluations_to_best = result_.evaluations;
    log_.note({result_.evaluations, score}, 1);
    limit_ = 0;  // It may be on target.
  }
  return value;
}

class MeteredSpace::State {
 public:
  using HasMerit = void;

  explicit State(const MeteredSpace& space) : space_(&space), x_(space.size()) {}

  [[nodiscard]] std::size_t size() const { return x_.size(); }
  [[nodiscard]] std::int64_t value() const { return space_->whole(here()); }
  [[nodiscard]] std::int64_t merit() const { return space_->score_of(here()); }
  [[nodiscard]] std::int64_t gain(std::size_t i) const {
    Memory& memory = space_->memory_;
    const bool is_stale = std::exchange(is_stale_, false);
    const double before = here();
    if (is_stale || memory.stamps[i] != memory.stamp) {
      neighbour_ = x_;
      neighbour_.flip(i);
      memory.neighbours[i] = space_->call(neighbour_);
      memory.stamps[i] = memory.stamp;
    }
    return space_->whole(memory.neighbours[i]) - space_->whole(before);
  }

  void flip(std::size_t i) {
    Memory& memory = space_->memory_;
    const bool is_known = memory.stamps[i] == memory.stamp && memory.centre == x_;
    x_.flip(i);
    if (!is_known) return;
    memory.centre.flip(i);
    memory.value = memory.neighbours[i];
    ++memory.stamp;
  }
  void refresh() const { is_stale_ = true; }

 private:
  [[nodiscard]] double here() const {
    Memory& memory = space_->memory_;
    if (std::exchange(is_stale_, false) || std::isnan(memory.value) || memory.centre != x_) {
      memory.value = space_->call(x_);
      memory.centre = x_;
      ++memory.stamp;
    }
    return memory.value;
  }

  const MeteredSpace* space_;
  Bits x_;
  mutable Bits neighbour_;
  mutable bool is_stale_ = false;
};

FlipState MeteredSpace::new_state() const {
  memory_.neighbours.resize(size());
  memory_.stamps.resize(size());
  return FlipState::of(State(*this));
}

void MeteredSpace::begin_setting_up() {
  memory_ = {};
  replayed_ = 0;
  is_setting_up_ = true;
}

double MeteredSpace::call(const Bits& x) const {
  const bool is_replayed = is_setting_up_ && replayed_ < set_up_.size();
  const double value = is_replayed ? set_up_[replayed_] : meter_.call(x);
  if (is_setting_up_ && !is_replayed) set_up_.push_back(value);
  replayed_ += is_setting_up_ ? 1 : 0;
  memory_.best = std::max(memory_.best, score_of(value));
  if (std::isnan(memory_.origin)) memory_.origin = value;
  if (memory_.first_step == 0) memory_.first_step = std::abs(value / 2 - memory_.origin / 2);
  return value;
}

std::int64_t MeteredSpace::whole(double value) const {
  constexpr double kMost = 0x1p59;
  if (memory_.first_step == 0) return 0;
  const double steps = (value / 2 - memory_.origin / 2) / memory_.first_step;
  const double sign = problem().sense() == Sense::kMaximize ? 1 : -1;
  return std::llround(std::clamp(sign * steps * static_cast<double>(unit()), -kMost, kMost));
}

}  // namespace vlr::general
