// Outside programs, copied so that they run in another place.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "harness/study/config.hpp"

namespace vlr {

/// Has the variant start in the first of `candidates` that has its files as they were run. Throws
/// InputError if none has.
void locate_program(Variant& variant, const std::vector<std::filesystem::path>& candidates);

/// Copies the program's files into `out`, with those that its scripts name, and has it use the
/// copies. An interpreter is not copied: the program then takes the one on the PATH. Returns the
/// interpreters, with their versions.
std::vector<std::string> copy_program(OutsideProgram& program, const std::filesystem::path& out);

}  // namespace vlr
