#pragma once

#include <cstddef>
#include <new>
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

/// Calls `read`, and turns a lack of memory into an error that names the file.
template <class Read>
auto within_memory(std::string_view file, Read read) {
  try {
    return read();
  } catch (const std::bad_alloc&) {
    throw InputError(file, "it is too large for the memory that this process may use");
  }
}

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
