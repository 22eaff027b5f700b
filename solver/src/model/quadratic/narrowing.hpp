#pragma once

#include <optional>

#include "model/exact_sum.hpp"
#include "vlr/model.hpp"
#include "vlr/work_limit.hpp"

namespace vlr {

/// Smaller weights in the place of huge ones, which leave the best solutions as they are and leave
/// room for the small weights in 64 bits. The huge weights must outweigh the sum of all others, and
/// so does what takes their place.
///  - If they are small multiples of one amount, that amount shrinks. All solutions keep their
///  order.
///  - If one solution satisfies all the huge terms, they act as constraints, and all get one size.
///    Only the solutions that satisfy them keep their order, and have a known value.
class Narrowing {
 public:
  /// Nothing if the model has no such weights.
  static std::optional<Narrowing> find(const Model& model, WorkLimit work_limit);

  [[nodiscard]] Number weight(const Number& given) const;
  /// The model's value at a solution where the narrowed terms add `change` to their sum at zero.
  /// Nothing if that does not tell it.
  [[nodiscard]] std::optional<Number> value(const Number& change) const;
  [[nodiscard]] bool keeps_order() const { return common_amount_ > 0; }

 private:
  [[nodiscard]] bool is_huge(const Number& weight) const;
  bool satisfy_all(const Model& model, WorkLimit work_limit);
  [[nodiscard]] bool leaves_only_noise(const Model& model, double sum_of_small,
                                       WorkLimit work_limit) const;
  bool find_common_amount(const Model& model, WorkLimit work_limit);

  double least_huge_ = 0;
  Number step_;               // What a huge weight, or their common amount, becomes.
  double common_amount_ = 0;  // If there is one.
  // The value when the huge terms are so many steps from zero, and the others as they are at zero.
  ExactSum known_sum_;
  double known_steps_ = 0;
};

}  // namespace vlr
