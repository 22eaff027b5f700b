#include "analysis/output/table_text.hpp"

#include <fmt/format.h>

#include "analysis/output/csv.hpp"
#include "analysis/output/escaping.hpp"
#include "analysis/output/number_text.hpp"

namespace vlr::analysis {

std::string to_csv(const Table& table) {
  std::string text =
      join_each(table.columns, ",", [](const Column& c, auto) { return csv_text(c.full_name()); }) +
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
  text += line(table.columns, [](const Column& c, auto) { return markdown_text(c.full_name()); });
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
