// A problem as another program gets it in a file.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "instances/instance.hpp"
#include "instances/text/output.hpp"

namespace vlr {

/// Nothing that the program needs stands in a comment, and the weights are whole where the format
/// asks for that. The instance must outlive it.
struct Export {
  std::string ending;  ///< Of the file's name, with the dot.
  std::size_t variables = 0;
  /// Whether the file names each of those; empty if it names them all.
  std::vector<bool> is_named;
  std::function<void(Output&)> write;
  /// Of the file's objective, which is what the program claims.
  std::function<Number(const Bits& sides)> value;
  /// The problem's own solution for the file's sides.
  std::function<Bits(const Bits& sides)> solution_of = [](const Bits& sides) { return sides; };
  /// The problem's value for one of the file's objective, if that tells it.
  std::function<std::optional<Number>(const Number&)> own_value;
  Number factor = 1;  ///< For OPB and WCNF: what one unit of that objective is worth.

  /// If not, a program may know nothing of the variable.
  [[nodiscard]] bool names(std::size_t variable) const {
    return is_named.empty() || is_named[variable];
  }
};

std::vector<std::string_view> export_formats();
/// The format that a program gets unless it asks for another. One that follows the competitions
/// takes no graph, even if a formula or a polynomial is quadratic.
std::string_view usual_export_format(const AnyProblem& problem, bool is_for_a_competition);
/// Throws InputError, and names the formats that would do, if this one cannot hold the problem.
Export export_as(const Instance& instance, std::string_view format);

}  // namespace vlr
