#include "harness/runners/file_record.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "harness/store/folder_guard.hpp"
#include "harness/store/kept_inputs.hpp"
#include "harness/system/message.hpp"
#include "harness/system/paths.hpp"
#include "instances/text/input_error.hpp"

namespace vlr {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void stop_for(const std::string& file, const Variant& variant) {
  throw OptionError(file, fmt::format("it changed while {} was running, so the study has stopped. "
                                      "Undo the edit to go on, or give ",
                                      excerpt(variant.name)) +
                              option_text("replace", {variant.name}));
}

/// Whether vlr itself wrote the file: a program's instance, a saved function, or any other part of
/// the result folder.
bool is_ours(const JobContext& context, const Variant& variant, const fs::path& path) {
  const std::optional<fs::path> place = place_in(context.folder.path(), path);
  return (place && is_stored_name(*place->begin())) ||
         (variant.has_python() && place_in(variant.function.folder, path));
}

/// The record of one variant, as a run changes it.
class Update {
 public:
  Update(const Variant& variant, UsedFiles used) : variant_(variant), used_(std::move(used)) {
    for (const auto& [name, file] : used_) names_.emplace(plain_path(path_of(variant, name)), name);
  }

  [[nodiscard]] const UsedFiles& used() const { return used_; }
  [[nodiscard]] bool knows(const fs::path& path) const { return names_.contains(path); }

  /// A program may write its logs, but not the code that its command names.
  void take_output(const fs::path& path) {
    const std::string name = name_of(path);
    const UsedFiles& declared = variant_.files.used.value_or(used_);
    if (declared.contains(name) && declared.at(name).is_code) stop_for(name, variant_);
    used_[name] = {};
  }

  /// `stamp` is the file's as the run opened it.
  void take_input(const fs::path& path, const std::string& stamp, bool is_code) {
    const std::string name = name_of(path);
    const auto known = used_.find(name);
    if (known != used_.end() && known->second.digest.empty()) return;
    UsedFile file = as_it_is_now(path, known == used_.end() ? UsedFile() : known->second);
    if (known == used_.end() && file.stamp.empty()) return;  // The run has removed it.
    if (known == used_.end() ? file.stamp != stamp : file.digest != known->second.digest)
      stop_for(name, variant_);
    file.is_code |= is_code || has_the_ending_of_code(path);
    used_[name] = file;
  }

  /// A module of the same name in another place is an edit too.
  void take_module(const ImportedModule& module) {
    const fs::path path = plain_path(module.path);
    take_input(path, stamp_of(path), true);
    UsedFile& file = used_[name_of(path)];
    file.module = module.name;
    for (const auto& [name, other] : used_) {
      if (other.module == module.name && other.digest != file.digest) stop_for(name, variant_);
    }
  }

 private:
  [[nodiscard]] std::string name_of(const fs::path& path) const {
    return knows(path) ? names_.at(path)
                       : place_in(variant_.files.directory, path).value_or(path).string();
  }

  const Variant& variant_;
  UsedFiles used_;
  std::map<fs::path, std::string> names_;
};

}  // namespace

void FileRecord::take(const JobContext& context, const Variant& variant, const FilesOfARun& files) {
  const std::lock_guard guard(mutex_);
  if (!files.is_watched && unwatched_.insert(variant.name).second) {
    context.settings.on_warning(fmt::format(
        "this system does not let vlr see which files {} opens; name them under \"files\", or an "
        "edit to them goes unnoticed",
        excerpt(variant.name)));
  }
  Update update(variant, context.folder.used_files(variant.name));
  for (const auto& [path, file] : files.opened) {
    if (is_ours(context, variant, path)) continue;
    const std::string stamp = stamp_of(path);
    const bool writes = file.may_be_written && stamp != file.stamp;
    if (writes && !stamp.empty()) written_.insert(path);
    // An output is recorded only if it could be taken for an input, as a cache could.
    if (writes ? update.knows(path) : written_.contains(path)) {
      update.take_output(path);
    } else if (!writes) {
      update.take_input(path, file.stamp, file.is_executed);
    }
  }
  for (const auto& [name, file] : variant.files.used.value_or(UsedFiles())) {
    const bool is_listed = std::ranges::count(variant.files.listed, name) > 0;
    if (file.is_code || is_listed)
      update.take_input(plain_path(path_of(variant, name)), file.stamp, false);
  }
  for (const ImportedModule& module : files.modules) {
    if (!is_ours(context, variant, module.path)) update.take_module(module);
  }
  for (const ImportedModule& module : files.modules)
    keep_module(context.folder.path(), variant.name, module.name, module.code);
  context.folder.note_used_files(variant.name, update.used());
}

}  // namespace vlr
