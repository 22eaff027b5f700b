#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace vlr::analysis {

struct Point {
  double x = 0;
  double y = 0;
  double low = 0;  ///< Of the band or the bar.
  double high = 0;
};

struct Series {
  enum Style { kLine, kSteps, kBand, kDottedBand, kBars, kLineWithBars, kRings };
  std::string title;
  Style style = kLine;
  std::size_t colour = 0;
  std::vector<Point> points;
};

struct Panel {
  std::string title;
  std::vector<Series> series;
};

struct Figure {
  std::string file;  ///< Without an extension.
  std::string title;
  std::string caption;
  std::string x_label;
  std::string y_label;
  std::string settings;  ///< Lines of gnuplot. Never a user's text.
  std::vector<Panel> panels;
  std::string notice;  ///< A warning on the figure's face.

  [[nodiscard]] bool is_empty() const;
};

/// FILE.dat: one block of `x y low high` a series. It holds no text but numbers.
std::string figure_data(const Figure& figure);
/// FILE.gp, which draws FILE.svg, FILE.pdf and FILE.png from FILE.dat.
std::string figure_script(const Figure& figure);

}  // namespace vlr::analysis
