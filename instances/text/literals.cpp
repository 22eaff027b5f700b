#include "instances/text/literals.hpp"

#include "instances/text/words.hpp"

namespace vlr {
namespace {

/// Where the first of `marks` is, outside quotes and brackets.
std::size_t find_outside(std::string_view text, std::string_view marks) {
  std::size_t depth = 0;
  char quote = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (quote != 0) {
      if (c == '\\') ++at;
      if (c == quote) quote = 0;
    } else if (depth == 0 && contains(marks, c)) {
      return at;
    } else if (c == '\'' || c == '"') {
      quote = c;
    } else if (c == '(' || c == '[' || c == '{') {
      ++depth;
    } else if (depth > 0 && (c == ')' || c == ']' || c == '}')) {
      --depth;
    }
  }
  return std::string_view::npos;
}

std::vector<std::string_view> split_group(std::string_view group) {
  std::vector<std::string_view> items;
  for (std::string_view rest = trim(group.substr(1, group.size() - 2)); !rest.empty();) {
    const std::size_t comma = find_outside(rest, ",");
    items.push_back(trim(rest.substr(0, comma)));
    rest = comma == std::string_view::npos ? "" : trim(rest.substr(comma + 1));
  }
  return items;
}

}  // namespace

std::size_t group_length(std::string_view text) {
  const std::size_t end = find_outside(text.substr(1), ")]}");
  return end == std::string_view::npos ? 0 : end + 2;
}

std::vector<std::string_view> items_of(std::string_view group) {
  std::vector<std::string_view> items = split_group(group);
  for (std::string_view& item : items) item = bare_value(item);
  return items;
}

std::vector<std::pair<std::string_view, std::string_view>> entries_of(std::string_view dictionary) {
  std::vector<std::pair<std::string_view, std::string_view>> entries;
  for (const std::string_view item : split_group(dictionary)) {
    const std::size_t colon = find_outside(item, ":");
    entries.emplace_back(bare_value(item.substr(0, colon)),
                         colon == std::string_view::npos ? "" : bare_value(item.substr(colon + 1)));
  }
  return entries;
}

std::string_view bare_value(std::string_view text) {
  text = trim(text);
  if ((text.starts_with("np.") || text.starts_with("Decimal(")) && text.ends_with(')')) {
    text.remove_suffix(1);
    text.remove_prefix(text.find('(') + 1);
  }
  const bool is_quoted =
      text.size() >= 2 && text.front() == text.back() && (text[0] == '\'' || text[0] == '"');
  return is_quoted ? text.substr(1, text.size() - 2) : text;
}

}  // namespace vlr
