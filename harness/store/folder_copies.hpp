// New result folders made from others.
#pragma once

#include <filesystem>
#include <vector>

#include "harness/store/result_folder.hpp"

namespace vlr {

/// Joins every shard of a study into `out`, which may already hold some of it. Throws InputError,
/// before writing, if a shard is missing, doubled, unfinished, damaged or of another study.
StoredStudy merge_shards(const std::vector<std::filesystem::path>& folders,
                         const std::filesystem::path& out);

/// Writes a small copy for keeping: no code and no logs, thinned improvements in place of the
/// traces, and in each cell the solution of the best run and the watched values of the first.
/// Throws InputError if `out` holds anything but an earlier archive of this study.
void archive_study(StoredStudy stored, const std::filesystem::path& out);

/// The two lists of a full archive, in words.
struct Inventory {
  std::string taken;
  std::string left;  ///< Empty if it has every file that the runs read.
};

/// Writes a whole copy that can verify, report and run again: it also has study.json, the instances
/// and the solvers, whose files are looked for in `directory` first. Throws InputError, and leaves
/// nothing, if a file has changed since its runs.
Inventory archive_in_full(StoredStudy stored, const std::filesystem::path& out,
                          const std::filesystem::path& directory = {});

}  // namespace vlr
