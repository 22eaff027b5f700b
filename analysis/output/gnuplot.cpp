#include "analysis/output/gnuplot.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numeric>

#include "analysis/output/escaping.hpp"
#include "analysis/output/table.hpp"
#include "analysis/output/ticks.hpp"

namespace vlr::analysis {
namespace {

// With eight colours, these tell 120 lines apart, and 60 in grey.
constexpr std::array<const char*, 5> kDashes = {"solid", "(9,5)", "(2,4)", "(12,4,2,4)", "(18,8)"};
constexpr std::array<int, 12> kMarks = {7, 4, 9, 12, 2, 11, 6, 5, 8, 13, 1, 10};
constexpr std::size_t kMarksPerLine = 4;
constexpr double kLineHeight = 1.25;  // In ems, as are all lengths below.

/// Where a figure is shown.
struct Medium {
  double width;
  std::size_t columns;  // Of panels.
  double panel_height;  // With its ticks.
  double line_width;    // In gnuplot's units, as is the next.
  double mark_size;
  bool is_print = true;
  std::size_t name_lines = 3;  // The most that a variant's name may take.
};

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

double spelt_width(std::string_view text) {
  return drawn_width(drawable(text));
}

/// A text in up to `most` lines that fit the `room`.
struct Label {
  std::vector<std::string> lines;

  Label(std::string_view text, double room, std::size_t most) {
    for (std::size_t length = character_count(text); length > 0; length -= 1 + length / 20) {
      lines =
          broken_into_lines(shortened(text, std::max<std::size_t>(length, 6)), room, spelt_width);
      if (lines.size() <= most) break;
    }
  }
  [[nodiscard]] double height() const { return kLineHeight * static_cast<double>(lines.size()); }
  [[nodiscard]] double width() const {
    double widest = 0;
    for (const std::string& line : lines) widest = std::max(widest, spelt_width(line));
    return widest;
  }
  /// It starts with an empty string, since gnuplot would take a bracket for a number.
  [[nodiscard]] std::string expression() const {
    return "\"\"" + join_each(lines, R"(."\n")", [](const std::string& line, auto) {
             return "." + text_expression(line);
           });
  }
};

/// The script that draws one figure in one medium. From the top down, it has the title and the
/// notice, the panels, the label of the x axis, and one key for all panels.
class Drawing {
 public:
  Drawing(const Figure& figure, const Medium& medium)
      : figure_(figure),
        medium_(medium),
        title_(medium.is_print ? "" : figure.title, medium.width - 2, 2),
        notice_(figure.notice, medium.width - 2, 8),
        rows_((figure.panels.size() + medium.columns - 1) / medium.columns),
        cell_width_((medium.width - left_edge()) / static_cast<double>(medium.columns)),
        panel_height_(medium.panel_height) {
    double row_height = 0;
    for (const std::string& name : figure.y.names) {
      const Label& label = y_names_.emplace_back(name, 0.55 * medium.width, medium.name_lines);
      row_height = std::max(row_height, label.height() + 0.2);
      left_margin_ = std::max(left_margin_, label.width() + 1.4);
    }
    for (const std::string& name : figure.x.names)
      bottom_margin_ = std::max(bottom_margin_, x_names_.emplace_back(name, 8, 1).width() + 1.2);
    if (!y_names_.empty())
      panel_height_ = 2 + row_height * std::abs(figure.y.extent.from.value_or(0) -
                                                figure.y.extent.to.value_or(0));
    for (const Panel& panel : figure.panels) {
      title_height_ = std::max(title_height_, panel_title(panel).height());
      for (const Extent::Tick& tick : y_extent(figure, panel, plot_height()).ticks)
        left_margin_ = std::max(left_margin_, drawn_width(tick.label) + 1.2);
      for (const Series& series : panel.series) {
        if (series.title.empty()) continue;
        const Label name(series.title, medium.width - kSample - 1, medium.name_lines);
        key_.try_emplace(series.colour, &series, name);
        key_width_ = std::max(key_width_, name.width() + kSample + 0.8);
      }
    }
    const auto across =
        std::max<std::size_t>(1, static_cast<std::size_t>(medium.width / key_width_));
    key_rows_.resize((key_.size() + across - 1) / across);
    std::size_t place = 0;
    for (const auto& [colour, entry] : key_) {
      double& height = key_rows_[place++ % key_rows_.size()];
      height = std::max(height, entry.second.height());
    }
  }

  [[nodiscard]] double height() const {
    return panels_end() + 1.6 + key_top(key_rows_.size()) + (key_.empty() ? 0 : 0.6);
  }

