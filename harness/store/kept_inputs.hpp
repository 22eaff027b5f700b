// The inputs of a study that its result folder has copies of.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "harness/study/config.hpp"

namespace vlr {

/// Beside a kept instance, with this added to its name, Python may have saved its labels.
inline constexpr const char* kLabelsEnding = ".labels";

/// Pickles are code, so a small archive has neither functions nor labels.
enum class Pickles { kKept, kLeftOut };

/// Copies the kept instances and the Python functions into `folder`, unless they are there, and
/// has the config name those copies.
void keep_inputs(Config& config, const std::filesystem::path& folder,
                 Pickles pickles = Pickles::kKept);

/// Removes the saved functions that no variant has any more.
void drop_unused_functions(const Config& config, const std::filesystem::path& folder);

/// Where a folder has the user's modules that a variant's runs imported.
std::filesystem::path imports_folder(const std::filesystem::path& folder, std::string_view variant);
/// Stores one of them. `name` is its path from the root of its package.
void keep_module(const std::filesystem::path& folder, std::string_view variant,
                 const std::string& name, std::string_view code);
/// Copies those that `to` lacks.
void copy_imports(const std::filesystem::path& from, const std::filesystem::path& to,
                  std::string_view variant);

/// With each path that lies in `folder` made relative to it, so that the folder can be moved. A
/// function takes its modules from there, if the folder has any.
Config relative_to(const std::filesystem::path& folder, Config config);

}  // namespace vlr
