#include "analysis/output/figure.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "analysis/output/escaping.hpp"

namespace vlr::analysis {
namespace {

// Okabe and Ito's palette, which colour-blind readers can tell apart.
constexpr std::array<const char*, 8> kColours = {"#0072B2", "#D55E00", "#009E73", "#CC79A7",
                                                 "#E69F00", "#56B4E9", "#000000", "#999999"};

std::string plot_clause(const Series& series, std::size_t block) {
  const std::string source = fmt::format("data index {} using", block);
  const std::string colour = fmt::format("lc rgb '{}'", kColours[series.colour % kColours.size()]);
  const std::string end = fmt::format("{} title {}", colour, gnuplot_text(series.title));
  const bool is_lone = series.points.size() == 1;
  switch (is_lone && series.style != Series::kRings ? Series::kBars : series.style) {
    case Series::kBand:
    case Series::kDottedBand:
      return fmt::format(
          "{0} 1:3:4 with filledcurves fs transparent solid 0.2 noborder {1} notitle, \\\n"
          "     {0} 1:2 with lines lw 2.5 {2}{3}",
          source, colour, series.style == Series::kDottedBand ? "dt (2,4) " : "", end);
    case Series::kBars:
      return fmt::format("{} 1:2:3:4 with yerrorbars pt 7 ps 0.6 {}", source, end);
    case Series::kLineWithBars:
      return fmt::format("{} 1:2:3:4 with yerrorlines pt 7 ps 0.6 lw 1.5 {}", source, end);
    case Series::kRings:
      return fmt::format("{} 1:2 with points pt 6 ps 1.3 lw 1.5 {}", source, end);
    default:
      return fmt::format("{} 1:2 with {} lw 2 {}", source,
                         series.style == Series::kSteps ? "steps" : "lines", end);
  }
}

/// gnuplot cannot scale an axis to a single value, so such an axis is widened by hand.
std::string lone_x_range(const Panel& panel) {
  std::vector<double> xs;
  for (const Series& series : panel.series) {
    for (const Point& point : series.points) xs.push_back(point.x);
  }
  const auto [low, high] = std::minmax_element(xs.begin(), xs.end());
  return *high > *low * 1.05 ? "" : fmt::format("[{:g}:{:g}] ", *low / 2, *high * 2);
}

}  // namespace

bool Figure::is_empty() const {
  return std::all_of(panels.begin(), panels.end(), [](const Panel& p) { return p.series.empty(); });
}

std::string figure_data(const Figure& figure) {
  std::string text;
  for (std::size_t p = 0; p < figure.panels.size(); ++p) {
    for (std::size_t s = 0; s < figure.panels[p].series.size(); ++s) {
      text += fmt::format("# panel {}, series {}: x y low high\n", p + 1, s + 1);
      for (const Point& point : figure.panels[p].series[s].points) {
        text +=
            fmt::format("{:.9g} {:.9g} {:.9g} {:.9g}\n", point.x, point.y, point.low, point.high);
      }
      text += "\n\n";
    }
  }
  return text;
}

std::string figure_script(const Figure& figure) {
  const std::size_t count = figure.panels.size();
  const std::size_t columns = count == 1 ? 1 : count == 2 || count == 4 ? 2 : 3;
  const std::size_t rows = (count + columns - 1) / columns;
  const std::size_t width = count == 1 ? 900 : 1140;
  const std::size_t height = count == 1 ? 520 : 60 + 330 * rows;
  const std::string title =
      gnuplot_text(figure.title) +
      (figure.notice.empty() ? "" : R"(."\n".)" + gnuplot_text(figure.notice));
  std::string text = fmt::format(
      "# Restyle freely, then run: gnuplot {0}.gp\n"
      "set encoding utf8\n"
      "data = '{0}.dat'\n"
      "set border 3 lc rgb '#555555'\nset tics nomirror out\nset grid lc rgb '#dddddd' lt 1\n"
      "set key top right samplen 2\nset offsets 0, 0, graph 0.04, graph 0.04\n"
      "set xlabel {1}\nset ylabel {2}\n{3}\n"
      "do for [kind in 'svg pdf png'] {{\n"
      "if (kind eq 'svg') {{ set terminal svg size {4},{5} noenhanced font 'sans-serif,13' "
      "background 'white' }}\n"
      "if (kind eq 'pdf') {{ set terminal pdfcairo size {6},{7} noenhanced font 'Sans,13' }}\n"
      "if (kind eq 'png') {{ set terminal pngcairo size {4},{5} noenhanced font 'Sans,10' }}\n"
      "set output '{0}.'.kind\n"
      "set multiplot layout {8},{9} title {10}\n",
      figure.file, gnuplot_text(figure.x_label), gnuplot_text(figure.y_label), figure.settings,
      width, height, static_cast<double>(width) / 100, static_cast<double>(height) / 100, rows,
      columns, title);
  std::size_t block = 0;
  for (const Panel& panel : figure.panels) {
    if (panel.series.empty()) continue;
    std::vector<std::string> clauses;
    clauses.reserve(panel.series.size());
    for (const Series& series : panel.series) clauses.push_back(plot_clause(series, block++));
    text += fmt::format("set title {}\nplot {}{}\n", gnuplot_text(panel.title), lone_x_range(panel),
                        fmt::join(clauses, ", \\\n     "));
  }
  return text + "unset multiplot\nunset output\n}\n";
}

}  // namespace vlr::analysis
