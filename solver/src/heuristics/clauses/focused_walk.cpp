// probSAT (Balint and Schoening, 2012): flip a variable of a broken clause, with odds that fall
// with the number of clauses that the flip breaks. It ignores weights, and aims to satisfy
// everything. On random and planted formulas that can be satisfied, nothing else here comes near
// it.
#include <array>

#include "heuristics/clauses/broken_terms.hpp"
#include "heuristics/factories.hpp"
#include "search/walk.hpp"

namespace vlr::generic {
namespace {

// The walk aims to satisfy everything. With more soft clauses broken than this share, it will not.
constexpr double kNearlySatisfied = 0.002;
// While hard clauses are broken, it takes its turns once the others have had so many ticks.
constexpr std::uint64_t kTicksBeforeHardClauses = 1 << 25;

using Odds = std::array<double, 16>;

/// The authors' functions for random formulas, by the usual length of a clause.
Odds odds_for(const boolean::TermTable& table) {
  // (0.9 + breaks)^-2.06
  constexpr Odds kPolynomial = {1.2424,  0.26654, 0.11155, 0.06059, 0.03786, 0.02583,
                                0.01871, 0.01415, 0.01107, 0.00889, 0.00729, 0.00609,
                                0.00515, 0.00442, 0.00383, 0.00335};
  constexpr std::array kBases = {2.85, 3.7, 5.1, 5.4};
  const std::size_t length = (2 * table.terms.items.size() / table.terms.size() + 1) / 2;
  if (length <= 3) return kPolynomial;
  Odds odds = {1};
  for (std::size_t k = 1; k < odds.size(); ++k)
    odds[k] = odds[k - 1] / kBases[std::min(length - 4, kBases.size() - 1)];
  return odds;
}

struct WithoutGains : BrokenTerms {
  using BrokenTerms::BrokenTerms;
  static constexpr bool kKeepsGains = false;
};

class FocusedWalk final : public Walk<boolean::TermState<false, WithoutGains>> {
 public:
  FocusedWalk(const SearchContext& context, const boolean::TermTable& table)
      : Walk(context, boolean::TermState<false, WithoutGains>(table, context.work_limit(),
                                                              WithoutGains(table))),
        table_(table),
        odds_(odds_for(table)) {
    head_for(random_solution());
  }

  void step() override {
    if (move_on()) return;
    note();
    const std::uint64_t end = step_end();
    while (ticks_ < end && !state_.watcher.most_urgent().empty()) {
      const std::vector<std::uint32_t>& broken = state_.watcher.most_urgent();
      flip(pick_from(table_.terms[broken[random_.below(broken.size())]]));
      note();
    }
    ticks_ = std::max(ticks_, end);
  }

  /// Its best says little of how near it is, so it goes by that of the others.
  [[nodiscard]] double demand(const Others& others) const override {
    const auto soft = static_cast<double>(table_.terms.size() - table_.hard_count);
    const double near = static_cast<double>(table_.typical_weight) * (1 + kNearlySatisfied * soft);
    const bool is_hopeful =
        !space_.is_feasible(others.best)
            ? others.ticks > kTicksBeforeHardClauses
            : table_.hard_count == 0 && static_cast<double>(-others.best) <= near;
    return is_hopeful ? 0.5 : 0.01;
  }

 private:
  std::size_t pick_from(std::span<const boolean::Code> clause) {
    // While a hard clause is broken, the soft ones do not count.
    const std::size_t counted = state_.broken_hard() > 0 ? table_.hard_count : table_.terms.size();
    sums_.resize(clause.size());
    double sum = 0;
    for (std::size_t k = 0; k < clause.size(); ++k) {
      const auto held = table_.occurrences[clause[k] ^ 1];
      std::size_t breaks = 0;
      for (const std::uint32_t term : held)
        breaks += static_cast<std::size_t>(state_.true_count(term) == 1) & (term < counted ? 1 : 0);
      sums_[k] = sum += odds_[std::min(breaks, odds_.size() - 1)];
      ticks_ += 100 + 10 * held.size();
    }
    const double mark = random_.share() * sum;
    std::size_t chosen = 0;
    for (std::size_t k = 0; k + 1 < clause.size(); ++k) chosen += sums_[k] <= mark ? 1 : 0;
    return clause[chosen] / 2;
  }

  const boolean::TermTable& table_;
  Odds odds_;
  std::vector<double> sums_;
};

}  // namespace

std::unique_ptr<Subsolver> make_focused_walk(const SearchContext& context) {
  return std::make_unique<FocusedWalk>(context, *table_of(context));
}

}  // namespace vlr::generic
