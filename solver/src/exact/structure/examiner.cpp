#include "exact/structure/examiner.hpp"

#include <algorithm>

namespace vlr::portfolio {
namespace {

using Outlook = exact::Structure::Outlook;

// A look that may find nothing has a glance before the searches, which grows with the edges of a
// sparse graph. It then has a tick for every few of theirs, up to about a hundredth of a second, or
// some passes over a large graph.
constexpr std::uint64_t kLeastGlance = 1 << 20;
constexpr std::uint64_t kGlanceAnEdge = 300;
constexpr std::uint64_t kEdgesAVertex = 8;
constexpr std::uint64_t kTicksAFirstLook = 16;
constexpr std::uint64_t kLeastLook = 1 << 24;
constexpr std::uint64_t kLookAVertex = 10'000;
constexpr std::uint64_t kMostLookByVertices = 40'000'000;
// After that it has one tick in so many for about a second, and one in that many later.
constexpr std::uint64_t kTicksAnEarlyLook = 400;
constexpr std::uint64_t kEarlyTicks = std::uint64_t{1} << 33;
constexpr std::uint64_t kTicksALateLook = 6;
// What ought to be quick has all the time, up to so many ticks for each edge.
constexpr std::uint64_t kQuickAnEdge = 30'000;
// The searches have this start over what takes longer, in case it does not end in time. Then what
// is sure has so many ticks for each of theirs, and what is long has one for so many.
constexpr std::uint64_t kHeadStart = 1 << 26;
constexpr std::uint64_t kSureOdds = 3;
constexpr std::uint64_t kLongOdds = 2;

}  // namespace

Examiner::Examiner(exact::Structure& structure)
    : structure_(structure),
      glance_(kLeastGlance + kGlanceAnEdge * std::min(structure.core().edge_count(),
                                                      kEdgesAVertex * structure.core().size())),
      first_look_(std::max(
          std::min(kLeastLook + kLookAVertex * structure.core().size(), kMostLookByVertices),
          2 * glance_)),
      most_quick_(first_look_ + kQuickAnEdge * structure.core().edge_count()),
      work_([&structure](WorkLimit work_limit) { structure.examine(work_limit); }) {}

bool Examiner::is_due(std::uint64_t others) const {
  const Outlook outlook = structure_.outlook();
  if (is_done()) return false;
  if (outlook == Outlook::kLooking) {
    return looked_ < std::min(first_look_, glance_ + others / kTicksAFirstLook) +
                         others / kTicksAnEarlyLook +
                         (others - std::min(others, kEarlyTicks)) / kTicksALateLook;
  }
  if (outlook == Outlook::kQuick && ticks() < most_quick_) return true;
  const std::uint64_t own = ticks() - looked_;
  return others >= kHeadStart &&
         (outlook == Outlook::kLong ? own * kLongOdds < others : own < kSureOdds * others);
}

void Examiner::advance(std::uint64_t ticks, const ShouldPause& should_pause) {
  while (work_.ticks() < ticks && !is_done() && !should_pause()) {
    const std::uint64_t before = work_.ticks();
    const bool looks = is_only_looking();
    work_.resume();
    if (looks) looked_ += work_.ticks() - before;
  }
}

void Examiner::transfer(Archive& archive, WorkLimit work_limit) {
  std::uint64_t saved = ticks();
  archive(saved);
  advance(saved, [&] {
    work_limit.count(WorkLimit::kWorkACheck);
    return false;
  });
}

}  // namespace vlr::portfolio
