#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "model/constrained/subproblem.hpp"

namespace vlr::exact {

using boolean::Subproblem;

/// Values for some variables of a subproblem, with all that single rows imply. Each call must be
/// given the same subproblem.
class Domain {
 public:
  Domain() = default;
  /// With nothing fixed, not even what the rows imply.
  explicit Domain(const Subproblem& problem);

  [[nodiscard]] std::span<const std::int8_t> values() const { return values_; }
  [[nodiscard]] bool is_free(std::size_t v) const { return values_[v] == Subproblem::kFree; }
  /// The fixed variables, oldest first.
  [[nodiscard]] std::span<const std::uint32_t> trail() const { return trail_; }
  [[nodiscard]] std::size_t free_count() const { return values_.size() - trail_.size(); }

  /// Of a free variable. What follows from it waits for `propagate`.
  void fix(const Subproblem& problem, std::uint32_t v, bool value);
  /// False if a row can no longer hold. The first call looks at every row.
  bool propagate(const Subproblem& problem, WorkLimit work_limit);
  /// Frees all but the first `count` of the trail, which must have been propagated.
  void keep_only(const Subproblem& problem, std::size_t count);
  /// The entries that it has visited since it was last asked.
  std::uint64_t take_work() { return std::exchange(work_, 0); }

  void transfer(Serialiser& serialiser) {
    serialiser(values_, trail_, slacks_, propagated_, is_new_, work_);
  }

 private:
  /// A row's slacks are at twice its number: how far its sum can still fall, and then rise.
  static std::size_t side_of(const Subproblem::Entry& entry, bool value) {
    return 2 * std::size_t{entry.index} + ((entry.value > 0) == value ? 1 : 0);
  }
  bool enforce(const Subproblem& problem, std::size_t side);

  std::vector<std::int8_t> values_;
  std::vector<std::uint32_t> trail_;
  std::vector<std::int64_t> slacks_;
  std::size_t propagated_ = 0;
  bool is_new_ = true;
  std::uint64_t work_ = 0;
};

}  // namespace vlr::exact
