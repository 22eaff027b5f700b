#include "search/subsolver.hpp"

namespace vlr {

bool Subsolver::advance(std::uint64_t stop, const ShouldPause& should_pause) {
  for (std::uint64_t ask_at = 0; ticks() < stop && status() == Status::kSearching;) {
    if (ticks() >= ask_at) {
      if (should_pause()) return false;
      ask_at = ticks() + kTicksPerStep;
    }
    step();
    report(best(), ticks());
  }
  return true;
}

void Subsolver::migrate(std::span<Subsolver* const> islands, const Assignment& best) {
  for (Subsolver* island : islands) island->import(best);
}

void Subsolver::report(const Assignment& assignment, std::uint64_t at, std::string_view finder) {
  if (assignment.value <= record_) return;
  record_ = assignment.value;
  finds.push_back({at, assignment, std::string(finder)});
}

}  // namespace vlr
