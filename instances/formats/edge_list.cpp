// Edge lists without a size line: any labels, an optional weight, perhaps a row of column names.
#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <unordered_map>

#include "instances/formats/readers.hpp"
#include "instances/formats/reading_builder.hpp"
#include "instances/text/input_error.hpp"

namespace vlr {
namespace {

struct Columns {
  std::size_t from = 0;
  std::size_t to = 1;
  std::size_t weight = 2;
  std::size_t most = 3;
};

/// Judged from the last of the first few lines, which is past any title.
char find_separator(const TextFile& file) {
  Lines lines(file);
  std::string_view sample;
  for (int i = 0; i < 3 && lines.next(); ++i) sample = lines.text();
  std::string bare;  // Without what is quoted, or follows a brace or a comment mark.
  bool quoted = false;
  for (const char c : trim(sample)) {
    if (c == '"') quoted = !quoted;
    if (!quoted && (c == '{' || c == '#')) break;
    bare += quoted ? 'x' : c;
  }
  for (const char separator : {';', '\t', ','}) {
    if (bare.find(separator) == std::string::npos) continue;
    const bool numbers = bare.find_first_not_of("0123456789+-.eE \t") == std::string::npos;
    return numbers ? ' ' : separator;
  }
  return ' ';
}

std::optional<std::size_t> find_column(const Lines& lines,
                                       std::initializer_list<std::string_view> names) {
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (std::find(names.begin(), names.end(), lower_case(lines[i])) != names.end()) return i;
  }
  return std::nullopt;
}

std::optional<Columns> named_columns(const Lines& lines) {
  const auto from = find_column(lines, {"source", "from", "src", "node1", "vertex1", "tail"});
  const auto to = find_column(lines, {"target", "to", "dst", "dest", "node2", "vertex2", "head"});
  if ((from || to) && lines.size() == 2 && find_column(lines, {"weight"})) {
    lines.fail("a column is missing: an edge needs two ends");
  }
  if (!from || !to) return std::nullopt;
  const auto weight = find_column(lines, {"weight", "w", "value", "cost"});
  if (!weight && lines.size() > 3) lines.fail("none of these columns is called weight");
  return Columns{*from, *to, weight.value_or(lines.size() == 3 ? 3 - *from - *to : 2),
                 std::max<std::size_t>(lines.size(), 3)};
}

bool has_numbered_ends(const Lines& lines) {
  return parse_number(lines[0]) && parse_number(lines[1]);
}

/// Is this first line a title or a row of column names, rather than an edge?
bool is_heading(const Lines& lines) {
  if (has_numbered_ends(lines)) return false;
  if (lines.size() == 1) return !parse_number(lines[0]);
  if (lines.size() > 3) return true;
  if (lines.size() == 3)
    return lines[2].find_first_of("0123456789") != 0 && !parse_number(lines[2]);
  if (parse_number(lines[0]) || parse_number(lines[1]) || !lines.attributes().empty()) return false;
  Lines rest = lines;  // Two words above nothing but numbered edges.
  if (!rest.next()) return false;
  if (named_columns(rest)) return true;
  do {
    if (!has_numbered_ends(rest)) return false;
  } while (rest.next());
  return true;
}

std::optional<Number> weight_of(const Lines& lines, const Columns& columns) {
  if (!lines[columns.weight].empty()) return lines.weight(lines[columns.weight]);
  const std::string_view attributes = trim(lines.attributes());
  if (!attributes.empty() && attributes.find('}') == std::string_view::npos) {
    lines.fail("the brace is not closed; is the line cut short?");
  }
  for (const std::string_view key : {"'weight'", "\"weight\""}) {
    const std::size_t at = attributes.find(key);
    if (at == std::string_view::npos) continue;
    std::string_view value = trim(attributes.substr(at + key.size()));
    if (!value.starts_with(':')) continue;
    value = value.substr(1, value.find_first_of(",})") - 1);
    return lines.weight(trim(value.substr(value.find('(') + 1)));  // Also np.float64(0.5).
  }
  return std::nullopt;
}

class Labels {
 public:
  std::uint32_t index_of(std::string_view label, const Lines& lines) {
    if (label.ends_with(".0") && parse_number(label)) label.remove_suffix(2);
    const auto [entry, is_new] = indices_.emplace(label, labels_.size());
    if (is_new) labels_.push_back(label);
    if (labels_.size() > kMaxVariables) {
      lines.fail(fmt::format("more vertices than the limit of {}", kMaxVariables));
    }
    return entry->second;
  }

  /// Numbers the variables by label if all labels are whole numbers, else by first appearance.
  void give_to(Reading& reading) const {
    std::vector<std::pair<std::int64_t, std::uint32_t>> order;
    bool numbered = true;
    for (const std::string_view label : labels_) {
      const std::optional<Number> number = parse_number(label);
      numbered = numbered && number && number->index() == 0;
      order.emplace_back(numbered ? std::get<0>(*number) : 0, order.size());
    }
    if (numbered) std::sort(order.begin(), order.end());
    std::vector<std::uint32_t> renamed(order.size());
    for (const auto& [key, index] : order) {
      renamed[index] = static_cast<std::uint32_t>(reading.labels.size());
      std::string& label = reading.labels.emplace_back(labels_[index]);
      for (std::size_t at = 0; (at = label.find("\"\"", at)) != std::string::npos; ++at) {
        label.erase(at, 1);
      }
    }
    for (Term& term : reading.terms) term = {renamed[term.i], renamed[term.j], term.weight};
    reading.variables = labels_.size();
  }

 private:
  std::unordered_map<std::string_view, std::uint32_t> indices_;
  std::vector<std::string_view> labels_;
};

}  // namespace

bool is_edge_list(const TextFile& file) {
  return Lines(file).next();
}

Reading read_edge_list(const TextFile& file) {
  Lines lines(file);
  lines.separate_by(find_separator(file));
  ReadingBuilder builder(lines, Objective::kCut, Sense::kMaximize, 0);
  Columns columns;
  bool more = lines.next();
  for (int heading = 0; heading < 2 && more; ++heading, more = lines.next()) {
    if (const auto named = named_columns(lines)) {
      columns = *named;
      if (!lines.next()) lines.fail("there are column names, but no edges");
      break;
    }
    if (!is_heading(lines)) break;
    builder.reading().warnings.push_back(fmt::format(
        "line {} was read as a heading, not an edge: {}", lines.number(), excerpt(lines.text())));
    if (Lines rest = lines; !rest.next()) lines.fail("this is no edge, and none follows");
  }

  Labels labels;
  bool has_weights = false;
  std::size_t first_unweighted = 0;
  for (; more; more = lines.next()) {
    if (lines[columns.from].empty() || lines[columns.to].empty() || lines.size() > columns.most) {
      lines.fail(
          fmt::format("expected two labels and perhaps a weight, found {}", excerpt(lines.text())));
    }
    const std::optional<Number> weight = weight_of(lines, columns);
    has_weights = has_weights || weight;
    if (!weight && first_unweighted == 0) first_unweighted = lines.number();
    builder.add({labels.index_of(lines[columns.from], lines),
                 labels.index_of(lines[columns.to], lines), weight.value_or(std::int64_t{1})});
  }
  if (has_weights && first_unweighted > 0) {
    builder.reading().warnings.push_back(fmt::format(
        "some edges have no weight and count as 1, the first on line {}", first_unweighted));
  }
  labels.give_to(builder.reading());
  return builder.finish();
}

}  // namespace vlr
