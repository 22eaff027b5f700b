// An algorithm portfolio (Gomes and Selman, 2001) in time slices. No one search suits every
// problem, and a user should not have to know which does. docs/develop/auto.md explains the method.
#pragma once

#include <string_view>
#include <vector>

#include "search/scheduler.hpp"
#include "search/subsolver.hpp"

namespace vlr {

/// What a portfolio knows of a subsolver before it has run.
struct Prior {
  /// When it gets the best solution of all. A search that goes on from an import and cannot tell
  /// what it owes to that would be credited with the others' work, so it waits until it leads.
  enum class Imports { kAlways, kWhileLeading, kFirstAndWhileLeading };

  Scheduler::Expectation expectation{};
  /// Above 0 for one that asks for its share of the time, which the scheduler then does not judge.
  /// This is its share from the expected delay until it is set up and can ask.
  double first_demand = 0;
  Imports imports = Imports::kAlways;
  bool is_on_one_island = false;  ///< It has no use for chance, so copies would all do the same.
  double ticks_per_own_tick = 1;  ///< For one that counts in another unit. 0 is free of charge.
};

/// Shares one thread's time among subsolvers, each of which is set up when its first slice is due.
/// Slices are fixed by counts, and grow with the work so far, so it need not know the budget.
class Portfolio final : public Subsolver {
 public:
  struct Member {
    std::string_view name;
    Prior prior;
    SubsolverFactory make;
  };

  Portfolio(SearchContext context, const std::vector<Member>& members);

  bool advance(std::uint64_t stop, const ShouldPause& should_pause) override;
  [[nodiscard]] std::uint64_t ticks() const override { return ticks_; }
  [[nodiscard]] Status status() const override { return status_; }
  [[nodiscard]] const Assignment& best() const override { return best_; }
  [[nodiscard]] ScoreBound bound() const override;
  [[nodiscard]] std::vector<Assignment> kept() const override;
  [[nodiscard]] std::vector<SearchProfile::Method> profile() const override;
  void import(const Assignment& assignment) override;
  void migrate(std::span<Subsolver* const> islands, const Assignment& best) override;
  void transfer(Serialiser& serialiser) override;

 private:
  struct Entry {
    Member member;
    std::shared_ptr<Subsolver> subsolver;  // From its first slice on.
    std::size_t place = SIZE_MAX;          // In the scheduler, if that judges it.
    std::uint64_t ticks = 0;
    double credit = 0;  // Of one that asks for its share: the ticks that it is owed.
  };
  struct Slice {
    std::size_t entry = SIZE_MAX;
    std::uint64_t begin = 0;
    std::uint64_t end = 0;
    std::uint64_t own_begin = 0;  // In the subsolver's own ticks.
    bool is_on_credit = true;     // Not if its subsolver asked for all the time.
  };

  [[nodiscard]] bool is_here(const Entry& entry) const;
  [[nodiscard]] bool seeks_the_nearest() const;
  [[nodiscard]] double demand_of(const Entry& entry) const;
  [[nodiscard]] std::uint64_t time_of(std::uint64_t own_ticks) const;
  Subsolver& started(Entry& entry);
  std::size_t most_owed(const std::vector<double>& demands);
  void begin_slice();
  void take_finds(Entry& entry);

  SearchContext context_;
  std::vector<Entry> entries_;
  Scheduler scheduler_;
  Slice slice_;
  std::uint64_t ticks_ = 0;
  Status status_ = Status::kSearching;
  bool has_proof_ = false;
  Assignment best_ = {INT64_MIN, {}};
  Assignment start_ = {INT64_MIN, {}};  // The best that it was given before its first slice.
};

}  // namespace vlr
