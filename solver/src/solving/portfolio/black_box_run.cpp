// A run on a black box. Its searches never end by themselves: the meter pauses them by refusing a
// call.
#include <algorithm>

#include "heuristics/generic/methods.hpp"
#include "search/meter.hpp"
#include "search/scheduler.hpp"
#include "solving/portfolio/general_portfolio.hpp"

namespace vlr::portfolio {
namespace {

// A time slice is this share of the calls so far, and at least two for each variable.
constexpr std::uint64_t kSlicesInCalls = 16;
// With so few variables, every other time slice of `auto` goes to calling every solution.
constexpr std::size_t kMostToEnumerate = 24;

struct Part {
  std::string_view name;
  std::unique_ptr<Search> (*start)(const SearchContext&);
  Parameters parameters;
  double least_score = 1;
  std::unique_ptr<generic::MeteredSpace> space;
  std::unique_ptr<Search> search;  // Null until it is set up.
  std::uint64_t calls = 0;
};

class BlackBoxRun final : public Search {
 public:
  /// If it `proves`, the last part is an enumeration.
  BlackBoxRun(const SearchContext& context, std::vector<Part> parts, bool proves)
      : graph_(context.graph),
        meter_(dynamic_cast<const boolean::CallSpace&>(*context.space)),
        seed_(context.seeds[0]),
        parts_(std::move(parts)),
        proves_(proves) {
    host_.for_each = [](std::size_t count, const auto& work) {
      for (std::size_t i = 0; i < count; ++i) work(i);
    };
    for (Part& part : parts_) {
      part.space = std::make_unique<generic::MeteredSpace>(meter_);
      if (part.parameters.contains("islands")) part.parameters["islands"] = 1;
      if (!proves || &part != &parts_.back()) scheduler_.add({part.least_score});
    }
  }

  /// It also pauses at each improvement.
  void advance(std::uint64_t budget, const ShouldPause& should_pause) override {
    while (evaluations() < budget && !is_optimal_) {
      if (evaluations() >= slice_.end) begin_slice();
      const std::uint64_t before = evaluations();
      const std::uint64_t stop = std::min(budget, slice_.end);
      const std::uint64_t best_at = meter_.result().evaluations_to_best;
      Part& part = parts_[slice_.part];
      meter_.allow(stop, &should_pause);
      const bool is_for_starts = next_start_ < starts_.size();
      work(part);
      meter_.allow(0, nullptr);
      part.calls += evaluations() - before;
      const bool has_improved = meter_.result().evaluations_to_best > best_at;
      if (has_improved) finder_ = is_for_starts ? "start" : part.name;
      if (evaluations() < stop || has_improved) return;
    }
  }

  [[nodiscard]] std::uint64_t evaluations() const override { return meter_.result().evaluations; }
  [[nodiscard]] std::int64_t best(std::size_t /*run*/) const override {
    return meter_.result().best;
  }
  [[nodiscard]] RunResult result(std::size_t /*run*/) const override {
    RunResult result = meter_.result();
    if (parts_.size() > 1 || !parts_[0].search) return result;
    const RunResult own = parts_[0].search->result(0);
    result.climbs = own.climbs;
    result.revisits = own.revisits;
    return result;
  }
  [[nodiscard]] std::vector<Improvement> improvements(std::size_t /*run*/) const override {
    return meter_.log().entries();
  }
  [[nodiscard]] bool is_optimal() const override { return is_optimal_; }
  [[nodiscard]] std::string_view finder() const override { return finder_; }
  [[nodiscard]] SearchProfile profile() const override {
    SearchProfile profile;
    for (const Part& part : parts_)
      profile.methods.push_back({std::string(part.name), part.calls, part.space->best()});
    return profile;
  }
  void keep(std::size_t count) override { meter_.kept = SolutionPool(count, false); }
  [[nodiscard]] std::vector<Assignment> kept() const override { return meter_.kept.assignments(); }
  /// It is called first, and counts as an evaluation.
  void offer(const Bits& sides) override { starts_.push_back(sides); }

