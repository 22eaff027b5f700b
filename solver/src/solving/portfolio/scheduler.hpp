#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "vlr/run_state.hpp"

namespace vlr::portfolio {

/// Decides whose time slice it is, from what each method has found for its work.
///
/// Best values alone would favour whoever has had the most work. So a method is judged by its
/// score: how much sooner another one reached the value that it has now. One that is three times
/// slower gets a ninth of the work, and none is ever starved.
class Scheduler {
 public:
  /// Its first time slice waits until it has earned `set_up_ticks`, the cost of setting it up.
  /// `least_score` is the least that it is credited with.
  void add(double least_score, double set_up_ticks) {
    entries_.push_back({least_score, -set_up_ticks});
  }

  /// Shares out `ticks` of credit, and gives them all to the method that has the most.
  std::size_t next(std::uint64_t ticks);
  /// After its time slice.
  void note(std::size_t method, std::uint64_t ticks, std::int64_t best);
  [[nodiscard]] bool leads(std::size_t method) const;
  [[nodiscard]] double score(std::size_t method) const;
  [[nodiscard]] std::uint64_t ticks(std::size_t method) const { return entries_[method].ticks; }

  void transfer(Archive& archive) { archive(entries_); }

 private:
  struct Entry {
    double least_score = 0;
    double credit = 0;
    std::uint64_t ticks = 0;
    std::vector<Improvement> history;
    void transfer(Archive& archive) { archive(least_score, credit, ticks, history); }
  };
  std::vector<Entry> entries_;
};

}  // namespace vlr::portfolio
