#include "heuristics/graph/annealing/cooling_schedule.hpp"

#include "model/quadratic/crossover.hpp"

namespace vlr::gains {
namespace {

constexpr double kLevelRatio = 0.917;  // Eight levels halve the temperature.
constexpr std::size_t kMostLevels = 400;
// Weights are whole, so below this temperature nothing that loses is ever accepted.
constexpr double kFrozen = 0.1;
// The first window runs from a share of the median loss to a share of a small loss. Later anneals
// move both ends, so these only need to be near.
constexpr double kFirstHot = 0.4;
constexpr double kFirstCold = 0.1;
constexpr double kSmallLossQuantile = 0.01;
// The window reaches so many levels below the last improvement, and is at least so many wide. An
// anneal starts up to as many above it, to find out whether that is better.
constexpr double kLevelsOfMargin = 2;
constexpr double kLeastWindow = 4;
// A reheat skips up to this share of the window: it trades keeping its start against leaving it.
constexpr double kMostSkippedShare = 0.7;

}  // namespace

void CoolingSchedule::set(std::vector<std::int64_t> losses) {
  if (losses.empty()) losses = {1};
  const auto loss_at = [&](double share) {
    const auto place =
        losses.begin() + static_cast<std::ptrdiff_t>(share * static_cast<double>(losses.size()));
    std::nth_element(losses.begin(), place, losses.end());
    return static_cast<double>(*place);
  };
  temperatures_ = {loss_at(0.5)};
  while (temperatures_.back() > kFrozen && temperatures_.size() < kMostLevels)
    temperatures_.push_back(temperatures_.back() * kLevelRatio);
  visits_.resize(temperatures_.size());
  const auto level_of = [&](double temperature) {
    return static_cast<double>(std::count_if(temperatures_.begin(), temperatures_.end() - 1,
                                             [&](double t) { return t > temperature; }));
  };
  hot_ = level_of(kFirstHot * temperatures_[0]);
  cold_ = level_of(kFirstCold * loss_at(kSmallLossQuantile));
}

void CoolingSchedule::begin(bool is_reheat, const Bits& start, SplitMix& random) {
  is_reheat_ = is_reheat;
  last_ = std::min(static_cast<std::size_t>(cold_) + static_cast<std::size_t>(kLevelsOfMargin),
                   temperatures_.size() - 1);
  const double first = is_reheat ? hot_ + (cold_ - hot_) * kMostSkippedShare * random.share()
                                 : hot_ - kLeastWindow * random.share();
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
  assert(first_ <= level_ && level_ <= last_ && last_ < temperatures_.size());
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
  const double needed = static_cast<double>(improved_at_) + kLevelsOfMargin;
  cold_ += needed > cold_ ? needed - cold_ : (needed - cold_) / 3;
  hot_ = forgot_at_ == SIZE_MAX ? std::max(hot_ - kLevelsOfMargin, 0.0)
                                : (hot_ + static_cast<double>(forgot_at_)) / 2;
  hot_ = std::max(std::min(hot_, cold_ - kLeastWindow), 0.0);
  return false;
}

}  // namespace vlr::gains
