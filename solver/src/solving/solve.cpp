#include "vlr/solve.hpp"

#include <algorithm>
#include <memory>
#include <vector>

#include "core/deadline.hpp"
#include "model/quadratic/used_variables.hpp"
#include "solving/best_solutions.hpp"
#include "solving/bound.hpp"
#include "solving/exact_best.hpp"
#include "solving/second_look.hpp"
#include "solving/solve_options.hpp"
#include "solving/spread.hpp"
#include "solving/work_profile.hpp"
#include "vlr/arithmetic.hpp"
#include "vlr/incumbent.hpp"
#include "vlr/thread_pool.hpp"

namespace vlr {
namespace {

// Marks grow by a sixteenth, which bounds the work that is spent after a target is reached.
constexpr std::uint64_t kFirstMark = 1 << 12;
constexpr std::uint64_t kMarksPerGrowth = 16;
constexpr double kProgressSeconds = 0.2;
// The work after a search may go on for so long past the limit, or past a request to stop.
constexpr double kClosingSeconds = 0.1;
constexpr double kLeastToDescend = 0.0005;
// For solutions that lie apart, the searches keep so many times as many, and leave this share of
// the time for making more.
constexpr std::size_t kKeptPerSpreadSolution = 8;
constexpr double kShareToSpread = 0.25;
// Listing solutions is bound by how quickly the system gives out fresh memory. This is a slow
// one's.
constexpr double kListedBitsPerSecond = 2.5e9;

struct Batch {
  std::vector<std::uint64_t> seeds;
  std::unique_ptr<Search> search;  // Null until it is set up.
};

std::vector<Batch> plan_batches(const SolveOptions& options) {
  const std::uint64_t width = find_algorithm(options.algorithm).batch_size(options.kernel);
  const std::uint64_t runs = options.runs;
  std::vector<Batch> batches(
      std::max((runs + width - 1) / width, std::min<std::uint64_t>(runs, options.threads)));
  for (std::uint64_t run = 0; run < runs; ++run) {
    batches[run * batches.size() / runs].seeds.push_back(options.seed + run);
  }
  return batches;
}

bool spreads(const SolveOptions& options) {
  return options.solutions > 1 && options.min_distance > 1;
}

/// The time limit, less what it will take to list the solutions afterwards.
double seconds_to_search(const AnyProblem& problem, const SolveOptions& options) {
  const double limit = options.seconds.value_or(HUGE_VAL);
  if (spreads(options)) return limit * (1 - kShareToSpread);
  const double listing =
      static_cast<double>(options.solutions * problem.variables()) / kListedBitsPerSecond;
  const double improving = options.solutions > 1 ? std::min(limit / 8, kClosingSeconds / 8) : 0;
  return limit == HUGE_VAL
             ? limit
             : limit - std::clamp(listing - kClosingSeconds / 2, improving, limit / 2);
}

/// One search of a problem, or of a stand-in for it. It stops with the reason kPrecision if it
/// needs a second look.
class Call {
 public:
  Call(const AnyProblem& problem, const AnyProblem& searched, const SolveOptions& options)
      : problem_(problem),
        searched_(searched),
        options_(completed(options, searched)),
        deadline_(seconds_to_search(problem, options_), options_.stop),
        pool_(options_.threads),
        host_{deadline_.interrupt_check(),
              [this](std::size_t count, const auto& work) { pool_.for_each(count, work); }},
        first_answer_(problem.variables()),
        batches_(plan_batches(options_)) {}

  Answer run() {
    for (const Bits& start : options_.starts) {
      const std::optional<Number> value = problem_.free_value(start);
      if (value && (!start_ || beats({*value, start}, *start_))) start_ = {*value, start};
    }
    if (options_.bound) {
      const double limit = options_.seconds.value_or(HUGE_VAL);
      bound_ =
          bound(problem_, {limit < HUGE_VAL ? limit / 2 : kDefaultBoundSeconds, options_.stop});
    }
    try {
      set_up();
      return answer(search());
    } catch (const OutOfTime&) {
      return answer(deadline_.is_stopped() ? StopReason::kInterrupted : StopReason::kSeconds);
    }
  }

 private:
  void set_up() {
    // Something to show for a model so large that setting up takes all the time.
    searched_.improve_in_one_pass(first_answer_, host_.work_limit());
    searched_space_ = searched_.kept_search_space(host_.heartbeat);
    space_ = &searched_ == &problem_ ? searched_space_ : valued_by(problem_, *searched_space_);
    incumbent_ = std::make_unique<Incumbent>(*space_, options_.target);
    pool_.for_each(batches_.size(), [&](std::size_t i) {
      if (i > 0) deadline_.enforce();
      batches_[i].search =
          start_search_in(*searched_space_, host_, options_.algorithm, batches_[i].seeds,
                          options_.parameters, options_.kernel, escape_of(batches_[i]));
      batches_[i].search->keep(options_.solutions > 1 ? count_to_keep() : 0);
      for (const Bits& start : options_.starts)
        batches_[i].search->offer(space_->assignment_of(start));
    });
  }

