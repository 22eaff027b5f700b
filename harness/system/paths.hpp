// Where a file lies, and how to speak of that in what a user may share.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace vlr {

/// The root, if the environment names none.
std::filesystem::path users_home();
/// Absolute, with no dots and no slash at its end. Links are not followed.
std::filesystem::path plain_path(const std::filesystem::path& path);
/// By the names of two plain paths alone. A folder lies in itself.
bool lies_in(const std::filesystem::path& folder, const std::filesystem::path& path);
/// The deepest folder in which both of these plain paths lie.
std::filesystem::path shared_folder(std::filesystem::path folder,
                                    const std::filesystem::path& path);
/// The way from `folder` down to `path`, with or without following links; nothing if there is none.
std::optional<std::filesystem::path> place_in(const std::filesystem::path& folder,
                                              const std::filesystem::path& path);

/// Did pip put this file where it is, as `pip install --target` does in a folder of any name?
bool is_installed_by_pip(const std::filesystem::path& path);
/// Is this absolute path part of the system, of an interpreter or of an installed library? What
/// lies in `home`, the folder of the user's project, is so only inside an installation of its own.
bool is_installed(const std::filesystem::path& path, const std::filesystem::path& home);

// The folders of an absolute path name the user, and often more. These find such paths anywhere in
// a text, as far as their folders exist, and leave those of the system as they are.

/// With "..." for the folders.
std::string without_folders(std::string_view text);
/// For what a solver says: also with `$NAME` for the value of a variable of the environment.
std::string without_private_text(std::string_view text);
/// With a digest for the name of each folder, as in "{root}/{4ea14058}/{2bd806c9}/graph.txt".
std::string veiled(std::string_view text);
/// The same for a path that is relative.
std::string veiled_relative(const std::filesystem::path& path);

/// Finds veiled folders again, by the names that the folders above them have on this machine.
class Unveiler {
 public:
  /// Relative paths start at `folder`.
  explicit Unveiler(const std::filesystem::path& folder) : folder_(plain_path(folder)) {}

  /// What is not found stays veiled.
  std::string operator()(std::string_view text);
  /// Takes what `veiled_relative` gave, and returns an absolute path.
  std::filesystem::path relative(const std::filesystem::path& path);

 private:
  std::string name_in(const std::filesystem::path& parent, const std::string& digest);

  std::filesystem::path folder_;
  std::map<std::filesystem::path, std::string> found_;
};

}  // namespace vlr
