#include <fmt/format.h>

#include <algorithm>
#include <sstream>
#include <tuple>

#include "instances/formats/readers.hpp"
#include "instances/formats/reading_builder.hpp"
#include "instances/text/input_error.hpp"

namespace vlr {
namespace {

struct Entry {
  Term term;
  std::size_t line;

  [[nodiscard]] auto ends() const { return std::minmax(term.i, term.j); }
  [[nodiscard]] bool is_lower() const { return term.i > term.j; }
};

/// In a general matrix, (i, j) and (j, i) are one edge. Drops the second of such a pair.
std::vector<Term> fold_mirrored(std::vector<Entry> entries, const TextFile& file) {
  std::sort(entries.begin(), entries.end(), [](const Entry& a, const Entry& b) {
    return std::tuple(a.ends(), a.is_lower(), a.line) < std::tuple(b.ends(), b.is_lower(), b.line);
  });
  const auto sum = [](auto from, auto to) {
    if (to - from == 1) return from->term.weight;
    std::vector<Term> repeats;
    for (; from != to; ++from) repeats.push_back({0, 0, from->term.weight});
    Bits one(1);
    one.flip(0);
    return Model::qubo(repeats).value(one);
  };
  std::vector<Term> terms;
  for (auto first = entries.begin(); first != entries.end();) {
    const auto last = std::find_if(first, entries.end(),
                                   [&](const Entry& e) { return e.ends() != first->ends(); });
    const auto lower = std::find_if(first, last, [](const Entry& e) { return e.is_lower(); });
    const bool mirrored = lower != first && lower != last;
    if (mirrored && !same_value(sum(first, lower), sum(lower, last))) {
      throw InputError(file.name, std::max(first->line, lower->line),
                       fmt::format("this entry differs from its mirror image on line {}, so the "
                                   "weight of the edge is ambiguous",
                                   std::min(first->line, lower->line)));
    }
    for (auto entry = first; entry != (mirrored ? lower : last); ++entry) {
      terms.push_back(entry->term);
    }
    first = last;
  }
  return terms;
}

/// The words of the `%%MatrixMarket` line in the file's head, in lower case; or none.
std::vector<std::string> matrix_market_banner(const TextFile& file) {
  const std::string head = lower_case(std::string_view(file.text).substr(0, 1 << 12));
  const std::size_t at = head.find("%matrixmarket");
  if (at == std::string::npos) return {};
  std::string line = head.substr(at, head.find('\n', at) - at);
  std::replace_if(
      line.begin(), line.end(), [](char c) { return c == ',' || c == ';' || c == '"'; }, ' ');
  std::istringstream stream(line);
  std::vector<std::string> words;
  for (std::string word; stream >> word;) words.push_back(word);
  return words;
}

}  // namespace

bool is_matrix_market(const TextFile& file) {
  return !matrix_market_banner(file).empty();
}

Reading read_matrix_market(const TextFile& file) {
  const std::vector<std::string> banner = matrix_market_banner(file);
  if (banner.size() != 5 || banner[1] != "matrix" || banner[2] != "coordinate" ||
      (banner[3] != "pattern" && banner[3] != "integer" && banner[3] != "real") ||
      (banner[4] != "symmetric" && banner[4] != "general")) {
    throw InputError(file.name, 1,
                     "expected `%%MatrixMarket matrix coordinate`, then pattern, integer or real, "
                     "then symmetric or general");
  }
  Lines lines(file);
  if (!skip_title(lines) || lines.size() != 3) lines.fail("expected `rows columns entries`");
  const std::uint64_t rows = lines.count(0, "the number of rows");
  if (rows != lines.count(1, "the number of columns")) lines.fail("the matrix is not square");
  ReadingBuilder builder(lines, Objective::kCut, Sense::kMaximize, 1);
  builder.expect(rows, lines.count(2, "the number of entries"));

  const bool general = banner[4] == "general";
  std::vector<Entry> entries;
  while (lines.next()) {
    if (banner[3] == "pattern" && lines.size() > 2) lines.fail("a pattern matrix has no weights");
    const Term term = builder.read_term();
    builder.add(term);
    if (general && term.i != term.j) entries.push_back({term, lines.number()});
  }
  if (general) builder.reading().terms = fold_mirrored(std::move(entries), file);
  return builder.finish();
}

}  // namespace vlr
