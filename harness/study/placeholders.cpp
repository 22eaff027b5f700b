#include "harness/study/placeholders.hpp"

#include <algorithm>
#include <cctype>

namespace vlr {
namespace {

/// The name in the braces that `text` starts with; empty if it starts otherwise. A place with a
/// format, as in `{seconds:.0f}`, is a name too, so that it is refused and not passed on.
std::string_view name_in_braces(std::string_view text, const PlaceValues& values) {
  const auto is_of_a_name = [](unsigned char c) {
    return std::isalnum(c) != 0 || c == '_' || c == '-';
  };
  if (!text.starts_with('{')) return {};
  const auto* end = std::find_if_not(text.begin() + 1, text.end(), is_of_a_name);
  if (end != text.end() && *end == ':' && values.contains(std::string_view(text.begin() + 1, end)))
    end =
        std::find_if_not(end + 1, text.end(), [&](char c) { return is_of_a_name(c) || c == '.'; });
  const std::string_view name(text.begin() + 1, end);
  const bool is_a_count = name.find_first_not_of("0123456789") == std::string_view::npos;
  return end != text.end() && *end == '}' && !is_a_count ? name : "";
}

/// Are the braces at that index those of a shell's `${NAME}`?
bool is_a_shells(std::string_view argument, std::size_t at) {
  return at > 0 && argument[at - 1] == '$';
}

}  // namespace

FilledArgument fill_places(std::string_view argument, const PlaceValues& values) {
  FilledArgument filled;
  for (std::size_t at = 0; at < argument.size();) {
    const std::string_view rest = argument.substr(at);
    const std::string_view quoted = rest[0] == '{' ? name_in_braces(rest.substr(1), values) : "";
    const std::string_view name = name_in_braces(rest, values);
    if (!quoted.empty() && rest.substr(quoted.size() + 3).starts_with('}')) {
      filled.text += rest.substr(1, quoted.size() + 2);
      at += quoted.size() + 4;
    } else if (const auto value = values.find(name); value != values.end()) {
      filled.text += value->second;
      filled.used.emplace_back(name);
      at += name.size() + 2;
    } else {
      if (!name.empty() && !is_a_shells(argument, at)) filled.unknown.emplace_back(name);
      filled.text += argument[at++];
    }
  }
  return filled;
}

std::string with_other_names_quoted(std::string_view argument, const PlaceValues& kept) {
  std::string quoted;
  for (std::size_t at = 0; at < argument.size();) {
    const std::string_view name = name_in_braces(argument.substr(at), kept);
    if (name.empty() || kept.contains(name) || is_a_shells(argument, at)) {
      quoted += argument[at++];
    } else {
      quoted.append("{{").append(name).append("}}");
      at += name.size() + 2;
    }
  }
  return quoted;
}

}  // namespace vlr
