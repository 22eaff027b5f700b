// Simulated annealing on ejection chains (Glover, 1996). A chain flips a variable, and then mends
// each row that it has broken, oldest first, with that row's best flip. Its best prefix faces
// Metropolis' rule. So it swaps within a permutation, or trades one item for another, with no
// knowledge of either.
//
// Rows are soft: each has a weight that rises while it is broken, and all sink while none is. That
// keeps the search at the edge of the feasible region, where the optimum is.
//
// The numbers here were tuned on the models that docs/develop/auto.md names.
#include <array>
#include <cmath>
#include <numbers>

#include "core/metropolis.hpp"
#include "heuristics/clauses/broken_terms.hpp"
#include "heuristics/factories.hpp"
#include "heuristics/rows/false_literals.hpp"
#include "model/constrained/row_state.hpp"
#include "search/walk.hpp"

namespace vlr::generic {
namespace {

// The share of losing chains that an anneal accepts falls from this to a thousandth.
constexpr double kFirstChainShare = 0.15;
constexpr double kChainSharePerLevel = 0.855;
constexpr std::uint64_t kChainLevels = 32;
constexpr std::uint64_t kWarmLevel = 8;  // Where a reheat of the best solution starts.
// Costs are whole, so no loss is accepted below this temperature. Only the weights would be.
constexpr double kColdest = 0.1;
// An anneal lasts this part of all before it. Longer ones are better, but come more rarely.
constexpr std::uint64_t kAnnealsInOwnWork = 4;
constexpr std::uint64_t kFirstTicksPerAnneal = 1 << 29;
constexpr std::uint64_t kLeastTicksPerVariable = 4000;  // In a level, for about one chain each.

// No setting suits every model. An anneal keeps the last one's if that found a new best, and else
// draws from these. Now and then a chain may be 8 or 64 times as long.
constexpr std::array<std::size_t, 4> kChainLengths = {6, 4, 6, 12};
constexpr std::array kDecays = {0.02, 0.005, 0.001};
constexpr double kRise = 0.05;  // Of a broken row's weight, each quarter of a sweep.
constexpr std::size_t kMostChainsToARise = 1000;
constexpr std::size_t kMostRepairs = 64;  // That are tried for one row.
// With a matrix, the couplings of so many flips are looked up. More are added to every variable.
constexpr std::size_t kMostLookedUp = 8;

class Chains final : public Walk<boolean::RowState> {
 public:
  Chains(const SearchContext& context, const boolean::RowSpace& space)
      : Walk(context, boolean::RowState(space, context.work_limit())),
        rows_(space.table().rows),
        objective_(space.cost()),
        false_literals_(rows_, context.work_limit()),
        broken_(space.table()),
        signs_(size(), 1),
        shifts_(size()) {
    const std::vector<std::int64_t>& weights = space.table().weights;
    double total = 0;
    for (std::size_t k = rows_.size(); k < weights.size(); ++k)
      total += static_cast<double>(weights[k]);
    // About a variable's cost. The more rows there are, the more rarely each may be broken if all
    // are ever to hold at once.
    const double weight = std::max(1.0, total / static_cast<double>(size())) *
                          (1 + static_cast<double>(rows_.size()) / 2000);
    for (std::uint32_t row = 0; row < rows_.size(); ++row) {
      records_.push_back({state_.surplus(row), weight * rows_.rows[row].slope});
      if (records_[row].surplus < 0) broken_.on_break(row);
    }
    auto temperature = static_cast<double>(space.unit());
    for (double& guess : run_.temperatures) guess = std::max(kColdest, temperature *= 0.9);
  }

  void step() override {
    if (run_.level == kChainLevels) begin_anneal();
    if (move_on([&](std::size_t v) { commit(v); })) return;
    for (const std::uint64_t end = step_end(); ticks_ < end && run_.level < kChainLevels;) {
      try_chain();
      if (--run_.chains_to_adapt == 0) adapt_weights();
      run_.heat.steer(kColdest);
      if (ticks_ >= run_.level_end) next_level();
    }
    note();
  }

  void transfer(Serialiser& serialiser) override {
    Walk::transfer(serialiser);
    serialiser(run_, false_literals_, broken_, records_, signs_);
  }

 private:
  struct Record {
    std::int64_t surplus = 0;  // With the flips of the chain.
    double weight = 0;         // Of a unit of it.
  };
  struct Link {
    std::uint32_t variable = 0;
    std::int32_t sign = 0;
  };
  struct Flip {
    std::uint32_t variable = kNoFlip;
    double gain = -HUGE_VAL;
  };
  static constexpr std::uint32_t kNoFlip = UINT32_MAX;

