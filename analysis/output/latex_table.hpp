#pragma once

#include <string>

#include "analysis/output/table.hpp"

namespace vlr::analysis {

/// Floats with a caption and `label`, which need only the package booktabs. A wide table is cut
/// into parts, and a long one goes on in further floats. The file has one layout for a page of 122
/// mm and, if that does not fit, one for a column of 88 mm, and LaTeX picks by its \linewidth.
std::string to_latex(const Table& table, const std::string& label);

}  // namespace vlr::analysis
