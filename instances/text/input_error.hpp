#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <string_view>

namespace vlr {

/// Something the user gave is wrong. The program ends with exit status 2.
class InputError : public std::runtime_error {
 public:
  explicit InputError(const std::string& cause) : std::runtime_error(cause) {}
  InputError(std::string_view file, std::string_view cause)
      : InputError(std::string(file) + ": " + std::string(cause)) {}
  InputError(std::string_view file, std::size_t line, std::string_view cause)
      : InputError(std::string(file) + ":" + std::to_string(line), cause) {}
};

/// A piece of the user's text in quotes, cut short and without control characters, for a message.
inline std::string excerpt(std::string_view text) {
  constexpr std::size_t kMost = 60;
  std::string shown(text.substr(0, kMost));
  for (char& c : shown) {
    if (static_cast<unsigned char>(c) < ' ') c = '?';
  }
  return "'" + shown + (text.size() > kMost ? "...'" : "'");
}

}  // namespace vlr
