#include "exact/structure/detection.hpp"

#include <algorithm>

namespace vlr::exact {
namespace {

using Prospect = Structure::Prospect;

// A look that may find nothing has a glance before the searches, which grows with the edges of a
// sparse graph. It then has a small share of the time, up to about a hundredth of a second of its
// own, or some passes over a large graph.
constexpr std::uint64_t kLeastGlance = 1 << 20;
constexpr std::uint64_t kGlancePerEdge = 300;
constexpr std::uint64_t kEdgesPerVertex = 8;
constexpr double kShareOfTheFirstLook = 1.0 / 48;
constexpr std::uint64_t kLeastLook = 1 << 24;
constexpr std::uint64_t kLookPerVertex = 10'000;
constexpr std::uint64_t kMostLookByVertices = 40'000'000;
// After that it has almost nothing while the searches have their first second, and more later.
constexpr double kShareOfAnEarlyLook = 1.0 / 400;
constexpr std::uint64_t kEarlyTicks = std::uint64_t{1} << 33;
constexpr double kShareOfALateLook = 1.0 / 7;
// What ought to be quick has all the time, up to so many ticks for each edge.
constexpr std::uint64_t kQuickTicksPerEdge = 30'000;
// The searches have this start over what takes longer, in case it does not end in time.
constexpr std::uint64_t kHeadStart = 1 << 26;
constexpr double kShareOfWhatIsSure = 0.75;
constexpr double kShareOfWhatIsLong = 1.0 / 3;

}  // namespace

StructureDetection::StructureDetection(Structure& structure, WorkLimit work_limit)
    : structure_(structure),
      work_limit_(work_limit),
      glance_(kLeastGlance + kGlancePerEdge * std::min(structure.core().edge_count(),
                                                       kEdgesPerVertex * structure.core().size())),
      first_look_(std::max(
          std::min(kLeastLook + kLookPerVertex * structure.core().size(), kMostLookByVertices),
          2 * glance_)),
      most_quick_(first_look_ + kQuickTicksPerEdge * structure.core().edge_count()),
      work_([&structure](WorkLimit own) { structure.examine(own); }) {}

Subsolver::Status StructureDetection::status() const {
  if (structure_.found() > structure_.adopted()) return Status::kReduced;
  return work_.is_done() ? Status::kExhausted : Status::kSearching;
}

ScoreBound StructureDetection::bound() const {
  if (structure_.bound() == INT64_MAX) return {};
  return {structure_.bound() - structure_.constant(), structure_.method()};
}

double StructureDetection::demand(const Others& others) const {
  const Prospect prospect = structure_.prospect();
  if (prospect == Prospect::kLooking) {
    if (looked_ < first_look_) return looked_ < glance_ ? 1 : kShareOfTheFirstLook;
    return others.ticks < kEarlyTicks ? kShareOfAnEarlyLook : kShareOfALateLook;
  }
  if (prospect == Prospect::kQuick && ticks() < most_quick_) return 1;
  if (others.ticks < kHeadStart) return 0;
  return prospect == Prospect::kLong ? kShareOfWhatIsLong : kShareOfWhatIsSure;
}

void StructureDetection::step() {
  const std::uint64_t before = ticks();
  const bool is_looking = structure_.prospect() == Prospect::kLooking;
  work_.resume();
  if (is_looking) looked_ += ticks() - before;
}

void StructureDetection::transfer(Serialiser& serialiser) {
  std::uint64_t saved = ticks();
  bool was_done = work_.is_done();
  serialiser(saved, was_done);
  while ((ticks() < saved || was_done) && !work_.is_done()) {
    work_limit_.count(WorkLimit::kWorkPerCheck);
    step();
  }
}

}  // namespace vlr::exact
