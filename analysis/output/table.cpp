#include "analysis/output/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "analysis/output/escaping.hpp"

namespace vlr::analysis {
namespace {

/// How many leading columns tell the rows apart, such as an instance and a variant.
std::size_t key_columns(const Table& table) {
  constexpr std::size_t kMostKeys = 3;
  if (table.keys > 0) return table.keys;
  std::vector<std::string> keys(table.rows.size());
  for (std::size_t i = 0; i < kMostKeys && i + 1 < table.columns.size(); ++i) {
    for (std::size_t row = 0; row < keys.size(); ++row) keys[row] += table.rows[row][i].text + "\n";
    if (std::set(keys.begin(), keys.end()).size() == keys.size()) return i + 1;
  }
  return 1;
}

}  // namespace

bool Table::has_prose() const {
  return std::ranges::find(columns, Column::kProse, &Column::kind) != columns.end();
}

Entry number(std::optional<double> value, std::optional<int> decimals) {
  if (!value) return {};
  return {.text = decimals ? fixed_text(*value, *decimals) : exact_text(*value), .exact = value};
}

Entry number(double value, const Digits& digits) {
  return {.text = digits.text(value), .exact = value};
}

Entry value_entry(std::optional<double> value, const Digits& digits) {
  if (!value) return {};
  const bool is_short = std::abs(*value) <= 0x1p53 && 2 * *value == std::floor(2 * *value);
  return is_short ? number(value) : number(*value, digits);
}

Entry rounded(double value, int significant_digits) {
  return {.text = fmt::format("{:.{}g}", value + 0.0, significant_digits), .exact = value};
}

Entry count_entry(std::size_t count) {
  return {std::to_string(count)};
}

Entry p_entry(double p, bool bold) {
  return {.text = p_text(p), .bold = bold, .exact = p};
}

std::string title_with_size(const Table& table) {
  const std::size_t rows = table.rows.size();
  return fmt::format("{} ({} {})", table.title, rows, rows == 1 ? "row" : "rows");
}

Table with_columns(const Table& table, const std::vector<std::size_t>& kept) {
  Table part = {
      table.file, table.title, {}, std::vector<std::vector<Entry>>(table.rows.size()), table.notes};
  for (const std::size_t i : kept) {
    part.keys += i < table.keys ? 1 : 0;
    part.columns.push_back(table.columns[i]);
    for (std::size_t row = 0; row < table.rows.size(); ++row)
      part.rows[row].push_back(table.rows[row][i]);
  }
  return part;
}

Table as_shown(const Table& table) {
  std::vector<std::size_t> kept;
  for (std::size_t i = 0; i < table.columns.size(); ++i) {
    if (table.columns[i].is_shown) kept.push_back(i);
  }
  Table shown = with_columns(table, kept);
  for (Column& column : shown.columns) {
    std::replace(column.name.begin(), column.name.end(), '_', ' ');
    if (!column.heading.empty()) column.name = column.heading;
  }
  return shown;
}

std::vector<std::size_t> widths_of(const Table& table) {
  std::vector<std::size_t> widths;
  for (const Column& column : table.columns) widths.push_back(character_count(column.name));
  for (const std::vector<Entry>& row : table.rows) {
    for (std::size_t i = 0; i < row.size(); ++i)
      widths[i] = std::max(widths[i], character_count(row[i].marked()));
  }
  return widths;
}

Table with_constants_as_notes(Table table) {
  for (std::size_t i = 1; i < table.columns.size() && table.rows.size() > 1; ++i) {
    Column& column = table.columns[i];
    const std::string text = table.rows[0][i].marked();
    const auto has_it = [&](const std::vector<Entry>& row) {
      return !row[i].bold && row[i].marked() == text;
    };
    if (column.kind != Column::kText || text.empty() || !std::ranges::all_of(table.rows, has_it))
      continue;
    column.is_shown = false;
    table.notes.push_back("In every row, " + column.full_name() + " is " + text + ".");
  }
  return as_shown(table);
}

std::vector<std::vector<std::size_t>> parts_of(const Table& table,
                                               const std::vector<std::size_t>& widths,
                                               std::size_t width, std::size_t gap) {
  const auto room_for = [&](std::size_t first, std::size_t count) {
    std::size_t room = 0;
    for (std::size_t i = first; i < first + count; ++i) room += gap + widths[i];
    return room;
  };
  const std::size_t keys = table.has_prose() ? widths.size() : key_columns(table);
  const std::size_t keys_width = room_for(0, keys) - gap;
  // For each column, how many from there on must go into one part.
  std::vector<std::size_t> together(widths.size(), 1);
  for (const Span& span : spans_of(table)) {
    if (!span.group.empty() && keys_width + room_for(span.first, span.count) <= width)
      together[span.first] = span.count;
  }
  std::vector<std::vector<std::size_t>> parts;
  for (std::size_t next = keys; parts.empty() || next < widths.size();) {
    std::vector<std::size_t> kept(keys);
    std::iota(kept.begin(), kept.end(), 0);
    for (std::size_t used = keys_width; next < widths.size(); kept.push_back(next++)) {
      if (used + room_for(next, together[next]) > width && kept.size() > keys) break;
      used += room_for(next, 1);
    }
    parts.push_back(std::move(kept));
  }
  return parts;
}

std::vector<Table> side_by_side(const Table& table, std::size_t width, std::size_t gap) {
  std::vector<Table> parts;
  for (const auto& kept : parts_of(table, widths_of(table), width, gap))
    parts.push_back(with_columns(table, kept));
  return parts;
}

std::vector<Span> spans_of(const Table& table) {
  std::vector<Span> spans;
  for (std::size_t i = 0; i < table.columns.size(); ++i) {
    const std::string& group = table.columns[i].group;
    if (spans.empty() || spans.back().group != group) spans.push_back({group, i, 0});
    ++spans.back().count;
  }
  if (spans.size() == 1 && spans[0].group.empty()) spans.clear();
  return spans;
}

}  // namespace vlr::analysis
