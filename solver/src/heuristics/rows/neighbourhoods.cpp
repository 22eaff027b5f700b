// Large neighbourhood search (Shaw, 1998) for a linear objective. Variables take their values from
// the best solution, one after another and with all that follows from them, until few are left.
// Branch and bound then solves the rest. The order of fixing makes the neighbourhood. Each kind of
// order leaves more variables while they are solved in time, and fewer otherwise.
#include <algorithm>
#include <array>
#include <cmath>

#include "exact/branching/tree_subsolver.hpp"
#include "heuristics/factories.hpp"

namespace vlr::generic {
namespace {

/// What is fixed last, and so stays free.
enum Order : std::uint8_t {
  kAnyVariables,
  kLikeRows,       ///< Whole rows of about one length, such as a few bins or a few jobs.
  kConnectedRows,  ///< Rows that share variables at 1.
  kDisputed,       ///< Those whose reduced costs speak least for their values, as in RINS.
  kOrders
};

// A tree may take this many ticks, or this part of all so far. Deeper trees were better on
// knapsacks, and more of them on assignments.
constexpr std::uint64_t kLeastTicksPerTree = 200'000'000;
constexpr std::uint64_t kTreesInOwnWork = 30;
constexpr double kFirstSize = 100;
// Fixing is given up after the work of so many passes over the model.
constexpr std::uint64_t kMostPassesToFix = 30;

class Neighbourhoods final : public exact::TreeSubsolver {
 public:
  explicit Neighbourhoods(const SearchContext& context)
      : TreeSubsolver(context),
        whole_(space_.whole(work_limit_)),
        implied_(whole_),
        random_{context.island_seed()} {
    has_given_up_ = !implied_.propagate(whole_, work_limit_) || whole_.columns.items.empty();
    if (!has_given_up_ && exact::Simplex::suits(whole_)) root_ = exact::Simplex(whole_);
    const auto variables = static_cast<double>(size());
    run_.sizes.fill(std::min(kFirstSize + variables / 200, variables / 2));
    ticks_ += 100 * whole_.volume();
  }

  void step() override {
    for (const std::uint64_t end = ticks_ + kTicksPerStep; ticks_ < end;) {
      if (incumbent_.value == INT64_MIN) {
        ticks_ = end;
      } else if (!root_.is_empty() && 2 * run_.root_ticks <= ticks_) {
        relax();
      } else if (tree_.is_done() || ticks_ >= run_.give_up_at) {
        next_neighbourhood();
      } else if (grow_tree(cost_to_beat())) {
        run_.improved_at = ticks_;
        run_.spent[run_.order] -= run_.spent[run_.order] / 8;
      }
    }
  }

  [[nodiscard]] Status status() const override {
    return has_given_up_ ? Status::kExhausted : Status::kSearching;
  }
  [[nodiscard]] double demand(const Others& /*others*/) const override {
    if (!space_.is_feasible(incumbent_.value)) return 0.1;
    return ticks_ < 3 * run_.improved_at ? 0.5 : 0.25;
  }
  void transfer(Serialiser& serialiser) override {
    TreeSubsolver::transfer(serialiser);
    serialiser(random_, root_, relaxed_, reduced_costs_, run_);
  }

 private:
  [[nodiscard]] std::size_t size() const { return whole_.size(); }

  /// A pivot on the whole model. Even multipliers that are not the best tell something.
  void relax() {
    const exact::Simplex::Status status = root_.pivot(whole_, HUGE_VAL);
    const std::uint64_t ticks = root_.take_ticks();
    ticks_ += ticks;
    run_.root_ticks += ticks;
    if (status == exact::Simplex::Status::kGoingOn) return;
    exact::LagrangianBound bound;
    bound.compute(whole_, implied_.values(), root_.multipliers());
    if (status != exact::Simplex::Status::kAboveCutoff && std::isfinite(bound.value)) {
      for (std::size_t v = 0; v < size(); ++v) relaxed_.push_back(root_.value(v));
      reduced_costs_ = std::move(bound.reduced_costs);
      run_.bound = bound.value;
    }
    root_ = {};
  }

  /// Takes rows from `waiting` at random, and gives the variables of each a lower key than the
  /// last. If it `spreads`, they bring their other rows.
  std::vector<double> keys_by_rows(std::vector<std::uint32_t> waiting, bool spreads) {
    std::vector<double> keys(size());
    std::vector<bool> is_seen(whole_.rows.size());
    for (std::size_t key = whole_.rows.size() + 2; !waiting.empty(); --key) {
      std::swap(waiting[random_.below(waiting.size())], waiting.back());
      const auto row = whole_.rows[waiting.back()];
      waiting.pop_back();
      work_limit_.count(row.size());
      for (const auto& [v, coefficient] : row) {
        if (keys[v] != 0) continue;
        keys[v] = static_cast<double>(key);
        if (!spreads || (!incumbent_.bits[v] && row.size() > 3)) continue;
        for (const auto& [other, ignored] : whole_.columns[v]) {
          if (!is_seen[other]) waiting.push_back(other);
          is_seen[other] = true;
        }
      }
    }
    return keys;
  }

