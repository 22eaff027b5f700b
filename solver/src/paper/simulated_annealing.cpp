// `sa`: plain simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983), the baseline that the
// paper lacks. It sweeps as VLR does, in the same kernel, so that an evaluation costs the same.
#include "core/metropolis.hpp"
#include "heuristics/generic/survey.hpp"
#include "model/quadratic/gain_scale.hpp"
#include "paper/factories.hpp"
#include "paper/independent_runs.hpp"
#include "vlr/walker.hpp"

namespace vlr {
namespace {

/// Anneals follow each other, each cooling linearly. Unless their length is fixed, each is twice
/// as long as the last, so that the schedule need not know the budget.
struct Schedule {
  static constexpr std::uint64_t kFirstLength = 16;
  double hot;
  double cold;
  std::uint64_t fixed_length;

  /// The scaled temperature of a sweep.
  [[nodiscard]] std::int64_t at(std::uint64_t sweep) const {
    const std::uint64_t length =
        fixed_length > 0 ? fixed_length : std::bit_floor(sweep + kFirstLength);
    const std::uint64_t done = fixed_length > 0 ? sweep % length : sweep + kFirstLength - length;
    return scale_temperature(hot + (cold - hot) * static_cast<double>(done + 1) /
                                       static_cast<double>(length));
  }
};

template <class State>
class SimulatedAnnealing : public Walker<State> {
  using Walker<State>::problem_, Walker<State>::run_, Walker<State>::position,
      Walker<State>::spend_evaluation, Walker<State>::flip;

 public:
  using Walker<State>::Walker;

  void anneal(const Schedule& schedule, std::uint64_t budget) {
    while (!this->skip_if_empty(budget)) {
      const std::int64_t temperature = schedule.at(run_.result.evaluations / problem_.size());
      for (std::size_t i = position(); i < problem_.size(); ++i) {
        if (!spend_evaluation(budget)) return;
        if (metropolis_accepts(problem_.gain(i), temperature, run_.random.draw())) flip(i);
      }
    }
  }
};

struct Annealing {
  template <class State>
  using Scalar = SimulatedAnnealing<State>;
  static constexpr bool kYIsRegion = false;
  static constexpr bool kTestsLocalOptima = false;
  Schedule schedule;
  std::size_t vertices;

  void advance(auto& run, std::uint64_t budget) const { run.anneal(schedule, budget); }
  void sweep(lanes::Batch& batch, std::uint64_t budget) const {
    batch.sweep(budget, schedule.at(batch.evaluations() / vertices));
  }
};

}  // namespace

std::unique_ptr<Search> start_annealing(const SearchContext& context) {
  const double gain = context.space != nullptr
                          ? generic::typical_gain(context)
                          : gain_scale(*context.graph, context.work_limit()).typical;
  const Schedule schedule = {context.parameters.at("hot") * gain,
                             context.parameters.at("cold") * gain,
                             static_cast<std::uint64_t>(context.parameters.at("sweeps"))};
  return start_runs(context, Annealing{schedule, context.graph != nullptr ? context.size() : 0},
                    first_states(context, {}));
}

}  // namespace vlr
