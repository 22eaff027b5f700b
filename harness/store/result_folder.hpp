#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <mutex>
#include <set>
#include <string>
#include <vector>

#include "harness/store/files/run_row.hpp"
#include "harness/store/manifest.hpp"
#include "harness/system/files.hpp"

namespace vlr {

/// A result folder as it stands.
struct StoredStudy {
  std::filesystem::path folder;
  Manifest manifest;
  Rows rows;
  /// Rows that are altered, doubled or not of this study, each with its file and line.
  std::vector<std::string> damage;
  bool ends_torn = false;  ///< runs.csv ends in part of a row, as a crash leaves it.

  [[nodiscard]] const Study& study() const { return manifest.study; }
  [[nodiscard]] std::vector<RunKey> missing_runs() const;
  /// The number of runs that have watched values.
  [[nodiscard]] std::uint64_t logging_runs() const;
  /// Throws InputError if there is damage.
  void require_sound() const;
  /// What to tell the user, if some runs found no feasible solution.
  [[nodiscard]] std::optional<std::string> infeasibility_warning() const;
};

/// The result folders directly inside `path`, by name; just `path` if it is one, or holds none.
std::vector<std::filesystem::path> result_folders(const std::filesystem::path& path);
StoredStudy read_folder(const std::filesystem::path& folder);
/// Throws InputError, as ResultFolder would, if runs of `asked` cannot go into `folder`.
void require_room_for(const std::filesystem::path& folder, const Study& asked);
/// Replaces runs.csv and the files beside it, each in one step.
void write_rows(const std::filesystem::path& folder, const Rows& rows);

/// A result folder that this process alone may add to. runs.csv is its journal: a run is finished
/// once its row is there, and the rows are put in order on closing.
class ResultFolder {
 public:
  /// Makes the folder, or continues it. Throws InputError, and leaves it untouched, if it is in
  /// use, damaged, or holds another study. Otherwise the runs of the `replaced` variants are
  /// dropped.
  ResultFolder(const std::filesystem::path& path, const Study& asked, const Provenance& provenance,
               const std::vector<std::string>& replaced = {});

  [[nodiscard]] const std::filesystem::path& path() const { return stored_.folder; }
  [[nodiscard]] bool has(const Study& study, const RunKey& key) const;

  /// Records finished runs, whose traces are already written. Safe from any thread.
  void add(const std::vector<RunRow>& rows, bool durably);
  /// The outside variants whose stored runs have no record of the program's files.
  [[nodiscard]] const std::vector<std::string>& unchecked_programs() const {
    return unchecked_programs_;
  }
  /// The watched variants that have stored runs which were not watched.
  [[nodiscard]] std::set<std::string> unwatched_variants() const;
  /// The record of an outside solver's files. These two are safe from any thread.
  [[nodiscard]] UsedFiles used_files(const std::string& variant) const;
  void note_used_files(const std::string& variant, const UsedFiles& files);
  /// Fails the false claims, sorts the rows and notes the time spent.
  const StoredStudy& close();

 private:
  void continue_with(const Study& asked, const std::vector<std::string>& replaced);
  void drop_runs_of(const std::vector<std::string>& variants);

  std::unique_ptr<File> lock_;
  StoredStudy stored_;
  std::map<std::string, std::size_t> instances_;
  std::map<std::string, std::size_t> variants_;
  Provenance provenance_;
  std::vector<std::string> unchecked_programs_;
  std::unique_ptr<File> journal_;
  mutable std::mutex mutex_;
  double opened_;
  bool has_grown_ = false;
};

}  // namespace vlr
