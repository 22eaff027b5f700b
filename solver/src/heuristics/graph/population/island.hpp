#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "heuristics/graph/population/anneal.hpp"
#include "heuristics/graph/population/contraction.hpp"
#include "heuristics/graph/population/low_degree_reduction.hpp"
#include "heuristics/graph/population/schedule.hpp"
#include "search/solution_pool.hpp"
#include "search/subsolver.hpp"

namespace vlr::population {

struct Settings {
  double selection = 1;
  bool refines = true;
  bool recombines = true;
  bool reduces = true;
};

/// One thread's search. Each generation it
///   explores:    anneals a population, from random cuts or from children of the elite;
///   refines:     reheats 512 copies of the result, and anneals the contraction of the best 63;
///   recombines:  if it is quick, anneals the contraction of the result and some of the brood;
///   merges:      does the same with the elite.
/// The brood never learns from the elite, so each of its restarts is independent. Moving hubs
/// with their neighbours, and splitting the replicas into groups, each gain nothing on the Gset.
class Island {
 public:
  /// The landscape must outlive it.
  Island(const Landscape& landscape, const Settings& settings, Kernel kernel, std::uint64_t seed);

  /// Takes every step that ends within `budget`. False if it paused first.
  bool advance(std::uint64_t budget, const ShouldPause& should_pause);
  [[nodiscard]] std::uint64_t evaluations() const { return evaluations_; }

  [[nodiscard]] const SolutionPool& elite() const { return elite_; }
  void take_migrants(const SolutionPool& migrants);
  /// From another method. The island may find its value again, and that counts as a find.
  void import_cut(const Assignment& imported) { elite_.offer_first(imported); }

  void transfer(Serialiser& serialiser);

  std::vector<Find> finds;  ///< The cuts that beat all its earlier ones, oldest first.

 private:
  /// Of the elite and of the brood. More would dilute the picks for breeding.
  static constexpr std::size_t kPoolSize = 24;

  enum class Task { kExplore, kRefine, kRecombine, kMerge };

  /// The contraction of some cuts, reduced and ready to anneal.
  struct Subproblem {
    Subproblem(const Graph& graph, const std::vector<Bits>& parents, bool reduces,
               WorkLimit work_limit)
        : contraction(graph, parents, work_limit),
          elimination(contraction.core(), reduces, work_limit),
          landscape(elimination.core(), work_limit) {}
    Contraction contraction;
    LowDegreeReduction elimination;
    Landscape landscape;
  };

  [[nodiscard]] const Landscape& active() const {
    return subproblem_ ? subproblem_->landscape : *whole_;
  }
  [[nodiscard]] bool is_quick() const { return schedule_.kind() == Schedule::Kind::kQuick; }
  [[nodiscard]] Bits winner() const;
  const Assignment& pick(const SolutionPool& elite);
  void recombine(const SolutionPool& elite);
  double fraction() { return random_.draw() / 65536.0; }
  void explore();
  void breed();
  void reheat();
  void contract(std::vector<Bits> relatives);
  void conclude_anneal();
  void begin_next_task();
  void keep_current();

  const Landscape* whole_;
  Settings settings_;
  Random random_;
  Anneal anneal_;
  Schedule schedule_;
  SolutionPool elite_{kPoolSize};
  SolutionPool brood_{kPoolSize};  // Of the quick generations since their last restart.
  std::uint64_t stalled_ = 0;
  std::int64_t best_ = INT64_MIN;
  std::uint64_t evaluations_ = 0;
  Task task_ = Task::kExplore;
  Assignment current_;
  std::vector<Bits> parents_;  // Of the subproblem, from which it can be rebuilt.
  std::unique_ptr<Subproblem> subproblem_;
};

}  // namespace vlr::population
