#pragma once

#include <filesystem>
#include <string>

namespace vlr {

/// A user's file as UTF-8 with LF line ends, and its name for messages.
struct TextFile {
  std::string name;
  std::string text;
};

/// The bytes of a file, or of standard input for "-". Throws InputError.
std::string read_bytes(const std::filesystem::path& path);

/// Undoes how the text was saved: gzip, a byte-order mark, UTF-16, CR or CRLF line ends, and
/// no-break spaces. Throws InputError for damaged or binary content.
TextFile decode(std::string name, std::string bytes);

TextFile read_text_file(const std::filesystem::path& path);

}  // namespace vlr
