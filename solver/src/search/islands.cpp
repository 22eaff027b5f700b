#include "search/islands.hpp"

#include <algorithm>
#include <atomic>
#include <iterator>

#include "model/quadratic/crossover.hpp"
#include "search/walk.hpp"

namespace vlr {
namespace {

// Each migration comes a quarter later than the last, so that the schedule suits any budget.
constexpr std::uint64_t kMigrationsPerGrowth = 4;

bool ends_the_run(Subsolver::Status status) {
  return status == Subsolver::Status::kProved || status == Subsolver::Status::kReduced;
}

}  // namespace

Assignment opening_of(const SearchContext& context) {
  return context.graph != nullptr ? greedy_cut(*context.graph, context.work_limit())
                                  : context.space->first_assignment(context.work_limit());
}

std::unique_ptr<Search> start_islands(const SearchContext& context, SubsolverFactory make) {
  return std::make_unique<Islands>(
      context, Islands::Plan{std::move(make), opening_of(context), row_space_of(context) != nullptr,
                             context.graph != nullptr ? "" : "greedy"});
}

Islands::Islands(const SearchContext& context, Plan plan)
    : SingleRun(context, std::move(plan.opening), plan.opener),
      plan_(std::move(plan)),
      next_migration_(plan_.first_migration) {}

void Islands::advance(std::uint64_t evaluations, const ShouldPause& should_pause) {
  if (evaluations <= result_.evaluations || should_pause()) return;
  prepare();
  // Even the least budget reaches the islands, since a proof at once costs no ticks.
  const std::uint64_t share = std::max<std::uint64_t>(1, evaluations / islands_.size());
  while (status_ == Status::kSearching) {
    const std::uint64_t stop = std::min(share, next_migration_);
    const std::uint64_t reached = advance_all(stop, should_pause);
    collect(reached);
    if (reached == stop && status_ == Status::kSearching) check_bound();
    const std::uint64_t counted = reached * islands_.size();
    if (is_reduced()) result_.evaluations = counted;
    if (status_ != Status::kSearching) break;
    result_.evaluations = reached == share ? evaluations : std::max(result_.evaluations, counted);
    if (reached < next_migration_) return;
    std::vector<Subsolver*> all;
    for (const auto& island : islands_) all.push_back(island.get());
    all[0]->migrate(all, {result_.best, result_.solution});
    next_migration_ += next_migration_ / kMigrationsPerGrowth;
  }
  if (!is_reduced()) result_.evaluations = evaluations;
}

/// Returns the count, up to `stop`, that all have reached. If a subsolver ends the run before that,
/// the count is its own, and the others need come no further.
std::uint64_t Islands::advance_all(std::uint64_t stop, const ShouldPause& should_pause) {
  std::atomic<std::uint64_t> end = stop;
  const auto note_end = [&](const Subsolver& island) {
    for (std::uint64_t seen = end; ends_the_run(island.status()) && island.ticks() < seen;)
      end.compare_exchange_weak(seen, island.ticks());
  };
  for (const auto& island : islands_) note_end(*island);
  std::vector<Subsolver*> behind;
  for (const auto& island : islands_) {
    if (island->status() == Status::kSearching && island->ticks() < end)
      behind.push_back(island.get());
  }
  std::vector<std::uint64_t> reached(behind.size() + 1, stop);
  const auto work = [&](std::size_t i) {
    Subsolver& island = *behind[i];
    if (!island.advance(stop, [&] { return island.ticks() >= end || should_pause(); }))
      reached[i] = island.ticks();
    note_end(island);
  };
  if (behind.size() == 1) work(0);
  if (behind.size() > 1) context_.host->run_each(behind.size(), work);
  reached.back() = end;
  return std::ranges::min(reached);
}

/// Takes what the islands found in their first `ticks`, and sees whether one of them ended by then.
void Islands::collect(std::uint64_t ticks) {
  for (Find& find : take_due(&Subsolver::local_optima, ticks))
    local_optima_.offer(std::move(find.assignment));
  for (Find& find : take_due(&Subsolver::finds, ticks))
    improve(std::move(find.assignment), find.ticks * islands_.size(), find.finder);
  std::size_t exhausted = 0;
  for (std::size_t k = 0; k < islands_.size() && status_ == Status::kSearching; ++k) {
    const Status status =
        islands_[k]->ticks() <= ticks ? islands_[k]->status() : Status::kSearching;
    if (status == Status::kProved) prover_ = k;
    if (ends_the_run(status) || (status == Status::kExhausted && ++exhausted == islands_.size()))
      status_ = status;
  }
  if (is_exhausted()) check_bound();
}

/// A solution that meets a bound is optimal. Beside rows its neighbours are seldom feasible, so the
/// search itself must go on until it has as many such solutions as are wanted.
void Islands::check_bound() {
  const std::int64_t most = bound().score;
  if (result_.best < most) return;
  if (context_.count_to_keep > 0 && row_space_of(context_) != nullptr) {
    const std::vector<Assignment> all = kept();
    if (all.size() < context_.count_to_keep || all.back().value < most) return;
  }
  status_ = Status::kProved;
}

/// Removes from each island's `list` the finds of its first `ticks`, and gives them in order.
std::vector<Find> Islands::take_due(std::vector<Find> Subsolver::*list, std::uint64_t ticks) {
  std::vector<Find> due;
  for (const auto& island : islands_) {
    std::vector<Find>& finds = *island.*list;
    const auto end = std::ranges::upper_bound(finds, ticks, {}, &Find::ticks);
    std::move(finds.begin(), end, std::back_inserter(due));
    finds.erase(finds.begin(), end);
  }
  std::ranges::stable_sort(due, {}, &Find::ticks);
  return due;
}

void Islands::prepare() {
  if (!islands_.empty()) return;
  local_optima_ = SolutionPool(context_.count_to_keep, context_.graph != nullptr);
  std::vector<std::shared_ptr<Subsolver>> made;
  for (SearchContext own = context_; own.island < islands(); ++own.island) {
    made.push_back(plan_.make(own));
    if (plan_.imports_opening) made.back()->import({result_.best, result_.solution});
  }
  islands_ = std::move(made);
}

void add_to(SearchProfile& all, const std::vector<SearchProfile::Method>& methods) {
  for (const SearchProfile::Method& own : methods) {
    auto same = std::ranges::find(all.methods, own.name, &SearchProfile::Method::name);
    if (same == all.methods.end()) same = all.methods.insert(same, {own.name});
    same->evaluations += own.evaluations;
    same->best = std::max(same->best, own.best);
  }
}

SearchProfile Islands::profile() const {
  SearchProfile all;
  for (const auto& island : islands_) add_to(all, island->profile());
  return all;
}

void Islands::offer(const Bits& start) {
  const WorkLimit work_limit = context_.work_limit();
  const Assignment scored = {context_.graph != nullptr
                                 ? cut_value(*context_.graph, start, work_limit)
                                 : state_at(*context_.space, start, work_limit).score(),
                             start};
  prepare();
  for (const auto& island : islands_) island->import(scored);
}

/// An island may have worked past the evaluations that count, and have a better solution. When one
/// has a proof, the others may be anywhere.
std::vector<Assignment> Islands::kept() const {
  SolutionPool pool = local_optima_;
  for (std::size_t k = 0; k < islands_.size(); ++k) {
    if (prover_ != SIZE_MAX && prover_ != k) continue;
    for (Assignment& found : islands_[k]->kept()) {
      if (found.value <= result_.best) pool.offer(std::move(found));
    }
  }
  return pool.release();
}

void Islands::transfer(Serialiser& serialiser) {
  prepare();
  serialiser(result_, improvements_, finder_, next_migration_, local_optima_, status_, prover_);
  for (const auto& island : islands_) island->transfer(serialiser);
}

}  // namespace vlr
