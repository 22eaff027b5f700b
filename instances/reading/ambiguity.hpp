#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "instances/text/lines.hpp"

namespace vlr {

/// A flag that settles how a file is read, such as {"header", "yes", "if it names the columns"}.
struct Choice {
  std::string flag;
  std::string value;
  std::string when;
};

inline Choice only_a_remark() {
  return {"comments", "yes", "if it is only a remark"};
}

/// As the user would type it in a shell: `--columns 'from,to,km (road)'`.
inline std::string flag_text(const Choice& choice) {
  const bool is_plain = std::ranges::all_of(
      choice.value, [](unsigned char c) { return std::isalnum(c) != 0 || c == ',' || c == '_'; });
  std::string quoted = "'";
  for (const char c : choice.value) quoted += c == '\'' ? "'\\''" : std::string(1, c);
  return "--" + choice.flag + " " + (is_plain ? choice.value : quoted + "'");
}

/// A file has several readings. The message ends in the flags that choose among them.
class Ambiguity : public InputError {
 public:
  Ambiguity(std::string_view file, std::size_t line, std::string_view cause,
            std::vector<Choice> choices)
      : InputError(file, line, with_choices(cause, choices)), choices_(std::move(choices)) {}
  Ambiguity(const Lines& at, std::string_view cause, std::vector<Choice> choices)
      : Ambiguity(at.file_name(), at.number(), cause, std::move(choices)) {}

  [[nodiscard]] const std::vector<Choice>& choices() const { return choices_; }

 private:
  static std::string with_choices(std::string_view cause, const std::vector<Choice>& choices) {
    std::string text(cause);
    for (const Choice& choice : choices) {
      text += (&choice == choices.data() ? "; give " : ", or ") + flag_text(choice);
      if (!choice.when.empty()) text += " " + choice.when;
    }
    return text;
  }

  std::vector<Choice> choices_;
};

}  // namespace vlr
