// Matrices as plain text: a square of numbers, and a sparse one as SciPy prints it.

#include <map>

#include "instances/formats/each_format.hpp"
#include "instances/reading/ambiguity.hpp"
#include "instances/tables/column_names.hpp"
#include "instances/tables/labels.hpp"
#include "instances/tables/matrix_shape.hpp"
#include "instances/text/literals.hpp"

namespace vlr {
namespace {

/// The variable of each row: that of its name if rows and columns have the same names.
std::vector<std::uint32_t> row_order(const MatrixShape& shape) {
  std::map<std::string, std::uint32_t> columns;
  for (const std::string& name : shape.column_names) columns.emplace(name, columns.size());
  std::vector<std::uint32_t> order;
  for (Rows row = shape.first; shape.skip > 0 && row.size() > 0; row.next()) {
    if (auto column = columns.extract(plain_label(row[0]))) order.push_back(column.mapped());
  }
  const bool are_named = order.size() == shape.size;
  order.resize(shape.size);
  for (std::uint32_t i = 0; i < shape.size && !are_named; ++i) order[i] = i;
  return order;
}

/// Where a cell lies: below, on or above the diagonal.
std::size_t part_of(std::size_t i, std::size_t j) {
  return j < i ? 0 : j == i ? 1 : 2;
}

/// What an empty cell is in each part. A whole part may be left out, and so may all the zeros of a
/// sparse matrix. Other empty cells are how pandas writes NaN, and need --missing.
std::array<Number, 3> empty_cell_weights(const MatrixShape& shape, const ReadOptions& options) {
  std::array<std::size_t, 3> empty{};
  std::array<bool, 3> is_filled{};
  std::array<std::pair<std::size_t, std::size_t>, 3> first{};  // The line and the column.
  const Choice for_gaps = {"missing", "0", "or any weight for such cells"};
  bool has_zeros = false;
  std::size_t i = 0;
  for (Rows row = shape.first; row.size() > 0; row.next(), ++i) {
    for (std::size_t j = 0; j < shape.size; ++j) {
      const std::string_view cell = row[j + shape.skip];
      const std::size_t part = part_of(i, j);
      if (!options.missing && stands_for_a_gap(cell)) {
        throw Ambiguity(
            row, fmt::format("the matrix has {} in row {}, column {}", excerpt(cell), i + 1, j + 1),
            {for_gaps});
      }
      is_filled[part] |= !cell.empty();
      has_zeros = has_zeros || (!cell.empty() && cell.find_first_not_of("0.,") > cell.size());
      if (cell.empty() && empty[part]++ == 0) first[part] = {row.number(), j + 1};
    }
  }
  const std::size_t all = empty[0] + empty[1] + empty[2];
  const bool is_sparse = !has_zeros && all > 2 && 4 * all >= shape.size * shape.size;
  std::array<Number, 3> weights = {0, 0, 0};
  for (const std::size_t part : {1, 2, 0}) {
    if (empty[part] == 0 || !is_filled[part]) continue;
    weights[part] = options.missing.value_or(0);
    if (options.missing || is_sparse) continue;
    throw Ambiguity(shape.first.file_name(), first[part].first,
                    fmt::format("the cell in column {} is empty, so its value may be missing",
                                first[part].second),
                    {for_gaps});
  }
  return weights;
}

Number cell_at(const Rows& row, std::size_t field, std::size_t column) {
  try {
    return row.weight(row[field]);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{} (the cell in column {})", error.what(), column + 1));
  }
}

/// Moves past what SciPy prints above the entries, and gives the shape if that has one.
std::vector<std::string_view> skip_preamble(Rows& rows) {
  std::vector<std::string_view> shape;
  for (int k = 0; rows.next() && !rows.is_keyed() && k < 4; ++k) {
    const std::size_t at = rows.text().find("shape (");
    if (at == std::string_view::npos) continue;
    const std::string_view tuple = rows.text().substr(at + 6);
    if (group_length(tuple) > 0) shape = items_of(tuple.substr(0, group_length(tuple)));
  }
  return shape;
}

}  // namespace

bool is_matrix(const Input& input) {
  return find_matrix(input).has_value();
}

Listing read_matrix(const Input& input) {
  std::optional<MatrixShape> shape = find_matrix(input);
  if (!shape) {
    refuse_damaged_matrix(input.document, MatrixEvidence::kWord);
    input.fail(1, "expected a square matrix: as many rows as each row has numbers");
  }
  const std::vector<std::uint32_t> order = row_order(*shape);
  Rows& rows = shape->first;
  ListingBuilder builder(rows, Layout::kMatrix);
  Listing& listing = builder.listing();
  listing.variables = shape->size;
  listing.is_dense = listing.has_weights = true;
  listing.warnings = shape->warnings;
  listing.labels = shape->column_names;
  const std::array<Number, 3> empty = empty_cell_weights(*shape, input.options);
  for (std::size_t place = 0; place < order.size(); ++place) {
    if (shape->skip > 0 && shape->column_names.empty())
      listing.labels.push_back(plain_label(rows[0]));
    for (std::uint32_t j = 0; j < shape->size; ++j) {
      const std::string_view cell = rows[j + shape->skip];
      const Number weight = cell.empty() ? empty[part_of(place, j)]
                            : input.options.missing && stands_for_a_gap(cell)
                                ? *input.options.missing
                                : cell_at(rows, j + shape->skip, j);
      if (!is_zero(weight)) builder.add({order[place], j, weight});
    }
    rows.next();
  }
  if (shape->skip > 0) listing.details.emplace_back("row names in column 1");
  if (!shape->column_names.empty()) listing.details.emplace_back("column names above");
  return builder.finish();
}

bool is_scipy_print(const Input& input) {
  Rows rows(input.document);
  const bool has_preamble = !skip_preamble(rows).empty();
  const Rows second = Rows(input.document).following().following();
  return rows.is_keyed() && (has_preamble || rows.number() <= second.number()) &&
         parse_count(rows[0]) && parse_count(rows[1]) && input.options.columns.empty();
}

Listing read_scipy_print(const Input& input) {
  Rows rows(input.document);
  const std::vector<std::string_view> shape = skip_preamble(rows);
  const std::uint64_t size = shape.empty() ? 0 : parse_count(shape[0]).value_or(0);
  if (!shape.empty() && (shape.size() != 2 || shape[0] != shape[1] || size > kMaxVariables)) {
    input.fail(1, "the matrix is not square, or is past the limit");
  }
  ListingBuilder builder(rows, Layout::kMatrix);
  builder.listing().variables = size;
  do {
    if (rows[0] == ":") {
      rows.fail("SciPy left entries out when it printed this; save it with scipy.io.mmwrite");
    }
    if (!rows.is_keyed()) rows.expected("`(i, j) w`");
    builder.add(builder.read_term());
  } while (rows.next());
  return builder.finish();
}

void write_matrix(const Draft& draft, Output& output) {
  declare_problem(draft.model, '#', output);
  for_each_cell(draft.model, [&](const Number& weight, bool is_last) {
    output.print("{}{}", to_text(weight), is_last ? '\n' : ' ');
  });
}

}  // namespace vlr
