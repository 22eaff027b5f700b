#include "instances/formats/formats.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "instances/formats/readers.hpp"
#include "instances/text/input_error.hpp"

namespace vlr {
namespace {

constexpr std::array<Format, 8> kFormats = {{
    {"gset", read_gset},
    {"mtx", read_matrix_market},
    {"dimacs", read_dimacs},
    {"edgelist", read_edge_list},
    {"mqlib-qubo", read_mqlib_qubo},
    {"biqmac-qubo", read_biqmac_qubo},
    {"qbsolv", read_qbsolv},
    {"dimod-coo", read_dimod_coo},
}};

std::string_view by_problem_line(const TextFile& file) {
  Lines lines(file);
  for (int tries = 0; tries < 2 && next_past_c_comments(lines); ++tries) {  // A title may be first.
    if (lower_case(lines[0]) != "p" || lines.size() < 4) continue;
    return lower_case(lines[1]) == "qubo" ? "qbsolv" : "dimacs";
  }
  return "";
}

/// The first line is two whole numbers: a header `n m`, or an edge?
std::string_view header_or_edge(Lines lines) {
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
  if (!weighted && strays > 0 && !is_damaged) return "edgelist";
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
  return "gset";
}

std::string_view detect_format(const TextFile& file) {
  if (!matrix_market_banner(file).empty()) return "mtx";
  if (!declared_vartype(file).empty()) return "dimod-coo";
  if (const std::string_view format = by_problem_line(file); !format.empty()) return format;
  Lines lines(file);
  if (!Lines(file).next()) lines.fail("the file holds no data");
  skip_title(lines);
  if (lines.size() != 2 || !lines.attributes().empty() || !parse_number(lines[0]) ||
      !parse_number(lines[1])) {
    return "edgelist";
  }
  if (parse_count(lines[0]) && parse_count(lines[1])) return header_or_edge(lines);
  // Two numbers that are no counts: a broken header if weights follow, and labels if not.
  return !lines.next() || lines.size() > 2 ? "gset" : "edgelist";
}

}  // namespace

std::span<const Format> formats() {
  return kFormats;
}

Model read_model(const TextFile& file, std::string_view format) {
  if (format.empty()) format = detect_format(file);
  std::string known;
  for (const Format& candidate : kFormats) {
    known.append(known.empty() ? "" : ", ").append(candidate.name);
    if (candidate.name != format) continue;
    Model model = candidate.read(file);
    model.format = format;
    return model;
  }
  throw InputError(fmt::format("there is no format {}; there are {}", excerpt(format), known));
}

}  // namespace vlr
