#include "harness/commands/terminal/width.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <cstdlib>

#include "instances/text/number.hpp"

namespace vlr {

std::optional<std::size_t> terminal_width(int descriptor) {
  winsize window{};
  if (ioctl(descriptor, TIOCGWINSZ, &window) != 0 || window.ws_col < 2) return std::nullopt;
  return window.ws_col;
}

std::optional<std::size_t> output_width() {
  constexpr std::size_t kClassicWidth = 80;
  const char* asked = std::getenv("COLUMNS");
  if (const auto columns = parse_count(asked == nullptr ? "" : asked); columns > 1) return columns;
  if (isatty(STDOUT_FILENO) != 1) return std::nullopt;
  return terminal_width(STDOUT_FILENO).value_or(kClassicWidth);
}

}  // namespace vlr
