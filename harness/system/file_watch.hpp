// Which files a tree of processes opens. A seccomp filter stops each call that opens, runs or
// renames a file until the watcher has read its path, and then lets it go on. That sees programs in
// any language, and nothing that other processes open meanwhile. It is a record, and no sandbox.
#pragma once

#include <array>
#include <filesystem>
#include <map>
#include <string>

#include "harness/system/process_tree.hpp"

namespace vlr {

/// A file's size and time of change, which tell cheaply that it is as it was. Empty if it is not a
/// regular file.
std::string stamp_of(const std::filesystem::path& path);

struct OpenedFile {
  std::string stamp;  ///< When it was first opened; empty if it was not there yet.
  bool may_be_written = false;
  bool is_executed = false;
};
/// By their absolute paths.
using OpenedFiles = std::map<std::string, OpenedFile>;

class FileWatch {
 public:
  /// Make it before the fork. Installed files are passed over, unless they lie in `home`.
  explicit FileWatch(std::filesystem::path home);
  FileWatch(const FileWatch&) = delete;
  FileWatch& operator=(const FileWatch&) = delete;
  ~FileWatch();

  /// In the child, which is watched from now on with all that it starts. Safe before exec.
  void enter() const;

  /// In the parent: what to poll for input. Ask again after each `serve`.
  [[nodiscard]] int descriptor() const { return listener_ >= 0 ? listener_ : sockets_[0]; }
  /// Takes the events of that poll. A process that exits is stopped too, for the `tree` to read.
  void serve(int events, ProcessTree& tree);
  /// False if the system refused the filter, as Linux does before 5.7.
  [[nodiscard]] bool works() const { return !is_refused_; }
  [[nodiscard]] const OpenedFiles& files() const { return files_; }

 private:
  void take_listener();
  void note(std::filesystem::path path, const OpenedFile& use);

  std::filesystem::path home_;
  std::array<int, 2> sockets_{};  // Through which the child hands over the listener.
  int listener_ = -1;
  bool is_refused_ = false;
  OpenedFiles files_;
};

}  // namespace vlr
