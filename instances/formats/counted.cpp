// The formats that start with `n m`: graphs as in the Gset, and two forms of QUBO.
#include <fmt/format.h>

#include <algorithm>

#include "instances/formats/readers.hpp"
#include "instances/formats/reading_builder.hpp"
#include "instances/text/input_error.hpp"

namespace vlr {
namespace {

/// `n m`, then terms.
Reading read_counted(const TextFile& file, Objective objective, Sense sense) {
  Lines lines(file);
  if (!skip_title(lines)) lines.fail("the file holds no data; expected a header `n m`");
  if (lines.size() != 2) {
    lines.fail(fmt::format("expected a header `n m`, found {}", excerpt(lines.text())));
  }
  ReadingBuilder builder(lines, objective, sense, 1);
  builder.expect(lines.count(0, "the number of vertices"), lines.count(1, "the number of edges"));
  while (lines.next()) {
    const Term term = builder.read_term();
    // A QUBO's matrix is symmetric, and the file gives one half of it.
    builder.add(term, objective == Objective::kBinary && term.i != term.j ? 2 : 1);
  }
  return builder.finish();
}

/// The first line is two whole numbers: a header `n m`, or an edge?
bool is_header(Lines lines) {
  const Lines header = lines;
  const std::uint64_t vertices = lines.count(0, "the number of vertices");
  const std::uint64_t promised = lines.count(1, "the number of edges");
  std::uint64_t rows = 0;
  std::uint64_t strays = 0;
  bool weighted = false;
  std::optional<Lines> diagonal;
  for (; lines.next(); ++rows) {
    if (rows == 0) weighted = lines.size() > 2;
    const auto i = parse_count(lines[0]);
    const auto j = parse_count(lines[1]);
    if (!i || !j || std::max(*i, *j) > vertices) ++strays;
    if (i && i == j && !diagonal) diagonal = lines;
  }
  // One stray index in a long file with the promised length is damage, not another format.
  const bool is_damaged = rows == promised && strays * 4 < rows;
  if (!weighted && strays > 0 && !is_damaged) return false;
  if (!weighted && rows != promised && promised <= kMaxTerms) {
    header.fail(fmt::format(
        "as a header this promises {} edges, but {} follow; is the file cut short? If the line is "
        "an edge, give --format edgelist",
        promised, rows));
  }
  if (diagonal) {
    diagonal->fail(
        "a diagonal term, so this may be a QUBO and not a graph; give --format mqlib-qubo "
        "(maximised), biqmac-qubo (minimised) or gset (loops ignored)");
  }
  return true;
}

}  // namespace

bool is_gset_file(const TextFile& file) {
  Lines lines(file);
  skip_title(lines);
  if (lines.size() != 2 || !lines.attributes().empty() || !parse_number(lines[0]) ||
      !parse_number(lines[1])) {
    return false;
  }
  if (parse_count(lines[0]) && parse_count(lines[1])) return is_header(lines);
  // Two numbers that are no counts: a broken header if weights follow, and labels if not.
  return !lines.next() || lines.size() > 2;
}

Reading read_gset(const TextFile& file) {
  return read_counted(file, Objective::kCut, Sense::kMaximize);
}

Reading read_mqlib_qubo(const TextFile& file) {
  return read_counted(file, Objective::kBinary, Sense::kMaximize);
}

Reading read_biqmac_qubo(const TextFile& file) {
  return read_counted(file, Objective::kBinary, Sense::kMinimize);
}

}  // namespace vlr
