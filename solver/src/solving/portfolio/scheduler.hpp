#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "vlr/run_state.hpp"

namespace vlr::portfolio {

/// Decides whose turn it is, from what each method has found for its work.
///
/// Best values alone would favour whoever has had the most work. So a method is judged by its pace:
/// how much sooner another one reached the value that it has now. One that is three times slower
/// gets a ninth of the work, and none is ever starved.
class Standings {
 public:
  /// Its first turn waits until it has earned `debt`, the cost of setting it up. `least_pace` is
  /// the least that it is credited with.
  void add(double least_pace, double debt) { entries_.push_back({least_pace, -debt}); }

  /// Shares out `ticks` of credit, and gives them all to the method that has the most.
  std::size_t next(std::uint64_t ticks);
  /// After its turn.
  void note(std::size_t method, std::uint64_t ticks, std::int64_t best);
  [[nodiscard]] bool leads(std::size_t method) const;
  [[nodiscard]] double pace(std::size_t method) const;
  [[nodiscard]] std::uint64_t ticks(std::size_t method) const { return entries_[method].ticks; }

  void transfer(Archive& archive) { archive(entries_); }

 private:
  struct Entry {
    double least_pace = 0;
    double credit = 0;
    std::uint64_t ticks = 0;
    std::vector<Improvement> history;
    void transfer(Archive& archive) { archive(least_pace, credit, ticks, history); }
  };
  std::vector<Entry> entries_;
};

}  // namespace vlr::portfolio
