#pragma once

#include <optional>

#include "common/pulse.hpp"
#include "vlr/model.hpp"

namespace vlr {

/// Smaller weights in the place of huge ones, which leave the best solutions as they are and leave
/// room for the small weights in 64 bits.
///
/// The huge weights must outweigh the sum of all others. If each can have its way, their sizes do
/// not matter, and all become one size. If they are small multiples of one amount, that amount
/// shrinks. Either way, the new size still outweighs the others.
class Narrowing {
 public:
  /// Nothing if the model has no such weights.
  static std::optional<Narrowing> find(const Model& model, Pulse pulse);

  [[nodiscard]] Number weight(const Number& given) const;
  /// The model's value at a solution where the narrowed terms add `change` to their sum at zero.
  /// It is an estimate while some huge weight that could have its way does not.
  [[nodiscard]] Number value(const Number& change) const;

 private:
  [[nodiscard]] bool is_huge(const Number& weight) const;
  bool satisfy_all(const Model& model, Pulse pulse);
  bool find_common_amount(const Model& model, Pulse pulse);

  double least_huge_ = 0;
  Number step_;               // What a huge weight, or their common amount, becomes.
  double common_amount_ = 0;  // If there is one.
  // The huge terms and the offset add up to this when they are so many steps from zero.
  Number known_sum_;
  double known_steps_ = 0;
  Number rest_at_zero_;
};

}  // namespace vlr
