// The instances that a config or a command line names: one by one, by a pattern or by a folder.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "harness/study/config.hpp"

namespace vlr {

/// One built-in instance, file or standard input, named as it is written.
InstanceEntry single_instance(const std::string& written, const std::filesystem::path& directory);

/// The names that `gset`, or a range such as `G1-G54`, stands for. It is empty for any other text.
std::vector<std::string> built_in_range(std::string_view written);

/// Is this a folder, or a pattern or a range that no file is called?
bool names_many(const std::string& written, const std::filesystem::path& directory);

/// The instances of a range, the files of a folder, or those that match a pattern of `*`, `?`,
/// `[...]` and `**/`, in the order of the bytes of their paths. Hidden files, a folder's README and
/// licence, and the files in `others` are passed over. Each is named by its path from the last
/// folder that is written out. Throws InputError if there is none.
std::vector<InstanceEntry> matching_instances(
    const std::string& written, const std::filesystem::path& directory,
    const std::vector<std::filesystem::path>& others = {});

/// Where matched files share a name, with each other or with any entry, they take their paths.
void tell_namesakes_apart(std::vector<InstanceEntry>& entries);

}  // namespace vlr
