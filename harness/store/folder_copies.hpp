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

/// Writes a small copy for keeping: thinned improvements in place of the traces, and solutions only
/// for the best run of each cell.
void archive_study(StoredStudy stored, const std::filesystem::path& out);

/// Writes a whole copy that needs nothing else to verify, report and run again: it also has
/// study.json, the instances and the solvers. Outside programs are looked for in `directory`
/// first. Throws InputError, and leaves nothing, if one has changed since its runs.
void archive_in_full(StoredStudy stored, const std::filesystem::path& out,
                     const std::filesystem::path& directory = ".");

}  // namespace vlr
