#include "search/portfolio.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "search/solution_pool.hpp"

namespace vlr {
namespace {

// A slice is this share of the work so far. A longer one would be slower to follow the leader.
constexpr std::uint64_t kSlicesInWorkSoFar = 48;
// The shortest takes about a seventh of a millisecond, and longer than passing on a solution.
constexpr std::uint64_t kShortestSlice = 1 << 20;
constexpr std::uint64_t kShortestSlicePerVariable = 200;
// On a black box a tick is a call, and a slice is long enough for two passes over the variables.
constexpr std::uint64_t kSlicesInCallsSoFar = 16;
// Subsolvers that ask for their share get no more than this together, unless one alone asks for it.
constexpr double kMostOnDemand = 0.7;
// Once a problem is proved infeasible, the searches have until then to find the nearest solution.
constexpr std::uint64_t kTicksForTheNearest = 1 << 30;

std::uint64_t slice_length(const SearchContext& context, std::uint64_t ticks) {
  const std::uint64_t size = context.size();
  if (context.is_black_box()) return std::max(2 * size + 16, ticks / kSlicesInCallsSoFar);
  return std::max({kShortestSlice, kShortestSlicePerVariable * size, ticks / kSlicesInWorkSoFar});
}

}  // namespace

Portfolio::Portfolio(SearchContext context, const std::vector<Member>& members)
    : context_(std::move(context)) {
  for (const Member& member : members) {
    entries_.push_back({member});
    if (member.prior.first_demand == 0)
      entries_.back().place = scheduler_.add(member.prior.expectation);
  }
  if (std::ranges::none_of(entries_, [&](const Entry& entry) { return is_here(entry); }))
    status_ = Status::kExhausted;
}

bool Portfolio::advance(std::uint64_t stop, const ShouldPause& should_pause) {
  while (ticks_ < stop && status_ == Status::kSearching) {
    if (ticks_ >= slice_.end) begin_slice();
    if (status_ != Status::kSearching) break;
    Entry& entry = entries_[slice_.entry];
    Subsolver& subsolver = *entry.subsolver;
    const std::uint64_t goal = std::min(stop, slice_.end);
    const double own_length = std::min(
        0x1p62, static_cast<double>(goal - slice_.begin) / entry.member.prior.ticks_per_own_tick);
    const std::uint64_t before = ticks_;
    const auto has_paused = [&] {
      ticks_ = std::max(before, time_of(subsolver.ticks()));  // For whoever asks meanwhile.
      return should_pause();
    };
    const bool is_there =
        subsolver.advance(slice_.own_begin + static_cast<std::uint64_t>(own_length), has_paused);
    take_finds(entry);
    const Status status = subsolver.status();
    ticks_ = std::max(is_there && status == Status::kSearching ? goal : before,
                      time_of(subsolver.ticks()));
    entry.ticks += ticks_ - before;
    if (status != Status::kSearching) slice_.end = ticks_;
    has_proof_ = has_proof_ || status == Status::kProved;
    if (status == Status::kReduced) status_ = status;
    if (has_proof_ && ticks_ >= slice_.end && !seeks_the_nearest()) status_ = Status::kProved;
    if (!is_there) return false;
  }
  return true;
}

bool Portfolio::seeks_the_nearest() const {
  return context_.space != nullptr && !context_.space->is_feasible(best_.value) &&
         !scheduler_.is_empty() && ticks_ < kTicksForTheNearest;
}

/// When, by the portfolio's ticks, the present slice's subsolver had counted so many of its own.
std::uint64_t Portfolio::time_of(std::uint64_t own_ticks) const {
  const auto done = static_cast<double>(own_ticks - std::min(own_ticks, slice_.own_begin));
  return slice_.begin +
         static_cast<std::uint64_t>(done * entries_[slice_.entry].member.prior.ticks_per_own_tick);
}

void Portfolio::take_finds(Entry& entry) {
  for (Find& find : std::exchange(entry.subsolver->finds, {})) {
    if (find.assignment.value <= best_.value) continue;
    best_ = std::move(find.assignment);
    report(best_, time_of(find.ticks), entry.member.name);
  }
  for (Find& find : std::exchange(entry.subsolver->local_optima, {}))
    local_optima.push_back({time_of(find.ticks), std::move(find.assignment)});
}

bool Portfolio::is_here(const Entry& entry) const {
  return context_.island == 0 || !entry.member.prior.is_on_one_island;
}

/// Below 0 for one that the scheduler judges, or that can do no more.
double Portfolio::demand_of(const Entry& entry) const {
  if (entry.place != SIZE_MAX || !is_here(entry)) return -1;
  const Prior& prior = entry.member.prior;
  if (!entry.subsolver) return ticks_ < prior.expectation.delay ? 0 : prior.first_demand;
  if (entry.subsolver->status() != Status::kSearching) return -1;
  return entry.subsolver->demand({ticks_ - entry.ticks, best_.value});
}

/// Credits each subsolver with its share of the last slice, and returns the one that is owed most.
/// It is SIZE_MAX if none is owed anything and the scheduler has one to run, or if all have ended.
std::size_t Portfolio::most_owed(const std::vector<double>& demands) {
  double total = 0;
  for (const double demand : demands) total += std::max(demand, 0.0);
  const double scale = std::max(1.0, total / std::max(kMostOnDemand, std::ranges::max(demands)));
  const double last = slice_.is_on_credit ? static_cast<double>(ticks_ - slice_.begin) : 0;
  std::size_t chosen = SIZE_MAX;
  double most = scheduler_.is_empty() ? -HUGE_VAL : 0;
  for (std::size_t k = 0; k < entries_.size(); ++k) {
    if (demands[k] < 0) continue;
    double& credit = entries_[k].credit;
    credit += last * (demands[k] / scale - (k == slice_.entry ? 1 : 0));
    if (credit <= most || (demands[k] == 0 && !scheduler_.is_empty())) continue;
    most = credit;
    chosen = k;
  }
  return chosen;
}

void Portfolio::begin_slice() {
  if (slice_.entry != SIZE_MAX && entries_[slice_.entry].place != SIZE_MAX) {
    const Entry& last = entries_[slice_.entry];
    scheduler_.note(last.place, ticks_ - slice_.begin, last.subsolver->best().value);
  }
  std::vector<double> demands;
  for (const Entry& entry : entries_) demands.push_back(demand_of(entry));
  const std::uint64_t length = slice_length(context_, ticks_);
  std::size_t chosen = most_owed(demands);
  const auto urgent = std::ranges::find(demands, 1.0);
  if (urgent != demands.end()) chosen = static_cast<std::size_t>(urgent - demands.begin());
  if (chosen == SIZE_MAX && scheduler_.is_empty()) {
    status_ = Status::kExhausted;
    return;
  }
  Entry& entry = chosen != SIZE_MAX
                     ? entries_[chosen]
                     : *std::ranges::find(entries_, scheduler_.next(length), &Entry::place);
  const bool is_first = !entry.subsolver;
  Subsolver& subsolver = started(entry);
  slice_ = {static_cast<std::size_t>(&entry - entries_.data()), ticks_, ticks_ + length,
            subsolver.ticks(), urgent == demands.end()};
  const Prior::Imports imports = entry.member.prior.imports;
  const auto share = context_.parameters.find("share");
  if (entry.place != SIZE_MAX && (share == context_.parameters.end() || share->second == 0)) return;
  if (imports == Prior::Imports::kAlways || scheduler_.leads(entry.place)) {
    subsolver.import(best_);
  } else if (imports == Prior::Imports::kFirstAndWhileLeading && is_first) {
    subsolver.import(start_);
  }
}

Subsolver& Portfolio::started(Entry& entry) {
  if (entry.subsolver) return *entry.subsolver;
  SearchContext own = context_;
  own.seeds[0] += static_cast<std::uint64_t>(&entry - entries_.data()) * 0xd1342543de82ef95;
  entry.subsolver = entry.member.make(own);
  return *entry.subsolver;
}

void Portfolio::import(const Assignment& assignment) {
  if (assignment.value <= best_.value) return;
  best_ = assignment;
  if (slice_.entry != SIZE_MAX) return;
  start_ = assignment;
  report(start_, 0, "start");
}

/// Each method migrates among its own copies first, so that what they gain is still the method's.
void Portfolio::migrate(std::span<Subsolver* const> islands, const Assignment& best) {
  for (std::size_t k = 0; k < entries_.size(); ++k) {
    std::vector<Subsolver*> copies;
    for (Subsolver* island : islands) {
      if (const auto& copy = static_cast<Portfolio*>(island)->entries_[k].subsolver)
        copies.push_back(copy.get());
    }
    if (copies.size() < 2) continue;
    const auto score = [](const Subsolver* copy) { return copy->best().value; };
    copies[0]->migrate(copies, Assignment(std::ranges::max(copies, {}, score)->best()));
  }
  Subsolver::migrate(islands, best);
}

ScoreBound Portfolio::bound() const {
  ScoreBound least = {context_.space != nullptr ? context_.space->highest_score() : INT64_MAX};
  for (const Entry& entry : entries_) {
    if (entry.subsolver)
      least = std::ranges::min(least, entry.subsolver->bound(), {}, &ScoreBound::score);
  }
  return least;
}

std::vector<Assignment> Portfolio::kept() const {
  SolutionPool pool(context_.count_to_keep, context_.graph != nullptr);
  for (const Entry& entry : entries_) {
    for (Assignment& found : entry.subsolver ? entry.subsolver->kept() : std::vector<Assignment>())
      pool.offer(std::move(found));
  }
  return pool.release();
}

std::vector<SearchProfile::Method> Portfolio::profile() const {
  std::vector<SearchProfile::Method> methods;
  for (const Entry& entry : entries_) {
    methods.push_back({std::string(entry.member.name), entry.ticks});
    if (entry.subsolver && entry.subsolver->best().value > INT64_MIN)
      methods.back().best = entry.subsolver->best().value;
  }
  return methods;
}

void Portfolio::transfer(Serialiser& serialiser) {
  Subsolver::transfer(serialiser);
  serialiser(scheduler_, slice_, ticks_, status_, has_proof_, best_, start_);
  for (Entry& entry : entries_) {
    bool has_started = entry.subsolver != nullptr;
    serialiser(has_started, entry.ticks, entry.credit);
    if (has_started) started(entry).transfer(serialiser);
  }
}

}  // namespace vlr
