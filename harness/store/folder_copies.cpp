#include "harness/store/folder_copies.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/store/kept_inputs.hpp"
#include "harness/store/program_copies.hpp"
#include "harness/store/thinning.hpp"
#include "harness/store/verification.hpp"
#include "instances/text/input_error.hpp"

namespace vlr {
namespace {

namespace fs = std::filesystem;

/// Why `shard` does not belong beside `first`, or is not ready; empty if it is fine.
std::string shard_fault(const StoredStudy& shard, const StoredStudy& first) {
  if (!shard.study().shard) return "is not a shard";
  Study like_first = shard.study();
  if (first.study().shard && like_first.shard->count == first.study().shard->count) {
    like_first.shard = first.study().shard;
  }
  if (const auto found = differences(first.study(), like_first); !found.empty()) {
    return fmt::format("is from another study than {}: {}", first.folder.string(),
                       fmt::join(found, "; "));
  }
  if (!shard.damage.empty()) return "is damaged: " + shard.damage[0];
  if (const auto missing = shard.missing_runs(); !missing.empty()) {
    return fmt::format("is unfinished: {} runs are missing, the first being {}", missing.size(),
                       run_name(shard.study(), missing[0]));
  }
  for (const auto& [key, row] : shard.rows) {
    const fs::path trace = trace_path(shard.folder, shard.study(), key);
    if (!fs::exists(trace) || run_digest(row.solution, read_bytes(trace)) != row.digest) {
      return fmt::format("is damaged: the trace or solution of {}", run_name(shard.study(), key));
    }
  }
  return "";
}

std::vector<StoredStudy> read_shards(const std::vector<fs::path>& folders) {
  std::vector<StoredStudy> shards;
  std::vector<std::string> faults;
  std::map<std::size_t, fs::path> seen;
  for (const fs::path& folder : folders) {
    if (!fs::exists(folder / "manifest.json")) {
      faults.push_back(folder.string() + " is not a result folder");
      continue;
    }
    const StoredStudy& shard = shards.emplace_back(read_folder(folder));
    const std::string fault = shard_fault(shard, shards[0]);
    if (!fault.empty()) faults.push_back(folder.string() + " " + fault);
    const std::optional<Shard> part = shard.study().shard;
    if (part && !seen.emplace(part->index, folder).second) {
      faults.push_back(fmt::format("shard {}/{} is doubled: {} and {}", part->index, part->count,
                                   seen[part->index].string(), folder.string()));
    }
  }
  if (!shards.empty() && shards[0].study().shard) {
    const std::size_t count = shards[0].study().shard->count;
    for (std::size_t index = 1; index <= count; ++index) {
      if (!seen.contains(index))
        faults.push_back(fmt::format("shard {}/{} is missing", index, count));
    }
  }
  if (!faults.empty())
    throw InputError(fmt::format("cannot merge:\n  {}", fmt::join(faults, "\n  ")));
  return shards;
}

void copy_trace(const StoredStudy& stored, const RunKey& key, const fs::path& out) {
  const fs::path trace = trace_path(out, stored.study(), key);
  fs::create_directories(trace.parent_path());
  File(trace, O_WRONLY | O_CREAT | O_TRUNC)
      .write(read_bytes(trace_path(stored.folder, stored.study(), key)));
}

void require_verified(const StoredStudy& stored) {
  const Findings findings = verify_study(stored);
  if (findings.faults.empty()) return;
  throw InputError(stored.folder.string(), "not fit to archive: " + findings.faults[0]);
}

/// The versions of all that the study used, as lines.
std::string copy_solvers(StoredStudy& stored, const fs::path& directory, const fs::path& out) {
  const Provenance& by = stored.manifest.provenance;
  std::string versions =
      fmt::format("vlr {} (commit {}), built with {}\nProcessor: {}, kernel {}, {} threads\n",
                  by.version, by.commit, by.compiler, by.processor, by.kernel, by.threads);
  for (Variant& variant : stored.manifest.study.config.variants) {
    std::string used = fmt::format("{}, revision {}", variant.algorithm, variant.revision);
    if (variant.is_function()) {
      used = fmt::format("Python, with the packages of functions/{}/requirements.txt",
                         variant.function.folder.filename().string());
    } else if (variant.is_program()) {
      // An older folder has no record of where a program started, and a project may have moved.
      locate_program(variant, {directory, variant.program.directory, ".", stored.folder / "..",
                               stored.folder / "../.."});
      used = "the copy in programs/";
      for (const std::string& interpreter :
           copy_program(variant.program, out / "programs" / file_name_for(variant.name)))
        used += ", with " + interpreter;
    }
    versions += fmt::format("Variant {}: {}\n", variant.name, used);
  }
  return versions;
}

void write_full_archive(StoredStudy& stored, const fs::path& directory, const fs::path& out) {
  Config& config = stored.manifest.study.config;
  const std::string versions = copy_solvers(stored, directory, out);
  for (InstanceEntry& entry : config.instances) entry.is_kept = !is_built_in(entry.source.location);
  keep_inputs(config, out);
  for (const auto& [key, row] : stored.rows) copy_trace(stored, key, out);
  write_rows(out, stored.rows);
  replace_file(out / "study.json", config_json(relative_to(out, config), 2) + "\n");
  replace_file(out / "README.txt",
               "This folder holds a study of vlr, with all that it needs to run again. In it:\n\n"
               "  vlr verify .\n  vlr report .\n"
               "  vlr run study.json --out ../again --reference .\n\nIt was made with:\n\n" +
                   versions);
  write_manifest(out, stored.manifest);
}

}  // namespace

StoredStudy merge_shards(const std::vector<fs::path>& folders, const fs::path& out) {
  const std::vector<StoredStudy> shards = read_shards(folders);
  Study whole = shards[0].study();
  whole.shard.reset();
  ResultFolder folder(out, whole, shards[0].manifest.provenance);
  for (const StoredStudy& shard : shards) {
    std::vector<RunRow> rows;
    for (const auto& [key, row] : shard.rows) {
      if (folder.has(whole, key)) continue;
      copy_trace(shard, key, out);
      rows.push_back(row);
    }
    if (!rows.empty()) folder.add(rows, true);
  }
  return folder.close();
}

void archive_study(StoredStudy stored, const fs::path& out) {
  if (fs::exists(out / "runs.csv") && !read_manifest(out).trimmed) {
    throw InputError(out.string(), "this holds a full study, which an archive must not replace");
  }
  require_verified(stored);
  std::map<std::pair<std::size_t, std::size_t>, RunRow*> best_of_cell;
  for (auto& [key, row] : stored.rows) {
    thin_improvements(stored, key, row);
    if (row.solution.empty()) continue;
    const double sign = stored.study().facts[key.instance].sense == Sense::kMinimize ? -1 : 1;
    const auto merit = [&](const RunRow* run) {
      return std::pair(run->status != RunRow::kInfeasible, sign * std::stod(run->best));
    };
    RunRow*& best = best_of_cell[{key.instance, key.variant}];
    RunRow* other = &row;
    if (best == nullptr || merit(other) > merit(best)) std::swap(best, other);
    if (other != nullptr) other->solution.clear();
  }
  stored.manifest.trimmed = true;
  fs::create_directories(out);
  keep_inputs(stored.manifest.study.config, out);
  write_manifest(out, stored.manifest);
  write_rows(out, stored.rows);
}

void archive_in_full(StoredStudy stored, const fs::path& out, const fs::path& directory) {
  if (stored.manifest.trimmed)
    throw InputError(stored.folder.string(),
                     "this is a trimmed archive, which lacks the traces and most solutions");
  if (stored.study().shard)
    throw InputError(stored.folder.string(), "this is one shard; merge the shards first");
  if (fs::exists(out) && !(fs::is_directory(out) && fs::is_empty(out)))
    throw InputError(out.string(), "a full archive needs a new or an empty folder");
  require_verified(stored);
  const bool is_new = fs::create_directories(out);
  try {
    write_full_archive(stored, directory, fs::absolute(out));
  } catch (...) {
    for (const auto& entry : fs::directory_iterator(out)) fs::remove_all(entry.path());
    if (is_new) fs::remove(out);
    throw;
  }
}

}  // namespace vlr
