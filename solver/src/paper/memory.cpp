#include "vlr/memory.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "vlr/graph.hpp"

namespace vlr {
namespace {

constexpr std::size_t kListBits = 16'000'000;
constexpr std::int64_t kMaxEscapeCount = kMaxTotalWeight;
constexpr std::int64_t kMinThreshold = -2 * kMaxTotalWeight;

}  // namespace

Memory::Memory(std::size_t problem_size, const ClimbSettings& settings)
    : settings_(settings),
      list_(problem_size,
            settings.list_size > 0
                ? settings.list_size
                : std::max<std::size_t>(1, kListBits / std::max<std::size_t>(1, problem_size))),
      d_in_units_(settings.d_factor * std::sqrt(static_cast<double>(problem_size))) {
  const auto within = [](double value, double least, double most) {
    return value >= least && value <= most;
  };
  if (!within(settings.d_factor, 0, 1e6) || !within(settings.escape_growth, 1, 1e6) ||
      !within(settings.repeat_share, 0, 1) || settings.unit < 1 ||
      settings.unit > kMaxTotalWeight) {
    throw std::invalid_argument("a setting of the climb is out of range");
  }
}

std::int64_t Memory::d() const {
  const std::int64_t units = std::max<std::int64_t>(1, std::llround(d_in_units_));
  return std::min(units, kMaxEscapeCount / settings_.unit) * settings_.unit;
}

void Memory::escape(const Bits& key, std::int64_t value, std::int64_t& threshold,
                    const RunResult& so_far) {
  if (settings_.repeat_share > 0) adapt_d(value);
  last_value_ = value;
  std::int64_t& escape_count = list_.enroll(key);
  ++climbs_;
  if (escape_count > 0) ++revisits_;
  if (settings_.escape_growth > 1) {
    const double grown = static_cast<double>(escape_count) * settings_.escape_growth;
    escape_count = std::llround(std::min(grown, static_cast<double>(kMaxEscapeCount)));
  }
  escape_count = std::min(escape_count + (rule_ ? 1 : d()), kMaxEscapeCount);
  last_fall_ = rule_ ? rule_({value, so_far.best, threshold, d(),
                              static_cast<std::uint64_t>(escape_count), so_far.evaluations})
                     : escape_count;
  threshold = std::max(threshold - last_fall_, kMinThreshold);
}

// A climb that ends on the value of the one before has most likely fallen back into the same
// basin. Feedback in the manner of Battiti and Tecchiolli's reactive search: such a climb raises
// d and any other lowers it, by amounts that balance when `repeat_share` of the climbs repeat.
void Memory::adapt_d(std::int64_t value) {
  constexpr double kRate = 1.0 / 128;
  const double error = (value == last_value_ ? 1 : 0) - settings_.repeat_share;
  d_in_units_ = std::clamp(d_in_units_ * (1 + kRate * error), 1.0, 1e12);
}

}  // namespace vlr