  /// Every third one is a reheat. So is one that has too little time for all its levels, as the
  /// first ones on a large model have. It leaves out the warmest.
  void begin_anneal() {
    const bool is_first = run_.anneals == 0;
    if (!is_first && best().value == run_.best_before) {
      run_.length = kChainLengths[random_.below(kChainLengths.size())];
      run_.decay = kDecays[random_.below(kDecays.size())];
    }
    run_.best_before = best().value;
    const std::uint64_t ticks = ticks_ / kAnnealsInOwnWork;
    run_.ticks_per_level = std::max(kLeastTicksPerVariable * size(), ticks / kChainLevels);
    const std::uint64_t levels =
        std::clamp<std::uint64_t>(std::max(ticks, kFirstTicksPerAnneal) / run_.ticks_per_level, 1,
                                  kChainLevels - (run_.anneals++ % 3 == 2 ? kWarmLevel : 0));
    run_.level = kChainLevels - levels;
    if (run_.level > 0 || is_first) head_for(best_known());
    run_.heat = {run_.temperatures[run_.level], kFirstChainShare};
    for (std::uint64_t level = 0; level < run_.level; ++level)
      run_.heat.share *= kChainSharePerLevel;
    run_.level_end = ticks_ + run_.ticks_per_level;
  }

  void next_level() {
    run_.temperatures[run_.level++] = run_.heat.temperature;
    run_.heat.share *= kChainSharePerLevel;
    run_.level_end = ticks_ + run_.ticks_per_level;
  }

  void adapt_weights() {
    // On a large model, a quarter of a sweep is too long for a broken row to wait.
    const std::size_t most =
        broken_.hard.empty() ? size() : kMostChainsToARise + broken_.hard.size();
    run_.chains_to_adapt = std::clamp<std::size_t>(size() / 4, 8, std::max<std::size_t>(most, 8));
    for (const std::uint32_t row : broken_.hard) {
      double& weight = records_[row].weight;
      const double least = run_.heat.temperature * rows_.rows[row].slope;
      weight = std::min(weight + kRise * (weight + least), 0x1p100);
    }
    ticks_ += 60 * broken_.hard.size();
    if (!broken_.hard.empty()) return;
    for (Record& record : records_)
      record.weight = std::max(record.weight * (1 - run_.decay), 0x1p-100);
    ticks_ += 8 * records_.size();
  }

  /// What a flip that would extend the chain gains in the objective, and what in the rows.
  [[nodiscard]] double saving(std::uint32_t v) {
    auto rise = static_cast<double>(state_.rise(v) + shifts_[v]);
    for (std::size_t k = shifted_; k < chain_.size(); ++k)
      rise += chain_[k].sign * objective_.matrix[chain_[k].variable * size() + v];
    ticks_ += 80 + 30 * (chain_.size() - shifted_);
    return -signs_[v] * rise;
  }
  [[nodiscard]] double relief(std::uint32_t v) {
    const std::int64_t sign = signs_[v];
    const auto column = rows_.columns[v];
    double sum = 0;
    for (const auto& [row, summand, change] : column) {
      const Record& record = records_[row];
      sum += record.weight *
             static_cast<double>(std::min<std::int64_t>(record.surplus + sign * change, 0) -
                                 std::min<std::int64_t>(record.surplus, 0));
    }
    ticks_ += 60 + 20 * column.size();
    return sum;
  }

  /// No flip has more relief than all the broken rows cost. That spares most candidates the walk
  /// over their columns, where the time goes.
  [[nodiscard]] double most_relief(std::size_t candidates) const {
    if (broken_.hard.size() + queue_.size() > 2 * candidates) return HUGE_VAL;
    double sum = 0;
    for (const std::vector<std::uint32_t>* rows : {&broken_.hard, &queue_}) {
      for (const std::uint32_t row : *rows)
        sum -= records_[row].weight *
               static_cast<double>(std::min<std::int64_t>(records_[row].surplus, 0));
    }
    return sum;
  }

  void shift(Link link, std::int64_t direction) {
    const auto couplings = objective_.couplings[link.variable];
    std::int64_t* const shifts = shifts_.data();
    for (const auto& [other, weight] : couplings) shifts[other] += direction * link.sign * weight;
    ticks_ += 12 * couplings.size();
  }

  void extend(std::uint32_t v) {
    const std::int32_t sign = std::exchange(signs_[v], 0);
    chain_.push_back({v, sign});
    ++flips;
    for (const auto& [row, summand, change] : rows_.columns[v]) {
      if ((records_[row].surplus += sign * change) < 0 && sign * change < 0) queue_.push_back(row);
    }
    ticks_ += 300 + 45 * rows_.columns[v].size();
    if (!objective_.matrix.empty() && chain_.size() - shifted_ <= kMostLookedUp) return;
    for (; shifted_ < chain_.size(); ++shifted_) shift(chain_[shifted_], 1);
  }

  void take_back() {
    for (; shifted_ > 0; --shifted_) shift(chain_[shifted_ - 1], -1);
    for (const auto [v, sign] : chain_) {
      signs_[v] = sign;
      for (const auto& [row, summand, change] : rows_.columns[v])
        records_[row].surplus -= sign * change;
    }
  }

