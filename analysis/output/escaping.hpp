// Makes anyone's text come out as that text, and run nothing, in each language that we write.
#pragma once

#include <string>
#include <string_view>

namespace vlr::analysis {

std::string html_text(std::string_view text);
std::string markdown_text(std::string_view text);
/// Characters that pdfLaTeX has no glyph for are spelt as their code points.
std::string latex_text(std::string_view text);
/// A gnuplot string, with its quotes, for a terminal set to `noenhanced`.
std::string gnuplot_text(std::string_view text);

}  // namespace vlr::analysis
