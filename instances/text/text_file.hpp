// Files that are read whole: configs, solutions and results. Every failure is an InputError.
#pragma once

#include <filesystem>
#include <string>

namespace vlr {

/// A user's file as UTF-8 with LF line ends, and its name for messages.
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
