#pragma once

#include <algorithm>
#include <memory>

#include "heuristics/graph/gains/couplings.hpp"
#include "model/quadratic/crossover.hpp"
#include "search/subsolver.hpp"

namespace vlr::gains {

/// A subsolver with a table of gains, which goes in episodes, each from a start of its own. The
/// cuts of an episode that started from another method's cut do not count towards `best()`.
class EpisodicSearch : public Subsolver {
 public:
  [[nodiscard]] const Assignment& best() const final { return own_best_; }
  void import(const Assignment& cut) final { take_import(cut, false); }
  /// Every island gets the best cut of any, which still counts as the method's own.
  void migrate(std::span<Subsolver* const> islands, const Assignment& /*best*/) final {
    const Assignment& leader =
        std::ranges::max(islands, {}, [](Subsolver* s) { return s->best().value; })->best();
    for (Subsolver* island : islands)
      static_cast<EpisodicSearch*>(island)->take_import(leader, true);
  }
  void transfer(Serialiser& serialiser) override {
    Subsolver::transfer(serialiser);
    serialiser(random_, own_best_, imported_, is_import_own_, is_own_);
  }

 protected:
  explicit EpisodicSearch(const SearchContext& context)
      : random_{context.island_seed()},
        work_limit_(context.work_limit()),
        keeps_(context.count_to_keep > 0) {}

  /// To be called whenever the episode's best cut has changed.
  void report(const Assignment& cut) {
    Assignment& lineage = is_own_ ? own_best_ : imported_;
    if (cut.value >= lineage.value) lineage = cut;
    Subsolver::report(cut, ticks());
  }
  /// To be called with the best cut of an episode that has ended.
  void end_episode(const Assignment& cut) {
    if (keeps_) local_optima.push_back({ticks(), cut});
  }
  /// The cut to start an episode from: `best()`, or with `takes_import` the import if it is better.
  const Assignment& resume(bool takes_import) {
    const bool is_import = imported_.value > own_best_.value && takes_import;
    is_own_ = !is_import || is_import_own_;
    return is_import ? imported_ : own_best_;
  }
  /// Until the first report: the best cut that the search was given to start from, or null.
  const Assignment* given_start() {
    return !has_reported() && !is_import_own_ ? &imported_ : nullptr;
  }
  void start_afresh() { is_own_ = true; }
  [[nodiscard]] bool is_on_an_import() const { return !is_own_; }

  SplitMix random_;
  WorkLimit work_limit_;

 private:
  void take_import(const Assignment& cut, bool is_own) {
    if (cut.value <= imported_.value) return;
    imported_ = cut;
    is_import_own_ = is_own;
  }

  Assignment own_best_ = {INT64_MIN, {}};
  Assignment imported_ = {INT64_MIN, {}};
  bool is_import_own_ = true;  // It came from the same method on another island.
  bool is_own_ = true;         // The present episode descends from no other method's cut.
  bool keeps_;
};

/// The context's graph as a table of gains reads it. All subsolvers share it.
inline const Couplings& couplings_of(const SearchContext& context) {
  return *context.tables->get<Couplings>(
      [&] { return std::make_shared<Couplings>(*context.graph, context.work_limit()); });
}

/// Makes a `Kind<Key>` with the keys that the couplings need.
template <template <class> class Kind>
std::unique_ptr<Subsolver> make_for_keys(const SearchContext& context) {
  if (couplings_of(context).is_wide) return std::make_unique<Kind<std::int64_t>>(context);
  return std::make_unique<Kind<std::int32_t>>(context);
}

}  // namespace vlr::gains
