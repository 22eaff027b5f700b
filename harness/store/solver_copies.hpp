// The files of outside programs and Python functions, copied so that they run in another place.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "harness/study/config.hpp"

namespace vlr {

/// Has the variant start in the first of `candidates` that has the files to copy, as they were run.
/// Throws InputError if none has.
void locate_solver(Variant& variant, const std::vector<std::filesystem::path>& candidates);

struct SolverCopy {
  /// Each with its version. They are not copied: the program takes those on the PATH.
  std::vector<std::string> interpreters;
  std::vector<std::string> left;  ///< The files that the runs read, and that were not copied.
};

/// Copies the variant's code, and the data that its config names, into `archive`, and has it use
/// the copies. Other data may be private, and stays where it is.
SolverCopy copy_solver(Variant& variant, const std::filesystem::path& archive);

}  // namespace vlr
