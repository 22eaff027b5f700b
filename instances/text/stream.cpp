#include "instances/text/stream.hpp"

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>

namespace vlr {
namespace {

[[noreturn]] void refuse_size(const std::string& name, std::uint64_t most) {
  throw InputError(name, fmt::format("it is larger than the limit of {:g} GiB",
                                     static_cast<double>(most) / (1 << 30)));
}

[[noreturn]] void refuse_unreadable(const std::string& name) {
  throw InputError(name, std::string("cannot be read: ") + std::strerror(errno));
}

}  // namespace

Stream Stream::open(const std::filesystem::path& path) {
  const std::string name = path == "-" ? "standard input" : path.string();
  std::FILE* opened = path == "-" ? stdin : std::fopen(path.c_str(), "rbe");
  if (opened == nullptr) refuse_unreadable(name);
  const std::shared_ptr<std::FILE> file(opened, [](std::FILE* open) {
    if (open != stdin) std::fclose(open);
  });
  std::error_code no_size;
  if (std::filesystem::file_size(path, no_size) > kMaxBytes && !no_size) {
    refuse_size(name, kMaxBytes);
  }
  return {name, [name, file, block = std::string(kBlockSize, '\0')]() mutable {
            const std::size_t count = std::fread(block.data(), 1, block.size(), file.get());
            if (std::ferror(file.get()) != 0) refuse_unreadable(name);
            return std::string_view(block.data(), count);
          }};
}

Stream Stream::of(std::string name, std::string bytes) {
  Stream stream(std::move(name), nullptr);
  stream.held_ = std::move(bytes);
  return stream;
}

std::string_view Stream::fetch() try {
  repeat_any_failure();
  const std::string_view block = blocks_ ? blocks_() : std::string_view();
  if (block.empty()) blocks_ = nullptr;
  fetched_ += block.size();
  if (fetched_ > kMaxBytes) refuse_size(name_, kMaxBytes);
  return block;
} catch (...) {
  failure_ = std::current_exception();
  throw;
}

std::string_view Stream::peek(std::size_t count) {
  if (held_.size() - used_ < count) {
    held_.erase(0, used_);
    used_ = 0;
    while (held_.size() < count && blocks_) held_ += fetch();
  }
  return std::string_view(held_).substr(used_, count);
}

std::string_view Stream::read(std::size_t count) {
  const std::string_view bytes = peek(count);
  used_ += bytes.size();
  return bytes;
}

std::string_view Stream::next() {
  return used_ < held_.size() ? read(std::min(kBlockSize, held_.size() - used_)) : fetch();
}

std::string Stream::rest(std::uint64_t most) {
  std::string bytes;
  for (std::string_view block = next(); !block.empty(); block = next()) {
    if (bytes.size() + block.size() > most) refuse_size(name_, most);
    bytes += block;
  }
  return bytes;
}

}  // namespace vlr
