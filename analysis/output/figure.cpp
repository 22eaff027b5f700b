#include "analysis/output/figure.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "analysis/output/escaping.hpp"

namespace vlr::analysis {
namespace {

constexpr std::array<const char*, 5> kDashes = {"solid", "(9,5)", "(2,4)", "(12,4,2,4)", "(18,8)"};
constexpr std::array<int, 6> kMarks = {7, 5, 9, 13, 11, 2};

std::string colour_of(const Series& series) {
  return fmt::format("lc rgb '{}'", kColours[series.colour % kColours.size()]);
}

/// What follows `with`. Each eight series take another dash and mark, and each forty another width.
std::string look_of(const Series& series) {
  const std::size_t round = series.colour / kColours.size();
  const std::string line = fmt::format(
      "lw {} dt {} {}",
      2 + 1.5 *
              static_cast<double>(round / kDashes.size() % 3),  // NOLINT(bugprone-integer-division)
      series.style == Series::kDottedBand && round == 0 ? "(2,4)" : kDashes[round % kDashes.size()],
      colour_of(series));
  const std::string mark = fmt::format("pt {} ps 0.7", kMarks[round % kMarks.size()]);
  const bool is_lone = series.points.size() == 1 && series.style < Series::kRings;
  switch (is_lone ? Series::kBars : series.style) {
    case Series::kBars:
      return fmt::format("yerrorbars {} {}", mark, colour_of(series));
    case Series::kLineWithBars:
      return fmt::format("yerrorlines {} {}", mark, line);
    case Series::kRings:
      return "points pt 6 ps 1.3 lw 1.5 " + colour_of(series);
    case Series::kDots:
      return "points pt 7 ps 1 " + colour_of(series);
    case Series::kGuide:
      return "lines lw 1 lc rgb '#bbbbbb'";
    case Series::kBar:
      return "lines lw 5 lc rgb '#000000'";
    case Series::kSteps:
      return "steps " + line;
    default:
      return "lines " + line;
  }
}

std::string plot_clause(const Series& series, std::size_t block, bool shows_band) {
  const std::string look = look_of(series);
  std::string line = fmt::format("data index {} using {} with {} notitle", block,
                                 look.starts_with("yerror") ? "1:2:3:4" : "1:2", look);
  const bool is_band = series.style == Series::kBand || series.style == Series::kDottedBand;
  if (!is_band || !shows_band || series.points.size() == 1) return line;
  return fmt::format(
      "data index {} using 1:3:4 with filledcurves fs transparent solid 0.2 noborder {} notitle, "
      "\\\n     {}",
      block, colour_of(series), line);
}

/// gnuplot cannot scale an axis to a single value, so such an axis is widened by hand.
std::string lone_x_range(const Figure& figure, const Panel& panel) {
  if (figure.x.extent.from || panel.x.from) return "";
  std::vector<double> xs;
  for (const Series& series : panel.series) {
    for (const Point& point : series.points) xs.push_back(point.x);
  }
  const auto [low, high] = std::minmax_element(xs.begin(), xs.end());
  return *high > *low * 1.05 ? "" : fmt::format("[{:g}:{:g}] ", *low / 2, *high * 2);
}

/// In a PNG or a PDF, a character that no font has would be drawn as a box that covers the figure.
/// So all but Latin, Greek, Cyrillic, punctuation and mathematical signs become code points.
std::string drawable(std::string_view text) {
  constexpr std::array<std::pair<std::uint32_t, std::uint32_t>, 7> kDrawn = {{{0, 0x7f},
                                                                              {0xa0, 0x24f},
                                                                              {0x391, 0x3a1},
                                                                              {0x3a3, 0x4ff},
                                                                              {0x1e00, 0x1ef9},
                                                                              {0x2010, 0x2044},
                                                                              {0x2190, 0x22ff}}};
  std::string result;
  for_each_character(text, [&](std::string_view character, std::uint32_t code) {
    const auto has_it = [&](const auto& range) {
      return code >= range.first && code <= range.second;
    };
    result += std::ranges::any_of(kDrawn, has_it) ? std::string(character)
                                                  : fmt::format("[U+{:04X}]", code);
  });
  return result;
}

/// Text as a gnuplot expression. An SVG keeps every character, since a browser finds the fonts.
std::string text_expression(std::string_view text) {
  if (drawable(text) == text) return gnuplot_text(text);
  return fmt::format("(kind eq 'svg' ? {} : {})", gnuplot_text(text), gnuplot_text(drawable(text)));
}

/// A long name loses its middle, where names tend to be alike.
std::string shortened(std::string_view text, std::size_t most) {
  const std::size_t length = character_count(text);
  if (length <= most) return std::string(text);
  std::string result;
  std::size_t k = 0;
  for_each_character(text, [&](std::string_view character, std::uint32_t /*code*/) {
    result += k < most / 2 - 2 || k >= length - most / 2 ? character : k == most / 2 ? "..." : "";
    ++k;
  });
  return result;
}

/// One key for all panels, beneath them, where it covers nothing. Sizes are in pixels.
struct Key {
  std::map<std::size_t, const Series*> entries;  // By colour.
  std::size_t column_width = 0;
  std::size_t columns = 1;
  std::size_t rows = 0;

