#include "quadratic/annealing/cooling_schedule.hpp"

#include <algorithm>

#include "core/crossover.hpp"

namespace vlr::gains {
namespace {

constexpr double kRungRatio = 0.917;  // Eight rungs halve the temperature.
constexpr std::size_t kMostRungs = 400;

}  // namespace

void Thermostat::set(std::vector<std::int64_t> losses) {
  if (losses.empty()) losses = {1};
  std::sort(losses.begin(), losses.end());
  const auto loss_at = [&](double share) {
    return static_cast<double>(
        losses[static_cast<std::size_t>(share * static_cast<double>(losses.size()))]);
  };
  ladder_ = {loss_at(0.5)};
  while (ladder_.back() > 0.1 && ladder_.size() < kMostRungs)
    ladder_.push_back(ladder_.back() * kRungRatio);
  visits_.resize(ladder_.size());
  const auto rung_of = [&](double temperature) {
    return static_cast<double>(std::count_if(ladder_.begin(), ladder_.end() - 1,
                                             [&](double t) { return t > temperature; }));
  };
  hot_ = rung_of(0.4 * loss_at(0.5));
  cold_ = rung_of(0.1 * loss_at(0.01));
}

void Thermostat::begin(bool is_reheat, const Bits& start, Lots& lots) {
  is_reheat_ = is_reheat;
  last_ = std::min(static_cast<std::size_t>(cold_) + 2, ladder_.size() - 1);
  const double first =
      is_reheat ? hot_ + (cold_ - hot_) * 0.7 * lots.share() : hot_ - 4 * lots.share();
  first_ = std::min(static_cast<std::size_t>(std::max(first, 0.0)), last_);
  rung_ = improved_at_ = first_;
  forgot_at_ = SIZE_MAX;
  before_ = start;
}

double Thermostat::share(double least) const {
  const auto weight = [&](std::size_t rung) {
    return std::max(ladder_[rung] / ladder_[first_], least);
  };
  double total = 0;
  for (std::size_t rung = first_; rung <= last_; ++rung) total += weight(rung);
  return weight(rung_) / total;
}

bool Thermostat::descend(const Bits& sides) {
  if (!is_reheat_) {
    const bool has_forgotten = visits_[rung_].size() > 0 &&
                               10 * distance(sides, before_) > 9 * distance(sides, visits_[rung_]);
    if (has_forgotten && (forgot_at_ == SIZE_MAX ? rung_ < first_ + 6 : rung_ < forgot_at_ + 3))
      forgot_at_ = rung_;
    if (rung_ == first_ && visits_[rung_].size() == 0) forgot_at_ = first_;
    visits_[rung_] = before_ = sides;
  }
  if (rung_ < last_) {
    ++rung_;
    return true;
  }
  if (is_reheat_) return false;
  const auto improved = static_cast<double>(improved_at_);
  cold_ += improved + 2 > cold_ ? improved + 2 - cold_ : (improved + 2 - cold_) / 3;
  hot_ = forgot_at_ == SIZE_MAX ? std::max(hot_ - 2, 0.0)
                                : (hot_ + static_cast<double>(forgot_at_)) / 2;
  hot_ = std::max(std::min(hot_, cold_ - 4), 0.0);
  return false;
}

}  // namespace vlr::gains
