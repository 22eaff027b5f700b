// What a folder must be before we write a study into it. We replace only files that we wrote.
#pragma once

#include <filesystem>

namespace vlr {

/// Is this the name of something that a study stores at the top of its folder?
bool is_stored_name(const std::filesystem::path& name);

/// Throws InputError if writing a study into `folder` could replace a file of someone else's, or
/// follow a symbolic link out of it.
void refuse_foreign_files(const std::filesystem::path& folder);

}  // namespace vlr
