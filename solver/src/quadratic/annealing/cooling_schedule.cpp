#include "quadratic/annealing/cooling_schedule.hpp"

#include <algorithm>

#include "core/crossover.hpp"

namespace vlr::gains {
namespace {

constexpr double kLevelRatio = 0.917;  // Eight levels halve the temperature.
constexpr std::size_t kMostLevels = 400;

}  // namespace

void CoolingSchedule::set(std::vector<std::int64_t> losses) {
  if (losses.empty()) losses = {1};
  std::sort(losses.begin(), losses.end());
  const auto loss_at = [&](double share) {
    return static_cast<double>(
        losses[static_cast<std::size_t>(share * static_cast<double>(losses.size()))]);
  };
  temperatures_ = {loss_at(0.5)};
  while (temperatures_.back() > 0.1 && temperatures_.size() < kMostLevels)
    temperatures_.push_back(temperatures_.back() * kLevelRatio);
  visits_.resize(temperatures_.size());
  const auto level_of = [&](double temperature) {
    return static_cast<double>(std::count_if(temperatures_.begin(), temperatures_.end() - 1,
                                             [&](double t) { return t > temperature; }));
  };
  hot_ = level_of(0.4 * loss_at(0.5));
  cold_ = level_of(0.1 * loss_at(0.01));
}

void CoolingSchedule::begin(bool is_reheat, const Bits& start, SplitMix& random) {
  is_reheat_ = is_reheat;
  last_ = std::min(static_cast<std::size_t>(cold_) + 2, temperatures_.size() - 1);
  const double first =
      is_reheat ? hot_ + (cold_ - hot_) * 0.7 * random.share() : hot_ - 4 * random.share();
  first_ = std::min(static_cast<std::size_t>(std::max(first, 0.0)), last_);
  level_ = improved_at_ = first_;
  forgot_at_ = SIZE_MAX;
  before_ = start;
}

double CoolingSchedule::share(double least) const {
  const auto weight = [&](std::size_t level) {
    return std::max(temperatures_[level] / temperatures_[first_], least);
  };
  double total = 0;
  for (std::size_t level = first_; level <= last_; ++level) total += weight(level);
  return weight(level_) / total;
}

bool CoolingSchedule::descend(const Bits& sides) {
  if (!is_reheat_) {
    const bool has_forgotten = visits_[level_].size() > 0 &&
                               10 * distance(sides, before_) > 9 * distance(sides, visits_[level_]);
    if (has_forgotten && (forgot_at_ == SIZE_MAX ? level_ < first_ + 6 : level_ < forgot_at_ + 3))
      forgot_at_ = level_;
    if (level_ == first_ && visits_[level_].size() == 0) forgot_at_ = first_;
    visits_[level_] = before_ = sides;
  }
  if (level_ < last_) {
    ++level_;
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
