#include "search/meter.hpp"

#include <algorithm>
#include <cmath>

namespace vlr::generic {

void Meter::work(std::uint64_t limit, const ShouldPause& should_pause,
                 const std::function<void()>& work) {
  limit_ = limit;
  should_pause_ = &should_pause;
  try {
    work();
  } catch (const NoCall&) {  // The search takes that step again when it goes on.
  }
  limit_ = 0;
}

CallValue Meter::call(const Bits& x) {
  // Nothing is known of what a call costs, so it asks before each. The first is always made.
  if (is_open() && result_.evaluations > 0 && (*should_pause_)()) limit_ = 0;
  if (!is_open()) throw NoCall();
  const CallValue value = space_.problem().exact_call(x);
  ++result_.evaluations;
  const std::int64_t score = space_.score_of(value.nearest);
  const bool is_best =
      score > result_.best ||
      (score == result_.best && space_.score_of(value.rest) > space_.score_of(best_.rest));
  if (is_best || kept.would_take(score)) space_.remember(x, value);
  if (kept.would_take(score)) kept.offer({score, x});
  if (is_best) {
    best_ = value;
    if (score > result_.best) log_.note({result_.evaluations, score}, 1);
    result_.best = score;
    result_.solution = x;
    result_.evaluations_to_best = result_.evaluations;
    limit_ = 0;  // It may be on target.
  }
  return value;
}

void Meter::require_exact_best() const {
  if (best_.kind == CallValue::kTooLong)
    throw BlackBoxError("gave a whole number with too many digits to tell it from others",
                        result_.solution);
}

class MeteredSpace::State {
 public:
  using HasScore = void;

  explicit State(const MeteredSpace& space) : space_(&space), x_(space.size()) {}

  [[nodiscard]] std::size_t size() const { return x_.size(); }
  [[nodiscard]] std::int64_t value() const { return space_->whole(here()); }
  [[nodiscard]] std::int64_t score() const { return space_->score_of(here().nearest); }
  [[nodiscard]] std::int64_t gain(std::size_t i) const {
    Memory& memory = space_->memory_;
    const bool is_stale = std::exchange(is_stale_, false);
    const CallValue before = here();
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
  [[nodiscard]] CallValue here() const {
    Memory& memory = space_->memory_;
    if (std::exchange(is_stale_, false) || std::isnan(memory.value.nearest) ||
        memory.centre != x_) {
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

CallValue MeteredSpace::call(const Bits& x) const {
  const bool is_replayed = is_setting_up_ && replayed_ < set_up_.size();
  const CallValue value = is_replayed ? set_up_[replayed_] : meter_.call(x);
  if (is_setting_up_ && !is_replayed) set_up_.push_back(value);
  replayed_ += is_setting_up_ ? 1 : 0;
  memory_.best = std::max(memory_.best, score_of(value.nearest));
  if (std::isnan(memory_.origin.nearest)) memory_.origin = value;
  if (memory_.first_step == 0) memory_.first_step = std::abs(half_way_to(value));
  return value;
}

/// From the origin. The whole way could overflow.
double MeteredSpace::half_way_to(const CallValue& value) const {
  return (value.nearest / 2 - memory_.origin.nearest / 2) + (value.rest - memory_.origin.rest) / 2;
}

SearchSpace::Ruler MeteredSpace::ruler() const {
  const double first_step = memory_.first_step == 0 ? 1 : 2 * memory_.first_step;
  return {memory_.origin.nearest, direction() * first_step / static_cast<double>(unit())};
}

std::int64_t MeteredSpace::whole(const CallValue& value) const {
  constexpr double kMost = 0x1p59;
  if (memory_.first_step == 0) return 0;
  const double steps = half_way_to(value) / memory_.first_step;
  return std::llround(std::clamp(direction() * steps * static_cast<double>(unit()), -kMost, kMost));
}

}  // namespace vlr::generic
