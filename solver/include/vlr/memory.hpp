#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <utility>

#include "vlr/bits.hpp"
#include "vlr/run_result.hpp"
#include "vlr/serialiser.hpp"
#include "vlr/visited_list.hpp"

namespace vlr {

/// The parameters of VLH and VLR. The defaults are the paper's Table 1.
struct ClimbSettings {
  double d_factor = 1;        ///< d is this times the root of the problem's size.
  std::size_t list_size = 0;  ///< 0 is the paper's gigabyte: 16,000,000 / size.
  std::int64_t unit = 1;      ///< A typical weight: the increment of tau, and the unit of d.
  double escape_growth = 1;   ///< A revisit multiplies the escape count by this before adding d.
  double repeat_share = 0;    ///< If positive, d adapts until this share of climbs gain nothing.
};

/// What a run remembers between climbs, and how far it lowers the threshold after each.
class Memory {
 public:
  Memory() = default;
  /// Throws std::invalid_argument for settings out of range.
  Memory(std::size_t problem_size, const ClimbSettings& settings);

  /// What a rule is told of a climb, in units of the score.
  struct Ending {
    std::int64_t value = 0;
    std::int64_t best = 0;
    std::int64_t threshold = 0;
    std::int64_t d = 0;
    std::uint64_t visits = 0;
    std::uint64_t evaluations = 0;
  };
  using Rule = std::function<std::int64_t(const Ending&)>;
  /// Before the first climb: the rule says how far the threshold falls, and the list counts visits.
  void follow(Rule rule) { rule_ = std::move(rule); }

  /// Lines 05 to 07 of Algorithms 2 and 3: enrolls `key`, whose value is `value`, raises its
  /// escape count by d and lowers `threshold` by that count. Both saturate far outside the range
  /// of values instead of overflowing. Only a rule looks at the run's result `so_far`.
  void escape(const Bits& key, std::int64_t value, std::int64_t& threshold,
              const RunResult& so_far);

  [[nodiscard]] std::int64_t d() const;
  [[nodiscard]] std::int64_t increment() const { return settings_.unit; }
  [[nodiscard]] std::uint64_t climbs() const { return climbs_; }
  [[nodiscard]] std::uint64_t revisits() const { return revisits_; }
  [[nodiscard]] std::size_t list_size() const { return list_.size(); }
  /// These two are of the last climb.
  [[nodiscard]] std::int64_t last_value() const { return last_value_; }
  [[nodiscard]] std::int64_t last_fall() const { return last_fall_; }

  void transfer(Serialiser& serialiser) {
    serialiser(settings_, list_, d_in_units_, last_value_, last_fall_, climbs_, revisits_);
  }

 private:
  void adapt_d(std::int64_t value);

  ClimbSettings settings_;
  Rule rule_;
  VisitedList list_;
  double d_in_units_ = 1;
  std::int64_t last_value_ = 0;
  std::int64_t last_fall_ = 0;
  std::uint64_t climbs_ = 0;
  std::uint64_t revisits_ = 0;
};

}  // namespace vlr
