#include "harness/commands/terminal/progress_line.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdio>

#include "harness/commands/terminal/width.hpp"
#include "harness/system/clock.hpp"

namespace vlr {

ProgressLine::ProgressLine(double plain_interval)
    : is_terminal_(isatty(STDERR_FILENO) == 1),
      interval_(is_terminal_ ? 0.2 : plain_interval),
      last_shown_(now() - std::max(0.0, interval_ - 1)) {}

ProgressLine::~ProgressLine() {
  if (is_drawn_) std::fputs("\r\x1b[K", stderr);
}

void ProgressLine::show(double fraction, std::string_view text) {
  const std::lock_guard guard(mutex_);
  if (now() - last_shown_ < interval_) return;
  last_shown_ = now();
  fraction = std::clamp(fraction, 0.0, 1.0);
  const std::string line = fmt::format("{:3.0f}%  {}", std::floor(100 * fraction), text);
  if (!is_terminal_) {
    std::fputs((line + "\n").c_str(), stderr);
    return;
  }
  constexpr std::size_t kWidth = 16;
  const std::string done(static_cast<std::size_t>(fraction * kWidth), '#');
  const std::string bar = fmt::format("[{:.<{}}] {}", done, kWidth, line);
  std::fputs(
      ("\r" + bar.substr(0, terminal_width(STDERR_FILENO).value_or(80) - 1) + "\x1b[K").c_str(),
      stderr);
  is_drawn_ = true;
}

}  // namespace vlr
