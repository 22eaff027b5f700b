#include "analysis/output/terminal_text.hpp"

#include <algorithm>
#include <optional>
#include <sstream>

#include "analysis/output/csv.hpp"
#include "analysis/output/escaping.hpp"

namespace vlr::analysis {
namespace {

std::string starred(const Entry& entry) {
  return entry.marked() + (entry.bold ? "*" : "");
}

/// Each row is a line, with its other entries beneath. Beside prose, the short ones join that line.
std::string as_paragraphs(const Table& table, std::size_t width) {
  const bool has_prose = table.has_prose();
  std::string text;
  for (const std::vector<Entry>& row : table.rows) {
    std::string line = starred(row[0]);
    std::string beneath;
    for (std::size_t i = 1; i < row.size(); ++i) {
      const Column& column = table.columns[i];
      if (has_prose && column.kind != Column::kProse) {
        line += ": " + row[i].text;
      } else {
        beneath += wrapped(column.full_name() + ": " + starred(row[i]), width, "    ", 4);
      }
    }
    text += wrapped(line, width) + beneath;
  }
  return text;
}

/// Every column ends in a place for the star of a bold entry.
std::string as_grid(const Table& table) {
  std::vector<std::size_t> widths = widths_of(table);
  std::string text;
  const auto end_line = [&] { text.erase(text.find_last_not_of(' ') + 1) += "\n"; };
  for (const Span& span : spans_of(table)) {
    std::size_t room = 0;
    for (std::size_t i = 0; i < span.count; ++i) room += widths[span.first + i] + 2;
    const std::string heading = span.group.empty() ? "" : "|" + span.group + " ";
    const std::size_t length = character_count(heading);
    widths[span.first] += std::max(length, room) - room;
    text += heading + std::string(std::max(length, room) - length, ' ');
  }
  if (!text.empty()) end_line();
  const auto add = [&](const std::string& entry, bool is_bold, std::size_t i) {
    const std::string padding(widths[i] - character_count(entry), ' ');
    const std::string marked = entry + (is_bold ? "*" : " ");
    text += (table.columns[i].kind == Column::kNumber ? padding + marked : marked + padding) + " ";
  };
  for (std::size_t i = 0; i < widths.size(); ++i) add(table.columns[i].name, false, i);
  end_line();
  for (const std::vector<Entry>& row : table.rows) {
    for (std::size_t i = 0; i < row.size(); ++i) add(row[i].marked(), row[i].bold, i);
    end_line();
  }
  return text;
}

/// The heading of a group can be wider than its columns, so it may take narrower parts to fit.
std::optional<std::string> as_fitting_grids(const Table& table, std::size_t width) {
  const auto fits = [&](std::string_view line) { return character_count(line) <= width; };
  for (std::size_t room = width; room > width / 2; --room) {
    const std::string text = join_each(side_by_side(table, room, 2), "\n",
                                       [](const Table& part, auto) { return as_grid(part); });
    if (std::ranges::all_of(split_lines(text), fits)) return text;
  }
  return std::nullopt;
}

}  // namespace

std::string wrapped(std::string_view text, std::size_t width, std::string_view lead,
                    std::size_t indent) {
  std::string lines(lead);
  std::size_t used = character_count(lead);
  bool has_word = false;
  std::istringstream words{std::string(text)};
  for (std::string word; words >> word; has_word = true) {
    const std::size_t length = character_count(word);
    const bool breaks = has_word && used + 1 + length > width;
    if (has_word) lines += breaks ? "\n" + std::string(indent, ' ') : " ";
    used = (breaks ? indent : used + (has_word ? 1 : 0)) + length;
    lines += word;
  }
  return lines + "\n";
}

std::string to_terminal(const Table& whole, std::size_t width) {
  Table table = as_shown(whole);
  if (side_by_side(table, width, 2).size() > 1) table = with_constants_as_notes(std::move(table));
  const auto grids = table.has_prose() ? std::nullopt : as_fitting_grids(table, width);
  std::string text =
      wrapped(table.title, width) + "\n" + (grids ? *grids : as_paragraphs(table, width));
  const auto has_bold = [](const auto& row) { return std::ranges::any_of(row, &Entry::bold); };
  if (!table.has_prose() && std::ranges::any_of(table.rows, has_bold))
    table.notes.emplace_back("A star stands for bold.");
  if (!table.notes.empty()) text += "\n";
  for (const std::string& note : table.notes) text += wrapped(note, width);
  return text + "\n";
}

}  // namespace vlr::analysis
