// The layout rests on estimated widths, so that each part is a plain tabular that an author can
// paste and edit. longtable is of no use here, since it refuses a page of two columns.
#include "analysis/output/latex_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "analysis/output/escaping.hpp"
#include "analysis/output/latex.hpp"

namespace vlr::analysis {
namespace {

// Lengths are in points. The page is that of Springer's LNCS, and the column is IEEE's.
constexpr double kPageWidth = 345;
constexpr double kColumnWidth = 250;
constexpr double kFloatHeight = 512;  // What a page of LNCS leaves beside a caption.
constexpr double kRulesHeight = 17;   // Of one tabular, with the space that follows it.
constexpr std::size_t kColumnGap = 6;
constexpr double kBoldStretch = 1.15;
// The layouts that are tried: the share of the width that a text may take, and a heading's lines.
constexpr std::array<std::pair<double, double>, 10> kSqueezes = {{{1, 1},
                                                                  {1, 1.6},
                                                                  {1, 2.5},
                                                                  {0.6, 2.5},
                                                                  {0.45, 2.5},
                                                                  {0.35, 2.5},
                                                                  {0.29, 2.5},
                                                                  {0.23, 2.5},
                                                                  {0.2, 2.5},
                                                                  {0.16, 2.5}}};

// The test of \@freelist keeps a very long table from using up LaTeX's floats.
constexpr std::string_view kTableMacros =
    R"(% Needs booktabs. Inside a float of your own, this file gives no float and no caption.
% With graphicx, a table that your fonts make too wide is scaled to fit.
\providecommand{\vlrfloat}[3]{\par\ifinner\vlrbody{#2}{#3}\else
  \begin{table}[tp]\sloppy#1\vlrbody{#2}{#3}\end{table}%
  \expandafter\ifx\csname @freelist\endcsname\empty\clearpage\fi\fi}
\providecommand{\vlrbody}[2]{{\fontsize{#1}{\numexpr#1+1\relax}\selectfont\raggedright
  \setlength{\tabcolsep}{3pt}\renewcommand{\arraystretch}{1}#2\par}}
\providecommand{\vlrfit}[1]{{\centering\sbox0{#1}\ifdefined\resizebox\ifdim\wd0>\linewidth
  \sbox0{\resizebox{\linewidth}{!}{\usebox0}}\fi\fi\usebox0\par}\smallskip}
\providecommand{\vlrlines}[3]{\begin{tabular}[#1]{@{}#2@{}}#3\end{tabular}}
)";

/// Some lines of LaTeX, with the height that they take.
struct Typeset {
  std::string text;
  double height = 0;
};

/// A table at one width and one size of font.
class Layout {
 public:
  Layout(const Table& table, double width, int font_size)
      : table_(table), width_(width), font_size_(font_size), natural_(table.columns.size()) {
    for (const std::vector<Entry>& row : table.rows) {
      std::pair<double, std::string> longest;
      for (std::size_t i = 0; i < row.size(); ++i) {
        const bool is_number = table.columns[i].kind == Column::kNumber;
        // A minus sign is wider than a hyphen, and a power of ten than an e.
        const std::string text = is_number ? with_powers(row[i].marked()) : row[i].marked();
        const double more = is_number && row[i].text.starts_with('-') ? 0.39 : 0;
        const double own = (latex_width(text) + more) * em() * (row[i].bold ? kBoldStretch : 1);
        natural_[i] = std::max(natural_[i], own);
        if (!is_number && own > longest.first) longest = {own, text};
      }
      ++longest_texts_[longest];
    }
    choose_widths();
  }

  [[nodiscard]] std::size_t part_count() const { return parts_.size(); }

  /// What each float holds.
  [[nodiscard]] std::vector<std::string> floats() const {
    Typeset notes;
    for (const std::string& note : table_.notes) {
      notes.text += latex_prose(note) + "\n";
      notes.height += latex_width(note + " ") * em() / width_ * leading();
    }
    notes.height += leading();
    std::vector<Typeset> tabulars;
    for (const std::vector<std::size_t>& part : parts_) {
      const double taken = &part == &parts_.back() ? std::min(notes.height, kFloatHeight / 2) : 0;
      extend(tabulars, tabulars_of(part, kFloatHeight - taken));
    }
    tabulars.back().text += notes.text;
    tabulars.back().height += notes.height;
    std::vector<std::string> floats;
    double used = HUGE_VAL;
    for (const auto& [text, height] : tabulars) {
      if ((used += height) > kFloatHeight) {
        floats.emplace_back();
        used = height;
      }
      floats.back() += text;
    }
    return floats;
  }

 private:
  /// Computer Modern is wider at small sizes than its nominal size.
  [[nodiscard]] double em() const { return font_size_ == 8 ? 8.5 : 8; }
  [[nodiscard]] double leading() const { return font_size_ + 1; }

  /// What a heading needs to keep its words whole, up to `most`, and to take so many `lines`.
  [[nodiscard]] double heading_width(const std::string& heading, double most, double lines) const {
    double width = latex_width(heading) / lines;
    for (std::size_t at = 0, end = 0; end != std::string::npos; at = end + 1) {
      end = heading.find(' ', at);
      width = std::max(width, latex_width(heading.substr(at, end - at)));
    }
    return std::min(most, width * em());
  }

  /// Of the columns, if a text that is wider than `most` takes several lines.
  [[nodiscard]] std::vector<std::size_t> widths_up_to(double most, double heading_lines) const {
    std::vector<std::size_t> widths;
    for (std::size_t i = 0; i < natural_.size(); ++i) {
      const Column& column = table_.columns[i];
      const double entries =
          column.kind == Column::kNumber ? natural_[i] : std::min(natural_[i], most);
      widths.push_back(static_cast<std::size_t>(std::ceil(std::max(
          entries, heading_width(column.name, std::min(most, width_ / 4), heading_lines)))));
    }
    for (const Span& span : spans_of(table_)) {
      const auto needed =
          static_cast<std::size_t>(std::ceil(heading_width(span.group, width_ / 4, heading_lines)));
      const std::size_t room = room_of(widths, span.first, span.count);
      widths[span.first + span.count - 1] += std::max(needed, room) - room;
    }
    return widths;
  }

  static std::size_t room_of(const std::vector<std::size_t>& widths, std::size_t first,
                             std::size_t count) {
    std::size_t room = 0;
    for (std::size_t i = first; i < first + count; ++i) room += widths[i] + kColumnGap;
    return room - kColumnGap;
  }

  [[nodiscard]] static std::vector<std::size_t> picked(const std::vector<std::size_t>& widths,
                                                       const std::vector<std::size_t>& part) {
    std::vector<std::size_t> own;
    for (const std::size_t i : part) own.push_back(widths[i]);
    return own;
  }

  /// Trades the number of parts against the lines that a long text takes, and then evens the parts.
  void choose_widths() {
    const auto room = static_cast<std::size_t>(width_);
    double least_cost = HUGE_VAL;
    for (const auto& [share, heading_lines] : kSqueezes) {
      const std::vector<std::size_t> widths = widths_up_to(share * width_, heading_lines);
      const auto parts = parts_of(table_, widths, room, kColumnGap);
      std::size_t widest = room;
      for (const auto& part : parts)
        widest = std::max(widest, room_of(picked(widths, part), 0, part.size()));
      double lines = 1;
      for (const auto& [longest, rows] : longest_texts_) {
        const std::size_t own =
            longest.first <= share * width_
                ? 1
                : broken_into_lines(longest.second, share * width_ / em(), latex_width).size();
        lines += static_cast<double>(own * rows);
      }
      const double cost =
          static_cast<double>(parts.size()) * lines + 1e12 * static_cast<double>(widest - room);
      if (cost >= least_cost) continue;
      least_cost = cost;
      widths_ = widths;
      parts_ = parts;
      if (share == 1 && parts.size() == 1 && widest == room) break;
    }
    const auto splits_a_group = [&](const auto& parts) {
      return std::ranges::any_of(parts, [&](const std::vector<std::size_t>& part) {
        const std::string& group = table_.columns[part.back()].group;
        return !group.empty() && part.back() + 1 < widths_.size() &&
               table_.columns[part.back() + 1].group == group;
      });
    };
    for (std::size_t less = room - room / 10; parts_.size() > 1 && less > room / 2;
         less -= room / 10) {
      auto even = parts_of(table_, widths_, less, kColumnGap);
      if (even.size() > parts_.size() || splits_a_group(even)) break;
      parts_ = std::move(even);
    }
  }

  /// `place` is where its lines stand in a taller row, and then how they are aligned, as "{t}{l}".
  [[nodiscard]] Typeset cell(const std::string& text, double room, std::string_view place) const {
    const std::vector<std::string> lines = broken_into_lines(text, room / em(), latex_width);
    const std::string joined =
        join_each(lines, "\\\\", [](const std::string& line, auto) { return latex_text(line); });
    return {lines.size() == 1 ? joined : fmt::format("\\vlrlines{}{{{}}}", place, joined),
            leading() * static_cast<double>(lines.size())};
  }

  static Typeset row_of(const std::vector<Typeset>& cells) {
    return {
        join_each(cells, " & ", [](const Typeset& cell, auto) { return cell.text; }) + " \\\\\n",
        std::ranges::max(cells, {}, &Typeset::height).height};
  }

  [[nodiscard]] Typeset head_of(const std::vector<std::size_t>& part) const {
    const std::vector<std::size_t> widths = picked(widths_, part);
    Table columns;
    std::string alignments;
    std::vector<Typeset> names;
    for (const std::size_t i : part) {
      const Column& column = columns.columns.emplace_back(table_.columns[i]);
      alignments += column.kind == Column::kNumber ? 'r' : 'l';
      names.push_back(cell(column.name, static_cast<double>(widths_[i]),
                           fmt::format("{{b}}{{{}}}", alignments.back())));
    }
    Typeset head = row_of(names);
    std::vector<Typeset> groups;
    std::string rules;
    for (const auto& [group, first, count] : spans_of(columns)) {
      Typeset& heading = groups.emplace_back(
          cell(group, static_cast<double>(room_of(widths, first, count)), "{b}{c}"));
      heading.text =
          fmt::format("\\multicolumn{{{}}}{{{}c{}}}{{{}}}", count, first == 0 ? "@{}" : "",
                      first + count == part.size() ? "@{}" : "", heading.text);
      if (!group.empty()) {
        rules +=
            fmt::format("\\cmidrule(l{{3pt}}{}){{{}-{}}}",
                        first + count == part.size() ? "" : "r{3pt}", first + 1, first + count);
      }
    }
    if (!groups.empty()) {
      const Typeset above = row_of(groups);
      head = {above.text + rules + "\n" + head.text, above.height + head.height + 5};
    }
    return {fmt::format("\\vlrfit{{\\begin{{tabular}}{{@{{}}{}@{{}}}}\n\\toprule\n{}\\midrule\n",
                        alignments, head.text),
            head.height + kRulesHeight};
  }

  /// One part, in as few tabulars as fit the `height`, and of about equal lengths.
  [[nodiscard]] std::vector<Typeset> tabulars_of(const std::vector<std::size_t>& part,
                                                 double height) const {
    const Typeset head = head_of(part);
    std::vector<Typeset> rows;
    double left = 0;
    std::map<std::pair<double, std::string>, Typeset> typeset;  // Names recur in a long table.
    const auto text_cell = [&](const std::string& text, double room) {
      const auto [found, is_new] = typeset.try_emplace({room, text});
      if (is_new) found->second = cell(text, room, "{t}{l}");
      return found->second;
    };
    for (const std::vector<Entry>& row : table_.rows) {
      std::vector<Typeset> cells;
      for (const std::size_t i : part) {
        const double room = static_cast<double>(widths_[i]) / (row[i].bold ? kBoldStretch : 1);
        Typeset& entry = cells.emplace_back(table_.columns[i].kind == Column::kNumber
                                                ? Typeset{latex_number(row[i].marked()), leading()}
                                                : text_cell(row[i].marked(), room));
        if (row[i].bold) entry.text = "\\textbf{\\boldmath " + entry.text + "}";
      }
      left += rows.emplace_back(row_of(cells)).height;
    }
    const double room = std::max(height - head.height, leading());
    std::vector<Typeset> tabulars;
    for (auto row = rows.begin(); tabulars.empty() || row != rows.end();) {
      const double share = left / std::ceil(left / room);
      Typeset& tabular = tabulars.emplace_back(head);
      for (double used = 0;
           row != rows.end() && (used == 0 || (used < share && used + row->height <= room));
           ++row) {
        tabular.text += row->text;
        tabular.height += row->height;
        used += row->height;
        left -= row->height;
      }
      tabular.text += "\\bottomrule\n\\end{tabular}}\n";
    }
    return tabulars;
  }

  const Table& table_;
  double width_;
  int font_size_;
  std::vector<double> natural_;  // The width of each column's widest entry, on one line.
  // The widest entry of a row that is no number, after its width; and how many rows have it.
  std::map<std::pair<double, std::string>, std::size_t> longest_texts_;
  std::vector<std::size_t> widths_;
  std::vector<std::vector<std::size_t>> parts_;
};

/// The floats of a layout, with the caption and the label.
std::string captioned(const std::vector<std::string>& floats, int font_size, const Table& table,
                      const std::string& label) {
  const std::string caption = latex_prose(table.title);
  return join_each(floats, "", [&](const std::string& body, std::size_t k) {
    return fmt::format(
        "\\vlrfloat{{{}}}{{{}}}{{%\n{}}}\n",
        k == 0 ? fmt::format("\\caption{{{}}}\\label{{{}}}", caption, label)
               : fmt::format("\\addtocounter{{table}}{{-1}}\\caption[]{{{} (continued)}}", caption),
        font_size, body);
  });
}

/// In a font of 8 points, or of 7 if that saves a float or keeps the columns together.
std::string floats_at(const Table& shown, double width, const std::string& label) {
  const Table table =
      Layout(shown, width, 8).part_count() > 1 ? with_constants_as_notes(shown) : shown;
  const Layout usual(table, width, 8);
  const Layout small(table, width, 7);
  const std::vector<std::string> usual_floats = usual.floats();
  const std::vector<std::string> small_floats = small.floats();
  const bool is_small = small_floats.size() < usual_floats.size() ||
                        (small.part_count() == 1 && usual.part_count() > 1);
  return captioned(is_small ? small_floats : usual_floats, is_small ? 7 : 8, table, label);
}

std::string for_any_width(const Table& shown, const std::string& label) {
  constexpr std::size_t kMostRowsToChooseFor =
      5000;  // No manuscript has more, and choosing takes time.
  if (shown.rows.size() > kMostRowsToChooseFor)
    return captioned(Layout(shown, kPageWidth, 7).floats(), 7, shown, label);
  const std::string wide = floats_at(shown, kPageWidth, label);
  const std::string narrow = floats_at(shown, kColumnWidth, label);
  return wide == narrow ? wide
                        : "\\ifdim\\linewidth>115mm\n" + wide +
                              "\\else % The same, for a narrow column.\n" + narrow + "\\fi\n";
}

}  // namespace

std::string to_latex(const Table& table, const std::string& label) {
  return std::string(kTableMacros) + with_latex_helpers(for_any_width(as_shown(table), label));
}

}  // namespace vlr::analysis
