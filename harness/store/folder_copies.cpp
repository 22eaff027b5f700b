#include "harness/store/folder_copies.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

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
      const fs::path trace = trace_path(out, whole, key);
      fs::create_directories(trace.parent_path());
      File(trace, O_WRONLY | O_CREAT | O_TRUNC)
          .write(read_bytes(trace_path(shard.folder, whole, key)));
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
  if (const Findings findings = verify_study(stored); !findings.faults.empty()) {
    throw InputError(stored.folder.string(), "not fit to archive: " + findings.faults[0]);
  }
  std::map<std::pair<std::size_t, std::size_t>, RunRow*> best_of_cell;
  for (auto& [key, row] : stored.rows) {
    row.improvements.clear();
    if (row.solution.empty()) continue;
    const double sign = stored.study().facts[key.instance].sense == Sense::kMinimize ? -1 : 1;
    const auto merit = [&](const RunRow* run) { return sign * std::stod(run->best); };
    RunRow*& best = best_of_cell[{key.instance, key.variant}];
    RunRow* other = &row;
    if (best == nullptr || merit(other) > merit(best)) std::swap(best, other);
    if (other != nullptr) other->solution.clear();
  }
  stored.manifest.trimmed = true;
  fs::create_directories(out);
  write_manifest(out, stored.manifest);
  write_rows(out, stored.rows);
}

}  // namespace vlr
