// The formats whose lines are `i j w` with numbered variables.
#include <fmt/core.h>

#include <algorithm>

#include "instances/formats/model_builder.hpp"
#include "instances/formats/readers.hpp"
#include "instances/text/input_error.hpp"

namespace vlr {
namespace {

/// `n m`, then terms.
Model read_counted(const TextFile& file, Objective objective, Sense sense) {
  Lines lines(file);
  if (!skip_title(lines)) lines.fail("the file holds no data; expected a header `n m`");
  if (lines.size() != 2) {
    lines.fail(fmt::format("expected a header `n m`, found {}", excerpt(lines.text())));
  }
  ModelBuilder builder(lines, objective, sense, 1);
  builder.expect(lines.count(0, "the number of vertices"), lines.count(1, "the number of edges"));
  while (lines.next()) {
    const Term term = builder.read_term();
    // A QUBO's matrix is symmetric, and the file gives one half of it.
    builder.add(term, objective == Objective::kBinary && term.i != term.j ? 2 : 1);
  }
  return builder.finish();
}

void find_problem_line(Lines& lines, std::string_view shape) {
  next_past_c_comments(lines);
  if (lower_case(lines[0]) == "p") return;
  const Lines title = lines;
  if (next_past_c_comments(lines) && lower_case(lines[0]) == "p") return;
  title.fail(fmt::format("expected a line `{}` before the data", shape));
}

}  // namespace

bool skip_title(Lines& lines) {
  if (!lines.next()) return false;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    // A damaged line of data starts with two numbers; it must not pass for a title.
    if (!parse_number(lines[i])) return i >= 2 || lines.next();
  }
  return true;
}

bool next_past_c_comments(Lines& lines) {
  while (lines.next()) {
    if (lines[0] != "c" && lines[0] != "C") return true;
  }
  return false;
}

std::string declared_vartype(const TextFile& file) {
  const std::string head = lower_case(std::string_view(file.text).substr(0, 1 << 16));
  const std::size_t at = head.find("vartype");
  if (at == std::string::npos || head.find('#', head.rfind('\n', at) + 1) > at) return "";
  std::string line = head.substr(at, head.find('\n', at) - at);
  for (const char* known : {"binary", "spin"}) {
    if (line.find(known) != std::string::npos) return known;
  }
  return line;
}

Model read_gset(const TextFile& file) {
  return read_counted(file, Objective::kCut, Sense::kMaximize);
}

Model read_mqlib_qubo(const TextFile& file) {
  return read_counted(file, Objective::kBinary, Sense::kMaximize);
}

Model read_biqmac_qubo(const TextFile& file) {
  return read_counted(file, Objective::kBinary, Sense::kMinimize);
}

Model read_dimacs(const TextFile& file) {
  Lines lines(file);
  find_problem_line(lines, "p edge n m");
  if (lines.size() != 4) lines.fail("expected `p edge n m`");
  ModelBuilder builder(lines, Objective::kCut, Sense::kMaximize, 1);
  builder.expect(lines.count(2, "the number of vertices"), lines.count(3, "the number of edges"));
  while (next_past_c_comments(lines)) {
    if (lines[0] != "e" && lines[0] != "E") {
      lines.fail(fmt::format("expected `e u v`, found {}", excerpt(lines.text())));
    }
    builder.add(builder.read_term(1));
  }
  return builder.finish();
}

Model read_qbsolv(const TextFile& file) {
  Lines lines(file);
  find_problem_line(lines, "p qubo 0 max nodes couplers");
  if (lines.size() != 6 || lower_case(lines[1]) != "qubo") {
    lines.fail("expected `p qubo 0 max nodes couplers`");
  }
  const Lines header = lines;
  const std::uint64_t nodes = lines.count(4, "the number of nodes");
  const std::uint64_t couplers = lines.count(5, "the number of couplers");
  ModelBuilder builder(lines, Objective::kBinary, Sense::kMinimize, 0);
  const std::uint64_t larger = std::max(nodes, couplers);
  builder.expect(lines.count(3, "the number of variables"),
                 larger > kMaxTerms ? larger : nodes + couplers);
  std::uint64_t diagonal = 0;
  while (next_past_c_comments(lines)) {
    const Term term = builder.read_term();
    if (term.i == term.j) ++diagonal;
    builder.add(term);
  }
  Model model = builder.finish();
  if (diagonal != nodes) {
    header.fail(fmt::format("the header promises {} nodes, but the file has {}", nodes, diagonal));
  }
  return model;
}

Model read_dimod_coo(const TextFile& file) {
  const std::string vartype = declared_vartype(file);
  if (vartype != "binary" && vartype != "spin") {
    throw InputError(file.name, 1, "expected `# vartype=BINARY` or `# vartype=SPIN`");
  }
  Lines lines(file);
  ModelBuilder builder(lines, vartype == "spin" ? Objective::kSpin : Objective::kBinary,
                       Sense::kMinimize, 0);
  for (bool more = skip_title(lines); more; more = lines.next()) builder.add(builder.read_term());
  return builder.finish();
}

}  // namespace vlr
