#pragma once

#include <cstdint>
#include <optional>

#include "instances/text/document.hpp"

namespace vlr {

/// What the comments above a network of KONECT or SNAP say: `% bip unweighted` and `% m n n`, or
/// `# Nodes: n Edges: m`.
struct NetworkHeader {
  bool is_a_graph = false;
  bool is_konect = false;
  bool is_bipartite = false;
  std::optional<std::uint64_t> edges;
};

NetworkHeader network_header_of(Document& document);

}  // namespace vlr
