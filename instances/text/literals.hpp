// Tuples, lists and dictionaries as Python prints them.
#pragma once

#include <cstddef>
#include <string_view>
#include <utility>
#include <vector>

namespace vlr {

/// The length of the group that opens `text`, with its closing bracket; 0 if it is not closed.
std::size_t group_length(std::string_view text);

/// The items of a group, which is given with its brackets, as `bare_value` leaves them.
std::vector<std::string_view> items_of(std::string_view group);
/// The keys and values of a dictionary.
std::vector<std::pair<std::string_view, std::string_view>> entries_of(std::string_view dictionary);

/// Without quotes, or NumPy's wrapping as in `np.float64(0.5)`.
std::string_view bare_value(std::string_view text);

}  // namespace vlr
