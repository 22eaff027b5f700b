#include "harness/store/kept_inputs.hpp"

#include "instances/text/digest.hpp"

namespace vlr {
namespace {

namespace fs = std::filesystem;

/// Nothing if `path` is not in `folder`.
std::optional<fs::path> place_in(const fs::path& folder, const fs::path& path) {
  const fs::path place = fs::weakly_canonical(fs::absolute(path))
                             .lexically_relative(fs::weakly_canonical(fs::absolute(folder)));
  return place.empty() || *place.begin() == ".." ? std::nullopt : std::optional(place);
}

/// A file or a folder, in one step. Copies are named by their content, so one that exists will do.
void copy_once(const fs::path& from, const fs::path& to) {
  if (fs::exists(to)) return;
  const fs::path draft = to.string() + ".draft";
  fs::create_directories(to.parent_path());
  fs::remove_all(draft);
  fs::copy(from, draft, fs::copy_options::recursive);
  fs::rename(draft, to);
}

}  // namespace

void keep_inputs(Config& config, const fs::path& folder) {
  const fs::path home = fs::absolute(folder);
  for (InstanceEntry& entry : config.instances) {
    std::string& location = entry.source.location;
    if (!entry.is_kept || place_in(home / "instances", location)) continue;
    const fs::path copy =
        home / "instances" / file_digest(location).substr(0, 12) / fs::path(location).filename();
    if (fs::exists(location + kLabelsEnding))
      copy_once(location + kLabelsEnding, copy.string() + kLabelsEnding);
    copy_once(location, copy);
    location = copy.string();
  }
  for (Variant& variant : config.variants) {
    if (!variant.is_function()) continue;
    const fs::path copy = home / "functions" / variant.function.folder.filename();
    copy_once(variant.function.folder, copy);
    variant.function.folder = copy;
  }
}

Config relative_to(const fs::path& folder, Config config) {
  const auto shortened = [&](const fs::path& path) {
    return place_in(folder, path).value_or(path);
  };
  for (InstanceEntry& entry : config.instances) {
    if (entry.is_kept) entry.source.location = shortened(entry.source.location).string();
  }
  for (Variant& variant : config.variants) {
    if (variant.is_function()) variant.function.folder = shortened(variant.function.folder);
    if (variant.is_program()) variant.program.directory = shortened(variant.program.directory);
  }
  return config;
}

}  // namespace vlr
