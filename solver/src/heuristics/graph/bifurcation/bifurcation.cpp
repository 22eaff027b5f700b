// `dsb`: discrete simulated bifurcation (Goto and colleagues, Science Advances 7, 2021). Each
// vertex is an oscillator between two walls, which is pushed by the sides of the others while its
// own spring slackens. The equations and the strength of the coupling are theirs. They set the time
// step and the number of steps for each problem; here the first is learnt, and the second grows
// from run to run. Forces are updated for the few vertices that change sides, and a run ends with a
// descent.
#include <cmath>

#include "heuristics/factories.hpp"
#include "heuristics/graph/bifurcation/sign_matrix.hpp"
#include "heuristics/graph/gains/bandit.hpp"
#include "heuristics/graph/gains/episodic_search.hpp"
#include "heuristics/graph/gains/gain_table.hpp"

namespace vlr::gains {
namespace {

// Runs double in length from the first of these to the second, and then grow by the third.
constexpr std::uint64_t kFirstSteps = 64;
constexpr std::uint64_t kLongSteps = 4096;
constexpr std::uint64_t kStepsGrown = 64;
constexpr double kFirstSpread = 0.1;  // The largest position or momentum at the start of a run.

std::vector<float> time_steps(const Parameters& parameters) {
  const auto fixed = static_cast<float>(parameters.at("time_step"));
  return fixed > 0 ? std::vector{fixed} : std::vector{0.25F, 0.5F, 0.75F, 1.0F};
}

std::size_t padded(std::size_t vertices) {
  return (vertices + 8 * kSignStep - 1) / (8 * kSignStep) * (8 * kSignStep);
}

/// A table of gains with the interface of SignMatrix, for the graphs that SignMatrix does not suit.
template <class Key>
class TablePulls : public GainTable<Key> {
 public:
  TablePulls(const Couplings& couplings, Kernel kernel, WorkLimit work_limit)
      : GainTable<Key>(couplings, kernel, work_limit) {
    assign_zeros(pulls_, padded(this->size()), work_limit);
  }

  const float* pulls() {
    for (std::size_t v = 0; v < this->size(); ++v)
      pulls_[v] = static_cast<float>(this->gain(v)) * static_cast<float>(1 - 2 * this->sides()[v]);
    this->charge(kTicksPerArc * this->size());
    return pulls_.data();
  }
  [[nodiscard]] static std::int64_t unit() { return 1; }
  [[nodiscard]] static std::int64_t bias(std::size_t /*v*/) { return 0; }

  void flip(std::span<const std::uint32_t> vertices) {
    for (const std::uint32_t v : vertices) this->flip_and_count(v);
  }

 private:
  Aligned<float> pulls_;
};

template <class Pulls>
class Bifurcation final : public EpisodicSearch {
 public:
  explicit Bifurcation(const SearchContext& context)
      : EpisodicSearch(context),
        couplings_(couplings_of(context)),
        loops_(motion_loops(context.kernel)),
        pulls_(couplings_of(context), context.kernel, context.work_limit()),
        scale_(time_steps(context.parameters)),
        time_steps_(scale_),
        fixed_steps_(static_cast<std::uint64_t>(context.parameters.at("steps"))) {
    const Graph& graph = couplings_.graph;
    for (Aligned<float>* values : {&all_.positions, &all_.momenta, &all_.couplings, &all_.biases})
      assign_zeros(*values, padded(graph.size()), work_limit_);
    assign_zeros(flipped_, graph.size(), work_limit_);
    double squares = 0;
    graph.for_each_edge([&](std::uint32_t u, std::uint32_t v, std::int64_t weight) {
      work_limit_.count();
      if (u != couplings_.hub && v != couplings_.hub)
        squares += 2 * static_cast<double>(weight) * static_cast<double>(weight);
    });
    const double coupling = 0.5 / std::sqrt(std::max(squares, 1.0) / static_cast<double>(size()));
    for (std::size_t v = 0; v < size(); ++v) {
      if (v == couplings_.hub) continue;
      all_.couplings[v] = static_cast<float>(coupling * static_cast<double>(pulls_.unit()));
      all_.biases[v] = static_cast<float>(coupling * static_cast<double>(pulls_.bias(v)));
    }
  }

