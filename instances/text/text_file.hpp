// From a file's bytes to its text. Every failure is an InputError.
#pragma once

#include <filesystem>
#include <string>

#include "instances/text/stream.hpp"

namespace vlr {

/// Text as UTF-8 with LF line ends. Undoes a byte-order mark, the UTF-16 that it announces, CR and
/// CRLF, no-break spaces and typographic minus signs. Binary content is refused when it is reached.
/// `bytes` must outlive it.
Stream decoded(Stream& bytes);

/// The whole text of a config, a solution or a result, and its name for messages.
struct TextFile {
  std::string name;
  std::string text;
};

/// The bytes of a file, or of standard input for "-".
std::string read_bytes(const std::filesystem::path& path);

/// Unpacks and decodes.
TextFile decode(std::string name, std::string bytes);
TextFile read_text_file(const std::filesystem::path& path);

}  // namespace vlr
