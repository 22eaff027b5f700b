#pragma once

#include <fmt/format.h>

#include <functional>
#include <iterator>
#include <string_view>
#include <utility>

namespace vlr {

/// Text that is handed on in blocks, so that a large file is never held whole.
class Output {
 public:
  explicit Output(std::function<void(std::string_view)> take) : take_(std::move(take)) {}

  template <class... Values>
  void print(fmt::format_string<Values...> format, Values&&... values) {
    fmt::format_to(std::back_inserter(block_), format, std::forward<Values>(values)...);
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
