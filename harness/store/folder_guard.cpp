#include "harness/store/folder_guard.hpp"

#include <algorithm>
#include <array>

#include "harness/store/files/journals.hpp"
#include "harness/system/message.hpp"
#include "instances/text/input_error.hpp"

namespace vlr {
namespace {

namespace fs = std::filesystem;

constexpr std::array kStoredNames = {
    "manifest.json", "runs.csv", "improvements.csv", "setups.csv", "watched.csv",
    "logs.csv",      "logs",     "traces",           "functions",  "instances",
    ".lock",         ".inputs",  ".checkpoints"};

void refuse_link(const fs::directory_entry& entry) {
  if (!entry.is_symlink()) return;
  throw OptionError(entry.path().string(),
                    "this is a symbolic link, and vlr writes through none. Nothing was changed; "
                    "remove it, or choose another " +
                        option_text("out"));
}

}  // namespace

bool is_stored_name(const fs::path& name) {
  // Two are left out, since a project may well have folders of those names.
  return name != "instances" && name != "logs" && std::ranges::count(kStoredNames, name) > 0;
}

void refuse_foreign_files(const fs::path& folder) {
  if (!fs::exists(folder)) return;
  if (!fs::is_directory(folder)) throw InputError(folder.string(), "not a folder");
  const bool has_manifest = fs::exists(folder / "manifest.json");
  for (const std::string name : kStoredNames) {
    if (!fs::exists(fs::symlink_status(folder / name))) continue;
    const fs::directory_entry top(folder / name);
    refuse_link(top);
    if (!has_manifest && (name.ends_with(".csv") || name == "traces")) {
      throw OptionError(
          folder.string(),
          "it has a " + name + " but no manifest.json; choose another " + option_text("out"));
    }
    const auto* journal = std::ranges::find(kJournals, name, &Journal::file);
    if (journal != kJournals.end() && !journal->is_ours(top.path())) {
      throw OptionError(top.path().string(),
                        "vlr did not write this, and needs its name; move it, or choose another " +
                            option_text("out"));
    }
    if (!top.is_directory() || !has_manifest) continue;
    for (const auto& entry : fs::recursive_directory_iterator(top)) refuse_link(entry);
  }
}

}  // namespace vlr
