#pragma once

#include <cstdint>
#include <memory>
#include <string_view>
#include <vector>

#include "model/reduction.hpp"

namespace vlr::exact {

/// Presolve, and then whatever the structure of each part that is left lets it solve or remove: a
/// colouring, a minimum cut, an elimination, a matching, or roof duality. On a torus, matchings
/// give a bound and cuts. docs/solve/exact.md describes them.
class Structure final : public Reduction<Graph> {
 public:
  /// What the present step of `examine` is worth.
  enum class Prospect {
    kLooking,  ///< It may well find nothing.
    kQuick,    ///< It will solve a part, in about linear time.
    kSure,     ///< It will, within seconds for a part of moderate size.
    kLong,     ///< It will, but in time that is out of proportion to the part.
  };

  /// Presolves, if it `reduces`. The graph must outlive it.
  Structure(const Graph& graph, bool reduces, WorkLimit work_limit);

  /// The long work. It may be paused or abandoned wherever it counts, and all that follows is then
  /// valid.
  void examine(WorkLimit work_limit);
  [[nodiscard]] Prospect prospect() const { return prospect_; }

  /// The core, and with it the constant, `lift` and `restrict`, change only in `adopt`, which takes
  /// so many of the reductions that have been found.
  [[nodiscard]] std::size_t found() const { return reductions_.size(); }
  [[nodiscard]] std::size_t adopted() const { return adopted_; }
  void adopt(std::size_t count) { adopted_ = count; }

  [[nodiscard]] const Graph& core() const override { return reductions_[adopted_ - 1]->core(); }
  [[nodiscard]] std::int64_t constant() const override { return constant_of(adopted_); }
  [[nodiscard]] Bits lift(const Bits& core_sides, WorkLimit work_limit) const override;
  /// A cut of the core that lifts to one at least as good.
  [[nodiscard]] Bits restrict(const Bits& sides) const override;

  /// No cut of the whole graph is higher. It is INT64_MAX until something is known.
  [[nodiscard]] std::int64_t bound() const { return bound_; }
  /// That which settled the most vertices, or else gave the bound. Empty if none did.
  [[nodiscard]] std::string_view method() const { return method_; }
  /// The best cut that it has come upon without a proof, of the core that it began with.
  [[nodiscard]] const Assignment& best() const { return best_; }

 private:
  class Examination;

  [[nodiscard]] std::int64_t constant_of(std::size_t count) const;
  void credit(std::string_view method, std::size_t vertices);

  const Graph& graph_;
  std::vector<std::unique_ptr<Reduction<Graph>>> reductions_;
  Assignment best_ = {INT64_MIN, {}};
  std::size_t adopted_ = 1;
  Prospect prospect_ = Prospect::kLooking;
  std::int64_t bound_ = INT64_MAX;
  std::string_view method_;
  std::size_t most_settled_ = 0;
};

}  // namespace vlr::exact
