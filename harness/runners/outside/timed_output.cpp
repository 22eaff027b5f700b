#include "harness/runners/outside/timed_output.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/output/csv.hpp"
#include "harness/system/clock.hpp"
#include "instances/text/lines.hpp"

namespace vlr {
namespace {

// A program that never says `ready` cannot know what its start-up cost. If it stops at the limit by
// its own clock, it may print so much later.
constexpr double kUnreadyMargin = 1.05;

class TimedProcess {
 public:
  TimedProcess(const std::vector<std::string>& command, const JobContext& context, const Job& job,
               LimitSignal signal, FileWatch& watch)
      : context_(context),
        variant_(context.study.config.variants[job.variant]),
        budget_(context.study.config.budget_of(job.instance)),
        signal_(signal),
        clock_(budget_, variant_.grace_seconds),
        process_(command, variant_.files.directory, &watch, variant_.memory_mb) {}

  TimedOutput run() {
    std::string failure;
    for (double next_check = 0;
         failure.empty() && process_.wait_a_moment(wait_until(next_check));) {
      if (process_.output().size() > stamped_bytes())
        stamp(process_.output(), process_.core_seconds());
      if (now() < next_check) continue;
      const double tree_seconds = process_.core_seconds();
      failure = check(tree_seconds);
      const double left = signal_ == LimitSignal::kNone || timed_.signalled_at
                              ? HUGE_VAL
                              : signal_time() - spent_of(budget_, clock_.cost(tree_seconds));
      next_check = now() + std::min(left, kSampleMilliseconds / 1e3);
    }
    // What came with its end is stamped before the rest of its tree is taken down.
    stamp(process_.output(), process_.core_seconds());
    const std::string memory_fault = process_.memory_fault();
    timed_.result = process_.finish(memory_fault.empty() ? failure : memory_fault);
    stamp(timed_.result.output, timed_.result.core_seconds);
    return std::move(timed_);
  }

 private:
  static int wait_until(double time) {
    return static_cast<int>(std::clamp(1e3 * (time - now()), 1.0, double{kSampleMilliseconds}));
  }
  [[nodiscard]] std::size_t stamped_bytes() const {
    return timed_.stamps.empty() ? 0 : timed_.stamps.back().bytes;
  }
  [[nodiscard]] double signal_time() const {
    return signal_ == LimitSignal::kAtTheLimit ? budget_.seconds : timed_.limit(budget_);
  }

  void stamp(std::string_view output, double tree_seconds) {
    const bool awaits_ready = variant_.program.output != "mqlib" && !timed_.signalled_at;
    for (std::size_t end = stamped_bytes(); awaits_ready && timed_.ready_at == 0 &&
                                            (end = output.find('\n', end)) != std::string::npos;
         line_ = ++end) {
      if (trim(output.substr(line_, end - line_)) != "ready") continue;
      timed_.ready_at = end + 1;
      clock_.start(tree_seconds);
    }
    timed_.stamps.push_back({output.size(), clock_.cost(tree_seconds)});
  }

  /// Sends the signal once it is due. Returns why the program must be killed, if it must.
  std::string check(double tree_seconds) {
    const Cost cost = clock_.cost(tree_seconds);
    context_.report(spent_of(budget_, cost) / budget_.seconds, 0);
    if (context_.should_stop()) return "interrupted";
    if (std::string fault = process_.memory_fault(); !fault.empty()) return fault;
    if (signal_ == LimitSignal::kNone) return clock_.hang(tree_seconds);
    if (!timed_.signalled_at &&
        (spent_of(budget_, cost) >= signal_time() || clock_.is_overdue(cost))) {
      process_.ask_to_end();
      timed_.signalled_at = cost;
    }
    const bool ignores_it =
        timed_.signalled_at &&
        (cost.seconds > timed_.signalled_at->seconds + variant_.grace_seconds ||
         !timed_.answers_in_time(cost, context_.instance.problem().variables(), true));
    return ignores_it ? "hung: it went on after SIGTERM, and was killed" : "";
  }

  const JobContext& context_;
  const Variant& variant_;
  const Budget& budget_;
  LimitSignal signal_;
  RunClock clock_;
  Process process_;
  TimedOutput timed_;
  std::size_t line_ = 0;  // Where the first line starts that may be `ready`.
};

}  // namespace

std::vector<StampedLine> TimedOutput::lines() const {
  std::string_view output = result.output;
  if (result.exit_status < 0) output = output.substr(0, output.rfind('\n') + 1);
  std::vector<StampedLine> lines;
  auto stamp = stamps.begin();
  for (const std::string_view line : analysis::split_lines(output.substr(ready_at))) {
    const auto end = static_cast<std::size_t>(line.data() + line.size() - output.data());
    while (stamp->bytes < end) ++stamp;
    lines.push_back({trim(line), stamp->cost});
  }
  return lines;
}

double TimedOutput::limit(const Budget& budget) const {
  return budget.seconds * (ready_at > 0 ? 1 : kUnreadyMargin);
}

bool TimedOutput::answers_in_time(const Cost& cost, std::size_t variables,
                                  bool was_announced) const {
  constexpr double kSecondsPerVariable = 2e-6;
  constexpr double kLongestWait = 0.5;  // For a core, on a loaded machine.
  if (!signalled_at) return true;
  const double allowed =
      (was_announced ? 1 : 0.03) + kSecondsPerVariable * static_cast<double>(variables);
  return cost.core_seconds - signalled_at->core_seconds <= allowed &&
         (was_announced || cost.seconds - signalled_at->seconds <= allowed + kLongestWait);
}

TimedOutput run_timed(const std::vector<std::string>& command, const JobContext& context,
                      const Job& job, LimitSignal signal, FileWatch& watch) {
  return TimedProcess(command, context, job, signal, watch).run();
}

}  // namespace vlr
