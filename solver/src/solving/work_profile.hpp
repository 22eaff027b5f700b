#pragma once

#include "vlr/solve.hpp"

namespace vlr {

/// A search's profile in the problem's terms. `whole` stands for a search that is one method.
WorkProfile profile_of(const Search& search, const SearchSpace& space, WorkProfile::Method whole);

}  // namespace vlr