  /// All that follows the choice of a terminal and a file.
  [[nodiscard]] std::string script() const {
    std::string text = fmt::format(
        "reset\nset multiplot\nunset key\nset pointintervalbox 0\nset border 3 lc rgb '#555555' lw "
        "{0}\n"
        "set tics nomirror out scale 0.5,0 textcolor rgb '#000000'\nset grid {1}ytics lc rgb "
        "'#dddddd' lt 1 lw {0}\n",
        medium_.line_width / 2, y_names_.empty() ? "xtics " : "");
    if (figure_.has_zero_line) text += "set xzeroaxis lt 1 lc rgb '#555555'\n";
    if (figure_.x.scale == Axis::kLogarithmic) text += "set logscale x\n";
    if (figure_.y.scale == Axis::kLogarithmic) text += "set logscale y\n";
    std::size_t block = 0;
    for (std::size_t k = 0; k < figure_.panels.size(); ++k) {
      if (!figure_.panels[k].series.empty()) text += panel_script(k, block);
      block += figure_.panels[k].series.size();
    }
    return text + frame_script() + "unset multiplot\nunset output\n";
  }

 private:
  static constexpr double kSample = 4;  // The room of a line's sample in the key.

  [[nodiscard]] double left_edge() const { return figure_.y.label.empty() ? 0 : 1.4; }
  /// A linear axis may end in a tick, whose label then sticks out.
  [[nodiscard]] double right_margin() const { return figure_.x.scale == Axis::kLinear ? 2 : 1.3; }
  [[nodiscard]] double top_edge() const {
    return title_.height() + notice_.height() + (medium_.is_print ? 0.4 : 0.9);
  }
  [[nodiscard]] double cell_height() const { return title_height_ + panel_height_ + 0.3; }
  [[nodiscard]] double panels_end() const {
    return top_edge() + cell_height() * static_cast<double>(rows_);
  }
  [[nodiscard]] double key_top(std::size_t row) const {
    return std::accumulate(key_rows_.begin(), key_rows_.begin() + static_cast<std::ptrdiff_t>(row),
                           0.0);
  }
  [[nodiscard]] double plot_height() const { return panel_height_ - bottom_margin_; }
  [[nodiscard]] Label panel_title(const Panel& panel) const {
    return {panel.title, cell_width_ - 1, 2};
  }

  /// A place that is so far from the left and from the top.
  [[nodiscard]] std::string at(double x, double y) const {
    return fmt::format("at screen {:.4f}, {:.4f}", x / medium_.width, 1 - y / height());
  }
  [[nodiscard]] std::string label_script(const Label& label, double x, double top,
                                         const char* more = "") const {
    if (label.lines.empty()) return "";
    return fmt::format("set label {} {} center{}\n", label.expression(), at(x, top + 0.6), more);
  }

  /// What follows `with`. A series that is in the key has its own dashes and marks.
  [[nodiscard]] std::string look_of(const Series& series, std::string_view style) const {
    const std::size_t k = series.title.empty() ? 0 : series.colour;
    const std::string colour =
        fmt::format("lc rgb '{}'", kColours[series.colour % kColours.size()]);
    const double size = medium_.mark_size;
    if (series.style == Series::kGuide)
      return fmt::format("lines lw {} lc rgb '#bbbbbb'", medium_.line_width / 2);
    if (series.style == Series::kBar)
      return fmt::format("lines lw {} lc rgb '#000000'", 2.5 * medium_.line_width);
    if (series.style == Series::kRings)
      return fmt::format("points pt 6 ps {:.2f} lw {} {}", 1.5 * size, medium_.line_width, colour);
    const std::string mark = fmt::format(" pt {} ps {}", kMarks[k % kMarks.size()], size);
    const bool has_line = style == "lines" || style == "steps" || style == "linespoints";
    const bool is_dotted = series.style == Series::kDottedBand || k % kDashes.size() == 2;
    return fmt::format(
        "{}{}{} lw {:.2f} {}", style, style == "lines" || style == "steps" ? "" : mark,
        has_line ? fmt::format(" dt {}", kDashes[is_dotted ? 2 : k % kDashes.size()]) : "",
        medium_.line_width * (has_line && is_dotted ? 1.4 : 1), colour);
  }

