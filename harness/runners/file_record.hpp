#pragma once

#include <mutex>
#include <set>
#include <string>

#include "harness/runners/runner.hpp"

namespace vlr {

/// Adds the files that runs open to the result folder's record of their variants, and sees that
/// none changes while a study runs. One serves all the jobs of a study, from several threads.
class FileRecord {
 public:
  /// After a run, and before its row is stored. Throws InputError if a file has changed.
  void take(const JobContext& context, const Variant& variant, const FilesOfARun& files);

 private:
  std::mutex mutex_;
  std::set<std::string> written_;    // By any run, as absolute paths.
  std::set<std::string> unwatched_;  // The variants of which the user has been warned.
};

}  // namespace vlr
