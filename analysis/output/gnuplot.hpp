#pragma once

#include <string>

#include "analysis/output/figure.hpp"

namespace vlr::analysis {

/// FILE.dat: one block of `x y low high` a series. It holds no text but numbers.
std::string figure_data(const Figure& figure);
/// FILE.gp, which draws from FILE.dat. FILE.svg and FILE.png are for a screen. FILE.pdf is 88 mm
/// wide and FILE_wide.pdf 122 mm, with text of 8 points and no title, for a manuscript.
std::string figure_script(const Figure& figure);

}  // namespace vlr::analysis
