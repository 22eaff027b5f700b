#pragma once

#include <cstdint>

#include "core/threads/coroutine.hpp"
#include "exact/structure/structure.hpp"

namespace vlr::portfolio {

/// Runs the examination of a graph's structure in time slices, and says when one is due. Its ticks
/// are those of one island.
class StructureDetection {
 public:
  /// The structure must outlive it.
  explicit StructureDetection(exact::Structure& structure);

  [[nodiscard]] bool is_done() const { return work_.is_done(); }
  [[nodiscard]] std::uint64_t ticks() const { return work_.ticks(); }
  /// After so many ticks of the other methods.
  [[nodiscard]] bool is_due(std::uint64_t others) const;
  [[nodiscard]] bool is_only_looking() const {
    return structure_.prospect() == exact::Structure::Prospect::kLooking;
  }

  /// Until it has counted `ticks` in all, or is done, or should pause.
  void advance(std::uint64_t ticks, const ShouldPause& should_pause);
  /// Loading does the work again.
  void transfer(Serialiser& serialiser, WorkLimit work_limit);

 private:
  exact::Structure& structure_;
  std::uint64_t glance_;
  std::uint64_t first_look_;
  std::uint64_t most_quick_;
  std::uint64_t looked_ = 0;
  Coroutine work_;
};

}  // namespace vlr::portfolio
