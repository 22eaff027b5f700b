#pragma once

#include <string>
#include <string_view>

namespace vlr::analysis {

/// Anyone's text as that text. Latin and Greek letters and common signs print with any engine.
/// Other scripts print with LuaLaTeX or XeLaTeX and a font that has them, and else as code points.
std::string latex_text(std::string_view text);
/// The same for a paragraph, in which a line may end anywhere within a very long word.
std::string latex_prose(std::string_view text);
/// The same for one of our numbers, with a true minus sign and powers of ten.
std::string latex_number(std::string_view text);
/// About how wide `latex_text` prints, in ems.
double latex_width(std::string_view text);

/// A file's text, after the definitions that its rarer characters need.
std::string with_latex_helpers(const std::string& text);
/// A whole document around `inputs`.
std::string latex_document(const std::string& inputs);

}  // namespace vlr::analysis
