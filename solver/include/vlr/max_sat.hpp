#pragma once

#include <memory>
#include <optional>

#include "vlr/literal_lists.hpp"

namespace vlr {

/// Weighted partial MaxSAT. The value is the weight of the soft clauses that are not satisfied, and
/// is minimised. A solution is feasible if it satisfies every hard clause. Copies share the
/// clauses.
class MaxSat final : public AnyProblem {
 public:
  /// The weights of `hard` are not used. A hard clause is named by its entry in `hard_numbers`, or
  /// else by its place from 1. Throws std::invalid_argument for a negative weight.
  explicit MaxSat(LiteralLists soft, LiteralLists hard = {}, std::size_t variables = 0,
                  std::vector<std::uint32_t> hard_numbers = {});

  [[nodiscard]] const LiteralLists& soft() const { return parts_->soft; }
  [[nodiscard]] const LiteralLists& hard() const { return parts_->hard; }

  [[nodiscard]] std::string_view kind() const override { return "maxsat"; }
  [[nodiscard]] std::size_t variables() const override { return variables_; }
  [[nodiscard]] std::size_t term_count() const override { return soft().size() + hard().size(); }
  [[nodiscard]] Sense sense() const override { return Sense::kMinimize; }
  [[nodiscard]] Number value(const Bits& solution) const override;
  [[nodiscard]] bool has_constraints() const override { return hard().size() > 0; }
  [[nodiscard]] std::vector<std::size_t> broken(const Bits& solution) const override;
  [[nodiscard]] std::string constraint_name(std::size_t constraint) const override;
  void spell(const Spell& line) const override;
  [[nodiscard]] std::unique_ptr<SearchSpace> search_space(
      const InterruptCheck& interrupt_check) const override;
  /// If it has only soft clauses of up to two literals, and a QUBO can hold its constant.
  [[nodiscard]] const Model* quadratic() const override { return model_ ? &*model_ : nullptr; }

 private:
  struct Parts {
    LiteralLists soft;
    LiteralLists hard;
    std::vector<std::uint32_t> hard_numbers;
  };

  std::size_t variables_;
  std::shared_ptr<const Parts> parts_;
  std::optional<Model> model_;
  double drift_ = 0;  // The most that its values are off.
};

}  // namespace vlr
