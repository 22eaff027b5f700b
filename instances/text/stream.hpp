#pragma once

#include <fmt/format.h>

#include <cstdint>
#include <exception>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

#include "instances/text/input_error.hpp"

namespace vlr {

/// Bytes that are read once, from front to back. What a call returns is good until the next call.
/// Every failure is an InputError, and whoever asks for more meets it again.
class Stream {
 public:
  static constexpr std::size_t kBlockSize = 1 << 16;
  static constexpr std::uint64_t kMaxBytes = std::uint64_t{12} << 30;

  /// Gives the next bytes, and none at the end.
  using Blocks = std::function<std::string_view()>;

  Stream(std::string name, Blocks blocks) : name_(std::move(name)), blocks_(std::move(blocks)) {}
  /// A file, or standard input for "-".
  static Stream open(const std::filesystem::path& path);
  static Stream of(std::string name, std::string bytes);

  /// For messages.
  [[nodiscard]] const std::string& name() const { return name_; }
  /// Throws an InputError that names the stream.
  template <class... Values>
  [[noreturn]] void fail(fmt::format_string<Values...> cause, Values&&... values) const {
    throw InputError(name_, fmt::format(cause, std::forward<Values>(values)...));
  }
  void repeat_any_failure() const {
    if (failure_) std::rethrow_exception(failure_);
  }

  /// The next `count` bytes, or as many as are left. They stay unread.
  std::string_view peek(std::size_t count);
  std::string_view read(std::size_t count);
  /// Reads whatever is at hand; nothing at the end.
  std::string_view next();
  /// Reads all that is left, which may be `most` bytes.
  std::string rest(std::uint64_t most = kMaxBytes);

 private:
  std::string_view fetch();

  std::string name_;
  Blocks blocks_;
  std::string held_;
  std::size_t used_ = 0;  // Of `held_`.
  std::uint64_t fetched_ = 0;
  std::exception_ptr failure_;
};

}  // namespace vlr
