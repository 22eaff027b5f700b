#include "instances/reading/ambiguity.hpp"

#include <algorithm>
#include <cctype>

namespace vlr {
namespace {

std::string with_choices(std::string_view cause, const std::vector<Choice>& choices) {
  std::string text(cause);
  for (const Choice& choice : choices) {
    text += (&choice == choices.data() ? "; give " : ", or ") + flag_text(choice);
    if (!choice.when.empty()) text += " " + choice.when;
  }
  return text;
}

}  // namespace

std::string flag_text(const Choice& choice) {
  const bool is_plain = std::ranges::all_of(
      choice.value, [](unsigned char c) { return std::isalnum(c) != 0 || c == ',' || c == '_'; });
  std::string quoted = "'";
  for (const char c : choice.value) quoted += c == '\'' ? "'\\''" : std::string(1, c);
  return "--" + choice.flag + " " + (is_plain ? choice.value : quoted + "'");
}

Ambiguity::Ambiguity(std::string_view file, std::size_t line, std::string_view cause,
                     std::vector<Choice> choices)
    : InputError(file, line, with_choices(cause, choices)), choices_(std::move(choices)) {}

}  // namespace vlr
