#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "vlr/graph.hpp"

namespace vlr {

/// A graph as a file lists it: the order of the edges matters.
struct EdgeList {
  std::size_t vertices = 0;
  std::vector<Edge> edges;
};

/// G1 to G81 in order, then G23-2002.
std::vector<std::string> gset_names();
bool is_gset_name(std::string_view name);

/// Constructs a Gset graph. Throws std::invalid_argument for any other name.
EdgeList make_gset(std::string_view name);

/// The usual text form, byte for byte as the graphs are distributed.
std::string gset_text(const EdgeList& graph);

}  // namespace vlr
