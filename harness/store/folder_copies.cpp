#include "harness/store/folder_copies.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

#include "harness/store/folder_guard.hpp"
#include "harness/store/kept_inputs.hpp"
#include "harness/store/solver_copies.hpp"
#include "harness/store/thinning.hpp"
#include "harness/store/verification.hpp"
#include "harness/system/message.hpp"
#include "harness/system/paths.hpp"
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
    if (const std::string fault = log_fault(shard, key, row); !fault.empty())
      return "is damaged: " + fault;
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
    // The first shard's study collects the digests of all files that any shard's runs opened, so
    // that each further shard is compared with them all.
    if (fault.empty()) shards[0].manifest.study = unite(shard.study(), shards[0].study());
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

/// Its trace, and what it printed.
void copy_files_of_run(const StoredStudy& stored, const RunKey& key, const fs::path& out) {
  for (const auto path_in : {trace_path, log_path}) {
    if (path_in == log_path && stored.rows.at(key).log_digest.empty()) continue;
    const fs::path copy = path_in(out, stored.study(), key);
    fs::create_directories(copy.parent_path());
    File(copy, O_WRONLY | O_CREAT | O_TRUNC)
        .write(read_bytes(path_in(stored.folder, stored.study(), key)));
  }
}

void require_verified(const StoredStudy& stored) {
  const Findings findings = verify_study(stored);
  if (findings.faults.empty()) return;
  throw InputError(stored.folder.string(), "not fit to archive: " + findings.faults[0]);
}

/// Takes the folders out of the paths in the rows' reasons, which before format version 3 were
/// whole.
Rows without_private_folders(Rows rows) {
  for (auto& [key, row] : rows) row.reason = without_folders(row.reason);
  return rows;
}

/// Returns a line for each variant, with what it ran on, and adds to `left` what was not copied.
std::string copy_solvers(StoredStudy& stored, const fs::path& directory, const fs::path& out,
                         std::set<std::string>& left) {
  std::string lines;
  for (Variant& variant : stored.manifest.study.config.variants) {
    std::string used = fmt::format("{}, revision {}", variant.algorithm, variant.revision);
    if (variant.has_users_code()) {
      used = variant.is_program()
                 ? "the copy in programs/"
                 : fmt::format("Python, with the packages of functions/{}/requirements.txt",
                               variant.function.folder.filename().string());
      // An older folder has no record of where a solver started, and a project may have moved.
      locate_solver(variant, {directory, variant.files.directory, ".", stored.folder / "..",
                              stored.folder / "../.."});
      copy_imports(stored.folder, out, variant.name);
      const SolverCopy copy = copy_solver(variant, out);
      for (const std::string& interpreter : copy.interpreters) used += ", with " + interpreter;
      for (const std::string& file : copy.left) {
        left.insert(fmt::format("{} (for {})", file,
                                variant.files.directory.lexically_relative(out).string()));
      }
    }
    lines += fmt::format("Variant {}: {}\n", variant.name, used);
  }
  return lines;
}

Inventory inventory_of(const fs::path& archive, const std::set<std::string>& left) {
  std::set<std::string> taken;
  for (const char* part : {"functions", "instances", "programs"}) {
    std::error_code absent;
    for (const auto& entry : fs::recursive_directory_iterator(archive / part, absent)) {
      if (!entry.is_directory()) taken.insert(entry.path().lexically_relative(archive).string());
    }
  }
  std::string text = "It holds the runs, their traces and what they printed";
  text +=
      taken.empty() ? ".\n" : fmt::format(", and these files:\n  {}\n", fmt::join(taken, "\n  "));
  if (left.empty()) return {text};
  return {text, fmt::format(
                    "The runs also read these files, which are left out because \"files\" does not "
                    "name them:\n  {}\n",
                    fmt::join(left, "\n  "))};
}

