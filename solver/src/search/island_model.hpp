// The island model (Cohoon and colleagues, 1987): searches that work apart, one a thread, and now
// and then pass on their best. It is how one run uses many threads and stays repeatable. Islands
// share the evaluations equally and migrate at fixed counts, and a find counts only once every
// island has come as far. So threads and pauses change nothing.
#pragma once

#include <algorithm>
#include <iterator>
#include <memory>
#include <vector>

#include "search/single_run.hpp"
#include "vlr/algorithms.hpp"

namespace vlr {

/// A cut, and the evaluations that its island had made when it came upon it.
struct Find {
  std::uint64_t evaluations = 0;
  Assignment assignment;
  void transfer(Serialiser& serialiser) { serialiser(evaluations, assignment); }
};

/// An `Island` has `evaluations()`, `transfer(serialiser)`, and `finds`: the cuts that beat all its
/// earlier ones, oldest first.
template <class Island>
class IslandModel : public SingleRun {
 public:
  void advance(std::uint64_t evaluations, const ShouldPause& should_pause) final {
    if (evaluations <= result_.evaluations || should_pause()) return;
    prepare();
    const std::uint64_t share = evaluations / count_;
    while (!is_finished()) {
      const std::uint64_t reached = advance_all(std::min(share, next_migration_), should_pause);
      collect(reached);
      result_.evaluations =
          std::max(result_.evaluations, reached == share ? evaluations : reached * count_);
      if (reached < next_migration_) return;
      migrate();
      next_migration_ += next_migration_ / kMigrationsPerGrowth;
    }
    result_.evaluations = evaluations;
  }

  void transfer(Serialiser& serialiser) override {
    prepare();
    serialiser(result_, improvements_, next_migration_);
    for (const auto& island : islands_) island->transfer(serialiser);
  }

 protected:
  /// `first_migration` is in evaluations of each island.
  IslandModel(const SearchContext& context, Assignment first, std::uint64_t first_migration)
      : SingleRun(context.graph, context.host, std::move(first)),
        count_(static_cast<std::size_t>(context.parameters.at("islands"))),
        next_migration_(first_migration) {}

  /// On the caller's thread, once for each island.
  virtual std::unique_ptr<Island> make_island() = 0;
  /// On any thread, beside the calls for other islands. False if it paused short of `stop`.
  virtual bool advance_island(Island& island, std::uint64_t stop,
                              const ShouldPause& should_pause) const = 0;
  /// The others are called while no island works. Once it is finished, it only counts evaluations.
  [[nodiscard]] virtual bool is_finished() const { return false; }
  virtual void migrate() = 0;
  /// An island's cut as one of the whole graph.
  [[nodiscard]] virtual Assignment lifted(Assignment assignment) const { return assignment; }
  /// Takes what the islands found in their first `evaluations`.
  virtual void collect(std::uint64_t evaluations) {
    for (Find& find : take_due(&Island::finds, evaluations))
      improve(lifted(std::move(find.assignment)), find.evaluations * count_);
  }

  void prepare() {
    if (!islands_.empty()) return;
    std::vector<std::unique_ptr<Island>> islands(count_);
    for (auto& island : islands) island = make_island();
    islands_ = std::move(islands);
  }

  /// Removes from each island's `list` the finds of its first `evaluations`, and gives them in
  /// order.
  std::vector<Find> take_due(std::vector<Find> Island::*list, std::uint64_t evaluations) {
    std::vector<Find> due;
    for (const auto& island : islands_) {
      std::vector<Find>& finds = *island.*list;
      const auto end = std::find_if(finds.begin(), finds.end(), [&](const Find& find) {
        return find.evaluations > evaluations;
      });
      std::move(finds.begin(), end, std::back_inserter(due));
      finds.erase(finds.begin(), end);
    }
    std::stable_sort(due.begin(), due.end(),
                     [](const Find& a, const Find& b) { return a.evaluations < b.evaluations; });
    return due;
  }

  std::vector<std::unique_ptr<Island>> islands_;  ///< None until `prepare`, and then all.

 private:
  /// Each migration comes a quarter later than the last, so that it suits any budget.
  static constexpr std::uint64_t kMigrationsPerGrowth = 4;

  /// Returns the count, up to `stop`, that all have reached.
  std::uint64_t advance_all(std::uint64_t stop, const ShouldPause& should_pause) {
    const auto is_there = [&](const auto& island) { return island->evaluations() >= stop; };
    if (std::all_of(islands_.begin(), islands_.end(), is_there)) return stop;
    std::vector<std::uint64_t> reached(count_, stop);
    host_.run_each(count_, [&](std::size_t i) {
      if (!advance_island(*islands_[i], stop, should_pause))
        reached[i] = islands_[i]->evaluations();
      assert(reached[i] <= stop);
    });
    return *std::min_element(reached.begin(), reached.end());
  }

  std::size_t count_;
  std::uint64_t next_migration_;
};

}  // namespace vlr
