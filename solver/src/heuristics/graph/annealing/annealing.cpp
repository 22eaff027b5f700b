// `anneal` and `compound`: simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) with a table
// of gains, on single flips or on ejection chains. Single flips are here for problems too large for
// any other method, and chains for penalties. Neither is told the budget or a temperature, so
// anneals grow in length and the schedule is learnt. The numbers were tuned with `auto`, on the
// problems that docs/develop/auto.md lists.
#include <utility>

#include "heuristics/factories.hpp"
#include "heuristics/graph/annealing/cooling_schedule.hpp"
#include "heuristics/graph/annealing/ejection_chains.hpp"
#include "heuristics/graph/annealing/single_flips.hpp"
#include "heuristics/graph/gains/episodic_search.hpp"

namespace vlr::gains {
namespace {

// The first anneal, the sampling and the descent each take some passes over the graph. The first
// also has a least length, and the others so many times less, so that a small problem is not judged
// by a handful of moves.
constexpr std::uint64_t kSamplesPerAnneal = 4;
constexpr std::uint64_t kDescentsPerAnneal = 8;
constexpr std::size_t kMostSampledLosses = 1 << 16;
// Up to this size every new best is copied at once. Past it a copy costs more than the best that it
// saves, and only the end of a step is looked at.
constexpr std::size_t kMostVerticesToCopy = 1 << 14;
// A round is one full anneal and two reheats, the last of which may start from an imported cut.
constexpr std::uint64_t kAnnealsPerRound = 3;
// A full anneal is so many times as long as a reheat, and as the least that is worth a crossover.
constexpr std::uint64_t kReheatsPerAnneal = 4;
constexpr std::uint64_t kCrossoversPerAnneal = 8;

/// It descends, and samples the losses that it then meets. Anneals then double in length for as
/// long as each beats the last, which on a large graph is for ever. After that each is a quarter
/// longer, and is followed by two short ones from the best cut. All end with a quench.
template <class Key, class Moves>
class Annealer final : public EpisodicSearch {
 public:
  explicit Annealer(const SearchContext& context)
      : EpisodicSearch(context),
        table_(couplings_of(context), context.kernel, context.work_limit()),
        moves_(context.parameters) {
    pass_ticks_ = table_.couplings().ticks_per_pass();
    length_ = 2 * pass_ticks_ + Moves::kLeastAnnealTicks;
  }

  void step() override {
    if (ticks() == 0) return descend();
    const std::int64_t before = best_.value;
    const bool copies_at_once = table_.size() <= kMostVerticesToCopy;
    const bool samples = stage_ == Stage::kSample && losses_.size() < kMostSampledLosses;
    const Isotherm isotherm = {
        stage_ == Stage::kMelt || stage_ == Stage::kCool ? schedule_.temperature() : 0,
        std::min(stage_end_, ticks() + std::max<std::uint64_t>(kTicksPerStep, 4 * table_.size())),
        samples ? &losses_ : nullptr};
    moves_.advance(table_, isotherm, random_, [&] {
      if (copies_at_once) keep_if_best();
    });
    keep_if_best();
    if (best_.value > before) report(best_);
    if (ticks() < stage_end_) return;
    const std::uint64_t length = begin_next_stage();
    stage_end_ = ticks() + length;
  }
  [[nodiscard]] std::uint64_t ticks() const override { return table_.ticks(); }

  void transfer(Serialiser& serialiser) override {
    EpisodicSearch::transfer(serialiser);
    serialiser(table_, moves_, schedule_, best_, losses_, stage_, stage_end_, length_, anneals_,
               last_value_, is_rising_);
  }

 private:
  /// The first level of an anneal melts. The cuts that it passes through are the last anneal's
  /// work, and so are not kept.
  enum class Stage { kDescend, kSample, kMelt, kCool, kQuench };

  [[nodiscard]] bool is_reheat() const { return anneals_ % kAnnealsPerRound != 1; }
  [[nodiscard]] bool takes_import() const { return anneals_ % kAnnealsPerRound == 0; }

  [[nodiscard]] std::uint64_t level_ticks() const {
    return static_cast<std::uint64_t>(
        static_cast<double>(is_reheat() ? length_ / kReheatsPerAnneal : length_) *
        schedule_.share(Moves::kLeastShare));
  }

