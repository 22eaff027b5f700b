#include <algorithm>
#include <cmath>

#include "vlr/run_result.hpp"

namespace vlr {

void ImprovementLog::append(const Improvement& improvement) {
  if (entries_.size() == kCapacity) {
    // Dropping an entry makes its value seem to come at the time of the next. The first stays.
    std::size_t cheapest = 1;
    double least_delay = HUGE_VAL;
    for (std::size_t k = 1; k + 1 < entries_.size(); ++k) {
      const double delay = static_cast<double>(entries_[k + 1].evaluations + 1) /
                           static_cast<double>(entries_[k - 1].evaluations + 1);
      if (delay >= least_delay) continue;
      least_delay = delay;
      cheapest = k;
    }
    entries_.erase(entries_.begin() + static_cast<std::ptrdiff_t>(cheapest));
  }
  entries_.push_back(improvement);
}

}  // namespace vlr
