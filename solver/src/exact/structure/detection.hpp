#pragma once

#include <cstdint>

#include "core/threads/coroutine.hpp"
#include "exact/structure/structure.hpp"
#include "search/subsolver.hpp"

namespace vlr::exact {

/// The examination of a graph's structure, as a subsolver. It makes the core smaller, and gives
/// bounds, and on a lattice cuts.
class StructureDetection final : public Subsolver {
 public:
  /// The structure must outlive it, and so must what the work limit calls.
  StructureDetection(Structure& structure, WorkLimit work_limit);

  [[nodiscard]] std::uint64_t ticks() const override { return work_.ticks(); }
  /// It is kReduced until the structure has adopted all that was found.
  [[nodiscard]] Status status() const override;
  [[nodiscard]] const Assignment& best() const override {
    return structure_.adopted() == 1 ? structure_.best() : nothing_;
  }
  [[nodiscard]] ScoreBound bound() const override;
  [[nodiscard]] double demand(const Others& others) const override;
  /// Loading does the work again.
  void transfer(Serialiser& serialiser) override;
  void step() override;

 private:
  Structure& structure_;
  WorkLimit work_limit_;
  std::uint64_t glance_;
  std::uint64_t first_look_;
  std::uint64_t most_quick_;
  std::uint64_t looked_ = 0;  // Its ticks in steps that might have found nothing.
  Coroutine work_;
  Assignment nothing_ = {INT64_MIN, {}};
};

}  // namespace vlr::exact
