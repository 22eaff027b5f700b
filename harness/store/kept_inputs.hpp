// The inputs of a study that its result folder has copies of.
#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

#include "harness/study/config.hpp"

namespace vlr {

/// The labels of a kept instance from Python are in a file of the same name with this ending.
inline constexpr const char* kLabelsEnding = ".labels";

/// Writes a problem in a format that reads back to the very same problem, but for its sense.
void write_problem(const AnyProblem& problem, const std::function<void(std::string_view)>& take);

/// Pickles are code, so a small archive has neither functions nor labels.
enum class Pickles { kKept, kLeftOut };

/// Copies the kept instances and the Python functions into `folder`, unless they are there, and
/// has the config name those copies. A problem that was given in memory is written there.
void keep_inputs(Config& config, const std::filesystem::path& folder,
                 Pickles pickles = Pickles::kKept);

/// Has `entry`, whose problem was given in memory, name the copy that `folder` already has as
/// `stored`, so that it is not written again. Does nothing if there is no such copy.
void reuse_copy(InstanceEntry& entry, const InstanceEntry& stored,
                const std::filesystem::path& folder);

/// Removes the saved functions that no variant has any more.
void drop_unused_functions(const Config& config, const std::filesystem::path& folder);

/// Where a folder has the user's modules that a variant's runs imported.
std::filesystem::path imports_folder(const std::filesystem::path& folder, std::string_view variant);
/// Stores a module that a variant imported. `name` is its path from the root of its package.
void keep_module(const std::filesystem::path& folder, std::string_view variant,
                 const std::string& name, std::string_view code);
/// Copies the variant's imported modules that `to` lacks.
void copy_imports(const std::filesystem::path& from, const std::filesystem::path& to,
                  std::string_view variant);

/// With each path that lies in `folder` made relative to it, so that the folder can be moved. A
/// function takes its modules from there, if the folder has any.
Config relative_to(const std::filesystem::path& folder, Config config);

}  // namespace vlr
