#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "instances/reading/reading.hpp"
#include "instances/tables/rows.hpp"

namespace vlr {

/// What stands above the edges of a list.
struct Heading {
  std::vector<std::string> names;  ///< One a column, or none.
  std::size_t line = 0;            ///< Of the names.
  bool is_a_comment = false;
  std::vector<std::string> warnings;
};

/// What the comments above a network of KONECT or SNAP say: `% bip unweighted` and `% m n n`, or
/// `# Nodes: n Edges: m`.
struct NetworkHeader {
  bool is_a_graph = false;
  bool is_konect = false;
  bool is_bipartite = false;
  std::optional<std::uint64_t> edges;
};
NetworkHeader network_header_of(Document& document);

/// Moves fresh `rows` past titles and the names of the columns, to the first edge if there is one.
/// Throws InputError for a line that may be either names or an edge.
Heading read_heading(Rows& rows, const Input& input);

/// The names on the last comment above the row `first`, as numpy.savetxt and SNAP write them.
Heading commented_heading(const Lines& first, const Document& document);

std::vector<std::string> fields_of(const Lines& row);
/// Throws the Ambiguity that --header settles.
[[noreturn]] void refuse_as_header_or_entry(const Lines& row);
/// The warning for a line that is passed over.
std::string title_warning(const Lines& row);
/// Does the first column count the rows from here on, from 0 or from 1?
bool counts_rows(const Rows& rows);

}  // namespace vlr
