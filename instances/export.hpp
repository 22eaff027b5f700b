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
  /// How many of those the file names. A program may know nothing of the rest.
  std::size_t named_variables = 0;
  std::function<void(Output&)> write;
  /// Of the file's objective, which is what the program claims.
  std::function<Number(const Bits& sides)> value;
  /// The problem's own solution for the file's sides.
  std::function<Bits(const Bits& sides)> solution_of = [](const Bits& sides) { return sides; };
  /// The problem's value for one of the file's objective, if that tells it.
  std::function<std::optional<Number>(const Number&)> own_value;
  Number factor = 1;  ///< For OPB and WCNF: what one unit of that objective is worth.
};

std::vector<std::string_view> export_formats();
/// The format that a program gets unless it asks for another. One that follows the competitions
/// takes no graph, even if a formula or a polynomial is quadratic.
std::string_view usual_export_format(const AnyProblem& problem, bool is_for_a_competition);
/// Throws InputError, and names the formats that would do, if this one cannot hold the problem.
Export export_as(const Instance& instance, std::string_view format);

}  // namespace vlr
