#pragma once

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <string>
#include <system_error>

namespace vlr {

/// Its reading end never blocks.
class Pipe {
 public:
  Pipe() {
    if (pipe2(ends_.data(), O_CLOEXEC) != 0) {
      throw std::system_error(errno, std::generic_category(), "cannot make a pipe");
    }
    fcntl(ends_[0], F_SETFL, O_NONBLOCK);
  }
  Pipe(const Pipe&) = delete;
  Pipe& operator=(const Pipe&) = delete;
  ~Pipe() {
    close(ends_[0]);
    close(ends_[1]);
  }

  [[nodiscard]] int read_end() const { return ends_[0]; }
  [[nodiscard]] int write_end() const { return ends_[1]; }

  /// Some of what is waiting; empty if nothing is.
  [[nodiscard]] std::string read_some() const {
    std::array<char, 1 << 16> buffer;
    const ssize_t count = read(ends_[0], buffer.data(), buffer.size());
    return {buffer.data(), static_cast<std::size_t>(std::max<ssize_t>(count, 0))};
  }

 private:
  std::array<int, 2> ends_{};
};

/// What a process printed, or the start and the end of that if it is long.
class Transcript {
 public:
  static constexpr std::size_t kHalfBytes = 32 << 10;

  void add(std::string_view printed) {
    text_ += printed;
    if (text_.size() <= 2 * kHalfBytes) return;
    left_out_ += text_.size() - 2 * kHalfBytes;
    text_.erase(kHalfBytes, text_.size() - 2 * kHalfBytes);
  }
  [[nodiscard]] std::string text() const {
    if (left_out_ == 0) return text_;
    return std::string(text_).insert(kHalfBytes,
                                     "\n[" + std::to_string(left_out_) + " bytes are left out]\n");
  }

 private:
  std::string text_;
  std::size_t left_out_ = 0;
};

}  // namespace vlr
