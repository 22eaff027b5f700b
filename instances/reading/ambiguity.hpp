#pragma once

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

/// A file has several readings. The message ends in the flags that choose among them.
class Ambiguity : public InputError {
 public:
  Ambiguity(std::string_view file, std::size_t line, std::string_view cause,
            std::vector<Choice> choices);
  Ambiguity(const Lines& at, std::string_view cause, std::vector<Choice> choices)
      : Ambiguity(at.file_name(), at.number(), cause, std::move(choices)) {}

  [[nodiscard]] const std::vector<Choice>& choices() const { return choices_; }

 private:
  std::vector<Choice> choices_;
};

/// As the user would type it in a shell: `--columns 'from,to,km (road)'`.
std::string flag_text(const Choice& choice);

}  // namespace vlr
