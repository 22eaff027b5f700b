#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "instances/reading/reading.hpp"
#include "instances/tables/rows.hpp"

namespace vlr {

/// A square of numbers in a table.
struct MatrixShape {
  Rows first;  ///< At its first row.
  std::size_t size = 0;
  std::size_t skip = 0;  ///< The fields before the cells: 1 if the rows have names.
  std::vector<std::string> column_names;  ///< Perhaps none.
  std::vector<std::string> warnings;
};

/// The square, if the file is one and is not rather a short list of edges. Throws InputError if it
/// may be either.
std::optional<MatrixShape> find_matrix(const Input& input);

/// How surely a table that is no square of numbers was meant to be one.
enum class MatrixEvidence {
  kNames,  ///< Its rows are called as its columns are.
  kShape,  ///< Or it is about as tall as it is wide, too wide for a list, and mostly numbers.
  kWord,   ///< Or the user says so.
};
/// With that evidence or better, throws an InputError that names the cell or the row at fault.
void refuse_damaged_matrix(Document& document, MatrixEvidence enough);

}  // namespace vlr