  void step() override {
    if (step_ == steps_) begin_run();
    for (const std::uint64_t stop = ticks() + kTicksPerStep; step_ < steps_ && ticks() < stop;) {
      const auto stiffness = static_cast<float>(steps_ - ++step_) / static_cast<float>(steps_);
      const std::size_t count =
          loops_.move(all_, pulls_.pulls(), stiffness, time_step_, flipped_.data());
      pulls_.flip({flipped_.data(), count});
      work_limit_.count(size() / 8);
      ticks_ += kTicksPerOscillator * all_.positions.size();
    }
    if (step_ == steps_) end_run();
  }
  [[nodiscard]] std::uint64_t ticks() const override { return ticks_ + pulls_.ticks(); }

  void transfer(Serialiser& serialiser) override {
    EpisodicSearch::transfer(serialiser);
    serialiser(pulls_, all_.positions, all_.momenta, time_steps_, time_step_, steps_, step_,
               is_doubling_, ticks_);
  }

 private:
  [[nodiscard]] std::size_t size() const { return couplings_.graph.size(); }

  /// Time steps are compared at the first length, and again once lengths have stopped doubling.
  void plan_run() {
    const bool was_doubling = is_doubling_;
    is_doubling_ = fixed_steps_ == 0 && steps_ < kLongSteps && time_steps_.has_tried_all();
    if (was_doubling && !is_doubling_) time_steps_ = Bandit(scale_);
    time_step_ = is_doubling_ ? time_steps_.best() : time_steps_.choose(random_);
    steps_ = fixed_steps_ > 0      ? fixed_steps_
             : is_doubling_        ? 2 * steps_
             : steps_ < kLongSteps ? kFirstSteps
                                   : steps_ + kStepsGrown;
    step_ = 0;
  }

  void begin_run() {
    plan_run();
    std::size_t count = 0;
    for (std::uint32_t v = 0; v < size(); ++v) {
      work_limit_.count();
      if (v == couplings_.hub) continue;
      all_.positions[v] = static_cast<float>(kFirstSpread * (2 * random_.share() - 1));
      all_.momenta[v] = static_cast<float>(kFirstSpread * (2 * random_.share() - 1));
      if (std::signbit(all_.positions[v]) != pulls_.sides()[v]) flipped_[count++] = v;
    }
    pulls_.flip({flipped_.data(), count});
    ticks_ += 2 * kTicksPerVisit * size();
  }

  void end_run() {
    for (bool has_gained = true; std::exchange(has_gained, false);) {
      for (std::uint32_t v = 0; v < size(); ++v) {
        work_limit_.count();
        if (v == couplings_.hub || pulls_.gain(v) <= 0) continue;
        pulls_.flip({&v, 1});
        has_gained = true;
      }
      ticks_ += kTicksPerVisit * size();
    }
    const Assignment cut = {pulls_.value(), pulls_.sides()};
    if (!is_doubling_) time_steps_.note(cut.value);
    report(cut);
    end_episode(cut);
  }

  const Couplings& couplings_;
  const MotionLoops& loops_;
  Pulls pulls_;
  Oscillators all_;
  std::vector<std::uint32_t> flipped_;
  std::vector<float> scale_;
  Bandit<float> time_steps_;
  std::uint64_t fixed_steps_;
  float time_step_ = 0;
  std::uint64_t steps_ = 0;
  std::uint64_t step_ = 0;
  bool is_doubling_ = false;
  std::uint64_t ticks_ = 0;
};

template <class Key>
using TableBifurcation = Bifurcation<TablePulls<Key>>;

}  // namespace

std::unique_ptr<Subsolver> make_dsb(const SearchContext& context) {
  if (SignMatrix::suits(couplings_of(context)))
    return std::make_unique<Bifurcation<SignMatrix>>(context);
  return make_for_keys<TableBifurcation>(context);
}

}  // namespace vlr::gains
