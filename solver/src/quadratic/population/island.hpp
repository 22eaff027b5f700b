#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "quadratic/population/anneal.hpp"
#include "quadratic/population/contraction.hpp"
#include "quadratic/population/elimination.hpp"
#include "quadratic/population/elite.hpp"
#include "quadratic/population/schedule.hpp"
#include "vlr/search.hpp"

namespace vlr::population {

struct Settings {
  double selection = 1;
  bool refines = true;
  bool recombines = true;
  bool keeps_regions = true;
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
  /// A cut that beat all the island's earlier ones, and the island's evaluations at the time.
  struct Find {
    std::uint64_t evaluations = 0;
    Cut cut;
    void transfer(Archive& archive) { archive(evaluations, cut); }
  };

  /// The landscape and the interrupt check must outlive it.
  Island(const Landscape& landscape, const Settings& settings, Kernel kernel, std::uint64_t seed,
         const InterruptCheck& interrupt_check);

  /// Takes every step that ends within `budget`. False if it paused first.
  bool advance(std::uint64_t budget, const ShouldPause& should_pause);
  [[nodiscard]] std::uint64_t evaluations() const { return evaluations_; }

  /// Oldest first. The owner removes those that it has seen.
  std::vector<Find>& finds() { return finds_; }
  [[nodiscard]] const Elite& elite() const { return elite_; }
  void import_cut(const Elite& migrants);
  /// From another method. The island may find its value again, and that counts as a find.
  void import_cut(const Cut& imported) { elite_.offer(imported, region_radius()); }

  void transfer(Archive& archive);

 private:
  enum class Task { kExplore, kRefine, kRecombine, kMerge };

  /// The contraction of some cuts, reduced and ready to anneal.
  struct Subproblem {
    Subproblem(const Graph& graph, const std::vector<Bits>& parents, bool reduces,
               const InterruptCheck& interrupt_check)
        : contraction(graph, parents, interrupt_check),
          reduction(contraction.clusters(), reduces, interrupt_check),
          landscape(reduction.core(), WorkLimit(interrupt_check)) {}
    Contraction contraction;
    Reduction reduction;
    Landscape landscape;
  };

  [[nodiscard]] const Landscape& active() const {
    return subproblem_ ? subproblem_->landscape : *whole_;
  }
  [[nodiscard]] bool is_quick() const { return schedule_.kind() == Schedule::Kind::kQuick; }
  [[nodiscard]] std::size_t region_radius() const;
  [[nodiscard]] Bits winner() const;
  const Cut& pick(const Elite& elite);
  void recombine(const Elite& elite);
  double fraction() { return random_.draw() / 65536.0; }
  void explore();
  void breed();
  void reheat();
  void contract(std::vector<Bits> relatives);
  void conclude_anneal();
  void begin_next_task();
  void keep_current();

  const Landscape* whole_;
  const InterruptCheck* interrupt_check_;
  Settings settings_;
  Random random_;
  Anneal anneal_;
  Schedule schedule_;
  Elite elite_;
  Elite brood_;  // Of the quick generations since their last restart.
  std::uint64_t stalled_ = 0;
  std::vector<Find> finds_;
  std::int64_t best_ = INT64_MIN;
  std::uint64_t evaluations_ = 0;
  Task task_ = Task::kExplore;
  Cut current_;
  std::vector<Bits> parents_;  // Of the subproblem, from which it can be rebuilt.
  std::unique_ptr<Subproblem> subproblem_;
};

}  // namespace vlr::population
