#include "harness/system/message.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/system/process.hpp"

namespace vlr {

Message operator+(const Message& a, const Message& b) {
  return {a.for_command + b.for_command, a.for_python + b.for_python};
}

Message option_text(const std::string& name) {
  return {"--" + name, "`" + name + "`"};
}

Message option_text(const std::string& name, const std::vector<std::string>& values) {
  std::vector<std::string> literals;
  for (const std::string& value : values) {
    std::string& literal = literals.emplace_back();
    for (const char c : value) {
      if (c == '\'' || c == '\\') literal += '\\';
      literal += c;
    }
  }
  return {fmt::format("--{} {}", name, shell_word(fmt::to_string(fmt::join(values, ",")))),
          fmt::format("{}=['{}']", name, fmt::join(literals, "', '"))};
}

}  // namespace vlr
