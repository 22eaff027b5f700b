#include "solving/second_look.hpp"

#include <algorithm>

#include "core/deadline.hpp"
#include "model/levels.hpp"
#include "solving/exact_best.hpp"
#include "solving/weighted_terms.hpp"
#include "vlr/arithmetic.hpp"

namespace vlr {
namespace {

// A search that has no proof yet is left alone if it is right to within this share of its value,
// or if it has more terms than can be copied in a moment.
constexpr double kHarmlessError = 1e-6;
constexpr std::size_t kMostTermsToCopy = 1 << 22;
// A stand-in that can give no proof has this share of what is left, until little is left.
constexpr double kShareOfAStandIn = 1.0 / 3;
constexpr double kShareOfTheLast = 1.0 / 20;
// Terms that outweigh a stand-in's error by this factor are taken as settled by it.
constexpr double kSettledFactor = 1024;
constexpr std::int64_t kHugeTotal = std::int64_t{1} << 46;

class ValuedSpace final : public SearchSpace {
 public:
  ValuedSpace(const AnyProblem& problem, const SearchSpace& space)
      : problem_(problem), space_(space) {}

  [[nodiscard]] const AnyProblem& problem() const override { return problem_; }
  [[nodiscard]] FlipState new_state() const override { return space_.new_state(); }
  [[nodiscard]] const Graph* as_graph() const override { return space_.as_graph(); }
  [[nodiscard]] std::size_t size() const override { return space_.size(); }
  [[nodiscard]] Costs costs() const override { return space_.costs(); }
  [[nodiscard]] Bits solution_of(const Bits& bits) const override {
    return space_.solution_of(bits);
  }
  [[nodiscard]] Bits assignment_of(const Bits& solution) const override {
    return space_.assignment_of(solution);
  }
  [[nodiscard]] bool is_feasible(std::int64_t score) const override {
    return space_.is_feasible(score);
  }
  [[nodiscard]] std::optional<Number> known_value(std::int64_t /*score*/) const override {
    return {};
  }
  [[nodiscard]] Number checked_value(const Bits& bits, std::int64_t score) const override {
    static_cast<void>(space_.checked_value(bits, score));
    return problem_.value(solution_of(bits));
  }

 private:
  const AnyProblem& problem_;
  const SearchSpace& space_;
};

double size_of(const TermAt& term) {
  return abs_of(term.weight);
}

/// The weights of a stand-in that keeps the heavy terms, which are those above `threshold`, as good
/// as they are. Those that are at their best get one weight, which outweighs all the light terms.
/// The others get none.
std::vector<Number> pinned(const std::vector<TermAt>& terms, double threshold) {
  double light = 0;
  for (const TermAt& term : terms) light += size_of(term) <= threshold ? size_of(term) : 0;
  const double heavy = light == 0 ? 1 : std::ldexp(1.0, std::min(std::ilogb(light) + 8, 1023));
  std::vector<Number> weights;
  weights.reserve(terms.size());
  for (const TermAt& term : terms) {
    weights.push_back(size_of(term) <= threshold ? term.weight
                      : term.is_at_its_best      ? std::copysign(heavy, to_double(term.weight))
                                                 : 0.0);
  }
  return weights;
}

class SecondLook {
 public:
  SecondLook(const AnyProblem& problem, const SolveOptions& options, Answer answer,
             const SolveStandIn& solve_stand_in)
      : problem_(problem),
        options_(options),
        solve_stand_in_(solve_stand_in),
        answer_(std::move(answer)),
        seconds_(options.seconds.value_or(options.evaluations ? HUGE_VAL : kDefaultSeconds)),
        began_(answer_.seconds),
        deadline_(seconds_ - began_, options.stop),
        check_(deadline_.interrupt_check()),
        spent_(std::max(answer_.evaluations, options.evaluations.value_or(0) / kFirstLookIn)) {}

  Answer run() {
    try {
      for (bool is_first = true; goes_on(); is_first = false) sweep(is_first);
    } catch (const OutOfTime&) {  // The answer so far stands.
    }
    answer_.stop_reason = deadline_.is_stopped() ? StopReason::kInterrupted
                          : is_on_target()       ? StopReason::kTarget
                          : answer_.is_proved    ? StopReason::kOptimal
                          : is_spent()           ? StopReason::kEvaluations
                                                 : StopReason::kSeconds;
    if (answer_.is_proved) answer_.lost_precision = 0;
    if (answer_.stop_reason == StopReason::kEvaluations) answer_.evaluations = spent_;
    answer_.seconds = began_ + deadline_.seconds();
    return std::move(answer_);
  }

