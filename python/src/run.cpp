// The record of one run of a Python function, in that run's process.
#include <pthread.h>

#include <map>

#include "harness/runners/reported_run.hpp"
#include "harness/system/clock.hpp"
#include "python/src/bindings.hpp"
#include "python/src/keeper.hpp"
#include "vlr/arithmetic.hpp"
#include "vlr/evaluator.hpp"

namespace vlr::python {
namespace {

// Processor time costs system calls, so it is read at each improvement, and else only this often.
constexpr double kRereadSeconds = 100e-6;
// Reading a tree of several processes takes longer. It then gets one part in so many of the time.
constexpr double kWorkPerReading = 50;
constexpr double kLongestReread = 2e-3;

/// Work of ours that a thread of the run is doing. Only that thread's time is free meanwhile.
struct Pause {
  int depth = 0;
  bool is_long = false;
  clockid_t thread_clock = 0;
  double thread_began = 0;
  double began = 0;
  double tree_began = 0;

  [[nodiscard]] double thread_seconds() const {
    return std::max(0.0, seconds_on(thread_clock) - thread_began);
  }
};

class FunctionRun {
 public:
  /// `to_array` checks any other form of a solution, and gives it as an array of 0 and 1.
  FunctionRun(Problem problem, nb::object to_array, Keeper& keeper, std::optional<Number> target)
      : problem_(std::move(problem)),
        to_array_(std::move(to_array)),
        keeper_(keeper),
        clock_(keeper.clock()),
        budget_(keeper.budget()),
        target_(target),
        best_(*problem_.held, run_) {
    // A formula's quadratic model has just its values only if they are whole.
    const Model* model = problem_->quadratic();
    if (model != nullptr &&
        (model == problem_.held.get() || problem_->value(Bits(model->variables())).index() == 0))
      evaluator_.emplace(*model);
    start();
    clock_.count_long_steps(-1);
  }

  void start() {
    if (run_.evaluations > 0 || !run_.steps.empty())
      throw std::invalid_argument("ready() must come before the first solution");
    clock_.start(keeper_.tree_seconds());
    for (auto& [thread, pause] : pauses_) begin(pause);
    last_ = {};
    run_.watched = {};
    is_late_ = false;
  }

  bool is_running() {
    if (run_.ending != ReportedRun::Ending::kUnexplained) return false;
    if (!budget_.is_timed()) return !is_on_target_ && run_.evaluations < budget_.evaluations;
    if (!is_late_ && now() > reread_at_) read_clock();
    return !is_on_target_ && !is_late_;
  }

  /// It is part of the solver's work, so its time is charged.
  Number evaluate(nb::handle solution) {
    Bits bits = bits_of(solution);
    const Number value = value_of(bits);
    const bool is_best = best_.is_beaten_by(bits, value);
    if (budget_.is_timed() && is_best) read_clock();
    if (!is_running()) {
      ++late_calls_;
      return value;
    }
    ++run_.evaluations;
    if (is_best) keep(std::move(bits), value);
    if (!budget_.is_timed()) clock_.note_evaluation();
    return value;
  }

  /// The clock must be paused, since the check is our work.
  void report(nb::handle solution, const std::optional<Number>& claim) {
    Bits bits = bits_of(solution);
    if (!claim && bits == run_.solution && !run_.steps.empty()) return;
    const Number value = value_of(bits);
    if (claim && !is_close(*claim, value)) {
      run_.failure = false_claim_text(*claim, value);
      throw std::invalid_argument(run_.failure);
    }
    if (is_late_ || is_on_target_ || late_calls_ > 0) {
      ++late_calls_;
    } else if (best_.is_beaten_by(bits, value)) {
      keep(std::move(bits), value);
    }
  }

  /// A claim that comes too late is no claim, since the solution that it is for did not count.
  void done(bool is_optimal) {
    if (budget_.is_timed()) read_clock();
    if (is_late_ || is_on_target_ || late_calls_ > 0) return;
    run_.ending = is_optimal ? ReportedRun::Ending::kOptimal : ReportedRun::Ending::kDone;
  }

  void log(std::string_view name, double value) {
    if (budget_.is_timed() && now() > reread_at_) read_clock();
    if (is_late_ || run_.watched.note(name, effort(), value)) return;
    throw std::invalid_argument("a run logs up to " + std::to_string(WatchedValues::kMostNames) +
                                " names, of letters, digits and _");
  }

  /// For the calling thread. Pauses may nest.
  void pause(bool may_be_long) {
    Pause& pause = pauses_[pthread_self()];
    if (pause.depth++ == 0) begin(pause);
    if (may_be_long && !std::exchange(pause.is_long, true)) clock_.count_long_steps(1);
  }
  void resume() {
    Pause& pause = pauses_[pthread_self()];
    if (--pause.depth > 0) return;
    // By the clock, a pause is free only as far as the run's other threads and processes stood
    // still.
    const double tree =
        budget_.kind == BudgetKind::kSeconds ? keeper_.tree_seconds() - pause.tree_began : 0;
    const double own = pause.thread_seconds();
    clock_.leave_out({std::max(0.0, now() - pause.began - std::max(0.0, tree - own)), own});
    if (pause.is_long) clock_.count_long_steps(-1);
    pauses_.erase(pthread_self());
  }
  /// For work that the study's own process has done on the run's behalf.
  void charge(double seconds) { clock_.leave_out({-seconds, -seconds}); }

