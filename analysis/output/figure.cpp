#include "analysis/output/figure.hpp"

#include <algorithm>
#include <cmath>

namespace vlr::analysis {

bool Series::has_bars() const {
  return style == kBars || style == kLineWithBars || (points.size() == 1 && style < kRings);
}

bool Panel::shows_band(const Series& one) const {
  constexpr std::size_t kMostBands = 6;  // More would hide each other.
  return (one.style == Series::kBand || one.style == Series::kDottedBand) &&
         one.points.size() > 1 && series.size() <= kMostBands;
}

bool Figure::is_empty() const {
  return std::all_of(panels.begin(), panels.end(), [](const Panel& p) { return p.series.empty(); });
}

std::size_t Figure::columns() const {
  return panels.size() == 1 ? 1 : panels.size() == 2 || panels.size() == 4 ? 2 : 3;
}

Extent log_extent(double least, double most) {
  const double margin = std::max(1.1, std::pow(most / least, 0.05));
  return {least / margin, most * margin};
}

}  // namespace vlr::analysis
