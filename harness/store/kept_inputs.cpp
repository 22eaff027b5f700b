#include "harness/store/kept_inputs.hpp"

#include <set>

#include "harness/system/files.hpp"
#include "harness/system/paths.hpp"
#include "instances/text/digest.hpp"

namespace vlr {
namespace {

namespace fs = std::filesystem;

/// A file or a folder, in one step. Copies are named by their content, so one that exists will do.
void copy_once(const fs::path& from, const fs::path& to) {
  if (fs::exists(to)) return;
  const fs::path draft = to.string() + ".draft";
  fs::create_directories(to.parent_path());
  fs::remove_all(draft);
  // A link in a folder from someone else could bring in any file of ours.
  fs::copy(fs::canonical(from), draft,
           fs::copy_options::recursive | fs::copy_options::skip_symlinks);
  fs::rename(draft, to);
}

}  // namespace

void keep_inputs(Config& config, const fs::path& folder, Pickles pickles) {
  const fs::path home = fs::absolute(folder);
  for (InstanceEntry& entry : config.instances) {
    std::string& location = entry.source.location;
    if (!entry.is_kept || place_in(home / "instances", location)) continue;
    const fs::path copy =
        home / "instances" / file_digest(location).substr(0, 12) / fs::path(location).filename();
    if (pickles == Pickles::kKept && fs::exists(location + kLabelsEnding))
      copy_once(location + kLabelsEnding, copy.string() + kLabelsEnding);
    copy_once(location, copy);
    location = copy.string();
  }
  for (Variant& variant : config.variants) {
    if (!variant.is_function()) continue;
    const fs::path copy = home / "functions" / variant.function.folder.filename();
    if (pickles == Pickles::kKept) copy_once(variant.function.folder, copy);
    variant.function.folder = copy;
  }
}

void drop_unused_functions(const Config& config, const fs::path& folder) {
  std::set<fs::path> unused;
  std::error_code none;
  for (const auto& entry : fs::directory_iterator(folder / "functions", none)) {
    if (fs::exists(entry.path() / "function.pickle")) unused.insert(entry.path().filename());
  }
  for (const Variant& variant : config.variants) unused.erase(variant.function.folder.filename());
  for (const fs::path& name : unused) fs::remove_all(folder / "functions" / name);
}

fs::path imports_folder(const fs::path& folder, std::string_view variant) {
  return folder / "functions" / "imports" / file_name_for(variant);
}

// A module's copy keeps more of its values once a run imports another module that names them.
void keep_module(const fs::path& folder, std::string_view variant, const std::string& name,
                 std::string_view code) {
  const fs::path copy = imports_folder(folder, variant) / name;
  if (fs::exists(copy) && fs::file_size(copy) >= code.size()) return;
  fs::create_directories(copy.parent_path());
  replace_file(copy, code);
}

void copy_imports(const fs::path& from, const fs::path& to, std::string_view variant) {
  if (!fs::is_directory(fs::symlink_status(imports_folder(from, variant)))) return;
  fs::create_directories(imports_folder(to, variant));
  fs::copy(imports_folder(from, variant), imports_folder(to, variant),
           fs::copy_options::recursive | fs::copy_options::skip_existing |
               fs::copy_options::skip_symlinks);
}

Config relative_to(const fs::path& folder, Config config) {
  const auto shortened = [&](const fs::path& path) {
    return place_in(folder, path).value_or(path);
  };
  for (InstanceEntry& entry : config.instances) {
    if (entry.is_kept) entry.source.location = shortened(entry.source.location).string();
  }
  for (Variant& variant : config.variants) {
    if (variant.is_outside()) variant.files.directory = shortened(variant.files.directory);
    if (!variant.is_function()) continue;
    variant.function.folder = shortened(variant.function.folder);
    const bool has_imports = fs::exists(imports_folder(folder, variant.name));
    variant.function.imports = has_imports ? imports_folder("", variant.name) : "";
  }
  return config;
}

}  // namespace vlr
