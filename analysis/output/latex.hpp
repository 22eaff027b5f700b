#pragma once

#include <string>
#include <string_view>

#include "analysis/output/table.hpp"

namespace vlr::analysis {

/// Anyone's text as that text. Latin and Greek letters and common signs print with any engine.
/// Other scripts print with LuaLaTeX or XeLaTeX and a font that has them, and else as code points.
std::string latex_text(std::string_view text);

/// A fragment that needs only the booktabs package. A long or wide table comes in several parts.
std::string to_latex(const Table& table);
/// A whole document around `inputs`.
std::string latex_document(const std::string& inputs);

}  // namespace vlr::analysis
