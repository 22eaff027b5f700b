#include "harness/study/published_values.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "instances/text/input_error.hpp"
#include "instances/text/lines.hpp"

namespace vlr {
namespace {

using Index = std::map<std::string, std::vector<std::size_t>, std::less<>>;

/// The ways to name each entry, the closest first: its name; an end of its path; a stem.
std::array<Index, 3> index_entries(const std::vector<InstanceEntry>& entries) {
  std::array<Index, 3> indices;
  for (std::size_t i = 0; i < entries.size(); ++i) {
    indices[0][entries[i].name].push_back(i);
    std::string path = std::filesystem::path(entries[i].source.location).lexically_normal();
    for (std::size_t slash = 0; slash != std::string::npos; path.erase(0, slash + 1)) {
      indices[1][path].push_back(i);
      slash = path.find('/');
    }
    for (std::size_t dot = 0; (dot = path.find('.', dot + 1)) != std::string::npos;) {
      indices[2][path.substr(0, dot)].push_back(i);
    }
  }
  return indices;
}

std::optional<std::size_t> entry_named(std::string_view name, const std::array<Index, 3>& indices,
                                       const std::vector<InstanceEntry>& entries,
                                       const Lines& lines) {
  if (name.starts_with("./")) name.remove_prefix(2);
  const auto* index =
      std::ranges::find_if(indices, [&](const Index& i) { return i.contains(name); });
  if (index == indices.end()) return std::nullopt;
  const std::vector<std::size_t>& named = index->find(name)->second;
  if (named.size() > 1) {
    lines.fail(fmt::format("{} could be {} or {}; write its name in full", excerpt(name),
                           excerpt(entries[named[0]].name), excerpt(entries[named[1]].name)));
  }
  return named[0];
}

std::string strangers_warning(const TextFile& table, const std::vector<std::string>& rows) {
  return fmt::format("{}: {} rows name no instance of this study, the first being {}", table.name,
                     rows.size(), rows[0]);
}

/// A quoted figure with the digits that it was printed with, or empty if the paper has none.
std::string figure_in(const Lines& lines, std::optional<std::size_t> column) {
  const std::string_view field = lines[column.value_or(SIZE_MAX)];
  for (const std::string_view none : {"", "-", "\u2013", "\u2014", "na", "n/a", "nan"}) {
    if (lower_case(field) == none) return "";
  }
  const Number value = lines.number_in(field, "the figure");
  return field.find_first_not_of("-.0123456789") == std::string_view::npos ? std::string(field)
                                                                           : to_text(value);
}

char separator_in(std::string_view line) {
  std::string bare;
  bool is_quoted = false;
  for (const char c : line) {
    if (c == '"') is_quoted = !is_quoted;
    if (!is_quoted) bare += c;
  }
  for (const char separator : {';', '\t', ','}) {
    if (bare.find(separator) != std::string::npos) return separator;
  }
  return ' ';
}

char separator_of(const TextFile& table) {
  Lines lines(table);
  std::string_view last;
  while (lines.next()) last = lines.text();
  return separator_in(last);
}

std::optional<std::size_t> column_called(const Lines& lines,
                                         std::initializer_list<const char*> names) {
  for (const std::string_view name : names) {
    for (std::size_t i = 0; i < lines.size(); ++i) {
      std::string heading = lower_case(lines[i]);
      std::erase_if(heading, [](char c) { return c == ' ' || c == '_' || c == '-'; });
      if (heading == name) return i;
    }
  }
  return std::nullopt;
}

struct Columns {
  std::size_t name = 0;
  std::size_t value = 1;
  std::size_t count = 2;
};

/// Moves to the first row of data, past a title and the column names.
Columns read_headings(Lines& lines) {
  if (lines.next() && lines.size() == 1) lines.next();
  if (lines.size() < 2) lines.fail("expected rows of a name and a value");
  const auto name =
      column_called(lines, {"instance", "name", "file", "filename", "graph", "path", "id"});
  const auto value = column_called(lines, {"bestknown", "bestknownvalue", "bks", "optimum", "opt",
                                           "best", "value", "objective"});
  Columns columns = {.count = lines.size()};
  if (name && value) {
    columns = {*name, *value, lines.size()};
  } else if (lines.size() > 2) {
    lines.fail("with more than two columns, call one `instance` and one `best_known`");
  } else if (name == 1 || value == 0) {
    columns = {1, 0};
  } else if (!value && lines[1].find_first_of("0123456789") != std::string_view::npos) {
    return columns;
  }
  if (!lines.next()) lines.fail("there are column names, but no values");
  return columns;
}

}  // namespace

std::vector<std::string> take_best_known(const TextFile& table,
                                         std::vector<InstanceEntry>& entries) {
  const std::array<Index, 3> indices = index_entries(entries);
  Lines lines(table);
  lines.separate_by(separator_of(table));
  const Columns columns = read_headings(lines);
  std::map<std::size_t, Number> values;
  std::vector<std::string> unknown;
  do {
    if (lines.size() > columns.count) lines.fail("this row has more fields than the first");
    const std::string_view name = lines[columns.name];
    const std::string_view field = lines[columns.value];
    if (field.empty() || field == "NA") continue;
    const Number value = lines.number_in(field, "the value");
    const std::optional<std::size_t> named = entry_named(name, indices, entries, lines);
    if (!named) {
      unknown.push_back(fmt::format("{} on line {}", excerpt(name), lines.number()));
      continue;
    }
    if (!same_value(values.emplace(*named, value).first->second, value)) {
      lines.fail(fmt::format("{} has another value in an earlier row", excerpt(name)));
    }
  } while (lines.next());

  for (const auto& [i, value] : values) {
    if (!entries[i].best_known) entries[i].best_known = value;
  }
  if (unknown.empty()) return {};
  return {strangers_warning(table, unknown)};
}

std::vector<analysis::QuotedSolver> read_quoted(const TextFile& table,
                                                const std::vector<InstanceEntry>& entries,
                                                std::vector<std::string>& warnings) {
  const std::array<Index, 3> indices = index_entries(entries);
  Lines lines(table);
  Lines headings(table);  // A source may have any mark in it, so the headings tell the separator.
  headings.next();
  lines.separate_by(separator_in(headings.text()));
  lines.next();
  const auto instance = column_called(lines, {"instance", "graph", "file", "id"});
  const auto variant = column_called(lines, {"variant", "solver", "algorithm", "method"});
  const auto best = column_called(lines, {"best"});
  const auto average = column_called(lines, {"average", "avg", "mean"});
  const auto source = column_called(lines, {"source"});
  if (!instance || !variant || !(best || average))
    lines.fail("expected the headings instance,variant,best,average,source");
  const std::size_t columns = lines.width();
  std::vector<analysis::QuotedSolver> solvers;
  std::vector<std::string> unknown;
  std::set<std::size_t> found;
  while (lines.next()) {
    if (lines.size() > columns)
      lines.fail(
          "this row has more fields than the first; put a text with a comma in double quotes");
    const std::string name(lines[*variant]);
    const analysis::Quote quote = {figure_in(lines, best), figure_in(lines, average),
                                   std::string(lines[source.value_or(SIZE_MAX)])};
    if (!is_usable_name(name) || !(quote.source.empty() || is_usable_name(quote.source)))
      lines.fail("the variant and the source must be text of 1 to 1,000 bytes");
    const std::optional<std::size_t> named = entry_named(lines[*instance], indices, entries, lines);
    if (!named)
      unknown.push_back(fmt::format("{} on line {}", excerpt(lines[*instance]), lines.number()));
    if (!named || (quote.best.empty() && quote.average.empty())) continue;
    found.insert(*named);
    auto solver = std::ranges::find(solvers, name, &analysis::QuotedSolver::name);
    if (solver == solvers.end()) solver = solvers.insert(solver, {name});
    if (!solver->quotes.emplace(entries[*named].name, quote).second)
      lines.fail("{} has an earlier row for {}", excerpt(name), excerpt(lines[*instance]));
  }
  if (found.empty())
    throw InputError(table.name, "no row has a figure for an instance of this study");
  if (!unknown.empty() && found.size() < entries.size())
    warnings.push_back(strangers_warning(table, unknown));
  return solvers;
}

}  // namespace vlr
