#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "vlr/model.hpp"

namespace vlr {

/// A model without the variables that no term names.
struct UsedVariables {
  Model model;
  std::vector<std::uint32_t> places;  ///< Of its variables, in the whole model.

  /// Only for a large model with few terms, whose variables are therefore mostly unused.
  static std::optional<UsedVariables> of(const Model& whole);
  [[nodiscard]] Bits gather(const Bits& whole) const;
  /// The others are 0.
  [[nodiscard]] Bits spread(const Bits& solution, std::size_t variables) const;
};

}  // namespace vlr
