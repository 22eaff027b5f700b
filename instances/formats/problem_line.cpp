// The formats with a line `p ...` before the data: DIMACS and qbsolv. In both, any line that starts
// with a `c` is a comment.

#include "instances/formats/each_format.hpp"

namespace vlr {
namespace {

bool is_c_comment(const Lines& lines) {
  return lines[0].starts_with('c') || lines[0].starts_with('C');
}

bool next_past_comments(Lines& lines, Document& document) {
  while (lines.next()) {
    if (!is_c_comment(lines)) return true;
    document.keep_comment(lines.number(), trim(lines.text()));
  }
  return false;
}

Lines at_problem_line(Document& document, std::string_view shape) {
  document.add_comment_mark('c');
  Lines lines(document);
  next_past_comments(lines, document);
  if (lower_case(lines[0]) == "p") return lines;
  const Lines title = lines;
  if (next_past_comments(lines, document) && lower_case(lines[0]) == "p") return lines;
  title.fail("expected a line `{}` before the data", shape);
}

}  // namespace

std::string declared_problem(Document& document) {
  constexpr int kMostComments = 200'000;
  Lines lines(document);
  int others = 0;  // A title may be first.
  for (int k = 0; k < kMostComments && others < 2 && lines.next(); ++k) {
    std::string word = lower_case(lines[1]);
    if (lower_case(lines[0]) == "p" && lines.size() >= 4 && !is_numeral(word) &&
        (is_numeral(lines[3]) || word == "edge" || word == "qubo")) {
      return word;
    }
    if (!is_c_comment(lines)) ++others;
  }
  return "";
}

bool is_dimacs(const Input& input) {
  return !declared_problem(input.document).empty();
}

bool is_qbsolv(const Input& input) {
  return declared_problem(input.document) == "qubo";
}

Listing read_dimacs(const Input& input) {
  Lines lines = at_problem_line(input.document, "p edge n m");
  if (lines.size() != 4) lines.fail("expected `p edge n m`");
  if (lower_case(lines[1]).ends_with("cnf"))
    lines.fail("this is a SAT formula, not a graph; its format is wcnf");
  ListingBuilder builder(lines, Layout::kArcs, 1);
  builder.expect(lines.count(2, "the number of vertices"), lines.count(3, "the number of edges"));
  std::size_t vertex_lines = 0;
  while (next_past_comments(lines, input.document)) {
    const std::string kind = lower_case(lines[0]);
    if (kind == "n" || kind == "v") {
      ++vertex_lines;
    } else if (kind == "e" || kind == "a") {
      builder.add(builder.read_term(1));
    } else {
      lines.expected("`e u v`");
    }
  }
  Listing listing = builder.finish();
  listing.is_graph = !listing.has_weights;
  if (vertex_lines > 0) {
    listing.warnings.push_back(
        fmt::format("{} lines with a vertex's weight or place were not used", vertex_lines));
  }
  return listing;
}

Listing read_qbsolv(const Input& input) {
  Lines lines = at_problem_line(input.document, "p qubo 0 max nodes couplers");
  if (lines.size() != 6 || lower_case(lines[1]) != "qubo") {
    lines.fail("expected `p qubo 0 max nodes couplers`");
  }
  const Lines header = lines;
  const std::uint64_t nodes = lines.count(4, "the number of nodes");
  const std::uint64_t couplers = lines.count(5, "the number of couplers");
  ListingBuilder builder(lines, Objective::kBinary, Sense::kMinimize);
  const std::uint64_t larger = std::max(nodes, couplers);
  builder.expect(lines.count(3, "the number of variables"),
                 larger > kMaxTerms ? larger : nodes + couplers);
  std::uint64_t diagonal = 0;
  while (next_past_comments(lines, input.document)) {
    const Term term = builder.read_term();
    if (term.i == term.j) ++diagonal;
    builder.add(term);
  }
  Listing listing = builder.finish();
  if (diagonal != nodes) {
    header.fail("the header promises {} nodes, but the file has {}", nodes, diagonal);
  }
  return listing;
}

void write_dimacs(const Draft& draft, Output& output) {
  bool has_weights = false;
  draft.model.for_each_term(
      [&](auto, auto, const Number& weight) { has_weights |= weight != Number(1); });
  output.print("p edge {} {}\n", draft.model.variables(), draft.model.term_count());
  draft.model.for_each_term([&](std::uint32_t u, std::uint32_t v, const Number& weight) {
    output.print("e {} {}{}\n", u + 1, v + 1, has_weights ? " " + to_text(weight) : "");
  });
}

void write_qbsolv(const Draft& draft, Output& output) {
  const Model& model = draft.model;
  std::size_t nodes = 0;
  model.for_each_term([&](auto i, auto j, const Number& /*weight*/) { nodes += i == j ? 1 : 0; });
  if (!is_zero(model.offset())) output.print("c offset : {}\n", to_text(model.offset()));
  output.print("p qubo 0 {} {} {}\n", model.variables(), nodes, model.term_count() - nodes);
  for (const bool are_nodes : {true, false}) {
    model.for_each_term([&](std::uint32_t i, std::uint32_t j, const Number& weight) {
      if ((i == j) == are_nodes) output.print("{} {} {}\n", i, j, to_text(weight));
    });
  }
}

}  // namespace vlr