  /// A search numbers only its own runs.
  [[nodiscard]] EscapeRule escape_of(const Batch& batch) const {
    if (!options_.escape) return {};
    return [this, earlier_runs = batch.seeds[0] - options_.seed](Climb climb) {
      climb.run += earlier_runs;
      return options_.escape(climb);
    };
  }

  StopReason search() {
    const std::uint64_t last = options_.evaluations.value_or(kMaxEvaluations);
    const bool has_feasible_start = start_ && problem_.broken(start_->solution).empty();
    bool may_give_way = options_.algorithm == kDefaultAlgorithm;
    for (std::uint64_t mark = std::min<std::uint64_t>(last, kFirstMark); true;) {
      const bool at_mark = advance_to(mark);
      const auto [best, run] = leader();
      const bool is_late = deadline_.has_passed();
      const bool may_evaluate = at_mark || is_late || !options_.evaluations;
      may_evaluate ? incumbent_->observe(*best, run) : incumbent_->glance(*best, run);
      std::optional<Number> value = incumbent_->value();
      if (has_feasible_start && (!value || beats(start_->value, *value))) value = start_->value;
      if (value) report(to_double(*value), best->evaluations());
      if (deadline_.is_stopped()) return StopReason::kInterrupted;
      const PausedRun paused = {.is_at_mark = at_mark || best->pauses_repeatably(),
                                .is_spent = at_mark && mark == last,
                                .is_late = is_late,
                                .is_proved = best->is_optimal() || (value && meets_bound(*value)),
                                .is_on_target = value && is_on_target(*value),
                                .is_exhausted = best->is_exhausted()};
      if (const std::optional<StopReason> reason = paused.stop_reason()) return *reason;
      if (may_give_way && incumbent_->value() && ends_first_look(at_mark ? mark : 0)) {
        if (blurs_the_search(*space_, *incumbent_->value())) return StopReason::kPrecision;
        may_give_way = false;
      }
      if (at_mark) mark = std::min(last, mark + mark / kMarksPerGrowth);
    }
  }

  [[nodiscard]] bool ends_first_look(std::uint64_t mark) const {
    const double limit = options_.seconds.value_or(HUGE_VAL);
    const double seconds = limit < HUGE_VAL || options_.evaluations ? limit : kDefaultSeconds;
    return mark * kFirstLookIn >= options_.evaluations.value_or(kMaxEvaluations) ||
           deadline_.seconds() * kFirstLookIn >= seconds;
  }

  /// False if the searches paused first.
  bool advance_to(std::uint64_t mark) {
    const double pause_at = deadline_.seconds() + kProgressSeconds;
    pool_.for_each(batches_.size(), [&](std::size_t i) {
      batches_[i].search->advance(
          mark, [&] { return deadline_.has_passed() || deadline_.seconds() > pause_at; });
    });
    return std::all_of(batches_.begin(), batches_.end(),
                       [&](const Batch& batch) { return batch.search->evaluations() == mark; });
  }

  [[nodiscard]] std::size_t count_to_keep() const {
    return std::min(kMaxSolutions,
                    options_.solutions * (spreads(options_) ? kKeptPerSpreadSolution : 1));
  }
  [[nodiscard]] bool meets_bound(const Number& value) const {
    return bound_ && options_.seconds < HUGE_VAL && options_.solutions == 1 &&
           bound_->is_met_by(value);
  }
  [[nodiscard]] bool beats(const Number& a, const Number& b) const {
    return is_better(a, b, problem_.sense());
  }
  /// The one that breaks fewer constraints, and then by their values.
  [[nodiscard]] bool beats(const Solution& a, const Solution& b) const {
    const std::size_t own = problem_.broken(a.solution).size();
    const std::size_t others = problem_.broken(b.solution).size();
    return own != others ? own < others : beats(a.value, b.value);
  }
  [[nodiscard]] bool is_on_target(const Number& value) const {
    return options_.target && reaches(value, *options_.target, problem_.sense());
  }

  /// The first of the best runs; a null search if none has started.
  [[nodiscard]] std::pair<const Search*, std::size_t> leader() const {
    std::pair<const Search*, std::size_t> best = {nullptr, 0};
    for (const Batch& batch : batches_) {
      for (std::size_t run = 0; batch.search && run < batch.seeds.size(); ++run) {
        if (best.first == nullptr || batch.search->best(run) > best.first->best(best.second)) {
          best = {batch.search.get(), run};
        }
      }
    }
    return best;
  }

