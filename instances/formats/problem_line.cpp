// The formats with a line `p ...` before the data: DIMACS and qbsolv.
#include <fmt/format.h>

#include <algorithm>

#include "instances/formats/readers.hpp"
#include "instances/formats/reading_builder.hpp"
#include "instances/text/input_error.hpp"

namespace vlr {
namespace {

bool next_past_c_comments(Lines& lines) {
  while (lines.next()) {
    if (lines[0] != "c" && lines[0] != "C") return true;
  }
  return false;
}

void find_problem_line(Lines& lines, std::string_view shape) {
  next_past_c_comments(lines);
  if (lower_case(lines[0]) == "p") return;
  const Lines title = lines;
  if (next_past_c_comments(lines) && lower_case(lines[0]) == "p") return;
  title.fail(fmt::format("expected a line `{}` before the data", shape));
}

/// The word after the `p`, or nothing.
std::string declared_problem(const TextFile& file) {
  Lines lines(file);
  for (int tries = 0; tries < 2 && next_past_c_comments(lines); ++tries) {  // A title may be first.
    if (lower_case(lines[0]) == "p" && lines.size() >= 4) return lower_case(lines[1]);
  }
  return "";
}

}  // namespace

bool is_dimacs(const TextFile& file) {
  return !declared_problem(file).empty();
}

bool is_qbsolv(const TextFile& file) {
  return declared_problem(file) == "qubo";
}

Reading read_dimacs(const TextFile& file) {
  Lines lines(file);
  find_problem_line(lines, "p edge n m");
  if (lines.size() != 4) lines.fail("expected `p edge n m`");
  ReadingBuilder builder(lines, Objective::kCut, Sense::kMaximize, 1);
  builder.expect(lines.count(2, "the number of vertices"), lines.count(3, "the number of edges"));
  while (next_past_c_comments(lines)) {
    if (lines[0] != "e" && lines[0] != "E") {
      lines.fail(fmt::format("expected `e u v`, found {}", excerpt(lines.text())));
    }
    builder.add(builder.read_term(1));
  }
  return builder.finish();
}

Reading read_qbsolv(const TextFile& file) {
  Lines lines(file);
  find_problem_line(lines, "p qubo 0 max nodes couplers");
  if (lines.size() != 6 || lower_case(lines[1]) != "qubo") {
    lines.fail("expected `p qubo 0 max nodes couplers`");
  }
  const Lines header = lines;
  const std::uint64_t nodes = lines.count(4, "the number of nodes");
  const std::uint64_t couplers = lines.count(5, "the number of couplers");
  ReadingBuilder builder(lines, Objective::kBinary, Sense::kMinimize, 0);
  const std::uint64_t larger = std::max(nodes, couplers);
  builder.expect(lines.count(3, "the number of variables"),
                 larger > kMaxTerms ? larger : nodes + couplers);
  std::uint64_t diagonal = 0;
  while (next_past_c_comments(lines)) {
    const Term term = builder.read_term();
    if (term.i == term.j) ++diagonal;
    builder.add(term);
  }
  Reading reading = builder.finish();
  if (diagonal != nodes) {
    header.fail(fmt::format("the header promises {} nodes, but the file has {}", nodes, diagonal));
  }
  return reading;
}

}  // namespace vlr
