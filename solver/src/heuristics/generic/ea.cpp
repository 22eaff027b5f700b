// The (1+1) evolutionary algorithm (Droste, Jansen and Wegener, 2002), the usual baseline of
// black-box optimisation. Each bit of the parent flips with probability 1/n, and the offspring
// takes its place unless it is worse. A mutation that flips nothing is drawn again, and costs no
// evaluation. The fast form (Doerr and colleagues, 2017) draws the number of flips from a power
// law.
#include <algorithm>

#include "heuristics/factories.hpp"
#include "search/trail.hpp"
#include "vlr/max_cut.hpp"
#include "vlr/random.hpp"

namespace vlr::generic {
namespace {

constexpr std::uint64_t kWorkBetweenAsking = 1 << 20;

/// For 1 flip, 2 flips and so on, the sum of the odds so far.
std::vector<double> binomial_odds(std::size_t size) {
  std::vector<double> sums = {1};
  double odds = 1;
  for (std::size_t k = 2; k <= std::min<std::size_t>(size, 20); ++k) {
    odds *= static_cast<double>(size - k + 1) / static_cast<double>(k * (size - 1));
    sums.push_back(sums.back() + odds);
  }
  return sums;
}

std::vector<double> power_law_odds(std::size_t size) {
  std::vector<double> sums = {1};
  for (std::size_t k = 2; k <= std::min<std::size_t>(size, 1000); ++k)
    sums.push_back(sums.back() + 1 / static_cast<double>(k * k));
  return sums;
}

FlipState state_for(const SearchContext& context, const Bits& x) {
  if (context.space != nullptr) return state_at(*context.space, x, context.work_limit());
  return FlipState::of(moved_to(MaxCut(*context.graph), x, context.work_limit(),
                                [&](std::size_t v) { return 1 + context.graph->degree(v); }));
}

class Evolution final : public Search {
 public:
  Evolution(const SearchContext& context, std::vector<double> (*odds_for)(std::size_t))
      : graph_(context.graph),
        space_(context.space),
        random_{context.seeds[0]},
        trail_(context.size()),
        odds_(odds_for(size())),
        state_(state_for(context, first_solution())),
        is_black_box_(context.is_black_box()),
        parent_(state_.value()) {
    note();
  }

  void advance(std::uint64_t evaluations, const ShouldPause& should_pause) override {
    if (size() == 0) evaluations_ = std::max(evaluations_, evaluations);
    while (evaluations_ < evaluations && !should_pause()) {
      for (work_ = 0; evaluations_ < evaluations && work_ < kWorkBetweenAsking;) breed();
    }
  }

  [[nodiscard]] std::uint64_t evaluations() const override { return evaluations_; }
  [[nodiscard]] std::int64_t best(std::size_t /*run*/) const override {
    return trail_.best().value;
  }
  [[nodiscard]] RunResult result(std::size_t /*run*/) const override {
    return {best(0), trail_.best().bits, evaluations_, log_.entries().back().evaluations};
  }
  [[nodiscard]] std::vector<Improvement> improvements(std::size_t /*run*/) const override {
    return log_.entries();
  }

  void transfer(Serialiser& serialiser) override {
    const Bits before = trail_.x();
    serialiser(random_, trail_, parent_, mutation_, evaluations_, log_);
    for (std::size_t v = 0; v < size(); ++v) {
      if (before[v] != trail_.x()[v]) state_.flip(v);
    }
  }

 private:
  [[nodiscard]] std::size_t size() const { return trail_.x().size(); }
  Bits first_solution() {
    Bits x = Random(random_.word()).bits(size());
    for (std::size_t v = 0; v < size(); ++v) {
      if (x[v]) trail_.flip(v);
    }
    return x;
  }
  void note() {
    if (trail_.note(state_.score()))
      log_.note({evaluations_, best(0)}, std::max<std::size_t>(size(), 1));
  }
  void flip_mutation() {
    for (const std::uint32_t v : mutation_) {
      state_.flip(v);
      trail_.flip(v);
      work_ += space_ != nullptr ? space_->costs().flip / 16 : graph_->degree(v);
    }
  }

  void draw_mutation() {
    const auto count = static_cast<std::size_t>(
        std::upper_bound(odds_.begin(), odds_.end() - 1, random_.share() * odds_.back()) -
        odds_.begin());
    while (mutation_.size() <= count) {
      const auto v = static_cast<std::uint32_t>(random_.below(size()));
      if (std::find(mutation_.begin(), mutation_.end(), v) == mutation_.end())
        mutation_.push_back(v);
    }
  }

  /// If a black box pauses it, the mutation stays made until the next time.
  void breed() {
    work_ += 1024;
    if (mutation_.empty()) {
      draw_mutation();
      if (!is_black_box_ && mutation_.size() == 1 && state_.gain(mutation_[0]) < 0) {
        ++evaluations_;
        return mutation_.clear();
      }
      flip_mutation();
    }
    state_.refresh();
    const std::int64_t offspring = state_.value();
    ++evaluations_;
    if (offspring >= parent_) {
      parent_ = offspring;
      note();
    } else {
      flip_mutation();
    }
    mutation_.clear();
  }

  const Graph* graph_;
  const SearchSpace* space_;
  SplitMix random_;
  Trail trail_;
  std::vector<double> odds_;
  FlipState state_;
  bool is_black_box_;
  std::int64_t parent_;
  std::vector<std::uint32_t> mutation_;
  std::uint64_t evaluations_ = 0;
  std::uint64_t work_ = 0;
  ImprovementLog log_;
};

}  // namespace

std::unique_ptr<Search> start_ea(const SearchContext& context) {
  return std::make_unique<Evolution>(context, binomial_odds);
}

std::unique_ptr<Search> start_fast_ea(const SearchContext& context) {
  return std::make_unique<Evolution>(context, power_law_odds);
}

}  // namespace vlr::generic
