#include "instances/formats/each_format.hpp"

namespace vlr {
namespace {

/// The words of the `%%MatrixMarket` line in the file's head, in lower case; or none.
std::vector<std::string> matrix_market_banner(Document& document) {
  const std::string head = lower_case(document.head().substr(0, 1 << 12));
  const std::size_t at = head.find("%matrixmarket");
  if (at == std::string::npos) return {};
  const std::string line = head.substr(at, head.find('\n', at) - at);
  const std::vector<std::string_view> words = words_between(line, " \t\f\v,;\"");
  return {words.begin(), words.end()};
}

/// Column by column; of a symmetric matrix, from the diagonal down.
Listing read_array(Lines& lines, Layout layout, std::uint64_t size) {
  if (size > kMaxVariables) lines.fail("the limit is {} rows", kMaxVariables);
  ListingBuilder builder(lines, layout);
  Listing& listing = builder.listing();
  listing.variables = size;
  listing.is_dense = listing.has_weights = true;
  for (std::uint32_t column = 0; column < size; ++column) {
    for (std::uint32_t row = layout == Layout::kMatrix ? 0 : column; row < size; ++row) {
      if (!lines.next()) lines.fail("the file ends before the array does; is it cut short?");
      if (lines.size() != 1) lines.expected("one number");
      if (const Number weight = lines.weight(lines[0]); !is_zero(weight))
        builder.add({row, column, weight});
    }
  }
  if (lines.next()) lines.fail("more entries than the array has room for");
  return builder.finish();
}

}  // namespace

bool is_matrix_market(const Input& input) {
  return !matrix_market_banner(input.document).empty();
}

Listing read_matrix_market(const Input& input) {
  const std::vector<std::string> banner = matrix_market_banner(input.document);
  if (banner.size() != 5 || banner[1] != "matrix" || !is_among(banner[2], " coordinate array ") ||
      !is_among(banner[3], " pattern integer unsigned-integer real double ") ||
      !is_among(banner[4], " symmetric general ")) {
    input.fail(1,
               "expected `%%MatrixMarket matrix`, then coordinate or array, then pattern, "
               "integer or real, then symmetric or general");
  }
  const bool is_array = banner[2] == "array";
  Lines lines(input.document);
  if (!skip_title(lines) || lines.size() != (is_array ? 2 : 3)) {
    lines.fail(is_array ? "expected `rows columns`" : "expected `rows columns entries`");
  }
  const std::uint64_t rows = lines.count(0, "the number of rows");
  if (rows != lines.count(1, "the number of columns")) lines.fail("the matrix is not square");
  const Layout layout = banner[4] == "general" ? Layout::kMatrix : Layout::kHalfMatrix;
  if (is_array) return read_array(lines, layout, rows);

  ListingBuilder builder(lines, layout, 1);
  builder.expect(rows, lines.count(2, "the number of entries"));
  while (lines.next()) {
    if (banner[3] == "pattern" && lines.size() > 2) lines.fail("a pattern matrix has no weights");
    builder.add(builder.read_term());
  }
  return builder.finish();
}

void write_matrix_market(const Draft& draft, Output& output) {
  const Model& model = draft.model;
  const bool is_graph = model.objective() == Objective::kCut;
  output.print("%%MatrixMarket matrix coordinate real {}\n", is_graph ? "symmetric" : "general");
  declare_problem(model, '%', output);
  output.print("{0} {0} {1}\n", model.variables(), model.term_count());
  model.for_each_term([&](std::uint32_t i, std::uint32_t j, const Number& weight) {
    output.print("{} {} {}\n", (is_graph ? j : i) + 1, (is_graph ? i : j) + 1, to_text(weight));
  });
}

}  // namespace vlr
