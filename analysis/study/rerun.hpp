// Whether a timed study came out the same when it was run again, as far as chance lets one tell.
#pragma once

#include <string>
#include <vector>

#include "analysis/study/records.hpp"

namespace vlr::analysis {

struct Rerun {
  std::size_t cells = 0;  ///< The pairs of an instance and a variant that have runs in both.
  /// Whether there are enough runs for any difference at all to be significant.
  bool can_tell = false;
  /// Each significant one, as "VLR is worse on G37 (p 0.004)".
  std::vector<std::string> differences;
};

/// Tests each cell, and each variant over all its instances, as one family for Holm. Variants and
/// instances are matched by their names.
Rerun compare_rerun(const Study& again, const Study& reference);

}  // namespace vlr::analysis
