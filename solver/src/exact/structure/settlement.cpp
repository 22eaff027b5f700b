#include "exact/structure/settlement.hpp"

#include "exact/prover.hpp"
#include "exact/structure/structure.hpp"

namespace vlr::exact {
namespace {

constexpr std::uint64_t kTicksOfLooking = 1 << 29;
constexpr std::uint64_t kTicksOfLookingPerVertex = 20'000;
constexpr double kLongestEnumeration = 0x1p32;

struct OutOfTicks {};

}  // namespace

void Settlement::settle(const Graph& graph, std::uint64_t most_ticks,
                        const InterruptCheck& interrupt_check) {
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
  const auto prover = Prover::of(structure.core(), 1, WorkLimit(interrupt_check));
  if (!prover || prover->most_ticks() > kLongestEnumeration) return;
  prover->advance(UINT64_MAX, [&] {
    if (interrupt_check) interrupt_check();
    return false;
  });
  Assignment best = lift_assignment(structure, prover->best(), {});
  bound = best.value;
  optimum = std::move(best.bits);
  if (method.empty()) method = "exact";
}

}  // namespace vlr::exact