  [[nodiscard]] std::uint64_t evaluations() const { return run_.evaluations; }
  [[nodiscard]] bool has_a_solution() const { return !run_.steps.empty(); }
  [[nodiscard]] std::uint64_t late_calls() const { return late_calls_; }
  [[nodiscard]] double spent() {
    read_clock();
    return spent_of(budget_, last_);
  }

  /// `failure` counts unless the run has failed already.
  nb::bytes finish(const std::string& failure) {
    read_clock();
    run_.seconds = last_.seconds;
    run_.core_seconds = last_.core_seconds;
    if (run_.failure.empty()) run_.failure = failure;
    // It has searched for its whole budget, and had no solution to offer.
    if (is_late_ && run_.steps.empty() && late_calls_ == 0)
      run_.ending = ReportedRun::Ending::kNothingFound;
    return to_bytes(std::vector{run_});
  }

 private:
  /// A solver's own sums round differently from ours.
  static bool is_close(const Number& claim, const Number& value) {
    if (claim.index() == 0 && value.index() == 0) return claim == value;
    const double exact = to_double(value);
    return std::abs(to_double(claim) - exact) <= 1e-6 * std::max(1.0, std::abs(exact));
  }

  [[nodiscard]] Bits bits_of(nb::handle solution) const {
    if (std::optional<Bits> bits = plain_bits(solution, problem_->variables()))
      return std::move(*bits);
    return to_bits(nb::cast<Array<std::uint8_t>>(to_array_(solution)));
  }
  Number value_of(const Bits& bits) {
    return evaluator_ ? (*evaluator_)(bits) : problem_->value(bits);
  }
  /// As of the last reading of the clock.
  [[nodiscard]] std::uint64_t effort() const {
    return budget_.is_timed() ? static_cast<std::uint64_t>(last_.core_seconds * 1e6)
                              : run_.evaluations;
  }
  void keep(Bits bits, const Number& value) {
    best_.keep(std::move(bits), {effort(), value});
    run_.evaluations_to_best = run_.evaluations;
    is_on_target_ = best_.is_feasible() && target_ && reaches(value, *target_, problem_->sense());
  }

  /// Returns the reading of the tree.
  double read_clock() {
    const double began = now();
    const double tree_seconds = keeper_.tree_seconds();
    Cost cost = clock_.cost(tree_seconds);
    for (const auto& [thread, pause] : pauses_) cost.core_seconds -= pause.thread_seconds();
    last_ = {cost.seconds, std::max(last_.core_seconds, cost.core_seconds)};
    is_late_ = is_late_ || !clock_.is_in_time(last_);
    // A reading that was merely interrupted must not put the next one off for long.
    reread_at_ =
        began + std::clamp(kWorkPerReading * (now() - began), kRereadSeconds, kLongestReread);
    return tree_seconds;
  }
  void begin(Pause& pause) {
    if (pause.thread_clock == 0) pthread_getcpuclockid(pthread_self(), &pause.thread_clock);
    pause.thread_began = seconds_on(pause.thread_clock);
    pause.began = now();
    pause.tree_began = read_clock();
  }

  Problem problem_;
  std::optional<Evaluator> evaluator_;
  nb::object to_array_;
  Keeper& keeper_;
  RunClock& clock_;
  Budget budget_;
  std::optional<Number> target_;
  ReportedRun run_;
  BestSoFar best_;
  Cost last_;
  double reread_at_ = 0;
  std::map<pthread_t, Pause> pauses_;
  std::uint64_t late_calls_ = 0;
  bool is_late_ = false;
  bool is_on_target_ = false;
};

}  // namespace

void bind_runs(nb::module_& module) {
  nb::class_<FunctionRun>(module, "Run")
      .def(nb::init<Problem, nb::object, Keeper&, std::optional<Number>>(), nb::arg(), nb::arg(),
           nb::arg(), nb::arg().none(), nb::keep_alive<1, 4>())
      .def("start", &FunctionRun::start)
      .def("is_running", &FunctionRun::is_running)
      .def("evaluate", &FunctionRun::evaluate, nb::arg().none())
      .def("report", &FunctionRun::report, nb::arg().none(), nb::arg().none())
      .def("done", &FunctionRun::done)
      .def("log", &FunctionRun::log)
      .def_prop_ro("has_a_solution", &FunctionRun::has_a_solution)
      .def("pause", &FunctionRun::pause)
      .def("resume", &FunctionRun::resume)
      .def("charge", &FunctionRun::charge)
      .def("spent", &FunctionRun::spent)
      .def("finish", &FunctionRun::finish)
      .def_prop_ro("evaluations", &FunctionRun::evaluations)
      .def_prop_ro("late_calls", &FunctionRun::late_calls);
}

}  // namespace vlr::python
