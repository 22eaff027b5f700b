#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "search/context.hpp"

namespace vlr {

/// The usual length of a step. It trades the cost of coming back against how soon a find is seen.
inline constexpr std::uint64_t kTicksPerStep = 1 << 18;

/// A solution, and the ticks that its subsolver had counted when it came upon it.
struct Find {
  std::uint64_t ticks = 0;
  Assignment assignment;
  std::string finder{};  ///< The method, if the subsolver combines several.
  void transfer(Serialiser& serialiser) { serialiser(ticks, assignment, finder); }
};

/// One thread's search, in steps of counted work, as in CP-SAT. `Islands` runs a subsolver on each
/// of several threads, and `Portfolio` shares one thread's time among several. What it has found
/// after so many ticks depends only on its context and its imports, and never on where it paused.
class Subsolver {
 public:
  enum class Status {
    kSearching,
    kExhausted,  ///< It can find nothing more.
    kReduced,    ///< It has made the problem smaller, so the searches should start again.
    kProved,     ///< No solution beats the better of its own best and what it has imported.
  };
  /// How the other subsolvers of a portfolio stand.
  struct Others {
    std::uint64_t ticks = 0;
    std::int64_t best = INT64_MIN;
  };

  virtual ~Subsolver() = default;

  /// Works until it has counted `stop` ticks in all, or is no longer searching. Its last step may
  /// go past `stop`. Returns false if it paused first.
  virtual bool advance(std::uint64_t stop, const ShouldPause& should_pause);
  [[nodiscard]] virtual std::uint64_t ticks() const = 0;
  [[nodiscard]] virtual Status status() const { return Status::kSearching; }
  /// The best that it has found itself. The score is INT64_MIN before the first.
  [[nodiscard]] virtual const Assignment& best() const = 0;
  [[nodiscard]] virtual ScoreBound bound() const { return {}; }
  /// Good solutions besides those in `local_optima`, if the context asks for some.
  [[nodiscard]] virtual std::vector<Assignment> kept() const { return {}; }
  /// Where its ticks went, if it combines several methods.
  [[nodiscard]] virtual std::vector<SearchProfile::Method> profile() const { return {}; }

  /// Gives it a solution to go on from: a start, or the best of other methods.
  virtual void import(const Assignment& /*assignment*/) {}
  /// Passes solutions between `islands`, which are subsolvers of its own kind and include it. It is
  /// called on one of them, while none works. `best` is the best of them all.
  virtual void migrate(std::span<Subsolver* const> islands, const Assignment& best);
  /// The share of a portfolio's time that it asks for, where 1 is all of it from now on. Only one
  /// that its best cannot be judged by is asked: a prover, or one that improves on the others.
  [[nodiscard]] virtual double demand(const Others& /*others*/) const { return 0.5; }

  /// Saves it, or loads one that was made from the same context.
  virtual void transfer(Serialiser& serialiser) { serialiser(finds, local_optima, record_); }

  /// The solutions that beat all its earlier ones, oldest first. Whoever runs it takes them out.
  std::vector<Find> finds;
  /// Likewise the solutions at which its episodes ended, if the context asks for some to be kept.
  std::vector<Find> local_optima;
  std::uint64_t flips = 0;  ///< Those of a search without a graph, for benchmarks. It is not saved.

 protected:
  /// What the default `advance` repeats: some tens of microseconds of work. It asks a black box for
  /// a value before it changes anything by it, so that it can be taken again if the call is
  /// refused.
  virtual void step() {}
  /// Adds a find, if it beats all earlier ones. `advance` does so for `best()` after each step.
  void report(const Assignment& assignment, std::uint64_t at, std::string_view finder = {});
  [[nodiscard]] bool has_reported() const { return record_ > INT64_MIN; }

 private:
  std::int64_t record_ = INT64_MIN;
};

using SubsolverFactory = std::function<std::shared_ptr<Subsolver>(const SearchContext&)>;

}  // namespace vlr
