#include "analysis/output/table_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>

#include "analysis/output/csv.hpp"
#include "analysis/output/escaping.hpp"
#include "analysis/output/number_text.hpp"

namespace vlr::analysis {
namespace {

constexpr std::size_t kTerminalWidth = 100;

std::string full_name(const Column& column) {
  return column.group.empty() ? column.name : column.group + " " + column.name;
}

std::string wrapped(const std::string& text, std::string_view indent) {
  std::string result;
  std::string line(indent);
  std::istringstream words(text);
  for (std::string word; words >> word;) {
    if (line.size() + word.size() >= kTerminalWidth && line.size() > indent.size()) {
      result += line + "\n";
      line = indent;
    }
    line += (line.size() > indent.size() ? " " : "") + word;
  }
  return result + line + "\n";
}

/// Prose does not fit in columns, so each row becomes a line with its prose beneath.
std::string terminal_paragraphs(const Table& table) {
  std::string text;
  for (const std::vector<Entry>& row : table.rows) {
    std::string line;
    std::string prose;
    for (std::size_t i = 0; i < row.size(); ++i) {
      if (i == 0 || table.columns[i].kind != Column::kProse) {
        line += (i == 0 ? "" : ": ") + row[i].text;
      } else {
        prose += wrapped(table.columns[i].name + ": " + row[i].text, "    ");
      }
    }
    text += line + "\n" + prose;
  }
  return text;
}

std::string terminal_grid(const Table& table) {
  std::vector<std::vector<std::string>> lines(1);
  for (const Column& column : table.columns) lines[0].push_back(column.name + " ");
  for (const std::vector<Entry>& row : table.rows) {
    lines.emplace_back();
    for (const Entry& entry : row)
      lines.back().push_back(entry.marked() + (entry.bold ? "*" : " "));
  }
  std::vector<std::size_t> widths(table.columns.size());
  for (const auto& line : lines) {
    for (std::size_t i = 0; i < line.size(); ++i)
      widths[i] = std::max(widths[i], character_count(line[i]));
  }
  std::string text;
  for (const Span& span : spans_of(table)) {
    std::size_t room = span.count - 1;
    for (std::size_t i = 0; i < span.count; ++i) room += widths[span.first + i];
    const std::string heading = span.group.empty() ? "" : "|" + span.group;
    widths[span.first] += std::max(heading.size(), room) - room;
    text += fmt::format("{:<{}} ", heading, room);
  }
  if (!text.empty()) text += "\n";
  for (const auto& line : lines) {
    text += join_each(line, " ", [&](const std::string& entry, std::size_t i) {
      const std::string padding(widths[i] - character_count(entry), ' ');
      return table.columns[i].kind == Column::kNumber ? padding + entry : entry + padding;
    });
    text.erase(text.find_last_not_of(' ') + 1) += "\n";
  }
  return text;
}

}  // namespace

std::string to_terminal(const Table& whole) {
  const Table table = as_shown(whole);
  const bool has_prose = std::any_of(table.columns.begin(), table.columns.end(),
                                     [](const Column& c) { return c.kind == Column::kProse; });
  std::string text =
      table.title + "\n\n" + (has_prose ? terminal_paragraphs : terminal_grid)(table);
  if (!table.notes.empty()) text += "\n";
  for (const std::string& note : table.notes) text += wrapped(note, "");
  return text + "\n";
}

std::string to_csv(const Table& table) {
  std::string text =
      join_each(table.columns, ",", [](const Column& c, auto) { return csv_text(full_name(c)); }) +
      "\n";
  for (const std::vector<Entry>& row : table.rows) {
    text += join_each(row, ",",
                      [&](const Entry& entry, std::size_t i) {
                        if (entry.exact) return exact_text(*entry.exact);
                        return table.columns[i].kind == Column::kNumber ? entry.text
                                                                        : csv_text(entry.text);
                      }) +
            "\n";
  }
  return text;
}

std::string to_markdown(const Table& whole) {
  const Table table = as_shown(whole);
  const auto line = [](const auto& items, auto spell) {
    return "| " + join_each(items, " | ", spell) + " |\n";
  };
  std::string text = "### " + markdown_text(table.title) + "\n\n";
  text += line(table.columns, [](const Column& c, auto) { return markdown_text(full_name(c)); });
  text += line(table.columns,
               [](const Column& c, auto) { return c.kind == Column::kNumber ? "--:" : ":--"; });
  for (const std::vector<Entry>& row : table.rows) {
    text += line(row, [](const Entry& entry, auto) {
      return fmt::format("{0}{1}{0}", entry.bold ? "**" : "", markdown_text(entry.marked()));
    });
  }
  for (const std::string& note : table.notes) text += "\n" + markdown_text(note) + "\n";
  return text;
}

std::string to_html(const Table& whole) {
  const Table table = as_shown(whole);
  const auto kind = [&](std::size_t i) {
    return table.columns[i].kind == Column::kNumber ? ""
           : table.columns[i].kind == Column::kText ? " class=text"
                                                    : " class=prose";
  };
  std::string text = "<h3>" + html_text(table.title) + "</h3>\n<div class=scroll><table>\n<thead>";
  if (const std::vector<Span> spans = spans_of(table); !spans.empty()) {
    text += "<tr>" + join_each(spans, "", [](const Span& span, auto) {
              return fmt::format("<th colspan={}{}>{}", span.count,
                                 span.group.empty() ? "" : " class=group", html_text(span.group));
            });
  }
  text += "<tr>" +
          join_each(table.columns, "",
                    [&](const Column& column, std::size_t i) {
                      return fmt::format("<th{}>{}", kind(i), html_text(column.name));
                    }) +
          "\n<tbody>\n";
  for (const std::vector<Entry>& row : table.rows) {
    text += "<tr>" +
            join_each(row, "",
                      [&](const Entry& entry, std::size_t i) {
                        const std::string plain = html_text(entry.marked());
                        return fmt::format("<td{}>{}", kind(i),
                                           entry.bold ? "<b>" + plain + "</b>" : plain);
                      }) +
            "\n";
  }
  text += "</table></div>\n";
  for (const std::string& note : table.notes) text += "<p class=note>" + html_text(note) + "</p>\n";
  return text;
}

}  // namespace vlr::analysis
