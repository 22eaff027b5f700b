#pragma once

#include "instances/reading/reading.hpp"

namespace vlr {

/// How surely a table that is no square of numbers was meant to be one.
enum class MatrixEvidence {
  kNames,  ///< Its rows are called as its columns are.
  kShape,  ///< Or it is about as tall as it is wide, too wide for a list, and mostly numbers.
  kWord,   ///< Or the user says so.
};

/// With that evidence or better, throws an InputError that names the cell or the row at fault.
void refuse_damaged_matrix(const Input& input, MatrixEvidence enough);

}  // namespace vlr