  void commit(std::size_t v) {
    flip(v);
    false_literals_.set(v, signs_[v] > 0);
    signs_[v] = -signs_[v];
    for (const auto& [row, summand, change] : rows_.columns[v]) {
      const std::int64_t after = state_.surplus(row);
      const std::int64_t before = std::exchange(records_[row].surplus, after);
      if ((before < 0) != (after < 0)) after < 0 ? broken_.on_break(row) : broken_.on_mend(row);
    }
    ticks_ += 100 + 80 * rows_.columns[v].size();
  }

  /// Ties go to the first from a random place.
  Flip best_repair(std::uint32_t row) {
    const auto candidates = false_literals_[row];
    const bool samples = candidates.size() > kMostRepairs;
    const double most = most_relief(std::min(kMostRepairs, candidates.size()));
    Flip best;
    std::size_t place = candidates.size() > 1 ? random_.below(candidates.size()) : 0;
    for (std::size_t k = 0; k < std::min(kMostRepairs, candidates.size()); ++k) {
      place = samples ? random_.below(candidates.size()) : place + 1;
      if (place == candidates.size()) place = 0;
      const std::uint32_t v = candidates[place].variable;
      if (signs_[v] == 0) continue;
      const double saved = saving(v);
      if (saved + most <= best.gain) continue;
      if (const double gain = saved + relief(v); gain > best.gain) best = {v, gain};
    }
    return best;
  }

  /// Any variable, or one time in five one that helps a broken row.
  Flip first_flip() {
    auto v = static_cast<std::uint32_t>(random_.below(size()));
    if (!broken_.hard.empty() && random_.below(5) == 0) {
      const auto candidates = false_literals_[broken_.hard[random_.below(broken_.hard.size())]];
      if (!candidates.empty()) v = candidates[random_.below(candidates.size())].variable;
    }
    return {v, saving(v) + relief(v)};
  }

  /// The gain of its best prefix, which is then all that is left of it.
  double build_chain(std::size_t most) {
    chain_.clear();
    queue_.clear();
    double sum = 0;
    double best = -HUGE_VAL;
    std::size_t best_length = 0;
    std::size_t head = 0;
    for (Flip next = first_flip(); next.variable != kNoFlip;) {
      extend(next.variable);
      if ((sum += next.gain) > best) {
        best = sum;
        best_length = chain_.size();
      }
      for (next = {}; next.variable == kNoFlip && head < queue_.size() && chain_.size() < most;) {
        if (records_[queue_[head]].surplus < 0) next = best_repair(queue_[head]);
        if (next.variable == kNoFlip) ++head;
      }
    }
    take_back();
    chain_.resize(best_length);
    return best;
  }

  void try_chain() {
    const std::uint64_t word = random_.word();
    const std::size_t stretch = (word >> 16) % 32 != 0 ? 1 : (word >> 32) % 16 != 0 ? 8 : 64;
    const double loss = -build_chain(stretch * run_.length);
    const double temperature = run_.heat.temperature;
    ticks_ += 400;
    // Weights that cancel leave a trace of rounding.
    if (loss > 1e-6 * temperature) {
      ++run_.heat.trials;
      const double draw = exponential_draw(static_cast<std::uint16_t>(word)) * 0x1p-12;
      if (loss > temperature * std::numbers::ln2 * draw) return;
      ++run_.heat.accepted;
    }
    for (const Link& link : chain_) commit(link.variable);
    note();
  }

  struct Run {
    AcceptanceControl heat;
    std::array<double, kChainLevels> temperatures{};  // At which each level last ended.
    double decay = kDecays[0];
    std::size_t length = kChainLengths[0];
    std::int64_t best_before = INT64_MIN;  // Of all earlier anneals.
    std::uint64_t level = kChainLevels;
    std::uint64_t ticks_per_level = 0;
    std::uint64_t level_end = 0;
    std::uint64_t anneals = 0;
    std::uint64_t chains_to_adapt = 1;
  };

  const boolean::Inequalities& rows_;
  const boolean::QuadraticCost& objective_;
  FalseLiterals false_literals_;  // These two do not see the chain.
  BrokenTerms broken_;
  std::vector<Record> records_;
  std::vector<std::int32_t>
      signs_;  // What a flip adds to the variable; 0 while it is in the chain.
  std::vector<std::int64_t> shifts_;  // Of each variable's rise, by the first `shifted_` links.
  std::size_t shifted_ = 0;
  std::vector<Link> chain_;
  std::vector<std::uint32_t> queue_;  // The rows that the chain has broken.
  Run run_;
};

}  // namespace

std::unique_ptr<Subsolver> make_chains(const SearchContext& context) {
  return std::make_unique<Chains>(context, dynamic_cast<const boolean::RowSpace&>(*context.space));
}

}  // namespace vlr::generic
