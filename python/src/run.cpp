// The clock and the record of one run of a Python function, in its worker process.
#include <sys/prctl.h>

#include <csignal>

#include "harness/runners/function_call.hpp"
#include "harness/system/clock.hpp"
#include "python/src/bindings.hpp"
#include "python/src/watchdog.hpp"
#include "vlr/arithmetic.hpp"
#include "vlr/evaluator.hpp"

namespace vlr::python {
namespace {

// Processor time costs a system call, so it is read only this often, and at each improvement.
constexpr double kRereadSeconds = 50e-6;
// On a loaded machine, a second of processor time may take so long without the run being hung.
constexpr double kLoadFactor = 4;
constexpr double kLongestImportSeconds = 600;

struct Moment {
  double seconds = 0;
  double core_seconds = 0;

  /// Child processes count once they have been waited for.
  static Moment read() {
    rusage children{};
    getrusage(RUSAGE_CHILDREN, &children);
    return {now(), seconds_on(CLOCK_PROCESS_CPUTIME_ID) + processor_time_in(children)};
  }
};

class FunctionRun {
 public:
  /// `to_array` checks any other form of a solution, and gives it as an array of 0 and 1.
  FunctionRun(Problem problem, nb::object to_array, int kind, std::uint64_t evaluations,
              double seconds, double grace_seconds, std::optional<Number> target)
      : problem_(std::move(problem)),
        to_array_(std::move(to_array)),
        budget_{static_cast<BudgetKind>(kind), evaluations, seconds},
        grace_seconds_(grace_seconds),
        target_(target) {
    if (const Model* model = problem_->quadratic()) evaluator_.emplace(*model);
    start();
  }

  void start() {
    if (run_.evaluations > 0 || !run_.steps.empty())
      throw std::invalid_argument("ready() must come before the first solution");
    origin_ = last_ = Moment::read();
    is_late_ = false;
    reset_watchdog();
  }

  bool is_running() {
    if (!budget_.is_timed()) return !is_on_target_ && run_.evaluations < budget_.evaluations;
    if (!is_late_ && now() - last_.seconds > kRereadSeconds) read_clock();
    return !is_on_target_ && !is_late_;
  }

  /// It is part of the solver's work, so its time is charged.
  Number evaluate(nb::handle solution) {
    Bits bits = bits_of(solution);
    const Number value = value_of(bits);
    const bool is_best = improves(bits, value);
    if (budget_.is_timed() && is_best) read_clock();
    if (!is_running()) {
      ++late_calls_;
      return value;
    }
    ++run_.evaluations;
    if (is_best) keep(std::move(bits), value);
    if (!budget_.is_timed()) reset_watchdog();
    return value;
  }

  /// The clock must be paused, since the check is our work.
  void report(nb::handle solution, const std::optional<Number>& claim) {
    Bits bits = bits_of(solution);
    if (!claim && bits == run_.solution && !run_.steps.empty()) return;
    const Number value = value_of(bits);
    if (claim && !is_close(*claim, value)) {
      run_.failure = "false claim: it says " + to_text(*claim) + ", but its solution is worth " +
                     to_text(value);
      throw std::invalid_argument(run_.failure);
    }
    if (is_late_ || is_on_target_ || late_calls_ > 0) {
      ++late_calls_;
    } else if (improves(bits, value)) {
      keep(std::move(bits), value);
    }
  }

  /// Pauses may nest.
  void pause(bool may_be_long) {
    if (pauses_++ == 0) read_clock();
    if (may_be_long && !is_over_) watchdog_.set(last_.seconds + kLongestImportSeconds);
  }
  void resume() {
    if (--pauses_ > 0 || is_over_) return;
    const Moment before = std::exchange(last_, Moment::read());
    origin_.seconds += last_.seconds - before.seconds;
    origin_.core_seconds += last_.core_seconds - before.core_seconds;
    last_evaluated_ += last_.seconds - before.seconds;
    watchdog_.set(deadline());
  }

  [[nodiscard]] std::uint64_t evaluations() const { return run_.evaluations; }
  [[nodiscard]] std::uint64_t late_calls() const { return late_calls_; }
  [[nodiscard]] double spent() {
    read_clock();
    return last_spent();
  }

