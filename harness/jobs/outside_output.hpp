#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "instances/formats/solution_file.hpp"

namespace vlr {

/// What an outside program says that it found.
struct OutsideClaim {
  Bits solution;
  Number value;
  /// If the solution came after the limit: when, and the value that the program had in time.
  std::optional<double> late_at;
  std::optional<Number> value_in_time;
};

/// Reads the standard output of a program, in the form "plain" or "mqlib". Throws InputError.
OutsideClaim read_outside_output(std::string_view form, const std::string& output,
                                 std::size_t vertices, double limit_seconds);

}  // namespace vlr
