#pragma once

#include <string>
#include <vector>

#include "instances/formats/formats.hpp"

namespace vlr {

/// A model in a form that a format holds. For any solution, the first model's value is `sign`
/// times that of this one, plus `shift`.
struct Conversion {
  Model model;
  int sign = 1;
  Number shift = 0;
  /// It has one more vertex, the last, and a variable is 1 if it lies across the cut from that.
  bool has_anchor = false;
  double rounding = 0;  ///< What a value may lose, where huge and small weights had to be added.
};

Conversion convert(const Model& model, const Writer& writer);

/// How values and solutions map, in sentences.
std::vector<std::string> describe_conversion(const Conversion& conversion, const Format& format);

}  // namespace vlr