 private:
  [[nodiscard]] bool is_on_target() const {
    return options_.target && reaches(answer_.exact_value, *options_.target, problem_.sense());
  }
  [[nodiscard]] bool is_spent() const {
    return options_.evaluations && spent_ >= *options_.evaluations;
  }
  [[nodiscard]] bool goes_on() const {
    return !answer_.is_proved && !is_on_target() && !is_spent() && !deadline_.has_passed();
  }
  [[nodiscard]] bool lists_the_best() const {
    return options_.min_distance == 1 || options_.solutions == 1;
  }

  /// No solution that is as good as those in hand leaves a term above this size off its best.
  [[nodiscard]] double safe_threshold() const {
    if (answer_.solutions.size() < options_.solutions || !lists_the_best()) return HUGE_VAL;
    double excess = 0;
    for (const TermAt& term : terms_at(problem_, answer_.solutions.back().solution))
      excess += term.is_at_its_best ? 0 : size_of(term);
    return 2 * excess;
  }

  /// From the heavy terms down to the light ones. The first stand-in has the problem's own best
  /// solutions, so it can give a proof if its weights fit. Each later one pins what the one before
  /// has settled, which makes room for the rest.
  void sweep(bool is_first) {
    for (double threshold = HUGE_VAL; goes_on();) {
      const double safe = safe_threshold();
      const bool is_safe = safe <= threshold;
      threshold = std::min(threshold, safe);
      const std::vector<TermAt> terms = terms_at(problem_, answer_.solution);
      std::vector<Number> weights = pinned(terms, threshold);
      const Levels levels(weights, WorkLimit(check_));
      const auto resolves = [&] { return this->resolves(levels, terms); };
      const bool can_prove = is_safe && resolves();
      if (!can_prove && std::exchange(is_first, false) && enumerate()) return;
      if (can_prove) answer_.lost_precision = 0;
      narrow(weights, levels, terms, threshold);
      const Answer found = search(*reweighted(problem_, weights), can_prove);
      answer_.is_proved = found.is_proved && can_prove && resolves();
      if (answer_.is_proved) answer_.proof = found.proof;
      if (resolves()) return;
      const double heaviest = size_of(std::ranges::max(terms, {}, size_of));
      threshold = std::min(kSettledFactor * levels.error, std::min(threshold, heaviest) / 2);
    }
  }

  /// Pinned terms of a formula or a polynomial stay huge, which has `auto` search them by clusters.
  void narrow(std::vector<Number>& weights, const Levels& levels, const std::vector<TermAt>& terms,
              double threshold) const {
    const bool has_clusters = problem_.quadratic() == nullptr && problem_.kind() != "constrained";
    const std::int64_t huge = has_clusters ? kHugeTotal / std::ssize(weights) : 0;
    for (std::size_t k = 0; k < weights.size(); ++k) {
      const std::int64_t weight = levels.weight(weights[k]);
      const bool is_pinned = size_of(terms[k]) > threshold && weight != 0;
      weights[k] = !is_pinned   ? weight
                   : weight > 0 ? std::max(weight, huge)
                                : std::min(weight, -huge);
    }
  }

  [[nodiscard]] bool resolves(const Levels& levels, const std::vector<TermAt>& terms) const {
    double smallest = HUGE_VAL;
    for (const TermAt& term : terms)
      smallest = size_of(term) > 0 ? std::min(smallest, size_of(term)) : smallest;
    return !levels.loses_a_weight &&
           std::ranges::all_of(answer_.solutions, [&](const Solution& found) {
             return 2 * levels.error <=
                    SearchSpace::kTolerance * std::max(abs_of(found.value), smallest);
           });
  }

  bool enumerate() {
    if (!lists_the_best()) return false;
    const std::uint64_t budget =
        options_.evaluations ? *options_.evaluations - spent_ : kMaxEvaluations;
    const double until = (seconds_ - began_) / 2;
    auto best = enumerated_best(problem_, options_.solutions, budget, [&] {
      return deadline_.is_stopped() || deadline_.seconds() > until;
    });
    if (!best) return false;
    take(std::move(*best), "exact");
    answer_.is_proved = true;
    answer_.proof = "exact";
    return true;
  }