  std::vector<std::uint32_t> like_rows() {
    const auto& entries = whole_.columns.items;
    const std::size_t length = whole_.rows[entries[random_.below(entries.size())].index].size();
    std::vector<std::uint32_t> rows;
    for (std::uint32_t row = 0; row < whole_.rows.size(); ++row) {
      const std::size_t own = whole_.rows[row].size();
      if (2 * own <= 3 * length && 2 * length <= 3 * own) rows.push_back(row);
    }
    return rows;
  }

  /// How much the relaxation's bound would rise with v at its other value.
  [[nodiscard]] double support(std::size_t v) const {
    return std::max(0.0, incumbent_.bits[v] ? -reduced_costs_[v] : reduced_costs_[v]);
  }

  std::vector<double> keys_by_dispute() {
    double usual = 0;
    for (const double cost : reduced_costs_) usual += std::abs(cost) / static_cast<double>(size());
    const double noise = 0.3 * random_.share() * usual + 1e-9;
    std::vector<double> keys;
    for (std::size_t v = 0; v < size(); ++v) {
      const double agreement = incumbent_.bits[v] ? relaxed_[v] : 1 - relaxed_[v];
      const double weighted = support(v) * (0.5 + random_.share());
      keys.push_back(-weighted - noise * random_.share() * agreement);
    }
    return keys;
  }

  /// The lower its key, the sooner a variable is fixed.
  std::vector<double> keys() {
    if (run_.order == kDisputed && !relaxed_.empty()) return keys_by_dispute();
    const auto any_row = static_cast<std::uint32_t>(random_.below(whole_.rows.size()));
    std::vector<double> keys = run_.order == kLikeRows        ? keys_by_rows(like_rows(), false)
                               : run_.order == kConnectedRows ? keys_by_rows({any_row}, true)
                                                              : std::vector<double>(size());
    // What the relaxation all but rules out should take no room.
    const double enough =
        (static_cast<double>(cost_to_beat()) - run_.bound) / (1 << random_.below(5));
    for (std::size_t v = 0; v < size(); ++v) {
      // The ones go first, as most zeros follow from them.
      keys[v] += random_.share() / 2 + (incumbent_.bits[v] ? 0 : 0.5);
      if (!relaxed_.empty() && support(v) > enough) keys[v] = -1;
    }
    return keys;
  }

  void choose_order() {
    double& last = run_.sizes[run_.order];
    // On a large model, a tree that takes less time than choosing it did is far too small.
    const bool was_slight = ticks_ - run_.chosen_at < run_.chosen_at - run_.began_at;
    last = std::clamp(last * (!tree_.is_done() ? 0.8
                              : was_slight     ? 2
                                               : 1.15),
                      8.0, static_cast<double>(size()) + 8);
    run_.spent[run_.order] += ticks_ - std::exchange(run_.began_at, ticks_);
    run_.order = static_cast<Order>(std::ranges::min_element(run_.spent) - run_.spent.begin());
  }

  void next_neighbourhood() {
    choose_order();
    std::vector<std::pair<double, std::uint32_t>> order;
    for (const double key : keys()) order.emplace_back(key, order.size());
    std::sort(order.begin(), order.end(), work_limit_.less());
    exact::Domain domain = implied_;
    std::uint64_t work = 0;
    const std::uint64_t most_work = kMostPassesToFix * whole_.volume();
    for (const auto& [key, v] : order) {
      if (static_cast<double>(domain.free_count()) <= run_.sizes[run_.order] || work > most_work)
        break;
      if (!domain.is_free(v)) continue;
      const std::size_t fixed = domain.trail().size();
      domain.fix(whole_, v, incumbent_.bits[v]);
      // That fails only around a solution that breaks a row, whose variables then stay free.
      if (!domain.propagate(whole_, work_limit_)) domain.keep_only(whole_, fixed);
      work += domain.take_work();
    }
    tree_ = work > most_work ? exact::TreeSearch()
                             : exact::TreeSearch(whole_.restricted(domain.values(), work_limit_));
    const std::uint64_t ticks = 1200 * size() + 15 * work + 50 * whole_.volume();
    run_.chosen_at = ticks_ += ticks;
    run_.give_up_at = ticks_ + std::max({4 * ticks, kLeastTicksPerTree, ticks_ / kTreesInOwnWork});
  }

  struct Run {
    std::array<double, kOrders> sizes{};         // The variables that each leaves free.
    std::array<std::uint64_t, kOrders> spent{};  // Its ticks, of which a find forgives an eighth.
    Order order = kAnyVariables;
    std::uint64_t began_at = 0;
    std::uint64_t chosen_at = 0;
    std::uint64_t give_up_at = 0;
    std::uint64_t root_ticks = 0;
    std::uint64_t improved_at = 0;
    double bound = 0;
  };

  const boolean::Subproblem& whole_;
  exact::Domain implied_;  // By the rows alone.
  bool has_given_up_;
  SplitMix random_;
  exact::Simplex root_;          // Until it is solved. It has half of the time.
  std::vector<double> relaxed_;  // From then on, its solution.
  std::vector<double> reduced_costs_;
  Run run_;
};

}  // namespace

std::unique_ptr<Subsolver> make_neighbourhoods(const SearchContext& context) {
  return std::make_unique<Neighbourhoods>(context);
}

}  // namespace vlr::generic