Inventory write_full_archive(StoredStudy& stored, const fs::path& directory, const fs::path& out) {
  Config& config = stored.manifest.study.config;
  const Provenance& by = stored.manifest.provenance;
  std::set<std::string> left;
  const std::string solvers = copy_solvers(stored, directory, out, left);
  for (InstanceEntry& entry : config.instances) entry.is_kept = !is_built_in(entry.source.location);
  keep_inputs(config, out);
  for (const auto& [key, row] : stored.rows) copy_files_of_run(stored, key, out);
  write_rows(out, without_private_folders(stored.rows));
  replace_file(out / "study.json", config_json(relative_to(out, config), 2) + "\n");
  Inventory inventory = inventory_of(out, left);
  replace_file(
      out / "README.txt",
      fmt::format("This folder holds a study of vlr, and can run it again. In it:\n\n"
                  "  vlr verify .\n  vlr report .\n"
                  "  vlr run study.json --out ../again --reference .\n\nIt was made with:\n\n"
                  "vlr {} (commit {}), built with {}\nProcessor: {}, kernel {}, {} threads\n{}\n{}",
                  by.version, by.commit, by.compiler, by.processor, by.kernel, by.threads, solvers,
                  inventory.taken + inventory.left));
  write_manifest(out, stored.manifest);
  return inventory;
}

/// An earlier archive may be replaced by a later one of the same folder, or by any that has its
/// runs.
void require_room_for_archive(const StoredStudy& stored, const fs::path& out) {
  refuse_foreign_files(out);
  if (!fs::exists(out / "manifest.json")) return;
  const StoredStudy there = read_folder(out);
  if (!there.manifest.trimmed)
    throw InputError(out.string(), "this holds a full study, which an archive must not replace");
  if (there.manifest.id == stored.manifest.id) return;
  const bool is_alike = differences(there.study(), stored.study()).empty();
  std::set<std::string> checks;
  for (const auto& [key, row] : without_private_folders(stored.rows)) checks.insert(row.check());
  for (const auto& [key, row] : without_private_folders(there.rows)) {
    if (is_alike && checks.contains(row.check())) continue;
    throw OptionError(
        out.string(),
        fmt::format(
            "this is the archive of another study, whose runs would be lost, the first being {}. "
            "Nothing was changed; choose another ",
            run_name(there.study(), key)) +
            option_text("out"));
  }
}

}  // namespace

StoredStudy merge_shards(const std::vector<fs::path>& folders, const fs::path& out) {
  const std::vector<StoredStudy> shards = read_shards(folders);
  Study whole = shards[0].study();
  whole.shard.reset();
  ResultFolder folder(out, whole, shards[0].manifest.provenance);
  for (const StoredStudy& shard : shards) {
    for (const Variant& variant : whole.config.variants)
      copy_imports(shard.folder, out, variant.name);
    std::vector<RunRow> rows;
    for (const auto& [key, row] : shard.rows) {
      if (folder.has(whole, key)) continue;
      copy_files_of_run(shard, key, out);
      rows.push_back(row);
    }
    if (!rows.empty()) folder.add(rows, true);
  }
  return folder.close();
}

void archive_study(StoredStudy stored, const fs::path& out) {
  require_room_for_archive(stored, out);
  require_verified(stored);
  std::map<std::pair<std::size_t, std::size_t>, RunRow*> best_of_cell;
  for (auto& [key, row] : stored.rows) {
    thin_improvements(stored, key, row);
    row.log_digest.clear();
    if (key.run > 1) row.watched.clear();
    if (row.status == RunRow::kFailed) row.solution.clear();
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
  stored.manifest.logging_runs = stored.logging_runs();
  fs::create_directories(out);
  keep_inputs(stored.manifest.study.config, out, Pickles::kLeftOut);
  write_manifest(out, stored.manifest);
  write_rows(out, without_private_folders(stored.rows));
}

Inventory archive_in_full(StoredStudy stored, const fs::path& out, const fs::path& directory) {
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
    return write_full_archive(stored, directory, plain_path(out));
  } catch (...) {
    for (const auto& entry : fs::directory_iterator(out)) fs::remove_all(entry.path());
    if (is_new) fs::remove(out);
    throw;
  }
}

}  // namespace vlr
