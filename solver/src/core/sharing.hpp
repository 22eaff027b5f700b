#pragma once

#include <cstdint>

#include "core/crossover.hpp"
#include "vlr/search.hpp"

namespace vlr {

/// A search of one run that can work beside others, as in `auto`.
class Subsolver : public Search {
 public:
  /// The best value that it has found without help from a cut that it was offered.
  [[nodiscard]] virtual std::int64_t own_best() const = 0;
  /// The same as `offer`, for a cut whose value is known.
  virtual void import_cut(const Cut& cut) = 0;
};

/// Calls `work` with 0 to count - 1, on the host's threads.
void for_each_on(const Host& host, std::size_t count, const std::function<void(std::size_t)>& work);

}  // namespace vlr