  void keep_if_best() {
    if (table_.value() <= best_.value || stage_ == Stage::kMelt) return;
    best_.value = table_.value();
    best_.bits = table_.sides();
    if (stage_ == Stage::kCool) schedule_.note_improvement();
  }

  void descend() {
    const std::size_t size = table_.size();
    for (int pass = 0; pass < 4; ++pass) {
      for (std::size_t k = 0, v = random_.below(size); k < size;
           ++k, v = v + 1 == size ? 0 : v + 1) {
        work_limit_.count(table_.couplings().graph, v);
        if (table_.is_free(v) && table_.gain(v) > 0) table_.flip(v);
      }
    }
    table_.charge(kTicksPerVisit * size);
    stage_end_ = ticks() + pass_ticks_ / 4 + Moves::kLeastAnnealTicks / kDescentsPerAnneal;
    keep_if_best();
    report(best_);
  }

  /// Returns the length of that stage, in ticks.
  std::uint64_t begin_next_stage() {
    if (stage_ == Stage::kDescend) {
      stage_ = Stage::kSample;
      return pass_ticks_ / 4 + Moves::kLeastAnnealTicks / kSamplesPerAnneal;
    }
    if (stage_ == Stage::kSample || stage_ == Stage::kQuench) {
      if (stage_ == Stage::kSample) schedule_.set(std::exchange(losses_, {}));
      conclude_anneal();
      begin_anneal();
      return level_ticks();
    }
    stage_ = schedule_.descend(table_.sides()) ? Stage::kCool : Stage::kQuench;
    if (stage_ == Stage::kCool) return level_ticks();
    if (best_.value > table_.value()) table_.move_to(best_.bits);
    return std::min(level_ticks(), 4 * pass_ticks_);
  }

  /// Where the anneal's cut and the best differ in separate places, each place takes the better.
  void conclude_anneal() {
    if constexpr (kCostlyChecks) assert(table_.is_consistent());
    end_episode(best_);
    const Graph& graph = table_.couplings().graph;
    const std::uint64_t cost = kTicksPerPairedEdge * graph.edge_count();
    if (cost > length_ / kCrossoversPerAnneal) return;
    Assignment child = resume(is_on_an_import() || (anneals_ > 0 && takes_import()));
    child.value += take_better_pieces(graph, child.bits, best_.bits, work_limit_);
    table_.charge(cost);
    report(child);
  }

  void begin_anneal() {
    if (!is_reheat()) is_rising_ &= best_.value > std::exchange(last_value_, best_.value);
    anneals_ += is_rising_ && anneals_ > 0 ? kAnnealsPerRound : 1;
    // What stays frozen from an imported cut would pass for this method's own find.
    if (is_reheat() || is_on_an_import()) table_.move_to(resume(takes_import()).bits);
    if (!is_reheat()) length_ += is_rising_ ? length_ : length_ / 4;
    schedule_.begin(is_reheat(), table_.sides(), random_);
    best_.value = INT64_MIN;
    stage_ = Stage::kMelt;
  }

  GainTable<Key> table_;
  Moves moves_;
  CoolingSchedule schedule_;
  Assignment best_ = {INT64_MIN, {}};  // The best cut of this anneal.
  std::vector<std::int64_t> losses_;
  Stage stage_ = Stage::kDescend;
  std::uint64_t pass_ticks_ = 0;  // The cost of flipping every vertex once.
  std::uint64_t stage_end_ = 0;
  std::uint64_t length_ = 0;
  std::uint64_t anneals_ = 0;
  std::int64_t last_value_ = INT64_MIN;  // The best value of the last full anneal.
  bool is_rising_ = true;
};

template <class Key>
using FlipAnnealer = Annealer<Key, SingleFlips<Key>>;
template <class Key>
using ChainAnnealer = Annealer<Key, EjectionChains<Key>>;

}  // namespace

std::unique_ptr<Subsolver> make_anneal(const SearchContext& context) {
  return make_for_keys<FlipAnnealer>(context);
}

std::unique_ptr<Subsolver> make_compound(const SearchContext& context) {
  return make_for_keys<ChainAnnealer>(context);
}

}  // namespace vlr::gains
