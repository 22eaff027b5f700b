#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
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
  enum Style {
    kLine,
    kSteps,
    kBand,
    kDottedBand,
    kBars,
    kLineWithBars,
    kRings,
    kDots,
    kGuide,
    kBar
  };
  std::string title;  ///< Empty to stay out of the key.
  Style style = kLine;
  std::size_t colour = 0;
  std::vector<Point> points;
};

struct Panel {
  std::string title;
  std::vector<Series> series;
  /// Lines of gnuplot, as a figure has. They last into the next panel, so each sets the same
  /// things.
  std::string settings;
};

struct Figure {
  std::string file;  ///< Without an extension.
  std::string title;
  std::string caption;
  std::string x_label;
  std::string y_label;
  std::string settings;  ///< Lines of gnuplot. Never a user's text.
  std::vector<Panel> panels;
  std::string notice;                  ///< A warning on the figure's face.
  std::vector<std::string> row_names;  ///< For y = 1, 2 and so on, in place of numbers.
  std::size_t height = 480;            ///< Of a lone panel, in pixels.

  [[nodiscard]] bool is_empty() const;
};

/// A setting for the logarithmic axis 'x' or 'y', which gnuplot would round out to whole decades.
std::string log_range(char axis, double least, double most);

/// FILE.dat: one block of `x y low high` a series. It holds no text but numbers.
std::string figure_data(const Figure& figure);
/// Does some font on this machine have the character?
using HasGlyph = std::function<bool(std::uint32_t code)>;
/// FILE.gp, which draws FILE.svg, FILE.pdf and FILE.png from FILE.dat.
std::string figure_script(const Figure& figure, const HasGlyph& has_glyph);

}  // namespace vlr::analysis
