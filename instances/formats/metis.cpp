// METIS: `n m [code [weights a vertex]]`, then a line of neighbours for each vertex. The three
// digits of the code say whether vertices have sizes, vertices have weights, and edges have
// weights.

#include <set>

#include "instances/formats/each_format.hpp"
#include "instances/reading/ambiguity.hpp"

namespace vlr {
namespace {

struct MetisHeader {
  std::uint64_t vertices;
  std::uint64_t edges;
  std::uint64_t vertex_fields;  // Before the neighbours.
  bool has_weights;
};

MetisHeader read_metis_header(const Lines& lines) {
  const std::uint64_t code = lines.size() > 2 ? lines.count(2, "the code") : 0;
  if (lines.size() < 2 || lines.size() > 4 || code > 111 || code % 10 > 1 || code / 10 % 10 > 1) {
    lines.fail("expected METIS's header `n m`, perhaps with a code such as 1 or 011");
  }
  const std::uint64_t each = lines.size() > 3 ? lines.count(3, "the number of weights") : 1;
  return {lines.count(0, "the number of vertices"), lines.count(1, "the number of edges"),
          code / 100 + code / 10 % 10 * std::clamp<std::uint64_t>(each, 1, kMaxVariables),
          code % 10 == 1};
}

/// Sorts the terms, and requires each edge once from each end.
void keep_one_direction(Listing& listing, const Lines& header) {
  std::vector<Term>& terms = listing.terms;
  sort_by_ends(terms);
  for (std::size_t k = 0; k < terms.size(); k += 2) {
    if (terms[k].i != terms[k + 1].j || terms[k].j != terms[k + 1].i ||
        terms[k].weight != terms[k + 1].weight) {
      header.fail("the vertices {} and {} do not list each other alike, once each", terms[k].i + 1,
                  terms[k].j + 1);
    }
    terms[k / 2] = {std::min(terms[k].i, terms[k].j), std::max(terms[k].i, terms[k].j),
                    terms[k].weight};
  }
  terms.resize(terms.size() / 2);
}

Listing read_adjacency(const Input& input, bool is_a_guess) {
  Lines lines(input.document);
  skip_title(lines);
  const Lines header_line = lines;
  const MetisHeader header = read_metis_header(lines);
  ListingBuilder builder(lines, Layout::kHalfMatrix);
  builder.expect(header.vertices, std::min(header.edges, kMaxTerms) * 2);
  // A list of edges mostly fails at its first line, so a guess looks at that before it counts.
  if (Lines first = lines; is_a_guess && first.next() && first.blanks_before() == 0 &&
                           header.vertex_fields == 0 && first[0] == "1") {
    first.fail("a vertex is its own neighbour");
  }
  // Blank lines are vertices without neighbours, unless the other lines are enough.
  std::uint64_t rows = 0;
  for (Lines row = lines; rows < header.vertices && row.next();) ++rows;
  const std::size_t step = header.has_weights ? 2 : 1;
  for (std::uint64_t vertex = 0; lines.next(); ++vertex) {
    if (rows < header.vertices) vertex += lines.blanks_before();
    if (vertex >= header.vertices) lines.fail("more lines than the header has vertices");
    if (lines.size() < header.vertex_fields || (lines.size() - header.vertex_fields) % step != 0) {
      lines.fail("a weight is missing; is the line cut short?");
    }
    for (std::size_t k = header.vertex_fields; k < lines.size(); k += step) {
      const std::uint64_t neighbour = lines.count(k, "a neighbour");
      if (neighbour == 0 || neighbour > header.vertices || neighbour == vertex + 1) {
        lines.fail(
            "the neighbour {} is out of range, or is the vertex itself; METIS "
            "counts from 1",
            neighbour);
      }
      builder.add({static_cast<std::uint32_t>(vertex), static_cast<std::uint32_t>(neighbour - 1),
                   header.has_weights ? lines.weight(lines[k + 1]) : 1});
    }
  }
  Listing listing = builder.finish();
  keep_one_direction(listing, header_line);
  listing.layout = Layout::kEdges;
  listing.is_graph = true;
  if (header.vertex_fields > 0)
    listing.warnings.emplace_back("the weights of the vertices were not used");
  return listing;
}

/// Under a header `n m`, a row of more than three whole numbers can be nothing else.
bool has_a_long_row(const Input& input) {
  Lines lines(input.document);
  if (!skip_title(lines) || lines.size() != 2 || !parse_count(lines[0]) || !parse_count(lines[1])) {
    return false;
  }
  std::set<std::size_t> sizes;
  for (int k = 0; k < 100 && lines.next(); ++k) {
    if (!has_only(lines.text(), "0123456789 \t")) return false;
    sizes.insert(lines.size());
  }
  return sizes.size() > 2 && *sizes.rbegin() > 3;
}

bool is_another_edge_list(const Listing& adjacency, const Input& input) {
  try {
    std::vector<Term> edges = read_gset(input).terms;
    merge_terms(edges);
    const auto parts = [](const Term& term) { return std::tie(term.i, term.j, term.weight); };
    return !std::ranges::equal(edges, adjacency.terms, {}, parts, parts);
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace

bool is_metis(const Input& input) {
  if (has_a_long_row(input)) return true;
  Listing listing;
  try {
    listing = read_adjacency(input, true);
  } catch (const InputError&) {
    return false;
  }
  if (listing.terms.empty()) return false;
  if (!is_another_edge_list(listing, input)) return true;
  throw Ambiguity(input.document.name(), 1,
                  "each line may be an edge, or the neighbours of a vertex",
                  {{"format", "gset"}, {"format", "metis"}});
}

Listing read_metis(const Input& input) {
  return read_adjacency(input, false);
}

void write_metis(const Draft& draft, Output& output) {
  bool has_weights = false;
  double total = 0;
  draft.model.for_each_term([&](auto, auto, const Number& weight) {
    if (weight.index() != 0 || to_double(weight) < 0) {
      throw InputError(
          fmt::format("METIS takes only whole weights above 0, and this graph has {}; "
                      "--to gset takes any",
                      to_text(weight)));
    }
    has_weights |= weight != Number(1);
    total += 2 * to_double(weight);
  });
  if (total > INT32_MAX) {
    throw InputError(fmt::format(
        "METIS adds up the weights at all vertices in 32 bits, and their sum of {} would overflow; "
        "scale them down, or give --to gset",
        total));
  }
  output.print("{} {}{}\n", draft.model.variables(), draft.model.term_count(),
               has_weights ? " 1" : "");
  for (const auto& row : rows_of(draft.model)) {
    const char* separator = "";
    for (const auto& [neighbour, weight] : row) {
      output.print("{}{}{}", std::exchange(separator, " "), neighbour + 1,
                   has_weights ? " " + to_text(weight) : "");
    }
    output.print("\n");
  }
}

}  // namespace vlr
