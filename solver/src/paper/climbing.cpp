// VLH and VLR (Yun, Ha and McKay, 2014), the subject of the whole project. A run climbs above a
// rising threshold, and lowers that further each time that it ends in a place that it has seen.
// Each method is the scalar reference, for any problem, and the same steps in lanes, for graphs.
#include <cmath>

#include "heuristics/generic/survey.hpp"
#include "paper/factories.hpp"
#include "paper/independent_runs.hpp"
#include "vlr/reference.hpp"

namespace vlr {
namespace {

/// A black box may refuse a call in line 12 of Algorithm 1, and that line is then taken again.
template <class State>
struct ResumableReference : Reference<State> {
  using Reference<State>::Reference;
  void resume_vlh_test() {
    if (this->is_local_optimum()) this->escape(this->run_.x, this->f());
  }
};

struct Vlh {
  template <class State>
  using Scalar = ResumableReference<State>;
  static constexpr bool kYIsRegion = false;
  static constexpr bool kTestsLocalOptima = true;

  static void advance(auto& run, std::uint64_t budget) { run.vlh_main(budget); }
  static void sweep(lanes::Batch& batch, std::uint64_t budget) {
    if (!batch.sweep(budget)) return;
    const std::uint64_t stuck = batch.raise_thresholds();
    batch.escape(stuck | batch.local_optima(~stuck));
  }
};

struct Vlr {
  template <class State>
  using Scalar = Reference<State>;
  static constexpr bool kYIsRegion = true;
  static constexpr bool kTestsLocalOptima = false;

  static void advance(auto& run, std::uint64_t budget) { run.vlr_main(budget); }
  static void sweep(lanes::Batch& batch, std::uint64_t budget) {
    if (batch.sweep(budget)) batch.escape(batch.raise_thresholds());
  }
};

ClimbSettings climb_settings(const SearchContext& context) {
  const Parameters& parameters = context.parameters;
  const auto share = parameters.find("repeat_share");
  return {
      .d_factor = parameters.at("d_factor"),
      .list_size = static_cast<std::size_t>(parameters.at("list_size")),
      .unit = context.space != nullptr ? context.space->unit() : context.graph->typical_weight(),
      .escape_growth = parameters.at("escape_growth"),
      .repeat_share = share == parameters.end() ? 0 : share->second};
}

}  // namespace

std::unique_ptr<Search> start_vlh(const SearchContext& context) {
  return start_runs(context, Vlh{}, first_states(context, climb_settings(context)));
}

std::unique_ptr<Search> start_vlr(const SearchContext& context) {
  return start_runs(context, Vlr{}, first_states(context, climb_settings(context)));
}

std::unique_ptr<Search> start_scaled_vlr(const SearchContext& context) {
  ClimbSettings settings = climb_settings(context);
  std::vector<RunState> runs = first_states(context, settings);
  // The lanes share one unit, so it comes from a descent that no seed affects. A black box has one
  // run, which would pay for a second descent.
  std::optional<std::int64_t> small_loss;
  if (!context.is_black_box())
    small_loss = generic::descend_from(context, Random(0).bits(runs[0].x.size())).small_loss;
  for (RunState& run : runs) {
    const generic::LocalOptimum end = generic::descend_from(context, run.x);
    const double unit = context.parameters.at("unit_factor") *
                        static_cast<double>(small_loss.value_or(end.small_loss));
    settings.unit = std::llround(std::clamp(unit, 1.0, static_cast<double>(kMaxTotalWeight)));
    run.memory = Memory(run.x.size(), settings);
    run.x = run.y = end.bits;
    run.threshold = run.y_value = end.value;
    if (end.score <= run.result.best) continue;
    run.result.solution = end.bits;
    run.improvements.note({0, run.result.best = end.score}, 1);
  }
  return start_runs(context, Vlr{}, std::move(runs));
}

}  // namespace vlr
