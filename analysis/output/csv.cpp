#include "analysis/output/csv.hpp"

#include <algorithm>

namespace vlr::analysis {

std::string csv_text(std::string_view text) {
  const std::string_view bare = text.substr(std::min(text.find_first_not_of(' '), text.size()));
  std::string field = bare.find_first_of("=+-@\t\r'") == 0 ? "'" : "";
  for (const char c : text) field.append(c == '"' ? 2 : 1, c);
  return text.find_first_of(",;\"\n\r") == std::string_view::npos ? field : '"' + field + '"';
}

std::string csv_text_of(std::string_view field) {
  return std::string(field.substr(field.starts_with('\'') ? 1 : 0));
}

std::optional<std::vector<std::string>> split_csv(std::string_view line) {
  std::vector<std::string> fields(1);
  bool quoted = false;
  for (std::size_t i = 0; i < line.size(); ++i) {
    if (quoted && line.substr(i).starts_with("\"\"")) {
      fields.back() += line[i++];
    } else if (line[i] == '"') {
      quoted = !quoted;
    } else if (line[i] == ',' && !quoted) {
      fields.emplace_back();
    } else {
      fields.back() += line[i];
    }
  }
  if (quoted) return std::nullopt;
  return fields;
}

std::vector<std::string_view> split_lines(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    if (line.ends_with('\r')) line.remove_suffix(1);
    lines.push_back(line);
  }
  return lines;
}

}  // namespace vlr::analysis
