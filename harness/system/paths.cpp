#include "harness/system/paths.hpp"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cstdlib>
#include <fstream>
#include <set>
#include <utility>

#include "instances/text/digest.hpp"

namespace vlr {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kRootMark = "{root}";
constexpr std::size_t kVeilDigits = 8;

bool is_in_the_system(std::string_view path) {
  static constexpr std::array kFolders = {"/bin/",         "/dev/",   "/etc/",       "/lib/",
                                          "/lib32/",       "/lib64/", "/nix/",       "/opt/",
                                          "/proc/",        "/sbin/",  "/snap/",      "/sys/",
                                          "/run/systemd/", "/usr/",   "/var/cache/", "/var/lib/"};
  return std::ranges::any_of(kFolders, [&](const char* top) { return path.starts_with(top); });
}

bool is_folder(const fs::path& path) {
  std::error_code ignored;
  return fs::is_directory(path, ignored);
}

/// A hidden folder such as .venv or .julia, one of packages, or the prefix of an interpreter.
bool is_an_installation(const fs::path& folder) {
  const std::string name = folder.filename().string();
  if (name.starts_with('.') || name == "site-packages" || name == "dist-packages" ||
      name == "node_modules" || name == "site-library")
    return true;
  std::error_code ignored;
  return is_folder(folder / "bin") && is_folder(folder / "lib") && folder != users_home() &&
         (is_folder(folder / "share") || fs::exists(folder / "pyvenv.cfg", ignored));
}

/// The files and folders in `folder` that the records of its packages name.
std::set<std::string> installed_names_in(const fs::path& folder) {
  std::set<std::string> names;
  std::error_code ignored;
  for (const auto& entry : fs::directory_iterator(folder, ignored)) {
    if (entry.path().extension() != ".dist-info") continue;
    std::ifstream record(entry.path() / "RECORD");
    for (std::string line; std::getline(record, line);)
      names.insert(line.substr(0, line.find_first_of("/,")));
  }
  return names;
}

bool is_part_of_a_name(char c) {
  const auto byte = static_cast<unsigned char>(c);
  return std::isalnum(byte) != 0 || byte >= 0x80 ||
         std::string_view("._-~}").find(c) != std::string_view::npos;
}

/// The length of the longest start of `text`, which begins with a slash, that names a folder. A
/// name may have spaces and quotes, so only the file system can tell where it ends.
std::size_t length_of_folders(std::string_view text) {
  constexpr std::size_t kLongestName = 255;
  std::size_t length = 0;
  while (text.substr(length).starts_with('/')) {
    std::size_t end =
        std::min({text.find('/', length + 1), text.size(), length + 1 + kLongestName});
    while (end > length + 1 &&
           ((end < text.size() && is_part_of_a_name(text[end])) || !is_folder(text.substr(0, end))))
      --end;
    if (end <= length + 1) break;
    length = end;
  }
  return length;
}

template <class Replace>
std::string with_folders_replaced(std::string_view text, Replace replace) {
  std::string result;
  for (std::size_t at = 0; at < text.size();) {
    const std::string_view rest = text.substr(at);
    // As in -I/path, a flag of one letter may stand right before it.
    const bool may_begin =
        at == 0 || !is_part_of_a_name(text[at - 1]) || (at == 2 && text[0] == '-');
    const std::size_t length = may_begin && !is_in_the_system(rest) ? length_of_folders(rest) : 0;
    result += length == 0 ? std::string(rest.substr(0, 1)) : replace(rest.substr(0, length));
    at += std::max<std::size_t>(length, 1);
  }
  return result;
}

std::string veiled_name(const fs::path& name) {
  if (name == ".." || name == ".") return name.string();
  return "{" + sha256(name.string()).substr(0, kVeilDigits) + "}";
}

bool is_veiled_name(std::string_view name) {
  return name.size() == kVeilDigits + 2 && name.front() == '{' && name.back() == '}';
}

}  // namespace

fs::path users_home() {
  const char* home = std::getenv("HOME");
  return home == nullptr ? "/" : home;
}

fs::path plain_path(const fs::path& path) {
  return (fs::absolute(path) / "x").lexically_normal().parent_path();
}

bool lies_in(const fs::path& folder, const fs::path& path) {
  return std::mismatch(folder.begin(), folder.end(), path.begin(), path.end()).first ==
         folder.end();
}

fs::path shared_folder(fs::path folder, const fs::path& path) {
  while (!lies_in(folder, path)) folder = folder.parent_path();
  return folder;
}