  void report(double value, std::uint64_t evaluations) {
    const double seconds = deadline_.seconds();
    if (!options_.progress || (reported_ && value == reported_->value &&
                               seconds < reported_->seconds + kProgressSeconds)) {
      return;
    }
    options_.progress(reported_.emplace(Progress{value, seconds, evaluations}));
  }

  /// Of the runs, of what the searches kept, and of the starts. Among equals the leader is first.
  [[nodiscard]] SolutionPool best_cuts() const {
    SolutionPool best(count_to_keep(), space_->has_mirror_images());
    const auto offer_run = [&](const Search& search, std::size_t run) {
      if (best.would_take(search.best(run)))
        best.offer({search.best(run), search.result(run).solution});
    };
    offer_run(*leader().first, leader().second);
    for (const Batch& batch : batches_) {
      if (!batch.search) continue;
      for (std::size_t run = 0; run < batch.seeds.size(); ++run) offer_run(*batch.search, run);
      for (Assignment& assignment : batch.search->kept()) best.offer(std::move(assignment));
    }
    for (const Bits& start : options_.starts) {
      const Bits bits = space_->assignment_of(start);
      if (const auto score = space_->free_score(bits)) best.offer({*score, bits});
    }
    return best;
  }

  /// Puts `found` first, if it is better than all the answer's solutions.
  void offer(Answer& answer, Solution found, std::string_view method) const {
    if (!answer.solutions.empty() && !beats(found, answer.solutions[0])) return;
    answer.solutions.insert(answer.solutions.begin(), std::move(found));
    if (answer.solutions.size() > options_.solutions) answer.solutions.pop_back();
    answer.method = method;
  }

  [[nodiscard]] ShouldPause is_too_late_to_close() const {
    return [this, began = deadline_.seconds()] {
      const double end = deadline_.is_stopped() ? 0 : options_.seconds.value_or(HUGE_VAL);
      return deadline_.seconds() > std::max(began, end) + kClosingSeconds;
    };
  }

  /// The clock may have ended `auto` in the middle of an anneal, or before it began.
  void descend(Answer& answer) const {
    if (options_.algorithm != kDefaultAlgorithm) return;
    const double limit = options_.seconds.value_or(HUGE_VAL);
    Deadline closing(
        limit + std::min(kClosingSeconds / 4, kLeastToDescend + limit / 16) - deadline_.seconds(),
        options_.stop);
    const InterruptCheck check = closing.interrupt_check();
    Bits solution = answer.solutions[0].solution;
    try {
      while (!closing.has_passed() && problem_.improve_in_one_pass(solution, WorkLimit(check)))
        continue;
    } catch (const OutOfTime&) {  // What it has flipped so far stands.
    }
    if (solution != answer.solutions[0].solution)
      offer(answer, {problem_.value(solution), solution}, std::string(answer.method));
  }

  void take_finds(Answer& answer, const Search& search, std::size_t run) const {
    const RunResult result = search.result(run);
    Incumbent::Find find = incumbent_->best_with(result);
    const bool is_last = find.solution == space_->solution_of(result.solution);
    const std::string_view finder =
        is_last && !search.finder().empty() ? search.finder() : options_.algorithm;
    const Number find_value = find.step.value;
    if (options_.solutions > 1 && !spreads(options_) && space_->is_feasible(result.best)) {
      answer.solutions = best_solutions(
          *space_, best_cuts(),
          [this] {
            return !deadline_.is_stopped() &&
                   deadline_.seconds() > options_.seconds.value_or(HUGE_VAL);
          },
          is_too_late_to_close());
      answer.method =
          beats(answer.solutions[0].value, find.step.value) ? options_.algorithm : finder;
    }
    offer(answer, {find.step.value, std::move(find.solution)}, finder);
    answer.evaluations = result.evaluations;
    answer.profile = profile_of(search, *space_, {options_.algorithm, 1, find_value});
    if (!space_->resolves(answer.solutions[0].value)) answer.lost_precision = space_->order_error();
  }

  /// The search has proved its best scores. Do they hold for the problem?
  void take_proof(Answer& answer) const {
    answer.is_proved = carries_a_proof(*space_, answer.solutions[0].value);
    if (!problem_.broken(answer.solutions[0].solution).empty()) {
      answer.is_proved = true;  // No weight bears on that.
      if (answer.stop_reason == StopReason::kOptimal) answer.stop_reason = StopReason::kInfeasible;
      return;
    }
    const std::size_t listed = spreads(options_) ? 1 : options_.solutions;
    if (answer.is_proved && (listed == 1 || is_in_exact_order(*space_, answer.solutions))) return;
    if (auto best =
            exact_best(*space_, options_.solutions, options_.evaluations.value_or(kMaxEvaluations),
                       is_too_late_to_close())) {
      if (beats(best->front().value, answer.solutions[0].value)) answer.method = "exact";
      answer.solutions = std::move(*best);
      answer.is_proved = true;
      answer.lost_precision = 0;
    } else if (answer.stop_reason == StopReason::kOptimal) {
      answer.stop_reason = StopReason::kPrecision;
    }
  }

