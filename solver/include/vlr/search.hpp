#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "vlr/assignment.hpp"
#include "vlr/climb.hpp"
#include "vlr/host.hpp"
#include "vlr/run_result.hpp"

namespace vlr {

using Parameters = std::map<std::string, double, std::less<>>;

/// Where the work of a search went, for one that combines several methods.
struct SearchProfile {
  struct Method {
    std::string name;
    std::uint64_t evaluations = 0;
    std::optional<std::int64_t> best;  ///< Its own, without the assignments that it imported.
  };
  std::size_t removed_vertices = 0;  ///< By presolve.
  std::size_t removed_edges = 0;
  std::vector<Method> methods;
};

/// No assignment has a higher score, as that method has proved.
struct ScoreBound {
  std::int64_t score = INT64_MAX;
  std::string_view method = "exact";
};

/// Independent runs of one algorithm on one graph, which advance together. What a run has found
/// after a number of evaluations depends only on the graph, its parameters and its seed: not on
/// the kernel, the other runs, the threads, or where the search paused on the way. One thread at a
/// time may call it.
class Search {
 public:
  virtual ~Search() = default;

  /// Takes every run to `evaluations`, or to some earlier count if `should_pause` says so.
  virtual void advance(std::uint64_t evaluations, const ShouldPause& should_pause) = 0;
  void advance(std::uint64_t evaluations) {
    advance(evaluations, [] { return false; });
  }

  /// Of each run.
  [[nodiscard]] virtual std::uint64_t evaluations() const = 0;
  /// The same as `result(run).best`, but cheap.
  [[nodiscard]] virtual std::int64_t best(std::size_t run) const = 0;
  [[nodiscard]] virtual RunResult result(std::size_t run) const = 0;
  /// When the run improved, oldest first. It ends with the best, and may skip values on the way.
  [[nodiscard]] virtual std::vector<Improvement> improvements(std::size_t run) const {
    return {{result(run).evaluations_to_best, best(run)}};
  }
  /// It means something only for an algorithm that `climbs`.
  [[nodiscard]] virtual Dynamics dynamics(std::size_t /*run*/) const { return {}; }

  /// Has it proved that no cut is better than its best? Going on then only counts evaluations.
  [[nodiscard]] virtual bool is_optimal() const { return false; }
  /// Can it find nothing more, though it has no proof? Going on then only counts evaluations.
  [[nodiscard]] virtual bool is_exhausted() const { return false; }
  /// Does it pause only where it would on any machine, unless it is asked to? A run on a black box
  /// does, at each improvement.
  [[nodiscard]] virtual bool pauses_repeatably() const { return false; }
  /// For a search that combines several methods: the one that found the best cut.
  [[nodiscard]] virtual std::string_view finder() const { return {}; }
  /// Once it is optimal: the method of the proof.
  [[nodiscard]] virtual std::string_view prover() const { return "exact"; }
  /// What it has proved on its way.
  [[nodiscard]] virtual ScoreBound bound() const { return {}; }
  [[nodiscard]] virtual SearchProfile profile() const { return {}; }

  /// Before the first `advance`: a cut to go on from. A search may ignore it.
  virtual void offer(const Bits& /*bits*/) {}
  /// Before the first `advance`: asks it to keep so many good cuts. A search may keep fewer.
  virtual void keep(std::size_t /*count*/) {}
  [[nodiscard]] virtual std::vector<Assignment> kept() const { return {}; }

  /// Saves the search, or loads one that was started with the same arguments, on any kernel.
  virtual void transfer(Serialiser& serialiser) = 0;
};

}  // namespace vlr
