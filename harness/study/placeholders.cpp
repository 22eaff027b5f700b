#include "harness/study/placeholders.hpp"

#include <algorithm>
#include <cctype>

namespace vlr {
namespace {

/// The name in the braces that `text` starts with; empty if it starts otherwise.
std::string_view name_in_braces(std::string_view text) {
  const auto is_of_a_name = [](unsigned char c) {
    return std::isalnum(c) != 0 || c == '_' || c == '-';
  };
  if (!text.starts_with('{')) return {};
  const auto* end = std::find_if_not(text.begin() + 1, text.end(), is_of_a_name);
  const std::string_view name(text.begin() + 1, end);
  const bool is_a_count = name.find_first_not_of("0123456789") == std::string_view::npos;
  return end != text.end() && *end == '}' && !is_a_count ? name : "";
}

}  // namespace

FilledArgument fill_places(std::string_view argument, const PlaceValues& values) {
  FilledArgument filled;
  for (std::size_t at = 0; at < argument.size();) {
    const std::string_view rest = argument.substr(at);
    const std::string_view quoted = rest[0] == '{' ? name_in_braces(rest.substr(1)) : "";
    const std::string_view name = name_in_braces(rest);
    if (!quoted.empty() && rest.substr(quoted.size() + 3).starts_with('}')) {
      filled.text += rest.substr(1, quoted.size() + 2);
      at += quoted.size() + 4;
    } else if (const auto value = values.find(name); value != values.end()) {
      filled.text += value->second;
      filled.used.emplace_back(name);
      at += name.size() + 2;
    } else {
      if (!name.empty() && (at == 0 || argument[at - 1] != '$')) filled.unknown.emplace_back(name);
      filled.text += argument[at++];
    }
  }
  return filled;
}

}  // namespace vlr