  /// Unless the one that was asked for is as tight.
  void take_bound(Answer& answer, const Search& search) const {
    std::optional<Bound> own = bound_of_search(*space_, search.bound());
    const Number& value = answer.exact_value;
    if (own && (!answer.bound || own->gap_to(value) < answer.bound->gap_to(value)))
      answer.bound = std::move(own);
  }

  Answer answer(StopReason reason) {
    Answer answer = {.stop_reason = reason, .runs = options_.runs, .bound = bound_};
    const auto [best, run] = leader();
    if (best != nullptr) take_finds(answer, *best, run);
    if (best != nullptr && best->is_optimal()) take_proof(answer);
    // A search that has set up may still have no cut of its own when the time ends.
    if (best == nullptr || (best->best(run) == 0 && deadline_.has_passed() &&
                            first_answer_ != Bits(first_answer_.size())))
      offer(answer, {problem_.value(first_answer_), first_answer_}, "greedy");
    if (start_) offer(answer, *start_, "start");
    if (reason == StopReason::kSeconds && !answer.is_proved) descend(answer);
    if (spreads(options_)) answer.solutions.resize(1);
    if (spreads(options_) && best != nullptr &&
        problem_.broken(answer.solutions[0].solution).empty()) {
      answer.solutions =
          spread_solutions(*space_, answer.solutions[0], best_cuts().assignments(),
                           options_.solutions, options_.min_distance, is_too_late_to_close());
    }
    answer.exact_value = answer.solutions[0].value;
    answer.solution = answer.solutions[0].solution;
    answer.broken = problem_.broken(answer.solution);
    if (start_ && !beats(answer.solutions[0], *start_)) answer.method = "start";
    if (reason != StopReason::kInterrupted && answer.is_feasible() &&
        is_on_target(answer.exact_value))
      answer.stop_reason = StopReason::kTarget;
    answer.value = to_double(answer.exact_value);
    if (best != nullptr && !answer.is_optimal()) take_bound(answer, *best);
    if (answer.is_optimal())
      answer.proof = answer.is_proved && best != nullptr ? std::string(best->prover())
                                                         : answer.bound.value_or(Bound()).method;
    answer.seconds = deadline_.seconds();
    return answer;
  }

  const AnyProblem& problem_;
  const AnyProblem& searched_;
  SolveOptions options_;
  Deadline deadline_;
  ThreadPool pool_;
  Host host_;
  Bits first_answer_;
  std::optional<Solution> start_;
  std::shared_ptr<const SearchSpace> searched_space_;
  std::shared_ptr<const SearchSpace> space_;  // The same, with the values of the problem.
  std::unique_ptr<Incumbent> incumbent_;
  std::vector<Batch> batches_;
  std::optional<Progress> reported_;
  std::optional<Bound> bound_;
};

Answer solve_exactly(const AnyProblem& problem, const SolveOptions& options) {
  Answer answer = Call(problem, problem, options).run();
  if (answer.stop_reason != StopReason::kPrecision) return answer;
  return second_look(problem, options, std::move(answer),
                     [&](const AnyProblem& stand_in, const SolveOptions& own) {
                       return Call(problem, stand_in, own).run();
                     });
}

}  // namespace

Answer solve_problem(const AnyProblem& problem, const SolveOptions& options) {
  for (const Bits& start : options.starts) {
    if (start.size() != problem.variables())
      throw std::invalid_argument("a start and the model differ in size");
  }
  // The algorithms in lanes count a visit to every variable, as the paper does.
  const auto used =
      find_algorithm(options.algorithm).cooperative ? UsedVariables::of(problem) : std::nullopt;
  if (!used || options.solutions > 1) return solve_exactly(problem, options);
  SolveOptions own = options;
  for (Bits& start : own.starts) start = used->restrict(start);
  Answer answer = solve_exactly(used->core(), own);
  answer.solutions[0].solution = answer.solution = used->lift(answer.solution, {});
  // A formula or a polynomial with real weights may differ from its model in the last digits.
  answer.solutions[0].value = answer.exact_value = problem.value(answer.solution);
  answer.value = to_double(answer.exact_value);
  const std::size_t unused = problem.variables() - used->core().variables();
  answer.profile.vertices += unused;
  answer.profile.removed_vertices += unused;
  return answer;
}

Answer solve(const Model& model, const SolveOptions& options) {
  return solve_problem(model, options);
}

}  // namespace vlr
