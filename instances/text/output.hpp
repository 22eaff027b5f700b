#pragma once

#include <fmt/format.h>

#include <charconv>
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
  /// A line of them, much quicker than `print`.
  void print_numbers(std::initializer_list<std::int64_t> numbers) {
    for (const std::int64_t number : numbers) {
      const std::size_t size = block_.size();
      block_.resize(size + 21);
      char* end = std::to_chars(&block_[size], &block_[size + 20], number).ptr;
      *end = ' ';
      block_.resize(static_cast<std::size_t>(end + 1 - block_.data()));
    }
    block_[block_.size() - 1] = '\n';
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
