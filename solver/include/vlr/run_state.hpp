#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "vlr/memory.hpp"
#include "vlr/random.hpp"
#include "vlr/run_result.hpp"
#include "vlr/serialiser.hpp"

namespace vlr {

/// Everything about one run, between two evaluations. The scalar reference works on this and the
/// vector kernel converts from and to it, so either can continue what the other began.
struct RunState {
  Random random;
  Bits x;  ///< The current solution.
  Bits y;  ///< VLR: the best of the current climb. Other methods leave it alone.
  std::int64_t y_value = 0;
  std::int64_t threshold = 0;  ///< The paper's tau.
  Memory memory;
  RunResult result;
  ImprovementLog improvements{};

  void transfer(Serialiser& serialiser) {
    serialiser(random, x, y, y_value, threshold, memory, result, improvements);
  }
};

/// Line 02 of Algorithms 2 and 3: x is random, and tau is `value_of(x)`.
template <class ValueOf>
RunState start_run(std::size_t size, std::uint64_t seed, const ClimbSettings& settings,
                   ValueOf value_of) {
  RunState run;
  run.random = Random(seed);
  run.x = run.y = run.result.solution = run.random.bits(size);
  run.threshold = run.y_value = run.result.best = value_of(run.x);
  run.improvements.note({0, run.result.best}, 1);
  run.memory = Memory(size, settings);
  return run;
}

}  // namespace vlr