std::optional<fs::path> place_in(const fs::path& folder, const fs::path& path) {
  const auto leads_down = [](const fs::path& way) { return !way.empty() && *way.begin() != ".."; };
  std::error_code ignored;
  const fs::path real_folder = fs::weakly_canonical(fs::absolute(folder), ignored);
  for (const fs::path& way :
       {plain_path(path).lexically_relative(plain_path(folder)),
        plain_path(path).lexically_relative(real_folder),
        fs::weakly_canonical(fs::absolute(path), ignored).lexically_relative(real_folder)}) {
    if (leads_down(way)) return way;
  }
  return std::nullopt;
}

bool is_installed_by_pip(const fs::path& path) {
  thread_local std::map<fs::path, std::pair<fs::file_time_type, std::set<std::string>>> known;
  fs::path folder;
  for (const fs::path& name : path) {
    std::error_code ignored;
    // A folder for everyone, such as /tmp, is long and always changing.
    if (!folder.empty() &&
        (fs::status(folder, ignored).permissions() & fs::perms::sticky_bit) == fs::perms::none) {
      const fs::file_time_type changed = fs::last_write_time(folder, ignored);
      auto& [listed_at, names] = known[folder];
      if (std::exchange(listed_at, changed) != changed) names = installed_names_in(folder);
      if (names.contains(name)) return true;
    }
    folder /= name;
  }
  return false;
}

bool is_installed(const fs::path& path, const fs::path& home) {
  if (is_in_the_system(path.string()) && (home == "/" || !lies_in(home, path))) return true;
  fs::path folder;
  for (const fs::path& name : path.parent_path()) {
    folder /= name;
    if (!lies_in(folder, home) && is_an_installation(folder)) return true;
  }
  return is_installed_by_pip(path);
}

std::string without_folders(std::string_view text) {
  return with_folders_replaced(text,
                               [](std::string_view /*folders*/) { return std::string("..."); });
}

std::string without_private_text(std::string_view text) {
  constexpr std::size_t kShortestSecret = 8;  // Shorter values are ordinary words and numbers.
  std::string result(text);
  for (char** variable = environ; *variable != nullptr; ++variable) {
    const std::string_view both = *variable;
    const std::string name = "$" + std::string(both.substr(0, both.find('=')));
    const std::string_view value = both.substr(std::min(name.size(), both.size()));
    if (value.size() < kShortestSecret || (value.starts_with('/') && is_folder(value))) continue;
    for (std::size_t at = 0; (at = result.find(value, at)) != std::string::npos; at += name.size())
      result.replace(at, value.size(), name);
  }
  return without_folders(result);
}

std::string veiled(std::string_view text) {
  // A path that was never found again is still veiled, and only lacks its mark.
  if (text.starts_with('/') && is_veiled_name(text.substr(1, kVeilDigits + 2)))
    return std::string(kRootMark) + std::string(text);
  return with_folders_replaced(text, [](std::string_view folders) {
    std::string names(kRootMark);
    for (const fs::path& name : fs::path(folders).relative_path()) names += "/" + veiled_name(name);
    return names;
  });
}

std::string veiled_relative(const fs::path& path) {
  fs::path names;
  for (const fs::path& name : path.parent_path()) names /= veiled_name(name);
  return (names / path.filename()).string();
}

std::string Unveiler::operator()(std::string_view text) {
  std::string result;
  for (std::size_t mark = 0; (mark = text.find(kRootMark)) != std::string_view::npos;) {
    result += text.substr(0, mark);
    text.remove_prefix(mark + kRootMark.size());
    std::string folders;
    while (text.starts_with('/')) {
      std::string name(text.substr(1, kVeilDigits + 2));
      if (!is_veiled_name(name))
        name = text.starts_with("/..") ? ".." : text.starts_with("/./") ? "." : "";
      if (name.empty()) break;
      text.remove_prefix(1 + name.size());
      folders += "/" + (is_veiled_name(name) ? name_in(folders + "/", name) : name);
    }
    result += folders.empty() ? kRootMark : folders;
  }
  return result.append(text);
}

fs::path Unveiler::relative(const fs::path& path) {
  fs::path found = folder_;
  for (const fs::path& name : path)
    found /= is_veiled_name(name.string()) ? fs::path(name_in(found, name.string())) : name;
  return found;
}

std::string Unveiler::name_in(const fs::path& parent, const std::string& digest) {
  const auto [known, is_new] = found_.emplace(parent / digest, digest);
  if (!is_new) return known->second;
  std::error_code ignored;
  // These come first, since a folder such as /home may be long, or not allow a listing.
  for (const fs::path& near : {folder_, fs::current_path(ignored), users_home()}) {
    for (const fs::path& name : near) {
      if (veiled_name(name) == digest) return known->second = name.string();
    }
  }
  for (fs::directory_iterator entry(parent, ignored), end; entry != end; entry.increment(ignored)) {
    if (veiled_name(entry->path().filename()) == digest)
      return known->second = entry->path().filename().string();
  }
  return digest;
}

}  // namespace vlr