  Key(const Figure& figure, std::size_t width) {
    for (const Panel& panel : figure.panels) {
      for (const Series& series : panel.series) {
        if (series.title.empty()) continue;
        entries.emplace(series.colour, &series);
        column_width =
            std::max(column_width, 80 + 8 * character_count(drawable(shortened(series.title, 90))));
      }
    }
    if (entries.empty()) return;
    columns = std::clamp<std::size_t>(width / column_width, 1, entries.size());
    rows = (entries.size() + columns - 1) / columns;
  }
  [[nodiscard]] std::size_t height() const { return 20 * rows + (rows > 0 ? 12 : 0); }

  [[nodiscard]] std::string script(double width, double whole_height) const {
    if (entries.empty()) return "";
    std::vector<std::string> clauses;
    const double left = std::max(0.0, width - static_cast<double>(columns * column_width)) / 2;
    for (const auto& [colour, series] : entries) {
      const std::size_t row = clauses.size() % rows;
      const std::size_t column = clauses.size() / rows;
      std::string look = look_of(*series);
      if (look.starts_with("yerrorlines")) look.replace(0, 11, "linespoints");
      clauses.push_back(
          fmt::format("keyentry with {} title {} at screen {:.4f}, {:.4f} left", look,
                      text_expression(shortened(series->title, 90)),
                      (left + 60 + static_cast<double>(column * column_width)) / width,
                      static_cast<double>(20 * (rows - row) - 4) / whole_height));
    }
    return fmt::format(
        "reset\nunset border\nunset tics\nset key reverse Left samplen 4\nplot [0:1] [0:1] 2 "
        "notitle, \\\n     {}\n",
        fmt::join(clauses, ", \\\n     "));
  }
};

std::string extent_script(char axis, const Extent& extent) {
  const auto end = [](const std::optional<double>& at) {
    return at ? fmt::format("{:.10g}", *at) : "*";
  };
  std::string text;
  if (extent.from || extent.to)
    text += fmt::format("set {}range [{}:{}]\n", axis, end(extent.from), end(extent.to));
  std::vector<std::string> tics;
  tics.reserve(extent.ticks.size());
  for (const auto& [at, label] : extent.ticks)
    tics.push_back(fmt::format("{}{}", label.empty() ? "" : gnuplot_text(label) + " ", at));
  if (tics.empty()) return text;
  return text + fmt::format("unset m{0}tics\nset {0}tics ({1})\n", axis, fmt::join(tics, ", "));
}

std::string axis_script(char letter, const Axis& axis) {
  constexpr std::array<const char*, 3> kFormats = {"%g", "%.0e", "%.10g"};
  std::string text = fmt::format("set {0}label {1}\nset format {0} '{2}'\n", letter,
                                 text_expression(axis.label), kFormats.at(axis.numbers));
  if (axis.scale == Axis::kLogarithmic) text += fmt::format("set logscale {}\n", letter);
  text += extent_script(letter, axis.extent);
  std::vector<std::string> tics;
  std::size_t longest = 0;
  for (const std::string& name : axis.names) {
    std::string label;  // gnuplot takes a tic's label for a format.
    for (const char c : shortened(name, 56)) label += c == '%' ? "%%" : std::string(1, c);
    tics.push_back(fmt::format("\"\".{} {}", text_expression(label), tics.size() + 1));
    longest = std::max(longest, character_count(drawable(shortened(name, 56))));
  }
  if (tics.empty()) return text;
  if (letter == 'x')
    return text + fmt::format("set xtics rotate by 90 right ({})\n", fmt::join(tics, ", "));
  return text + fmt::format(
                    "unset grid\nset grid ytics lc rgb '#eeeeee' lt 1\n"
                    "set ytics ({}) textcolor rgb '#000000'\nset lmargin at screen {:.3f}\n",
                    fmt::join(tics, ", "),
                    std::min(0.6, (30 + 7.5 * static_cast<double>(longest)) / 900));
}

std::string axes_script(const Figure& figure) {
  const bool has_margins = figure.y.scale == Axis::kLinear && figure.y.names.empty();
  return fmt::format(
      "set border 3 lc rgb '#555555'\nset tics nomirror out\nset grid lc rgb '#dddddd' lt 1\n"
      "unset key\n{}{}{}{}",
      has_margins ? "set offsets 0, 0, graph 0.04, graph 0.04\n" : "",
      figure.has_zero_line ? "set xzeroaxis lt 1 lc rgb '#555555'\n" : "",
      axis_script('x', figure.x), axis_script('y', figure.y));
}

}  // namespace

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

std::string figure_data(const Figure& figure) {
  std::string text;
  for (std::size_t p = 0; p < figure.panels.size(); ++p) {
    for (std::size_t s = 0; s < figure.panels[p].series.size(); ++s) {
      text += fmt::format("# panel {}, series {}: x y low high\n", p + 1, s + 1);
      for (const Point& point : figure.panels[p].series[s].points) {
        text += fmt::format("{:.15g} {:.15g} {:.15g} {:.15g}\n", point.x, point.y, point.low,
                            point.high);
      }
      text += "\n\n";
    }
  }
  return text;
}

std::string figure_script(const Figure& figure) {
  const std::size_t count = figure.panels.size();
  const std::size_t columns = figure.columns();
  const std::size_t rows = (count + columns - 1) / columns;
  const std::size_t width = count == 1 ? 900 : 1140;
  const Key key(figure, width);
  const auto panel_height = static_cast<double>(count == 1 ? figure.height : 330);
  const double top = figure.notice.empty() ? 30 : 48;
  const double height =
      top + panel_height * static_cast<double>(rows) + static_cast<double>(key.height());
  std::string text = fmt::format(
      "# Restyle freely, then run: gnuplot {0}.gp\nset encoding utf8\ndata = '{0}.dat'\n"
      "do for [kind in 'svg pdf png'] {{\n"
      "if (kind eq 'svg') {{ set terminal svg size {1},{2} noenhanced font 'sans-serif,13' "
      "background 'white' }}\n"
      "if (kind eq 'pdf') {{ set terminal pdfcairo size {3},{4} noenhanced font 'Sans,13' }}\n"
      "if (kind eq 'png') {{ set terminal pngcairo size {1},{2} noenhanced font 'Sans,10' }}\n"
      "set output '{0}.'.kind\nreset\nset multiplot title {5}{6}\n{7}set size {8:.4f}, {9:.4f}\n",
      figure.file, width, height, static_cast<double>(width) / 100, height / 100,
      "\"\"." + text_expression(shortened(figure.title, 110)),
      figure.notice.empty() ? "" : R"(."\n".)" + text_expression(figure.notice),
      axes_script(figure), 1 / static_cast<double>(columns), panel_height / height);
  std::size_t block = 0;
  for (std::size_t k = 0; k < count; ++k) {
    const Panel& panel = figure.panels[k];
    if (panel.series.empty()) continue;
    std::vector<std::string> clauses;
    for (const Series& series : panel.series)
      clauses.push_back(plot_clause(series, block++, panel.series.size() <= kMostBands));
    const std::size_t row = k / columns;
    text += fmt::format("set origin {:.4f}, {:.4f}\nset title {}\n{}plot {}{}\n",
                        static_cast<double>(k % columns) / static_cast<double>(columns),
                        1 - (top + panel_height * static_cast<double>(row + 1)) / height,
                        "\"\"." + text_expression(shortened(panel.title, 120 / columns)),
                        extent_script('x', panel.x) + extent_script('y', panel.y),
                        lone_x_range(figure, panel), fmt::join(clauses, ", \\\n     "));
  }
  return text + key.script(static_cast<double>(width), height) +
         "unset multiplot\nunset output\n}\n";
}

}  // namespace vlr::analysis
