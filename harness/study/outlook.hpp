#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "harness/study/plan.hpp"
#include "harness/system/message.hpp"

namespace vlr {

/// What a study has before it, as it starts or goes on.
struct Outlook {
  std::size_t planned = 0;        ///< Runs in all.
  std::size_t stored = 0;         ///< Those that are done already.
  std::optional<double> seconds;  ///< The time that the other runs will take, if they are timed.
  std::size_t lanes = 1;
  std::size_t lane_runs = 0;   ///< The runs still to be made that take a lane of a full batch.
  std::size_t spare_runs = 0;  ///< The other lanes of those batches, whose work is thrown away.

  /// What the spare runs cost, and the option that keeps them. There must be some.
  [[nodiscard]] Message spare_notice() const;
};

/// `jobs` are the runs that are left, in the order in which `threads` take them.
Outlook outlook_of(const Study& study, const std::vector<Job>& jobs, std::size_t lanes,
                   std::size_t threads);

}  // namespace vlr
