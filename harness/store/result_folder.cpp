#include "harness/store/result_folder.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <unistd.h>

#include <algorithm>
#include <array>

#include "analysis/output/csv.hpp"
#include "harness/store/false_claims.hpp"
#include "harness/store/files/journals.hpp"
#include "harness/store/files/setup_file.hpp"
#include "harness/store/folder_guard.hpp"
#include "harness/store/kept_inputs.hpp"
#include "harness/study/plan.hpp"
#include "harness/system/clock.hpp"
#include "harness/system/message.hpp"
#include "instances/text/input_error.hpp"

namespace vlr {
namespace {

namespace fs = std::filesystem;

template <class Items>
std::map<std::string, std::size_t> index_by_name(const Items& items) {
  std::map<std::string, std::size_t> indices;
  for (const auto& item : items) indices.emplace(item.name, indices.size());
  return indices;
}

void read_rows(StoredStudy& stored) {
  const fs::path path = stored.folder / "runs.csv";
  if (!fs::exists(path)) return;
  const Study& study = stored.study();
  const auto instances = index_by_name(study.config.instances);
  const auto variants = index_by_name(study.config.variants);
  const std::string text = read_bytes(path);
  const std::vector<std::string_view> lines = analysis::split_lines(text);
  for (std::size_t i = 0; i < lines.size(); ++i) {
    try {
      if (i == 0 && lines[0] != RunRow::kHeader) throw std::invalid_argument("wrong header");
      if (i == 0 || lines[i].empty()) continue;
      RunRow row = RunRow::parse(lines[i]);
      const auto instance = instances.find(row.instance);
      const auto variant = variants.find(row.variant);
      if (instance == instances.end() || variant == variants.end() || row.run < 1 ||
          row.run > runs_of(study, instance->second, variant->second)) {
        throw std::invalid_argument("this run is not part of the study");
      }
      const RunKey key = {instance->second, variant->second, row.run};
      if (!stored.rows.emplace(key, std::move(row)).second) {
        throw std::invalid_argument(run_name(study, key) + " is doubled");
      }
    } catch (const std::invalid_argument& error) {
      if (i + 1 == lines.size() && !text.ends_with('\n')) {
        stored.ends_torn = true;
      } else {
        stored.damage.push_back(fmt::format("{}:{}: {}", path.string(), i + 1, error.what()));
      }
    }
  }
}

/// Adds the lines of a journal to their rows. A crash may leave a torn last line, or a line
/// whose run has no row. Those are passed over, since their runs are made again.
void read_journal(const Journal& journal, StoredStudy& stored) {
  const fs::path path = stored.folder / journal.file;
  if (!fs::exists(path) || !journal.is_ours(path)) return;
  const auto instances = index_by_name(stored.study().config.instances);
  const auto variants = index_by_name(stored.study().config.variants);
  const std::string text = read_bytes(path);
  const auto lines = analysis::split_lines(std::string_view(text).substr(0, text.rfind('\n') + 1));
  for (std::size_t i = 1; i < lines.size(); ++i) {
    std::optional<JournalLine> line = JournalLine::parse(lines[i]);
    if (line && instances.contains(line->instance) && variants.contains(line->variant)) {
      const auto row =
          stored.rows.find({instances.at(line->instance), variants.at(line->variant), line->run});
      if (row == stored.rows.end()) continue;
      if (line->belongs_to(row->second)) {
        row->second.*journal.field = std::move(line->field);
        continue;
      }
    }
    stored.damage.push_back(
        fmt::format("{}:{}: this line was altered: it fails its check", path.string(), i + 1));
  }
}

/// The study with its variants at the revisions that made the stored runs. Throws InputError if a
/// variant of an earlier revision would need a new run.
Study with_stored_revisions(const StoredStudy& held, Study asked) {
  const auto instances = index_by_name(held.study().config.instances);
  const auto variants = index_by_name(held.study().config.variants);
  for (const RunKey& key : planned_runs(asked)) {
    const Variant& variant = asked.config.variants[key.variant];
    const auto stored = variants.find(variant.name);
    if (stored == variants.end()) continue;
    const Variant& old = held.study().config.variants[stored->second];
    if (old.algorithm != variant.algorithm || old.revision == variant.revision) continue;
    const auto instance = instances.find(asked.config.instances[key.instance].name);
    if (instance != instances.end() &&
        held.rows.contains({instance->second, stored->second, key.run})) {
      continue;
    }
    throw OptionError(
        held.folder.string(),
        fmt::format("the variant {} was run with revision {} of {}, and this vlr has revision {}, "
                    "which gives other results. Runs of two revisions never share a cell, so "
                    "nothing was changed; the folder still verifies and reports. Give ",
                    excerpt(variant.name), old.revision, variant.algorithm, variant.revision) +
            option_text("replace") +
            " to make its runs again, give the variant a new name, choose another " +
            option_text("out") +
            fmt::format(", or go on with vlr {}, which made it", held.manifest.provenance.version));
  }
  for (Variant& variant : asked.config.variants) {
    const auto stored = variants.find(variant.name);
    if (stored == variants.end()) continue;
    const Variant& old = held.study().config.variants[stored->second];
    variant.revision = old.revision;
    if (!old.is_outside() && old.parameters.contains(kRetiredParameter))
      variant.parameters.insert(*old.parameters.find(kRetiredParameter));
  }
  return asked;
}

void append(const fs::path& path, const std::string& header, const std::string& lines,
            bool durably) {
  if (lines.empty()) return;
  const bool is_new = !fs::exists(path);
  const File file(path, O_WRONLY | O_CREAT | O_APPEND);
  file.write(is_new ? header + lines : lines);
  if (durably) file.sync();
}

std::string new_id() {
  std::array<std::uint8_t, 8> bytes{};
  getentropy(bytes.data(), bytes.size());
  return fmt::format("{:02x}", fmt::join(bytes, ""));
}

void refuse_other_folders(const fs::path& path) {
  refuse_foreign_files(path);
  if (fs::exists(path / "manifest.json") && read_manifest(path).trimmed) {
    throw OptionError(path.string(),
                      "this is a trimmed archive; choose another " + option_text("out"));
  }
}

/// The advice to replace some variants, if the two studies differ in nothing else; or else empty.
Message way_to_replace(const Study& held, const Study& asked) {
  std::vector<std::string> names;
  for (const Variant& variant : asked.config.variants) {
    Study alone = asked;
    alone.config.variants = {variant};
    if (!differences(held, alone).empty()) names.push_back(variant.name);
  }
  if (held.shard || !differences(held, without_variants(asked, names)).empty()) return "";
  return "running it with " + option_text("replace", names) +
         " drops only those runs and makes them again, or ";
}

/// What the folder would hold with `wanted` added. Throws InputError if that cannot be.
Study joined(const StoredStudy& held, const Study& wanted) {
  const Study asked = with_present_files(held.study(), with_stored_revisions(held, wanted));
  if (const auto found = differences(held.study(), asked); !found.empty()) {
    throw OptionError(held.folder.string(),
                      fmt::format("this folder holds another study: {}. Nothing was changed; ",
                                  fmt::join(found, "; ")) +
                          way_to_replace(held.study(), asked) + "choose another " +
                          option_text("out"));
  }
  held.require_sound();
  return unite(held.study(), asked);
}

}  // namespace

std::vector<RunKey> StoredStudy::missing_runs() const {
  std::vector<RunKey> missing = planned_runs(study());
  std::erase_if(missing, [&](const RunKey& key) { return rows.contains(key); });
  return missing;
}

std::uint64_t StoredStudy::logging_runs() const {
  return static_cast<std::uint64_t>(
      std::ranges::count_if(rows, [](const auto& entry) { return !entry.second.watched.empty(); }));
}

void StoredStudy::require_sound() const {
  if (damage.empty()) return;
  throw InputError(fmt::format(
      "{}\n`vlr verify` lists all the damage; delete a bad row, and `vlr run` computes it again",
      damage.front()));
}

std::optional<std::string> StoredStudy::infeasibility_warning() const {
  const auto count = std::ranges::count_if(
      rows, [](const auto& entry) { return entry.second.status == RunRow::kInfeasible; });
  if (count == 0) return std::nullopt;
  return fmt::format("{} runs found no feasible solution", count);
}

std::vector<fs::path> result_folders(const fs::path& path) {
  std::vector<fs::path> folders;
  if (fs::is_directory(path) && !fs::exists(path / "manifest.json")) {
    for (const auto& entry : fs::directory_iterator(path)) {
      if (fs::exists(entry.path() / "runs.csv")) folders.push_back(entry.path());
    }
  }
  std::sort(folders.begin(), folders.end());
  return folders.empty() ? std::vector{path} : folders;
}

StoredStudy read_folder(const fs::path& folder) {
  StoredStudy stored = {folder, read_manifest(folder)};
  read_rows(stored);
  for (const Journal& journal : kJournals) read_journal(journal, stored);
  read_setups(folder, stored.rows);
  return stored;
}

void require_room_for(const fs::path& folder, const Study& asked) {
  refuse_other_folders(folder);
  if (fs::exists(folder / "manifest.json")) joined(read_folder(folder), asked);
}

void write_rows(const fs::path& folder, const Rows& rows) {
  for (const Journal& journal : kJournals) {
    std::string lines;
    for (const auto& [key, row] : rows) lines += journal.line(row);
    if (!lines.empty() || fs::exists(folder / journal.file))
      replace_file(folder / journal.file, journal.header() + lines);
  }
  std::string setups;
  for (const auto& [key, row] : rows) setups += setup_line(row);
  if (!setups.empty() || fs::exists(folder / "setups.csv"))
    replace_file(folder / "setups.csv", kSetupsHeader + setups);
  std::string text = std::string(RunRow::kHeader) + "\n";
  for (const auto& [key, row] : rows) text += row.line();
  replace_file(folder / "runs.csv", text);
}

ResultFolder::ResultFolder(const fs::path& path, const Study& asked, const Provenance& provenance,
                           const std::vector<std::string>& replaced)
    : provenance_(provenance), opened_(now()) {
  refuse_other_folders(path);
  fs::create_directories(path);
  lock_ = std::make_unique<File>(path / ".lock", O_RDWR | O_CREAT);
  if (!lock_->try_lock()) {
    throw InputError(path.string(), "another vlr process is using this folder (it is locked)");
  }
  if (fs::exists(path / "manifest.json")) {
    stored_ = read_folder(path);
    continue_with(asked, replaced);
  } else {
    stored_ = {path, {asked, provenance, utc_now()}};
    stored_.manifest.id = new_id();
  }
  keep_inputs(stored_.manifest.study.config, path);
  instances_ = index_by_name(stored_.study().config.instances);
  variants_ = index_by_name(stored_.study().config.variants);
  if (!stored_.missing_runs().empty()) stored_.manifest.finished.clear();
  stored_.manifest.logging_runs = stored_.logging_runs();
  write_manifest(path, stored_.manifest);
  if (!replaced.empty()) drop_unused_functions(stored_.study().config, path);
  if (!fs::exists(path / "improvements.csv")) replace_file(path / "improvements.csv", "");
  write_rows(path, stored_.rows);  // Also drops a torn last line.
  journal_ = std::make_unique<File>(path / "runs.csv", O_WRONLY | O_APPEND);
}

/// The rows are removed before the manifest changes, so that a crash never leaves old runs under
/// the new variant.
void ResultFolder::drop_runs_of(const std::vector<std::string>& variants) {
  for (const Variant& variant : stored_.study().config.variants) {
    if (std::find(variants.begin(), variants.end(), variant.name) == variants.end()) continue;
    std::erase_if(stored_.rows,
                  [&](const auto& entry) { return entry.second.variant == variant.name; });
    write_rows(path(), stored_.rows);
    if (!variant.is_outside()) fs::remove_all(path() / ".checkpoints");
    fs::remove_all(imports_folder(path(), variant.name));
    for (const InstanceEntry& entry : stored_.study().config.instances) {
      for (const char* part : {"traces", "logs"})
        fs::remove_all(path() / part / file_name_for(entry.name) / file_name_for(variant.name));
    }
  }
}

void ResultFolder::continue_with(const Study& asked, const std::vector<std::string>& replaced) {
  StoredStudy kept = {stored_.folder, stored_.manifest, {}, stored_.damage};
  const auto named = index_by_name(asked.config.variants);
  for (Variant& variant : kept.manifest.study.config.variants) {
    if (!named.contains(variant.name)) continue;
    if (std::find(replaced.begin(), replaced.end(), variant.name) != replaced.end()) {
      variant = asked.config.variants[named.at(variant.name)];
    } else if (variant.is_program() && !variant.files.used) {
      unchecked_programs_.push_back(variant.name);
    }
  }
  std::swap(kept.rows, stored_.rows);
  Study united = joined(kept, asked);
  std::swap(kept.rows, stored_.rows);
  drop_runs_of(replaced);
  stored_.manifest.study = std::move(united);
  stored_.ends_torn = false;
  const auto instances = index_by_name(stored_.study().config.instances);
  const auto variants = index_by_name(stored_.study().config.variants);
  Rows renumbered;
  for (auto& [key, row] : stored_.rows) {
    const RunKey new_key = {instances.at(row.instance), variants.at(row.variant), row.run};
    renumbered.emplace(new_key, std::move(row));
  }
  stored_.rows = std::move(renumbered);
}

bool ResultFolder::has(const Study& study, const RunKey& key) const {
  const std::lock_guard guard(mutex_);
  return stored_.rows.contains({instances_.at(study.config.instances[key.instance].name),
                                variants_.at(study.config.variants[key.variant].name), key.run});
}

void ResultFolder::add(const std::vector<RunRow>& rows, bool durably) {
  std::string text;
  std::string setups;
  std::array<std::string, kJournals.size()> lines;
  for (const RunRow& row : rows) {
    setups += setup_line(row);
    text += row.line();
    for (std::size_t k = 0; k < lines.size(); ++k) lines[k] += kJournals[k].line(row);
  }
  const std::lock_guard guard(mutex_);
  // After a failed write the file may end in part of a row, and nothing may follow that.
  if (stored_.ends_torn) throw std::runtime_error("cannot write " + (path() / "runs.csv").string());
  stored_.ends_torn = true;
  append(path() / "setups.csv", kSetupsHeader, setups, false);
  for (std::size_t k = 0; k < lines.size(); ++k)
    append(path() / kJournals[k].file, kJournals[k].header(), lines[k], durably);
  journal_->write(text);
  stored_.ends_torn = false;
  if (durably) journal_->sync();
  for (const RunRow& row : rows) {
    stored_.rows.emplace(RunKey{instances_.at(row.instance), variants_.at(row.variant), row.run},
                         row);
  }
  has_grown_ = true;
}

std::set<std::string> ResultFolder::unwatched_variants() const {
  std::set<std::string> names;
  for (const auto& [key, row] : stored_.rows) {
    if (stored_.study().config.variants[key.variant].is_watched && row.status == RunRow::kOk &&
        row.watched.empty())
      names.insert(row.variant);
  }
  return names;
}

UsedFiles ResultFolder::used_files(const std::string& variant) const {
  const std::lock_guard guard(mutex_);
  return stored_.study().config.variants[variants_.at(variant)].files.used.value_or(UsedFiles());
}

void ResultFolder::note_used_files(const std::string& variant, const UsedFiles& files) {
  const std::lock_guard guard(mutex_);
  auto& used = stored_.manifest.study.config.variants[variants_.at(variant)].files.used;
  if (std::exchange(used, files) != files) write_manifest(path(), stored_.manifest);
}

const StoredStudy& ResultFolder::close() {
  Manifest& manifest = stored_.manifest;
  if (fail_false_claims(stored_.study(), stored_.rows) || has_grown_)
    write_rows(path(), stored_.rows);
  manifest.logging_runs = stored_.logging_runs();
  if (has_grown_) {
    manifest.provenance = provenance_;
    manifest.seconds += now() - opened_;
  }
  if (manifest.finished.empty() && stored_.missing_runs().empty()) manifest.finished = utc_now();
  write_manifest(path(), manifest);
  return stored_;
}

}  // namespace vlr
