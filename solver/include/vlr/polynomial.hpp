#pragma once

#include <memory>
#include <optional>

#include "vlr/literal_lists.hpp"

namespace vlr {

/// What a literal stands for in a product. In a solution, the spin +1 is the bit 1.
enum class Vartype {
  kBinary,  ///< x, or 1 - x if it is negative.
  kSpin,    ///< s, or -s if it is negative.
};

/// A sum of weighted products of any degree. An empty product is a constant. Copies share the
/// products.
class Polynomial final : public AnyProblem {
 public:
  /// It has the variables that its products name, and at least `variables`.
  Polynomial(Vartype vartype, LiteralLists products, Sense sense = Sense::kMinimize,
             std::size_t variables = 0);

  [[nodiscard]] Polynomial with_sense(Sense sense) const;
  [[nodiscard]] Vartype vartype() const { return vartype_; }
  [[nodiscard]] const LiteralLists& products() const { return *products_; }

  [[nodiscard]] std::string_view kind() const override { return "polynomial"; }
  [[nodiscard]] std::size_t variables() const override { return variables_; }
  [[nodiscard]] std::size_t term_count() const override { return products_->size(); }
  [[nodiscard]] Sense sense() const override { return sense_; }
  [[nodiscard]] Number value(const Bits& solution) const override;
  void spell(const Spell& line) const override;
  [[nodiscard]] std::unique_ptr<SearchSpace> search_space(
      const InterruptCheck& interrupt_check) const override;
  /// If no product of more than two variables is left once repeats have cancelled.
  [[nodiscard]] const Model* quadratic() const override { return model_ ? &*model_ : nullptr; }
  /// The same, even if its constant is a sum of fractions that has to be rounded.
  [[nodiscard]] std::optional<Model> nearest_quadratic() const;

 private:
  Vartype vartype_;
  Sense sense_;
  std::size_t variables_;
  std::shared_ptr<const LiteralLists> products_;
  std::optional<Model> model_;
  double drift_ = 0;  // The most that its values are off.
};

}  // namespace vlr
