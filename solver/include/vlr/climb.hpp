// VLR and VLH as a user's own escape rule sees them.
#pragma once

#include <cstdint>
#include <functional>

namespace vlr {

/// A climb that has just ended. Values are in the problem's own terms, with any penalties for
/// broken constraints. If the problem is minimised, lower ones are better, and the threshold lies
/// above them.
struct Climb {
  double value = 0;          ///< Of the solution that is enrolled in the list.
  double best = 0;           ///< Of the run so far. It is infinite until a solution is feasible.
  double threshold = 0;      ///< The paper's tau, before it falls.
  double d = 0;              ///< The paper's step of the escape count, which is positive.
  std::uint64_t visits = 0;  ///< The climbs that have ended on this entry, with this one.
  std::uint64_t evaluations = 0;  ///< Those that the run has made.
  std::uint64_t run = 0;          ///< The number of the run, from 1.
};

/// Returns how far the threshold falls, which must be finite and not negative. The paper's rule is
/// `climb.visits * climb.d`. Several threads may call it at once, each for runs of its own.
using EscapeRule = std::function<double(const Climb&)>;

/// Throws std::invalid_argument unless a rule may return this.
void check_fall(double fall);

/// Where a run of VLR or VLH stands, in the same terms.
struct Dynamics {
  double value = 0;  ///< Of the current solution.
  double threshold = 0;
  double escape_count = 0;  ///< How far the threshold fell after the last climb.
  double list_size = 0;     ///< The number of entries in the list.
};

}  // namespace vlr
