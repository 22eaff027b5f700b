#include "exact/structure/detection.hpp"

#include <algorithm>

namespace vlr::portfolio {
namespace {

using Prospect = exact::Structure::Prospect;

// A look that may find nothing has a glance before the searches, which grows with the edges of a
// sparse graph. It then has a tick for every few of theirs, up to about a hundredth of a second, or
// some passes over a large graph.
constexpr std::uint64_t kLeastGlance = 1 << 20;
constexpr std::uint64_t kGlancePerEdge = 300;
constexpr std::uint64_t kEdgesPerVertex = 8;
constexpr std::uint64_t kTicksPerFirstLook = 16;
constexpr std::uint64_t kLeastLook = 1 << 24;
constexpr std::uint64_t kLookPerVertex = 10'000;
constexpr std::uint64_t kMostLookByVertices = 40'000'000;
// After that it has one tick in so many for about a second, and one in that many later.
constexpr std::uint64_t kTicksPerEarlyLook = 400;
constexpr std::uint64_t kEarlyTicks = std::uint64_t{1} << 33;
constexpr std::uint64_t kTicksPerLateLook = 6;
// What ought to be quick has all the time, up to so many ticks for each edge.
constexpr std::uint64_t kQuickTicksPerEdge = 30'000;
// The searches have this start over what takes longer, in case it does not end in time. Then what
// is sure has so many ticks for each of theirs, and what is long has one for so many.
constexpr std::uint64_t kHeadStart = 1 << 26;
constexpr std::uint64_t kSureOdds = 3;
constexpr std::uint64_t kLongOdds = 2;

}  // namespace

StructureDetection::StructureDetection(exact::Structure& structure)
    : structure_(structure),
      glance_(kLeastGlance + kGlancePerEdge * std::min(structure.core().edge_count(),
                                                       kEdgesPerVertex * structure.core().size())),
      first_look_(std::max(
          std::min(kLeastLook + kLookPerVertex * structure.core().size(), kMostLookByVertices),
          2 * glance_)),
      most_quick_(first_look_ + kQuickTicksPerEdge * structure.core().edge_count()),
      work_([&structure](WorkLimit work_limit) { structure.examine(work_limit); }) {}

bool StructureDetection::is_due(std::uint64_t others) const {
  const Prospect prospect = structure_.prospect();
  if (is_done()) return false;
  if (prospect == Prospect::kLooking) {
    return looked_ < std::min(first_look_, glance_ + others / kTicksPerFirstLook) +
                         others / kTicksPerEarlyLook +
                         (others - std::min(others, kEarlyTicks)) / kTicksPerLateLook;
  }
  if (prospect == Prospect::kQuick && ticks() < most_quick_) return true;
  const std::uint64_t own = ticks() - looked_;
  return others >= kHeadStart &&
         (prospect == Prospect::kLong ? own * kLongOdds < others : own < kSureOdds * others);
}

void StructureDetection::advance(std::uint64_t ticks, const ShouldPause& should_pause) {
  while (work_.ticks() < ticks && !is_done() && !should_pause()) {
    const std::uint64_t before = work_.ticks();
    const bool looks = is_only_looking();
    work_.resume();
    if (looks) looked_ += work_.ticks() - before;
  }
}

void StructureDetection::transfer(Serialiser& serialiser, WorkLimit work_limit) {
  std::uint64_t saved = ticks();
  serialiser(saved);
  advance(saved, [&] {
    work_limit.count(WorkLimit::kWorkPerCheck);
    return false;
  });
}

}  // namespace vlr::portfolio