  [[nodiscard]] std::vector<std::string> clauses_of(const Panel& panel, std::size_t s,
                                                    std::size_t block) const {
    const Series& series = panel.series[s];
    const auto clause = [&](const std::string& columns, std::string_view style) {
      return fmt::format("data index {} {} with {} notitle", block, columns,
                         look_of(series, style));
    };
    if (series.style == Series::kDots || series.style == Series::kRings)
      return {clause("using 1:2", "points")};
    std::vector<std::string> clauses;
    if (series.style != Series::kBars)
      clauses.push_back(clause("using 1:2", series.style == Series::kSteps ? "steps" : "lines"));
    if (series.has_bars()) {
      clauses.push_back(clause("using 1:2:3:4", "yerrorbars"));
    } else if (!series.title.empty()) {
      // The marks of different lines are staggered, so that lines which coincide all show.
      const std::size_t stride = (series.points.size() + kMarksPerLine - 1) / kMarksPerLine;
      const std::size_t first = (2 * s + 1) * stride / (2 * panel.series.size());
      clauses.push_back(clause(fmt::format("every {}::{} using 1:2", stride, first), "points"));
    }
    return clauses;
  }

  static std::string axis_script(char letter, const Extent& extent,
                                 const std::vector<Label>& names) {
    const std::string ticks = join_each(extent.ticks, ", ", [&](const Extent::Tick& tick, auto) {
      if (names.empty()) return fmt::format("{} {:.15g}", gnuplot_text(tick.label), tick.at);
      Label name = names[static_cast<std::size_t>(tick.at) - 1];
      for (std::string& line : name.lines) {  // gnuplot takes a tick's label for a format.
        for (std::size_t k = 0; (k = line.find('%', k)) != std::string::npos; k += 2)
          line.insert(k, "%");
      }
      return fmt::format("{} {}", name.expression(), tick.at);
    });
    return fmt::format("set {0}range [{1:.15g}:{2:.15g}]\nset {0}tics {3} ({4})\n", letter,
                       extent.from.value_or(0), extent.to.value_or(1),
                       letter == 'y'   ? "offset 0.5,0"
                       : names.empty() ? "offset 0,0.2"
                                       : "rotate by 90 right",
                       ticks);
  }

  [[nodiscard]] std::string panel_script(std::size_t k, std::size_t block) const {
    const Panel& panel = figure_.panels[k];
    const std::size_t row = k / medium_.columns;
    const double edge = left_edge() + cell_width_ * static_cast<double>(k % medium_.columns);
    const double left = edge + left_margin_;
    const double right = edge + cell_width_ - right_margin();
    const double top = top_edge() + cell_height() * static_cast<double>(row) + title_height_ + 0.3;
    std::vector<std::string> bands;
    std::vector<std::string> lines;
    for (std::size_t s = 0; s < panel.series.size(); ++s) {
      const Series& series = panel.series[s];
      if (series.points.empty()) continue;
      extend(lines, clauses_of(panel, s, block + s));
      if (!panel.shows_band(series)) continue;
      bands.push_back(
          fmt::format("data index {} using 1:3:4 with filledcurves fs transparent solid 0.15 "
                      "noborder lc rgb '{}' notitle",
                      block + s, kColours[series.colour % kColours.size()]));
    }
    extend(bands, lines);
    const Label title = panel_title(panel);
    const double middle = std::min((left + right) / 2, edge + cell_width_ - title.width() / 2);
    return fmt::format(
        "unset label\n{}set margins at screen {:.4f}, at screen {:.4f}, at screen {:.4f}, at "
        "screen {:.4f}\n{}{}plot {}\n",
        label_script(title, middle, top - 0.2 - title.height()), left / medium_.width,
        right / medium_.width, 1 - (top + plot_height()) / height(), 1 - top / height(),
        axis_script('x', x_extent(figure_, panel, right - left), x_names_),
        axis_script('y', y_extent(figure_, panel, plot_height()), y_names_),
        bands.empty() ? "NaN" : fmt::format("{}", fmt::join(bands, ", \\\n     ")));
  }

  /// What all the panels share.
  [[nodiscard]] std::string frame_script() const {
    const double middle = (left_edge() + left_margin_ + medium_.width - right_margin()) / 2;
    const double panels_height = panels_end() - top_edge();
    std::string text = "reset\nunset border\nunset tics\nset key reverse Left samplen 3\n" +
                       label_script(title_, medium_.width / 2, 0.3) +
                       label_script(notice_, medium_.width / 2, 0.3 + title_.height()) +
                       label_script({figure_.x.label, medium_.width, 1}, middle, panels_end()) +
                       label_script({figure_.y.label, height(), 1}, 0.7,
                                    top_edge() + panels_height / 2 - 0.8, " rotate by 90") +
                       "plot [0:1] [0:1] 2 notitle";
    const std::size_t across =
        key_.empty() ? 0 : (key_.size() + key_rows_.size() - 1) / key_rows_.size();
    const double left = std::max(0.0, medium_.width - key_width_ * static_cast<double>(across)) / 2;
    std::size_t place = 0;
    for (const auto& [colour, entry] : key_) {
      const auto& [series, name] = entry;
      const std::size_t column = place / key_rows_.size();
      const bool has_line = series->style != Series::kBars && series->style != Series::kDots;
      const std::size_t row = place++ % key_rows_.size();
      text += fmt::format(", \\\n     keyentry with {} title {} {} left",
                          look_of(*series, has_line ? "linespoints" : "points"), name.expression(),
                          at(left + kSample + key_width_ * static_cast<double>(column),
                             panels_end() + 1.8 + key_top(row) + key_rows_[row] / 2));
    }
    return text + "\n";
  }

