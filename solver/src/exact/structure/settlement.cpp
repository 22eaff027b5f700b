#include "exact/structure/settlement.hpp"

#include "exact/prover.hpp"
#include "exact/semidefinite/tree.hpp"
#include "exact/structure/structure.hpp"

namespace vlr::exact {
namespace {

using semidefinite::Tree;

constexpr std::uint64_t kTicksOfLooking = 1 << 29;
constexpr std::uint64_t kTicksOfLookingPerVertex = 20'000;
constexpr double kLongestEnumeration = 0x1p30;
// These are about two minutes, and seven seconds. A tree is given up once it seems to need so many
// times as much.
constexpr std::uint64_t kMostTicksOfABound = std::uint64_t{1} << 40;
constexpr std::uint64_t kMostTicksOfAnOptimum = std::uint64_t{1} << 36;
constexpr double kHope = 2;

struct OutOfTicks {};

}  // namespace

void Settlement::settle(const Graph& graph, Goal goal, const InterruptCheck& interrupt_check) {
  const std::uint64_t most_ticks =
      goal == Goal::kBound ? kMostTicksOfABound : kMostTicksOfAnOptimum;
  Structure structure(graph, true, WorkLimit(interrupt_check));
  const auto take_bound = [&] {
    bound = structure.bound();
    method = structure.method();
  };
  std::uint64_t ticks = 0;
  std::uint64_t looked = 0;
  const InterruptCheck count = [&] {
    take_bound();
    if (interrupt_check) interrupt_check();
    ticks += kTicksPerCheck;
    if (structure.prospect() == Structure::Prospect::kLooking) looked += kTicksPerCheck;
    if (ticks > most_ticks || looked > kTicksOfLooking + kTicksOfLookingPerVertex * graph.size())
      throw OutOfTicks();
  };
  try {
    structure.examine(WorkLimit(count));
  } catch (const OutOfTicks&) {
    // What it has found holds.
  }
  take_bound();
  structure.adopt(structure.found());
  const auto should_pause = [&] {
    if (interrupt_check) interrupt_check();
    return false;
  };
  const auto take_optimum = [&](const Assignment& on_the_core) {
    Assignment best = lift_assignment(structure, on_the_core, {});
    bound = best.value;
    optimum = std::move(best.bits);
  };
  const auto prover = Prover::of(structure.core(), 1, WorkLimit(interrupt_check));
  if (prover && prover->most_ticks() <= kLongestEnumeration) {
    prover->advance(UINT64_MAX, should_pause);
    take_optimum(prover->best());
    if (method.empty()) method = "exact";
    return;
  }
  if (structure.core().size() > Tree::kMostVertices) return;
  Tree tree(
      {.graph = &structure.core(), .parameters = {{"islands", 1}}, .kernel = fastest_kernel()});
  const std::uint64_t least_ticks =
      goal == Goal::kBound ? Tree::head_start(structure.core().size()) : 0;
  while (
      tree.ticks() < least_ticks ||
      (tree.ticks() < most_ticks && tree.ticks_left() < kHope * static_cast<double>(most_ticks))) {
    tree.advance(tree.ticks() + 1, should_pause);
    const ScoreBound own = tree.bound();
    if (own.score != INT64_MAX && own.score + structure.constant() <= bound) {
      bound = own.score + structure.constant();
      method = own.method;
    }
    if (own.score <= tree.incumbent().value) return take_optimum(tree.incumbent());
    if (tree.status() != Tree::Status::kSearching) return;
  }
}

}  // namespace vlr::exact