  void transfer(Serialiser& serialiser) override {
    serialiser(meter_, scheduler_, slice_, next_start_, finder_, is_optimal_);
    for (Part& part : parts_) {
      bool is_set_up = part.search != nullptr;
      serialiser(is_set_up, part.calls);
      part.space->transfer_set_up(serialiser);
      if (is_set_up && serialiser.is_loading()) set_up(part);
      if (is_set_up) part.search->transfer(serialiser);
      serialiser(*part.space);
    }
  }

 private:
  struct Slice {
    std::size_t part = SIZE_MAX;
    std::uint64_t begin = 0;
    std::uint64_t end = 0;
    std::uint64_t count = 0;
  };

  [[nodiscard]] bool is_prover(std::size_t part) const {
    return proves_ && part + 1 == parts_.size();
  }

  void begin_slice() {
    if (slice_.part != SIZE_MAX && !is_prover(slice_.part))
      scheduler_.note(slice_.part, evaluations() - slice_.begin, parts_[slice_.part].space->best());
    const std::uint64_t length =
        std::max<std::uint64_t>(2 * meter_.space().size() + 16, evaluations() / kSlicesInCalls);
    slice_ = {0, evaluations(), evaluations() + length, slice_.count + 1};
    slice_.part = proves_ && slice_.count % 2 == 0 ? parts_.size() - 1 : scheduler_.next(length);
  }

  void set_up(Part& part) {
    const std::uint64_t seed =
        seed_ + static_cast<std::uint64_t>(&part - parts_.data()) * 0xd1342543de82ef95;
    part.space->begin_setting_up();
    part.search = part.start({graph_, part.parameters, std::span(&seed, 1), Kernel::kScalar, host_,
                              nullptr, part.space.get()});
    part.space->end_setting_up();
  }

  /// Until the meter refuses a call.
  void work(Part& part) {
    try {
      for (; next_start_ < starts_.size(); ++next_start_) meter_.call(starts_[next_start_]);
      if (meter_.space().size() == 0) {  // It has one solution.
        if (evaluations() == 0) meter_.call(Bits());
        is_optimal_ = true;
        return;
      }
      if (!part.search) set_up(part);
      part.search->advance(UINT64_MAX / 2, [] { return false; });
      is_optimal_ = part.search->is_optimal();
      if (is_optimal_) meter_.require_exact_best();
    } catch (const generic::NoCall&) {
      return;
    }
  }

  const Graph& graph_;
  Host host_;
  generic::Meter meter_;
  std::uint64_t seed_;
  std::vector<Part> parts_;
  bool proves_;
  Scheduler scheduler_;
  Slice slice_;
  std::vector<Bits> starts_;
  std::size_t next_start_ = 0;
  std::string finder_;
  bool is_optimal_ = false;
};

}  // namespace

std::unique_ptr<Search> start_on_black_box(const Algorithm& algorithm, const SearchContext& context,
                                           const Algorithm& (*find)(std::string_view)) {
  std::vector<Part> parts;
  if (algorithm.name != "auto") {
    parts.push_back({algorithm.name, algorithm.start, context.parameters});
    return std::make_unique<BlackBoxRun>(context, std::move(parts), false);
  }
  parts.push_back({"fast ea", generic::start_fast_ea, {}, 0.3});
  for (const auto& [name, least_score] :
       {std::pair("vlr-scaled", 0.1), {"sa", 0.1}, {"tabu", 0.05}})
    parts.push_back({name, find(name).start, find(name).resolve({}), least_score});
  const bool proves =
      context.space->size() <= kMostToEnumerate && context.parameters.at("exact") != 0;
  const auto enumerate = [](const SearchContext& own) {
    return generic::start_movers(own, generic::make_enumeration);
  };
  if (proves) parts.push_back({"exact", enumerate, {{"islands", 1}}});
  return std::make_unique<BlackBoxRun>(context, std::move(parts), proves);
}

}  // namespace vlr::portfolio
