#pragma once

#include <functional>
#include <memory>
#include <string_view>
#include <vector>

#include "vlr/algorithms.hpp"

namespace vlr::portfolio {

/// `auto` for a problem without a graph, which is no black box.
std::unique_ptr<Search> start_without_graph(const SearchContext& context);

/// Runs an algorithm on a black box, with one call an evaluation. For `auto`, several take turns.
/// `find` gives any other algorithm.
std::unique_ptr<Search> start_on_black_box(const Algorithm& algorithm, const SearchContext& context,
                                           const Algorithm& (*find)(std::string_view));

}  // namespace vlr::portfolio
