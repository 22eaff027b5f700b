#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/output/number_text.hpp"

namespace vlr::analysis {

/// One entry of a table. Its text is always plain: each renderer escapes it.
struct Entry {
  std::string text;
  bool bold = false;
  bool bracketed = false;
  std::optional<double> exact;  ///< The number that the text rounds, for CSV.
  std::string mark;  ///< A sign that a note explains. It goes first, so digits stay in line.

  [[nodiscard]] std::string marked() const { return mark + (bracketed ? "[" + text + "]" : text); }
};

/// An entry for a number that may be absent, shown with `decimals` places or, without them,
/// exactly.
Entry number(std::optional<double> value, std::optional<int> decimals = std::nullopt);
Entry number(double value, const Digits& digits);
/// The same, but a whole number is shown as one.
Entry value_entry(std::optional<double> value, const Digits& digits);
Entry rounded(double value, int significant_digits);
Entry count_entry(std::size_t count);
Entry p_entry(double p, bool bold = false);

struct Column {
  enum Kind { kNumber, kText, kProse };
  std::string name;
  Kind kind = kNumber;
  std::string group;     ///< A heading over neighbouring columns.
  std::string heading;   ///< Shown in place of the name, which CSV keeps.
  bool is_shown = true;  ///< If not, it is in the CSV file alone.

  [[nodiscard]] std::string full_name() const { return group.empty() ? name : group + " " + name; }
};

inline Column csv_column(std::string name, Column::Kind kind = Column::kText) {
  return {.name = std::move(name), .kind = kind, .is_shown = false};
}

struct Table {
  std::string file;  ///< Without an extension.
  std::string title;
  std::vector<Column> columns;
  std::vector<std::vector<Entry>> rows;
  std::vector<std::string> notes;
  bool is_detail = false;  ///< A brief report leaves it out, however short it is.
  /// How many leading columns each part of a wide table repeats; 0 for those that name a row.
  std::size_t keys = 0;

  [[nodiscard]] bool has_prose() const;
};

template <class Item>
void extend(std::vector<Item>& items, const std::vector<Item>& more) {
  items.insert(items.end(), more.begin(), more.end());
}

// For the renderers.

/// As "Results (12 rows)", for a table that is folded or left out.
std::string title_with_size(const Table& table);
/// With only the columns that are shown, under their headings.
Table as_shown(const Table& table);
/// Of each column, in characters, with its name.
std::vector<std::size_t> widths_of(const Table& table);
/// A shown table, in which a column of text that is the same in every row has become a note.
Table with_constants_as_notes(Table table);

/// The columns of each part, if a table whose columns have these `widths` is cut into parts that
/// fit `width`, with `gap` between columns. Each part repeats the keys, and a group stays together
/// if it can. A table with prose stays whole.
std::vector<std::vector<std::size_t>> parts_of(const Table& table,
                                               const std::vector<std::size_t>& widths,
                                               std::size_t width, std::size_t gap);
Table with_columns(const Table& table, const std::vector<std::size_t>& kept);
/// Those parts, by widths in characters.
std::vector<Table> side_by_side(const Table& table, std::size_t width, std::size_t gap);

/// A run of columns under one group heading.
struct Span {
  std::string group;
  std::size_t first;
  std::size_t count;
};
/// None if no column has a group.
std::vector<Span> spans_of(const Table& table);

/// Calls `spell(item, index)` on each item, and joins the results.
template <class Items, class Spell>
std::string join_each(const Items& items, std::string_view separator, Spell spell) {
  std::string text;
  for (std::size_t i = 0; i < items.size(); ++i)
    text.append(i == 0 ? "" : separator).append(spell(items[i], i));
  return text;
}

}  // namespace vlr::analysis
