// Simulated annealing (Kirkpatrick and colleagues, 1983) that needs no temperature from anyone. It
// steers by the share of the losing flips that it accepts, which falls geometrically, so it suits
// any scale of weights. Each anneal is longer than the last.
//
// A hard clause starts with a small weight, which rises while it is broken and sinks slowly
// otherwise. A fixed penalty that is large enough would freeze the search.

#include "core/metropolis.hpp"
#include "heuristics/factories.hpp"
#include "search/walk.hpp"

namespace vlr::generic {
namespace {

// The share of losing flips that an anneal first accepts, and how often it halves that.
constexpr double kFirstShare = 0.2;
constexpr int kHalvings = 8;
constexpr std::uint64_t kLevelsPerHalving = 4;
constexpr double kSharePerLevel = 0.8408964152537145;  // The fourth root of a half.
constexpr std::uint64_t kTicksPerTrial = 25;
constexpr std::uint64_t kSweepsPerDecay = 16;

template <class State>
class Anneal final : public Walk<State> {
  using Base = Walk<State>;
  using Base::random_, Base::size, Base::state_, Base::ticks_;

 public:
  Anneal(const SearchContext& context, State state)
      : Base(context, std::move(state)), table_(table_of(context)) {
    run_.heat.temperature = run_.hot = static_cast<double>(context.space->unit());
    if constexpr (Base::kIsOfTerms) {
      WorkLimit work_limit = context.work_limit();
      for (std::uint32_t term = 0; term < table_->hard_count; ++term) {
        work_limit.count(table_->terms[term].size());
        state_.add_weight(term, least_weight() - state_.weight(term));
      }
    }
  }

  void step() override {
    if (run_.level == kLevelsPerHalving * kHalvings) begin_anneal();
    if (this->move_on()) return;
    const std::uint64_t end = this->step_end();
    while (ticks_ < end && run_.level < kLevelsPerHalving * kHalvings) {
      sweep(end);
      if (run_.next == size()) end_sweep();
    }
  }

  void transfer(Serialiser& serialiser) override {
    Base::transfer(serialiser);
    serialiser(run_);
  }

 private:
  /// Every third anneal is a reheat, which starts a quarter of the way down, from the best known.
  void begin_anneal() {
    const bool reheats = run_.anneals++ % 3 == 2;
    if (reheats || run_.anneals == 1) this->head_for(this->best_known());
    run_.level = reheats ? kLevelsPerHalving * 2 : 0;
    run_.heat.share = reheats ? kFirstShare / 4 : kFirstShare;
    run_.heat.temperature = reheats ? run_.warm : run_.hot;
    if (!reheats) run_.sweeps_per_level += 1 + run_.sweeps_per_level / 4;
  }

  void sweep(std::uint64_t end) {
    const std::int64_t temperature = scale_temperature(run_.heat.temperature);
    const std::int64_t largest_loss = allowed_loss(temperature, 0);
    while (run_.next < size() && ticks_ < end) {
      const std::int64_t gain = state_.gain(run_.next);
      const std::size_t v = run_.next++;
      ticks_ += kTicksPerTrial + this->costs_.gain;
      run_.heat.trials += gain < 0 ? 1 : 0;
      if (gain < -largest_loss) continue;
      const auto draw = static_cast<std::uint16_t>(random_.word());
      // Without chance, a sweep would carry a plateau's flips round in a circle.
      if (gain == 0 ? draw % 4 == 0 : gain < 0 && !metropolis_accepts(gain, temperature, draw))
        continue;
      run_.heat.accepted += gain < 0 ? 1 : 0;
      this->flip(v);
      this->note();
    }
  }

  void end_sweep() {
    run_.next = 0;
    ticks_ += 100;
    this->note();
    if constexpr (Base::kIsOfTerms) {
      if (table_->hard_count > 0) adapt_weights();
    }
    run_.heat.steer(0.01);
    if (++run_.sweeps % run_.sweeps_per_level != 0) return;
    if (run_.level == 0) run_.hot = run_.heat.temperature;
    if (run_.level == kLevelsPerHalving * 2) run_.warm = run_.heat.temperature;
    ++run_.level;
    run_.heat.share *= kSharePerLevel;
  }

  [[nodiscard]] std::int64_t least_weight() const {
    return std::min(table_->penalty, table_->typical_weight);
  }

  void adapt_weights() {
    const bool decays = run_.sweeps % kSweepsPerDecay == 0;
    if (state_.broken_hard() == 0 && !decays) return;
    const std::int64_t most = kMaxTotalWeight / 2 / std::ssize(table_->weights);
    const std::uint64_t before = state_.work();
    for (std::uint32_t term = 0; term < table_->hard_count; ++term) {
      const std::int64_t weight = state_.weight(term);
      if (state_.true_count(term) == 0) {
        state_.add_weight(term, std::min(most - weight, 1 + (weight + least_weight()) / 16));
      } else if (decays && weight > least_weight() && random_.below(4) == 0) {
        state_.add_weight(term, -1 - (weight - least_weight()) / 8);
      }
    }
    ticks_ += 12 * table_->hard_count + kTicksPerVisit * (state_.work() - before);
  }

  struct Run {
    AcceptanceControl heat;
    double hot = 1;  // Where the last anneal's first level ended, and where a reheat's would.
    double warm = 1;
    std::uint64_t level = kLevelsPerHalving * kHalvings;
    std::uint64_t sweeps_per_level = 0;
    std::uint64_t sweeps = 0;
    std::uint64_t anneals = 0;
    std::size_t next = 0;
  };

  const boolean::TermTable* table_;
  Run run_;
};

}  // namespace

std::unique_ptr<Subsolver> make_anneal(const SearchContext& context) {
  return make_for_state<Anneal>(context);
}

}  // namespace vlr::generic
