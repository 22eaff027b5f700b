#include "harness/store/kept_inputs.hpp"

#include <algorithm>
#include <set>

#include "harness/system/files.hpp"
#include "harness/system/paths.hpp"
#include "instances/formats/formats.hpp"
#include "instances/text/digest.hpp"

namespace vlr {
namespace {

namespace fs = std::filesystem;

/// Copies a file or a folder in one step, unless `to` exists: copies are named by their content.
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

/// Where `instances` has its copy of a file with this digest and path.
fs::path copy_path(const fs::path& instances, const std::string& digest, const fs::path& file) {
  return instances / digest.substr(0, 12) / file.filename();
}

fs::path write_given(const InstanceEntry& entry, const fs::path& instances) {
  // The copy's place depends on its digest, which is known only once it is written.
  const fs::path unplaced = instances / ".unplaced";
  fs::create_directories(instances);
  Replacement file(unplaced);
  Digest digest;
  write_problem(*entry.given->problem, [&](std::string_view bytes) {
    digest.add(bytes);
    file.write(bytes);
  });
  file.commit();
  fs::path copy = copy_path(instances, digest.hex(), entry.source.location);
  fs::create_directories(copy.parent_path());
  if (!entry.given->labels.empty())
    replace_file(copy.string() + kLabelsEnding, entry.given->labels);
  fs::rename(unplaced, copy);
  return copy;
}

}  // namespace

void write_problem(const AnyProblem& problem, const std::function<void(std::string_view)>& take) {
  Output output(take);
  const auto* model = dynamic_cast<const Model*>(&problem);
  if (model != nullptr) find_format("mtx").writer.write({*model, {}, {}}, output);
  const auto holds_it = [&](const Format& format) {
    return format.write_problem != nullptr && format.write_problem(problem, &output);
  };
  if (model == nullptr && std::ranges::none_of(formats(), holds_it))
    throw std::logic_error("no format holds this problem");
  output.flush();
}

void keep_inputs(Config& config, const fs::path& folder, Pickles pickles) {
  const fs::path home = fs::absolute(folder);
  for (InstanceEntry& entry : config.instances) {
    std::string& location = entry.source.location;
    if (entry.given) location = write_given(entry, home / "instances").string();
    entry.given.reset();
    if (!entry.is_kept || place_in(home / "instances", location)) continue;
    const fs::path copy = copy_path(home / "instances", file_digest(location), location);
    if (pickles == Pickles::kKept && fs::exists(location + kLabelsEnding))
      copy_once(location + kLabelsEnding, copy.string() + kLabelsEnding);
    copy_once(location, copy);
    location = copy.string();
  }
  for (Variant& variant : config.variants) {
    if (!variant.has_python()) continue;
    const fs::path copy = home / "functions" / variant.function.folder.filename();
    if (pickles == Pickles::kKept) copy_once(variant.function.folder, copy);
    variant.function.folder = copy;
  }
}

void reuse_copy(InstanceEntry& entry, const InstanceEntry& stored, const fs::path& folder) {
  // The file's name has a digest of the labels. That of the problem is compared by ResultFolder.
  const fs::path copy = stored.source.location;
  if (copy.filename() != fs::path(entry.source.location).filename() ||
      !place_in(fs::absolute(folder) / "instances", copy) || !fs::exists(copy) ||
      fs::exists(copy.string() + kLabelsEnding) == entry.given->labels.empty())
    return;
  entry.source = stored.source;
  entry.given.reset();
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

// A module's copy has only the values that the solver's code names. A later run may import code
// that names more of them, so a longer copy replaces a shorter one.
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
    if (variant.has_users_code()) variant.files.directory = shortened(variant.files.directory);
    if (!variant.has_python()) continue;
    variant.function.folder = shortened(variant.function.folder);
    const bool has_imports = fs::exists(imports_folder(folder, variant.name));
    variant.function.imports = has_imports ? imports_folder("", variant.name) : "";
  }
  return config;
}

}  // namespace vlr
