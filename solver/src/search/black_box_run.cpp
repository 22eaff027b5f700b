#include "search/black_box_run.hpp"

#include <utility>

#include "search/meter.hpp"

namespace vlr {
namespace {

using generic::Meter;

Meter& meter_of(const SearchContext& context) {
  return *context.tables->get<Meter>([&] {
    return std::make_shared<Meter>(dynamic_cast<const boolean::CallSpace&>(*context.space));
  });
}

class Metered final : public Subsolver {
 public:
  Metered(const SearchContext& context, SearchFactory start)
      : meter_(meter_of(context)), space_(meter_), context_(context), start_(std::move(start)) {
    context_.space = &space_;
    context_.parameters["islands"] = 1;
    context_.count_to_keep = 0;
    context_.host =
        std::make_shared<Host>(Host{.for_each = [](std::size_t count, const auto& work) {
          for (std::size_t i = 0; i < count; ++i) work(i);
        }});
  }

  bool advance(std::uint64_t stop, const ShouldPause& should_pause) override {
    const RunResult& run = meter_.result();
    const std::uint64_t before = run.evaluations;
    if (ticks_ >= stop) return true;
    meter_.work(before + stop - ticks_, should_pause, [&] {
      if (!search_) set_up();
      search_->advance(UINT64_MAX / 2, [] { return false; });
      status_ = search_->is_optimal() ? Status::kProved : Status::kExhausted;
    });
    if (status_ == Status::kProved) meter_.require_exact_best();
    ticks_ += run.evaluations - before;
    best_.value = space_.best();
    if (run.evaluations_to_best <= before) return ticks_ == stop || status_ != Status::kSearching;
    report({run.best, run.solution}, ticks_);
    return false;
  }

  [[nodiscard]] std::uint64_t ticks() const override { return ticks_; }
  [[nodiscard]] Status status() const override { return status_; }
  /// Only the score. The meter keeps the run's best solution.
  [[nodiscard]] const Assignment& best() const override { return best_; }
  [[nodiscard]] RunResult own_result() const { return search_ ? search_->result(0) : RunResult(); }
  [[nodiscard]] Dynamics dynamics() const { return search_ ? search_->dynamics(0) : Dynamics(); }

  void transfer(Serialiser& serialiser) override {
    Subsolver::transfer(serialiser);
    bool is_set_up = search_ != nullptr;
    serialiser(is_set_up, ticks_, status_, best_);
    space_.transfer_set_up(serialiser);
    if (is_set_up && serialiser.is_loading()) set_up();
    if (is_set_up) search_->transfer(serialiser);
    serialiser(space_);
  }

 private:
  void set_up() {
    space_.begin_setting_up();
    search_ = start_(context_);
    space_.end_setting_up();
  }

  Meter& meter_;
  generic::MeteredSpace space_;
  SearchContext context_;
  SearchFactory start_;
  std::unique_ptr<Search> search_;  // Null until it is set up.
  std::uint64_t ticks_ = 0;
  Status status_ = Status::kSearching;
  Assignment best_ = {INT64_MIN, {}};
};

class BlackBoxRun final : public Search {
 public:
  BlackBoxRun(const SearchContext& context, const SubsolverFactory& make)
      : context_(context), meter_(meter_of(context)), subsolver_(make(context)) {}

  /// It also pauses at each improvement.
  void advance(std::uint64_t budget, const ShouldPause& should_pause) override {
    if (next_start_ < starts_.size() || context_.size() == 0)
      return call_starts(budget, should_pause);
    if (evaluations() >= budget || is_optimal() || is_exhausted()) return;
    subsolver_->advance(budget - next_start_, should_pause);
    for (const Find& find : std::exchange(subsolver_->finds, {})) finder_ = find.finder;
  }

  [[nodiscard]] std::uint64_t evaluations() const override { return meter_.result().evaluations; }
  [[nodiscard]] std::int64_t best(std::size_t /*run*/) const override {
    return meter_.result().best;
  }
  [[nodiscard]] RunResult result(std::size_t /*run*/) const override {
    RunResult result = meter_.result();
    if (const auto* alone = dynamic_cast<const Metered*>(subsolver_.get())) {
      const RunResult own = alone->own_result();
      result.climbs = own.climbs;
      result.revisits = own.revisits;
    }
    return result;
  }
  [[nodiscard]] std::vector<Improvement> improvements(std::size_t /*run*/) const override {
    return meter_.log().entries();
  }
  [[nodiscard]] Dynamics dynamics(std::size_t /*run*/) const override {
    const auto* alone = dynamic_cast<const Metered*>(subsolver_.get());
    return alone != nullptr ? alone->dynamics() : Dynamics();
  }
  [[nodiscard]] bool is_optimal() const override {
    return context_.size() == 0 ? evaluations() > 0
                                : subsolver_->status() == Subsolver::Status::kProved;
  }
  [[nodiscard]] bool is_exhausted() const override {
    return subsolver_->status() == Subsolver::Status::kExhausted;
  }
  [[nodiscard]] bool pauses_repeatably() const override { return true; }
  [[nodiscard]] std::string_view finder() const override { return finder_; }
  [[nodiscard]] SearchProfile profile() const override {
    return {.methods = subsolver_->profile()};
  }
  void keep(std::size_t count) override { meter_.kept = SolutionPool(count, false); }
  [[nodiscard]] std::vector<Assignment> kept() const override { return meter_.kept.assignments(); }
  /// It is called first, and counts as an evaluation.
  void offer(const Bits& sides) override { starts_.push_back(sides); }

  void transfer(Serialiser& serialiser) override {
    serialiser(meter_, next_start_, finder_, *subsolver_);
  }

 private:
  /// A black box without variables has one solution, which is called in the same way.
  void call_starts(std::uint64_t budget, const ShouldPause& should_pause) {
    meter_.work(budget, should_pause, [&] {
      for (; next_start_ < starts_.size(); ++next_start_) meter_.call(starts_[next_start_]);
      if (evaluations() == 0) meter_.call(Bits());
    });
    if (next_start_ > 0) finder_ = "start";
  }

  SearchContext context_;
  Meter& meter_;
  std::shared_ptr<Subsolver> subsolver_;
  std::vector<Bits> starts_;
  std::size_t next_start_ = 0;
  std::string finder_;
};

}  // namespace

SubsolverFactory metered(SearchFactory start) {
  return [start = std::move(start)](const SearchContext& context) {
    return std::make_shared<Metered>(context, start);
  };
}

std::unique_ptr<Search> start_on_black_box(const SearchContext& context,
                                           const SubsolverFactory& make) {
  return std::make_unique<BlackBoxRun>(context, make);
}

}  // namespace vlr
