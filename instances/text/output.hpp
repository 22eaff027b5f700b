#pragma once

#include <fmt/compile.h>

#include <cstdint>
#include <functional>
#include <string_view>
#include <utility>

namespace vlr {

/// Text that is handed on in blocks, so that a large file is never held whole.
class Output {
 public:
  explicit Output(std::function<void(std::string_view)> take) : take_(std::move(take)) {}

  template <class... Values>
  void print(fmt::format_string<Values...> format, Values&&... values) {
    block_.append(fmt::format(format, std::forward<Values>(values)...));
    if (block_.size() >= 1 << 16) flush();
  }
  /// A line `i j weight`, much quicker than `print`.
  void print_entry(std::uint32_t i, std::uint32_t j, std::int64_t weight) {
    fmt::format_to(fmt::appender(block_), FMT_COMPILE("{} {} {}\n"), i, j, weight);
    if (block_.size() >= 1 << 16) flush();
  }
  void flush() {
    take_({block_.data(), block_.size()});
    block_.clear();
  }

 private:
  std::function<void(std::string_view)> take_;
  fmt::memory_buffer block_;
};

}  // namespace vlr