  Answer search(const AnyProblem& stand_in, bool can_prove) {
    const auto share_of = [&](double left, double all) {
      return can_prove || left < all * kShareOfTheLast ? left : left * kShareOfAStandIn;
    };
    SolveOptions own = options_;
    own.bound = false;
    own.seed += ++searches_;
    own.starts.clear();
    for (const Solution& found : answer_.solutions) own.starts.push_back(found.solution);
    const double began = began_ + deadline_.seconds();
    const bool has_no_limit = seconds_ == HUGE_VAL && !options_.evaluations && !can_prove;
    own.seconds =
        has_no_limit ? kDefaultSeconds : std::max(1e-6, share_of(seconds_ - began, seconds_));
    if (options_.evaluations) {
      const std::uint64_t left = *options_.evaluations - spent_;
      const double share =
          share_of(static_cast<double>(left), static_cast<double>(*options_.evaluations));
      own.evaluations = std::clamp<std::uint64_t>(static_cast<std::uint64_t>(share), 1, left);
    }
    if (options_.progress) {
      own.progress = [&](const Progress& now) {
        options_.progress({now.value, began + now.seconds, answer_.evaluations + now.evaluations});
      };
    }
    Answer found = solve_stand_in_(stand_in, own);
    // The count at a proof depends on where the search paused, and a budget's answer must not.
    if (own.evaluations)
      spent_ += found.is_proved ? (*own.evaluations + 15) / 16 : *own.evaluations;
    answer_.evaluations = std::min(answer_.evaluations + found.evaluations,
                                   options_.evaluations.value_or(kMaxEvaluations));
    take(std::move(found.solutions), found.method);
    return found;
  }

  /// Keeps the best of these solutions and the answer's, by their exact values.
  void take(std::vector<Solution> found, const std::string& method) {
    const std::vector<double> before = exact_score(problem_, answer_.solution);
    if (lists_the_best()) {
      found.insert(found.begin(), answer_.solutions.begin(), answer_.solutions.end());
      answer_.solutions = exactly_ranked(problem_, std::move(found), options_.solutions);
    } else if (exact_score(problem_, found[0].solution) >= before) {
      answer_.solutions = std::move(found);
    }
    answer_.solution = answer_.solutions[0].solution;
    answer_.exact_value = answer_.solutions[0].value;
    answer_.value = to_double(answer_.exact_value);
    if (exact_score(problem_, answer_.solution) > before) answer_.method = method;
  }

  const AnyProblem& problem_;
  const SolveOptions& options_;
  const SolveStandIn& solve_stand_in_;
  Answer answer_;
  double seconds_;  // The limit of the whole call.
  double began_;    // Its time before the second look.
  Deadline deadline_;
  InterruptCheck check_;
  std::uint64_t spent_;  // Of a budget of evaluations.
  std::uint64_t searches_ = 0;
};

}  // namespace

bool blurs_the_search(const SearchSpace& space, const Number& value) {
  if (space.resolves(0) || space.problem().term_count() > kMostTermsToCopy) return false;
  const FaintWeights faint(weights_of(space.problem()));
  return faint.are_meant || (faint.exist && space.order_error() > kHarmlessError * abs_of(value));
}

bool needs_a_second_look(const SearchSpace& space) {
  return blurs_the_search(space, HUGE_VAL);
}

bool carries_a_proof(const SearchSpace& space, const Number& value) {
  if (!space.resolves(value)) return false;
  if (space.resolves(0) || space.problem().term_count() > kMostTermsToCopy) return true;
  const Levels levels(weights_of(space.problem()), {});
  return levels.error > 0 || 2 * space.order_error() < levels.step;
}

std::unique_ptr<SearchSpace> valued_by(const AnyProblem& problem, const SearchSpace& stand_in) {
  return std::make_unique<ValuedSpace>(problem, stand_in);
}

Answer second_look(const AnyProblem& problem, const SolveOptions& options, Answer answer,
                   const SolveStandIn& solve_stand_in) {
  return SecondLook(problem, options, std::move(answer), solve_stand_in).run();
}

}  // namespace vlr