  /// The fields of a ReportedRun.
  nb::tuple finish() {
    read_clock();
    is_over_ = true;
    watchdog_.clear();
    nb::list steps;
    for (const auto& [effort, value] : run_.steps) steps.append(nb::make_tuple(effort, value));
    return nb::make_tuple(steps, run_.solution.to_string(), run_.evaluations,
                          run_.evaluations_to_best, last_.seconds - origin_.seconds,
                          last_.core_seconds - origin_.core_seconds, run_.failure);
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
  [[nodiscard]] bool improves(const Bits& bits, const Number& value) const {
    const bool is_cheaper =
        run_.steps.empty() || is_better(value, run_.steps.back().value, problem_->sense());
    if (broken_ == 0 && !is_cheaper) return false;
    const std::size_t broken = problem_->broken(bits).size();
    return broken != broken_ ? broken < broken_ : is_cheaper;
  }
  /// The way to a feasible solution is no part of the history.
  void keep(Bits bits, const Number& value) {
    if (broken_ > 0) run_.steps.clear();
    broken_ = problem_->broken(bits).size();
    const double stamp = std::max(0.0, last_.core_seconds - origin_.core_seconds) * 1e6;
    run_.steps.push_back(
        {budget_.is_timed() ? static_cast<std::uint64_t>(stamp) : run_.evaluations, value});
    run_.solution = std::move(bits);
    run_.evaluations_to_best = run_.evaluations;
    is_on_target_ = broken_ == 0 && target_ && reaches(value, *target_, problem_->sense());
  }

  [[nodiscard]] double last_spent() const {
    return budget_.kind == BudgetKind::kSeconds ? last_.seconds - origin_.seconds
                                                : last_.core_seconds - origin_.core_seconds;
  }
  void read_clock() {
    last_ = Moment::read();
    is_late_ = is_late_ || (budget_.is_timed() && last_spent() > budget_.seconds);
  }
  [[nodiscard]] double deadline() const {
    if (!budget_.is_timed()) return last_evaluated_ + grace_seconds_;
    const double load = budget_.kind == BudgetKind::kCoreSeconds ? kLoadFactor : 1;
    return origin_.seconds + load * budget_.seconds + grace_seconds_;
  }
  void reset_watchdog() {
    last_evaluated_ = now();
    if (!is_over_) watchdog_.set(deadline());
  }

  Problem problem_;
  std::optional<Evaluator> evaluator_;
  std::size_t broken_ = SIZE_MAX;  // The constraints that the best breaks.
  nb::object to_array_;
  Budget budget_;
  double grace_seconds_;
  std::optional<Number> target_;
  ReportedRun run_;
  Moment origin_;  // It moves on by the length of each pause.
  Moment last_;
  double last_evaluated_ = 0;
  int pauses_ = 0;
  std::uint64_t late_calls_ = 0;
  bool is_late_ = false;
  bool is_on_target_ = false;
  bool is_over_ = false;
  Watchdog watchdog_;
};

}  // namespace

void bind_runs(nb::module_& module) {
  nb::class_<FunctionRun>(module, "Run")
      .def(nb::init<Problem, nb::object, int, std::uint64_t, double, double,
                    std::optional<Number>>(),
           nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg().none())
      .def("start", &FunctionRun::start)
      .def("is_running", &FunctionRun::is_running)
      .def("evaluate", &FunctionRun::evaluate, nb::arg().none())
      .def("report", &FunctionRun::report, nb::arg().none(), nb::arg().none())
      .def("pause", &FunctionRun::pause)
      .def("resume", &FunctionRun::resume)
      .def("spent", &FunctionRun::spent)
      .def("finish", &FunctionRun::finish)
      .def_prop_ro("evaluations", &FunctionRun::evaluations)
      .def_prop_ro("late_calls", &FunctionRun::late_calls);
  module.def("end_with_parent", [] { prctl(PR_SET_PDEATHSIG, SIGKILL); });
}

}  // namespace vlr::python
