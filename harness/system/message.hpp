// Messages that name an option, which is a flag to the command and a keyword to Python.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "instances/text/input_error.hpp"

namespace vlr {

/// Text in the words of each of the two front ends. Plain text is the same for both.
struct Message {
  Message(const char* text) : Message(std::string(text)) {}
  Message(const std::string& text) : Message(text, text) {}
  Message(std::string command, std::string python)
      : for_command(std::move(command)), for_python(std::move(python)) {}

  std::string for_command;
  std::string for_python;
};

Message operator+(const Message& a, const Message& b);

/// As --out, and as `out`.
Message option_text(const std::string& name);
/// As --replace 'a,b', and as replace=['a', 'b'].
Message option_text(const std::string& name, const std::vector<std::string>& values);

/// An InputError that names an option. `what()` has the command's words.
class OptionError : public InputError {
 public:
  explicit OptionError(const Message& cause)
      : InputError(cause.for_command), in_python_(cause.for_python) {}
  OptionError(const std::string& file, const Message& cause) : OptionError(file + ": " + cause) {}

  [[nodiscard]] const char* for_python() const { return in_python_.what(); }

 private:
  InputError in_python_;  // Unlike a string, it is copied without throwing.
};

}  // namespace vlr
