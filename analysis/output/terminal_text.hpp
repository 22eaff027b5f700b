// Text and tables that fit the width of a terminal.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "analysis/output/table.hpp"

namespace vlr::analysis {

/// The width of tables that go to a file or a pipe.
inline constexpr std::size_t kUsualWidth = 100;

/// Lines of at most `width` characters, each with its end. The first starts with `lead`, and the
/// others with `indent` blanks. A word that is longer than a line, such as a path, stays whole.
std::string wrapped(std::string_view text, std::size_t width, std::string_view lead = "",
                    std::size_t indent = 0);

/// A table that is too wide comes in parts. If not even those fit, or if it has prose, each row
/// becomes a paragraph.
std::string to_terminal(const Table& whole, std::size_t width = kUsualWidth);

}  // namespace vlr::analysis
