// Writing files so that a crash or a full disk loses nothing. Failures are std::system_error.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace vlr {

/// An open file descriptor.
class File {
 public:
  /// `flags` are those of open(2).
  File(std::filesystem::path path, int flags);
  File(const File&) = delete;
  File& operator=(const File&) = delete;
  ~File();

  void write(std::string_view bytes) const;
  /// Waits until the disk has the data.
  void sync() const;
  /// Takes an exclusive lock that ends with the process, or says that another process has it.
  [[nodiscard]] bool try_lock() const;

 private:
  [[noreturn]] void fail() const;

  std::filesystem::path path_;
  int descriptor_;
};

/// A file that replaces `path` in one step when committed, and vanishes otherwise.
class Replacement {
 public:
  explicit Replacement(std::filesystem::path path);
  Replacement(const Replacement&) = delete;
  Replacement& operator=(const Replacement&) = delete;
  ~Replacement();

  void write(std::string_view bytes) const { file_.write(bytes); }
  void commit();

 private:
  std::filesystem::path path_;
  std::filesystem::path draft_;
  File file_;
};

void replace_file(const std::filesystem::path& path, std::string_view bytes);

/// A harmless file name for any text, different for different texts.
std::string file_name_for(std::string_view text);

}  // namespace vlr
