#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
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
  std::size_t colour = 0;  ///< It also picks the dashes and the mark, for print in grey.
  std::vector<Point> points;

  /// A line of one point is drawn as a bar too.
  [[nodiscard]] bool has_bars() const;
};

/// What an axis shows. A part that is left out follows the data.
struct Extent {
  struct Tick {
    double at = 0;
    std::string label;  ///< Empty for the number itself. Never a user's text.
  };
  std::optional<double> from;
  std::optional<double> to;
  std::vector<Tick> ticks;
};

struct Axis {
  enum Scale { kLinear, kLogarithmic };
  std::string label;
  Scale scale = kLinear;
  Extent extent;
  std::vector<std::string> names;  ///< For 1, 2 and so on, in place of numbers.
};

struct Panel {
  std::string title;
  std::vector<Series> series;
  /// In place of the figure's.
  Extent x;
  Extent y;

  [[nodiscard]] bool shows_band(const Series& one) const;
};

/// What a figure shows, in no plotting program's terms. gnuplot and matplotlib both draw from it.
struct Figure {
  std::string file;  ///< Without an extension.
  std::string title;
  std::string caption;
  Axis x;
  Axis y;
  std::vector<Panel> panels;
  bool has_zero_line = false;  ///< At y = 0.
  std::string notice;          ///< A warning on the figure's face.

  [[nodiscard]] bool is_empty() const;
  /// Of panels, on a screen.
  [[nodiscard]] std::size_t columns() const;
};

// Okabe and Ito's palette, which colour-blind readers can tell apart.
inline constexpr std::array<const char*, 8> kColours = {"#0072B2", "#D55E00", "#009E73", "#CC79A7",
                                                        "#E69F00", "#56B4E9", "#000000", "#999999"};
inline constexpr std::size_t kBlack = 6;  ///< Its place in the palette.

/// For a logarithmic axis, with a margin.
Extent log_extent(double least, double most);

}  // namespace vlr::analysis
