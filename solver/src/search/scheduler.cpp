#include "search/scheduler.hpp"

#include <algorithm>
#include <cmath>

namespace vlr {

namespace {

double square(double x) {
  return x * x;
}

}  // namespace

bool Scheduler::leads(std::size_t method) const {
  return !entries_[method].history.empty() && score(method) == 1;
}

double Scheduler::score(std::size_t method) const {
  const Entry& own = entries_[method];
  if (own.history.empty()) return own.expectation.first_score;
  const Improvement& latest = own.history.back();
  double score = 1;
  for (const Entry& rival : entries_) {
    const auto match =
        std::find_if(rival.history.begin(), rival.history.end(),
                     [&](const Improvement& step) { return step.best >= latest.best; });
    if (match == rival.history.end()) continue;
    const auto needed = static_cast<double>(match->evaluations);
    // To be first at a value that neither has passed is partly luck.
    score = std::min(score, rival.history.back().best > latest.best
                                ? square(needed / static_cast<double>(own.ticks))
                                : std::sqrt(needed / static_cast<double>(latest.evaluations)));
  }
  return score;
}

std::size_t Scheduler::next(std::uint64_t ticks) {
  std::uint64_t so_far = 0;
  for (const Entry& entry : entries_) so_far += entry.ticks;
  const auto delay_of = [](const Entry& entry) { return entry.expectation.delay; };
  so_far = std::max(so_far, delay_of(*std::ranges::min_element(entries_, {}, delay_of)));
  std::vector<double> scores;
  double total = 0;
  for (std::size_t i = 0; i < entries_.size(); ++i) {
    const Expectation& expectation = entries_[i].expectation;
    total += scores.emplace_back(
        so_far < expectation.delay ? 0 : std::max(score(i), expectation.least_score));
  }
  std::size_t chosen = entries_.size();
  for (std::size_t i = 0; i < entries_.size(); ++i) {
    if (so_far < entries_[i].expectation.delay) continue;
    entries_[i].credit += static_cast<double>(ticks) * scores[i] / total;
    if (chosen == entries_.size() || entries_[i].credit > entries_[chosen].credit) chosen = i;
  }
  entries_[chosen].credit -= static_cast<double>(ticks);
  return chosen;
}

void Scheduler::note(std::size_t method, std::uint64_t ticks, std::int64_t best) {
  Entry& entry = entries_[method];
  entry.ticks += ticks;
  if (best > (entry.history.empty() ? INT64_MIN : entry.history.back().best)) {
    entry.history.push_back({entry.ticks, best});
  }
}

}  // namespace vlr