  const Figure& figure_;
  Medium medium_;
  Label title_;
  Label notice_;
  std::size_t rows_;
  double cell_width_;
  double panel_height_;
  double title_height_ = 0;  // Of the panels' titles.
  double left_margin_ = 0;   // Of each panel, for the labels of its ticks; and the next likewise.
  double bottom_margin_ = 1.9;
  std::vector<Label> x_names_;
  std::vector<Label> y_names_;
  std::map<std::size_t, std::pair<const Series*, Label>> key_;  // By colour.
  double key_width_ = 1;
  std::vector<double> key_rows_;  // The height of each.
};

std::string screen_script(const Figure& figure) {
  constexpr double kPixelsPerEm = 40.0 / 3;
  const bool is_lone = figure.panels.size() == 1;
  const double pixels = is_lone ? 720 : 1140;
  const Drawing drawing(figure, {.width = pixels / kPixelsPerEm,
                                 .columns = figure.columns(),
                                 .panel_height = is_lone ? 26.0 : 20.0,
                                 .line_width = 2,
                                 .mark_size = 0.9,
                                 .is_print = false});
  return fmt::format(
      "\n# For a screen\ndo for [kind in 'svg png'] {{\n"
      "if (kind eq 'svg') {{ set terminal svg size {1},{2:.0f} noenhanced font 'sans-serif,13' "
      "background 'white' }}\n"
      "if (kind eq 'png') {{ set terminal pngcairo size {1},{2:.0f} noenhanced font 'Sans,10' }}\n"
      "set output '{0}.'.kind\n{3}}}\nkind = 'pdf'\n",
      figure.file, pixels, drawing.height() * kPixelsPerEm, drawing.script());
}

/// So that the figure fits on a page, its panels get lower, and then its names lose their middles.
std::string print_script(const Figure& figure, double millimetres, const char* ending) {
  constexpr double kPointsPerEm = 8;
  constexpr double kPageHeight = 62;
  constexpr double kMostHeightPerWidth =
      1.4;  // A page of LNCS has 1.58, and the caption needs some.
  const double width = millimetres * 72 / 25.4 / kPointsPerEm;
  const std::size_t count = figure.panels.size();
  const std::size_t columns =
      count > 10 ? 3 : std::min<std::size_t>(figure.columns(), millimetres < 100 ? 2 : 3);
  const std::size_t rows = (count + columns - 1) / columns;
  Medium medium = {.width = width,
                   .columns = columns,
                   .panel_height = count == 1 ? 18.0 : 11.0,
                   .line_width = 1.2,
                   .mark_size = 0.45};
  const double excess =
      std::max(0.0, Drawing(figure, medium).height() - kMostHeightPerWidth * width);
  medium.panel_height =
      std::max(count == 1 ? 13 : 7.5, medium.panel_height - excess / static_cast<double>(rows));
  while (medium.name_lines > 1 && Drawing(figure, medium).height() > kPageHeight)
    --medium.name_lines;
  const Drawing drawing(figure, medium);
  // pdfcairo prints a font at two thirds of the size that it is given.
  return fmt::format(
      "\n# For a manuscript, {0} mm wide\nset terminal pdfcairo size {1:.2f}cm,{2:.2f}cm "
      "noenhanced font 'Sans,12'\n"
      "set output '{3}{4}'\n{5}",
      millimetres, millimetres / 10, drawing.height() / width * millimetres / 10, figure.file,
      ending, drawing.script());
}

}  // namespace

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
  return fmt::format(
             "# Restyle freely, then run: gnuplot {0}.gp\nset encoding utf8\ndata = '{0}.dat'\n",
             figure.file) +
         screen_script(figure) + print_script(figure, 88, ".pdf") +
         print_script(figure, 122, "_wide.pdf");
}

}  // namespace vlr::analysis
