#include "solving/exact_best.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "exact/prover.hpp"
#include "model/exact_sum.hpp"

namespace vlr {
namespace {

// Beyond the cuts that are asked for. Each try lists more, and takes some tenths of a second at
// most.
constexpr std::array<std::size_t, 3> kSpareCuts = {64, 1024, 16'384};
constexpr std::uint64_t kMostTicksATry = std::uint64_t{1} << 30;

/// Cuts among which are the `count` best solutions.
std::optional<std::vector<Cut>> contenders(const Encoding& encoding, std::size_t count,
                                           std::uint64_t budget, const ShouldPause& should_stop) {
  const double margin = encoding.order_error() / encoding.step();
  for (const std::size_t spare : kSpareCuts) {
    const auto prover = exact::Prover::of(encoding.graph(), count + spare, {});
    if (prover) prover->advance(std::min(budget, kMostTicksATry), should_stop);
    if (!prover || !prover->is_done() || prover->ticks() > budget) break;
    budget -= prover->ticks();
    std::vector<Cut> cuts = prover->cuts();
    if (cuts.size() < count + spare) return cuts;  // There are no others.
    const std::int64_t last_wanted = cuts[count - 1].value;
    if (std::isinf(encoding.error_of(last_wanted))) break;
    if (static_cast<double>(last_wanted - cuts.back().value) >= margin) return cuts;
  }
  return std::nullopt;
}

std::optional<std::vector<Solution>> best_by(const Encoding& encoding, std::size_t count,
                                             std::uint64_t budget, const ShouldPause& should_stop) {
  const auto cuts = contenders(encoding, count, budget, should_stop);
  if (!cuts) return std::nullopt;
  std::vector<std::pair<std::vector<double>, Solution>> ranked;
  for (const Cut& cut : *cuts) {
    if (should_stop()) return std::nullopt;
    Bits solution = encoding.solution_of(cut.sides);
    const ExactSum value = exact_value(encoding.model(), solution);
    ranked.push_back({value.parts(), {value.total(), std::move(solution)}});
  }
  std::stable_sort(ranked.begin(), ranked.end(), [&](const auto& a, const auto& b) {
    return encoding.model().sense() == Sense::kMaximize ? a.first > b.first : a.first < b.first;
  });
  std::vector<Solution> best;
  for (std::size_t rank = 0; rank < std::min(count, ranked.size()); ++rank)
    best.push_back(std::move(ranked[rank].second));
  return best;
}

}  // namespace

std::optional<std::vector<Solution>> exact_best(const Encoding& encoding, std::size_t count,
                                                std::uint64_t budget,
                                                const ShouldPause& should_stop) {
  if (encoding.graph().size() > exact::DollSearch::kMostVertices) return std::nullopt;
  auto best = best_by(encoding, count, budget, should_stop);
  if (best || encoding.keeps_order()) return best;
  return best_by(Encoding(encoding.model(), {}, Encoding::Huge::kKeep), count, budget, should_stop);
}

}  // namespace vlr
