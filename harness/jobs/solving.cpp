#include "harness/jobs/solving.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <condition_variable>
#include <cstdio>
#include <cstdlib>
#include <thread>

#include "harness/study/config.hpp"
#include "harness/system/interrupt.hpp"
#include "harness/system/progress.hpp"
#include "harness/system/thread_pool.hpp"

namespace vlr {
namespace {

constexpr std::uint64_t kRunsUnderEvaluations = 64;

struct Batch {
  std::vector<std::uint64_t> seeds;
  std::unique_ptr<Search> search;
};

std::vector<Batch> plan_batches(const SolveRequest& request) {
  const Algorithm& algorithm = find_algorithm(request.algorithm);
  const std::size_t width = algorithm.batch_size(request.kernel);
  // Under a budget of evaluations the answer must not depend on the machine, so nor may the runs.
  const std::uint64_t runs = request.runs > 0        ? request.runs
                             : algorithm.cooperative ? 1
                             : request.evaluations   ? kRunsUnderEvaluations
                                                     : width * request.threads;
  std::vector<Batch> batches(std::max((runs + width - 1) / width, std::min(runs, request.threads)));
  for (std::uint64_t run = 0; run < runs; ++run) {
    batches[run * batches.size() / runs].seeds.push_back(request.seed + run);
  }
  return batches;
}

/// The first of the best runs.
std::pair<const Search*, std::size_t> leader(const std::vector<Batch>& batches) {
  std::pair<const Search*, std::size_t> best = {batches[0].search.get(), 0};
  for (const Batch& batch : batches) {
    for (std::size_t run = 0; run < batch.seeds.size(); ++run) {
      if (batch.search->best(run) > best.first->best(best.second)) best = {batch.search.get(), run};
    }
  }
  return best;
}

/// Holds the latest result, and hands it over exactly once: when the search ends, or shortly after
/// it should have.
class Courier {
 public:
  Courier(const Instance& instance, const SolveRequest& request, std::uint64_t runs,
          const std::function<int(const Answer&)>& deliver)
      : instance_(instance),
        request_(request),
        runs_(runs),
        deliver_(deliver),
        watchdog_([this](const std::stop_token& stop) { watch(stop); }) {}

  void publish(const Search& search, std::size_t run) {
    const std::lock_guard guard(mutex_);
    if (!has_result_ || search.best(run) > result_.best) result_ = search.result(run);
    has_result_ = true;
    result_.evaluations = search.evaluations();
  }

  int finish(const Search& search, std::size_t run, const std::string& stop_reason) {
    const std::lock_guard guard(mutex_);
    has_result_ = false;
    result_ = search.result(run);
    return hand_over(stop_reason);
  }

 private:
  int hand_over(const std::string& stop_reason) {
    return deliver_({instance_.checked_value(result_.solution, result_.best),
                     instance_.solution_of(result_.solution), result_.evaluations, runs_,
                     stop_reason});
  }

  void watch(const std::stop_token& stop) {
    constexpr int kPatience = 5;  // In ticks.
    std::unique_lock lock(mutex_);
    std::condition_variable_any tick;
    for (int overdue = 0; overdue < kPatience || !has_result_;) {
      tick.wait_for(lock, stop, std::chrono::milliseconds(20), [] { return false; });
      if (stop.stop_requested()) return;
      if (is_interrupted() || (request_.deadline && now() > *request_.deadline)) ++overdue;
    }
    int status = 1;
    try {
      status = hand_over(is_interrupted() ? "interrupted" : "seconds");
    } catch (const std::exception& error) {
      std::fprintf(stderr, "vlr: %s\n", error.what());
    }
    std::_Exit(std::fflush(stdout) == 0 ? status : 1);
  }

  const Instance& instance_;
  const SolveRequest& request_;
  std::uint64_t runs_;
  const std::function<int(const Answer&)>& deliver_;
  std::mutex mutex_;
  RunResult result_;
  bool has_result_ = false;
  std::jthread watchdog_;
};

/// Returns why it stopped. The target is tested at counts fixed in advance, so that it stops the
/// search at the same place on any machine.
std::string search(const Instance& instance, const SolveRequest& request,
                   std::vector<Batch>& batches, Courier& courier) {
  const double began = now();
  const std::uint64_t last = request.evaluations.value_or(kMaxEvaluations);
  const auto is_late = [&] { return request.deadline && now() >= *request.deadline; };
  ProgressLine progress(2);
  std::uint64_t mark = std::min<std::uint64_t>(last, 1 << 12);
  courier.publish(*batches[0].search, 0);
  while (true) {
    const double pause_at = now() + 0.2;
    for_each_in_order(batches.size(), [&](std::size_t i) {
      batches[i].search->advance(mark,
                                 [&] { return is_interrupted() || is_late() || now() > pause_at; });
    });
    const bool at_mark = std::all_of(batches.begin(), batches.end(), [&](const Batch& batch) {
      return batch.search->evaluations() == mark;
    });
    const auto [best, run] = leader(batches);
    courier.publish(*best, run);
    const Number value = instance.value_of(best->best(run));
    const bool on_target = request.target && instance.reaches(value, *request.target);
    if (is_interrupted()) return "interrupted";
    if (on_target && (at_mark || is_late())) return "target";
    if (at_mark && mark == last) return "evaluations";
    if (is_late()) return "seconds";
    if (at_mark) mark = std::min(last, mark + mark / 16);

    const double by_clock = request.deadline ? (now() - began) / (*request.deadline - began) : 0;
    progress.show(
        std::max(by_clock, static_cast<double>(best->evaluations()) / static_cast<double>(last)),
        fmt::format("best {} after {}", to_text(value), duration_text(now() - began)));
  }
}

}  // namespace

int solve(const Instance& instance, const SolveRequest& request,
          const std::function<int(const Answer&)>& deliver) {
  std::vector<Batch> batches = plan_batches(request);
  std::uint64_t runs = 0;
  for (const Batch& batch : batches) runs += batch.seeds.size();
  Courier courier(instance, request, runs, deliver);
  std::string stop_reason;
  with_threads(request.threads, [&] {
    for_each_in_order(batches.size(), [&](std::size_t i) {
      batches[i].search = start_search(instance.graph(), request.algorithm, batches[i].seeds,
                                       request.parameters, request.kernel);
    });
    stop_reason = search(instance, request, batches, courier);
  });
  const auto [best, run] = leader(batches);
  return courier.finish(*best, run, stop_reason);
}

}  // namespace vlr
