#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "vlr/run_result.hpp"

namespace vlr {

/// Decides whose time slice it is, from what each method has found for its work.
///
/// Best values alone would favour whoever has had the most work. So a method is judged by its
/// score: how much sooner another one reached the value that it has now. One that is three times
/// slower gets a ninth of the work, and none is ever starved.
class Scheduler {
 public:
  /// What is expected of a method in advance.
  struct Expectation {
    double least_score = 0;   ///< The least that it is credited with.
    double first_score = 1;   ///< Until it has a result.
    std::uint64_t delay = 0;  ///< The ticks of the others before it joins. The first needs none.
  };
  /// Returns the method's place.
  std::size_t add(const Expectation& expectation) {
    entries_.push_back({expectation});
    return entries_.size() - 1;
  }
  [[nodiscard]] bool is_empty() const { return entries_.empty(); }

  /// Shares out `ticks` of credit, and gives them all to the method that has the most.
  std::size_t next(std::uint64_t ticks);
  /// After its time slice.
  void note(std::size_t method, std::uint64_t ticks, std::int64_t best);
  [[nodiscard]] bool leads(std::size_t method) const;
  [[nodiscard]] double score(std::size_t method) const;
  [[nodiscard]] std::uint64_t ticks(std::size_t method) const { return entries_[method].ticks; }

  void transfer(Serialiser& serialiser) { serialiser(entries_); }

 private:
  struct Entry {
    Expectation expectation;
    double credit = 0;
    std::uint64_t ticks = 0;
    std::vector<Improvement> history;
    void transfer(Serialiser& serialiser) { serialiser(expectation, credit, ticks, history); }
  };
  std::vector<Entry> entries_;
};

}  // namespace vlr
