#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "heuristics/graph/gains/couplings.hpp"
#include "model/quadratic/crossover.hpp"
#include "search/island_model.hpp"

namespace vlr::gains {

/// A worker's usual step. It trades the cost of coming back against how soon a find is reported.
inline constexpr std::uint64_t kTicksPerStep = 1 << 18;

/// One thread's search with a table of gains. It goes in episodes, each from a start of its own.
class Worker {
 public:
  virtual ~Worker() = default;
  /// Works for some tens of microseconds, or in proportion to the graph between episodes.
  virtual void step() = 0;
  [[nodiscard]] virtual std::uint64_t ticks() const = 0;
  [[nodiscard]] std::uint64_t evaluations() const { return ticks(); }
  virtual void transfer(Serialiser& serialiser) {
    serialiser(finds, ends, own_best, imported_, record_, is_import_own_, is_own_);
  }

  /// `is_own` if it comes from a worker of the same method.
  void import_cut(const Assignment& cut, bool is_own);

  /// The cuts that beat all its earlier ones, oldest first. The island model removes those it has
  /// seen.
  std::vector<Find> finds;
  /// The best cuts of the episodes that have ended, likewise.
  std::vector<Find> ends;
  Assignment own_best = {INT64_MIN, {}};

 protected:
  /// To be called after a step in which the episode's best cut changed.
  void report(const Assignment& cut);
  /// The cut that an episode should go on from: its own best, or now and then a better imported
  /// cut.
  const Assignment& resume(bool takes_import);
  /// Until the first report: the best cut that the search was given to start from, or null.
  const Assignment* given_start() {
    return record_ == INT64_MIN && !is_import_own_ ? &imported_ : nullptr;
  }
  void start_afresh() { is_own_ = true; }
  [[nodiscard]] bool is_on_an_import() const { return !is_own_; }

 private:
  Assignment imported_ = {INT64_MIN, {}};
  std::int64_t record_ = INT64_MIN;
  bool is_import_own_ = true;
  bool is_own_ = true;  // The present episode.
};

/// What a worker is made from. All of it outlives the worker.
struct WorkerContext {
  const Couplings& couplings;
  const Parameters& parameters;
  Kernel kernel;
  WorkLimit work_limit;
  std::uint64_t seed;
};
using WorkerFactory = std::unique_ptr<Worker> (*)(const WorkerContext&);

/// Should a search have a greedy cut to show at once? A rival shows only what its own method finds.
enum class Opening { kNone, kGreedy };

/// The island model with a worker on each island. An evaluation is a tick. A subsolver of `auto`
/// has no opening.
std::unique_ptr<Search> start_workers_on_islands(const SearchContext& context,
                                                 WorkerFactory factory, Opening opening);

/// Makes a `Kind<Key>` with the keys that the couplings need.
template <template <class> class Kind>
std::unique_ptr<Worker> make_for_keys(const WorkerContext& context) {
  if (context.couplings.is_wide) return std::make_unique<Kind<std::int64_t>>(context);
  return std::make_unique<Kind<std::int32_t>>(context);
}

}  // namespace vlr::gains
