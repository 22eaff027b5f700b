#include "solving/exact_best.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <map>
#include <set>

#include "exact/prover.hpp"
#include "search/walk.hpp"
#include "solving/weighted_terms.hpp"

namespace vlr {
namespace {

// How many cuts each try lists beyond those asked for. A try takes some tenths of a second at most.
constexpr std::array<std::size_t, 3> kSpareCuts = {64, 1024, 16'384};
constexpr std::uint64_t kMostTicksPerTry = std::uint64_t{1} << 30;
// Visiting all solutions of so many variables takes some seconds.
constexpr std::size_t kMostToVisit = 26;

/// The best solutions so far, by their exact values.
class Ranking {
 public:
  Ranking(const AnyProblem& problem, std::size_t count) : problem_(problem), count_(count) {}

  /// False if it is not kept.
  bool offer(Bits solution) {
    std::vector<double> score = exact_score(problem_, solution);
    if (is_full() && score <= best_.rbegin()->first) return false;
    if (!problem_.broken(solution).empty()) return false;
    const auto* model = dynamic_cast<const Model*>(&problem_);
    Bits key = solution;  // A cut and its mirror image are one solution.
    const bool mirrors =
        model != nullptr && model->objective() == Objective::kCut && key.size() > 0 && key[0];
    for (std::size_t i = 0; mirrors && i < key.size(); ++i) key.flip(i);
    if (!seen_.emplace(key.words().begin(), key.words().end()).second) return false;
    if (is_full()) best_.erase(std::prev(best_.end()));
    best_.emplace(std::move(score), std::move(solution));
    return true;
  }
  [[nodiscard]] bool is_full() const { return best_.size() == count_; }
  [[nodiscard]] const Bits& last() const { return best_.rbegin()->second; }
  [[nodiscard]] std::vector<Solution> solutions() const {
    std::vector<Solution> all;
    all.reserve(best_.size());
    for (const auto& entry : best_) all.push_back({problem_.value(entry.second), entry.second});
    return all;
  }

 private:
  const AnyProblem& problem_;
  std::size_t count_;
  std::multimap<std::vector<double>, Bits, std::greater<>> best_;
  std::set<std::vector<std::uint64_t>> seen_;
};

/// Lists cuts until the `count` best solutions must be among them, and ranks those.
std::optional<std::vector<Solution>> best_by(const Encoding& encoding, std::size_t count,
                                             std::uint64_t budget, const ShouldPause& should_stop) {
  const double margin = encoding.order_error() / encoding.step();
  for (const std::size_t spare : kSpareCuts) {
    const auto prover = exact::Prover::of(encoding.graph(), count + spare, {});
    if (prover) prover->advance(std::min(budget, kMostTicksPerTry), should_stop);
    if (!prover || !prover->is_done() || prover->ticks() > budget) break;
    budget -= prover->ticks();
    const std::vector<Assignment> cuts = prover->kept();
    if (cuts.size() >= count + spare) {  // Otherwise there are no others.
      const std::int64_t last_wanted = cuts[count - 1].value;
      if (std::isinf(encoding.error_of(last_wanted))) break;
      if (static_cast<double>(last_wanted - cuts.back().value) < margin) continue;
    }
    Ranking ranking(encoding.problem(), count);
    for (const Assignment& cut : cuts) {
      if (should_stop()) return std::nullopt;
      ranking.offer(encoding.solution_of(cut.bits));
    }
    return ranking.solutions();
  }
  return std::nullopt;
}

const Encoding* small_encoding(const SearchSpace& space) {
  return space.size() <= exact::DollSearch::kMostVertices ? dynamic_cast<const Encoding*>(&space)
                                                          : nullptr;
}

}  // namespace

bool is_in_exact_order(const SearchSpace& space, const std::vector<Solution>& solutions) {
  const Encoding* encoding = small_encoding(space);
  return encoding == nullptr ||
         (encoding->keeps_order() && std::ranges::all_of(solutions, [&](const Solution& found) {
            return space.resolves(found.value);
          }));
}

std::optional<std::vector<Solution>> exact_best(const SearchSpace& space, std::size_t count,
                                                std::uint64_t budget,
                                                const ShouldPause& should_stop) {
  const Encoding* encoding = small_encoding(space);
  if (encoding == nullptr) return std::nullopt;
  auto best = best_by(*encoding, count, budget, should_stop);
  if (best || encoding->keeps_order()) return best;
  return best_by(encoding->without_narrowing(), count, budget, should_stop);
}

// A copy with coarse weights tells in one step which solutions are too far behind to look at.
std::optional<std::vector<Solution>> enumerated_best(const AnyProblem& problem, std::size_t count,
                                                     std::uint64_t budget,
                                                     const ShouldPause& should_stop) {
  const std::size_t size = problem.variables();
  if (size > kMostToVisit || std::uint64_t{1} << size > budget) return std::nullopt;
  std::vector<Number> weights = weights_of(problem);
  double total = 0;
  for (const Number& weight : weights) total += abs_of(weight);
  for (Number& weight : weights)
    weight = std::int64_t{std::llround(total == 0 ? 0 : to_double(weight) / total * 0x1p50)};
  // Each weight is off by less than 1, and a spin's counts twice.
  const auto margin = static_cast<double>(2 * weights.size());
  const std::unique_ptr<AnyProblem> coarse = reweighted(problem, weights);
  const std::unique_ptr<SearchSpace> space = coarse->search_space({});
  if (space->size() < size) return std::nullopt;  // Its rows have fixed some variables.
  const boolean::TermTable* table = table_of({.space = space.get()});
  const bool has_doubts = table != nullptr && table->rows.has_doubts;
  const double sign = problem.sense() == Sense::kMaximize ? 1 : -1;
  FlipState state = space->new_state();
  Bits x(size);
  Ranking ranking(problem, count);
  double cutoff = -HUGE_VAL;
  for (std::uint64_t visited = 1; true; ++visited) {
    if (visited % 256 == 0 && should_stop()) return std::nullopt;
    const std::optional<Number> value = space->known_value(state.score());
    const bool is_near = value ? sign * to_double(*value) >= cutoff
                               : has_doubts || space->is_feasible(state.score());
    if (is_near && ranking.offer(x) && ranking.is_full())
      cutoff = sign * to_double(coarse->value(ranking.last())) - margin;
    if (visited >> size != 0) return ranking.solutions();
    const auto next = static_cast<std::size_t>(std::countr_zero(visited));  // A Gray code.
    state.flip(next);
    x.flip(next);
  }
}

std::vector<Solution> exactly_ranked(const AnyProblem& problem, std::vector<Solution> solutions,
                                     std::size_t count) {
  Ranking ranking(problem, count);
  for (Solution& found : solutions) ranking.offer(std::move(found.solution));
  return ranking.solutions();
}

}  // namespace vlr
