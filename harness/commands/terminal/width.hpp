#pragma once

#include <cstddef>
#include <optional>

namespace vlr {

/// The columns of the terminal that a file descriptor is open on; nothing if it is no terminal, or
/// one that does not tell.
std::optional<std::size_t> terminal_width(int descriptor);

/// The columns that standard output has to fit: COLUMNS, or else its terminal's.
std::optional<std::size_t> output_width();

}  // namespace vlr
