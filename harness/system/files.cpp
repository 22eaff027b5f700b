#include "harness/system/files.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <cctype>
#include <cerrno>
#include <system_error>
#include <utility>

#include "instances/text/digest.hpp"

namespace vlr {

File::File(std::filesystem::path path, int flags)
    : path_(std::move(path)), descriptor_(open(path_.c_str(), flags | O_CLOEXEC, 0666)) {
  if (descriptor_ < 0) fail();
}

File::~File() {
  close(descriptor_);
}

void File::write(std::string_view bytes) const {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor_, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) fail();
    if (written > 0) bytes.remove_prefix(static_cast<std::size_t>(written));
  }
}

void File::sync() const {
  if (fdatasync(descriptor_) != 0 && errno != EINVAL) fail();
}

bool File::try_lock() const {
  // Some cluster file systems have no locks; there the study goes on without one.
  return flock(descriptor_, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK;
}

void File::fail() const {
  const int cause = errno;
  throw std::system_error(cause, std::generic_category(), "cannot write " + path_.string());
}

Replacement::Replacement(std::filesystem::path path)
    : path_(std::move(path)),
      draft_(path_.string() + ".draft"),
      file_(draft_, O_WRONLY | O_CREAT | O_TRUNC | O_NOFOLLOW) {}

Replacement::~Replacement() {
  std::error_code ignored;
  std::filesystem::remove(draft_, ignored);
}

void Replacement::commit() {
  file_.sync();
  std::filesystem::rename(draft_, path_);
}

void replace_file(const std::filesystem::path& path, std::string_view bytes) {
  Replacement replacement(path);
  replacement.write(bytes);
  replacement.commit();
}

std::string file_name_for(std::string_view text) {
  std::string name(text.substr(0, 64));
  for (std::size_t i = 0; i < name.size(); ++i) {
    const bool inner_mark = i > 0 && (name[i] == '-' || name[i] == '.');
    if (std::isalnum(static_cast<unsigned char>(name[i])) == 0 && !inner_mark) name[i] = '_';
  }
  return name == text && !name.empty() ? name : name + "+" + sha256(text).substr(0, 8);
}

}  // namespace vlr
