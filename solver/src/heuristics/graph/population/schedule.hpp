#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

namespace vlr::population {

/// Chooses the next generation of an island, without knowing the budget. Lattices want many quick
/// generations and most other graphs a few deep ones, so the kind that has found the better cut by
/// itself gets most of the work.
class Schedule {
 public:
  enum class Kind : std::uint64_t { kQuick, kDeep, kBred };

  /// A graph of few edges may be a lattice, and gets quick generations from the start. Short
  /// anneals seldom solve any other, unless it is small, so only its first is short. A large graph
  /// leaves the warm-up soon.
  Schedule(std::size_t vertices, std::size_t edges)
      : deep_before_quick_(edges <= kEdgesPerVertexIfThin * vertices ? 1 : UINT64_MAX),
        second_sweeps_((deep_before_quick_ == 1 || vertices <= kFewVertices ? 2 : 4) *
                       kFirstSweeps),
        doubled_sweeps_(vertices <= kSomeVertices ? kDeepSweeps / 4 : 2 * kDeepSweeps) {}

  [[nodiscard]] Kind kind() const { return kind_; }
  [[nodiscard]] bool is_warmed_up() const { return warming_sweeps_ > kDeepSweeps; }

  /// Deep anneals grow fast at first, so that any budget gets one that suits it. After that
  /// four lengths get equal time (as in Luby's restarts), and all of them grow slowly.
  [[nodiscard]] std::uint64_t sweeps() const {
    if (kind_ == Kind::kQuick) return is_warmed_up() ? kQuickSweeps : kFirstSweeps;
    if (!is_warmed_up()) return warming_sweeps_;
    const std::uint64_t grown = kDeepSweeps + kSweepsGrown * deep_count_;
    if (kind_ == Kind::kBred) return grown;
    return grown << std::min(3, std::countr_zero(deep_count_));
  }

  /// A cut that owes nothing to the other kind.
  void note(std::int64_t value) {
    Account& own = accounts_[account_of(kind_)];
    own.best = std::max(own.best, value);
  }

  /// `evaluations` are all that the island has made.
  void advance(std::uint64_t evaluations, bool may_breed) {
    const auto& [quick, deep] = accounts_;
    Account& own = accounts_[account_of(kind_)];
    const bool is_behind = own.best < std::max(quick.best, deep.best) && is_warmed_up();
    own.charged += static_cast<double>(evaluations - evaluations_) * (is_behind ? kHandicap : 1);
    evaluations_ = evaluations;
    if (kind_ == Kind::kDeep && may_breed && deep_count_ >= kDeepBeforeBreeding) {
      kind_ = Kind::kBred;
      return;
    }
    if (kind_ != Kind::kQuick) ++deep_count_;
    if (kind_ != Kind::kQuick && !is_warmed_up()) {
      warming_sweeps_ += warming_sweeps_ < doubled_sweeps_ ? warming_sweeps_ : warming_sweeps_ / 4;
      warming_sweeps_ = std::max(warming_sweeps_, second_sweeps_);
    }
    const bool may_be_quick = deep_count_ >= deep_before_quick_ || is_warmed_up();
    kind_ = may_be_quick && quick.charged < deep.charged ? Kind::kQuick : Kind::kDeep;
  }

 private:
  static constexpr std::uint64_t kQuickSweeps = 128;
  static constexpr std::uint64_t kDeepBeforeBreeding = 3;
  static constexpr std::uint64_t kFirstSweeps = 64;
  static constexpr std::size_t kEdgesPerVertexIfThin = 3;
  static constexpr std::size_t kFewVertices = 1400;
  static constexpr std::size_t kSomeVertices = 2500;
  static constexpr std::uint64_t kDeepSweeps = 1024;  // Where the warm-up ends.
  static constexpr std::uint64_t kSweepsGrown = 16;
  // The work of the kind that is behind counts so many times. It trades the leader's share against
  // how soon the other can catch up.
  static constexpr double kHandicap = 12;

  struct Account {
    std::int64_t best = INT64_MIN;
    double charged = 0;
  };
  static std::size_t account_of(Kind kind) { return kind == Kind::kQuick ? 0 : 1; }

  std::uint64_t deep_before_quick_;
  std::uint64_t second_sweeps_;
  std::uint64_t doubled_sweeps_;  // From these on, the warm-up grows by quarters.
  std::uint64_t warming_sweeps_ = kFirstSweeps;
  std::array<Account, 2> accounts_{};
  std::uint64_t deep_count_ = 0;
  std::uint64_t evaluations_ = 0;
  Kind kind_ = Kind::kDeep;
};

}  // namespace vlr::population
