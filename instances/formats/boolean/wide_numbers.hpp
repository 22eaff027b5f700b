// Whole numbers past 64 bits, which the MaxSAT and pseudo-Boolean competitions allow.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "vlr/linear_rows.hpp"
#include "vlr/literal_lists.hpp"

namespace vlr {

/// Is it in digits alone, with so many that a double may not hold it?
bool is_long_whole(std::string_view word);
/// Numbers whose exact sum is that of a word that `is_long_whole`: one, unless it needs more.
std::vector<Number> parts_of(std::string_view word);
/// Is a at least b? They are two numbers with the same nearest double.
bool is_at_least(std::string_view a, std::string_view b);

inline Limits limits_for(std::string_view relation, const Number& limit) {
  return {relation == "<=" ? std::nullopt : std::optional(limit),
          relation == ">=" ? std::nullopt : std::optional(limit)};
}

/// A term of a row as it is written. A constant has the literal 0.
struct WrittenTerm {
  int sign = 1;
  std::string_view number;
  Literal literal = 0;
};

/// Adds the row `terms RELATION 0`, in numbers of 64 bits that exactly the same solutions satisfy.
/// False if a number is not whole. Throws std::invalid_argument if it finds no such numbers.
bool add_wide_row(std::span<const WrittenTerm> terms, std::string_view relation,
                  std::string_view name, LinearRows& rows);

}  // namespace vlr
