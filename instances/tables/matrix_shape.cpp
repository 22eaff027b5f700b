#include "instances/tables/matrix_shape.hpp"

#include <map>
#include <set>
#include <span>

#include "instances/reading/ambiguity.hpp"
#include "instances/tables/column_names.hpp"
#include "instances/tables/heading.hpp"
#include "instances/tables/labels.hpp"

namespace vlr {
namespace {

constexpr std::size_t kMostAbove = 2;  // A title, and the size or the names.

struct Outline {
  std::vector<Rows> top;  // The rows that may be above the square, and one more.
  std::vector<std::pair<std::size_t, std::size_t>> rows;  // The size and the width of each.
};

/// Nothing if there are too many rows for their width.
std::optional<Outline> outline_of(Document& document) {
  Outline outline;
  std::size_t widest = 0;
  for (Rows row(document); row.next(); outline.rows.emplace_back(row.size(), row.width())) {
    if (outline.rows.size() <= kMostAbove) {
      outline.top.push_back(row);
      widest = std::max(widest, row.width());
    }
    if (row.is_keyed() || !row.attributes().empty() || outline.rows.size() >= widest + kMostAbove)
      return std::nullopt;
  }
  return outline;
}

bool is_word(std::string_view cell) {
  return !cell.empty() && !is_numeral(cell) && !stands_for_a_gap(cell);
}

std::size_t count_words(const Rows& row, std::size_t from) {
  std::size_t words = 0;
  for (; from < row.size(); ++from) words += is_word(row[from]) ? 1 : 0;
  return words;
}

/// Have the rows from `above` on all `width` fields? An empty cell is a zero.
bool is_filled(const Outline& outline, std::size_t above, std::size_t width) {
  const auto rows = std::span(outline.rows).subspan(above);
  return std::ranges::max(rows).first == width &&
         std::ranges::all_of(rows, [&](const auto& row) { return row.second >= width; });
}

bool are_counted(const std::vector<std::string>& names) {
  const std::uint64_t first = parse_count(names[0]).value_or(2);
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (first > 1 || names[i] != std::to_string(first + i)) return false;
  }
  return true;
}

bool rows_are_called(const Rows& first, const std::vector<std::string>& names) {
  std::set<std::string> unused(names.begin(), names.end());
  return first.all_hold([&](const Rows& row) { return unused.erase(plain_label(row[0])) > 0; });
}

/// As a list, a small square repeats no entry, and its labels are few or leave no gap.
bool is_a_tidy_list(const std::vector<std::array<double, 3>>& rows, bool is_graph) {
  std::set<double> labels;
  std::set<std::pair<double, double>> pairs;
  for (const auto& [u, v, weight] : rows) {
    labels.insert({u, v});
    if (!pairs.emplace(u, v).second || (is_graph && pairs.contains({v, u}))) return false;
  }
  const double span = *labels.rbegin() - *labels.begin() + 1;
  return (*labels.begin() <= 1 && span == static_cast<double>(labels.size())) ||
         (is_graph && labels.size() <= 4);
}

/// A square of 2 or 3 rows may also be a list of as many entries.
bool is_rather_a_matrix(const MatrixShape& shape, bool is_graph) {
  const std::size_t n = shape.size;
  if (n == 1 || n > 3) return n > 3 || !is_graph;
  std::vector<std::array<double, 3>> a;
  bool may_be_a_list = true;
  for (Rows row = shape.first; row.size() > 0; row.next()) {
    if (count_words(row, shape.skip) > 0) return false;
    may_be_a_list &= parse_count(row[shape.skip]) && parse_count(row[shape.skip + 1]);
    const auto cell = [&](std::size_t k) {
      return row[k].empty() || stands_for_a_gap(row[k]) ? 0 : to_double(row.weight(row[k]));
    };
    a.push_back({cell(shape.skip), cell(shape.skip + 1), cell(shape.skip + 2)});
  }
  const auto always = [&](auto holds) {
    for (std::size_t k = 0; k < n * n; ++k) {
      if (!holds(k / n, k % n)) return false;
    }
    return true;
  };
  const bool is_symmetric = always([&](auto i, auto j) { return a[i][j] == a[j][i]; });
  const bool is_hollow = always([&](auto i, auto j) { return i != j || a[i][j] == 0; });
  const bool is_triangular =
      (n == 3 || is_hollow) && (always([&](auto i, auto j) { return i <= j || a[i][j] == 0; }) ||
                                always([&](auto i, auto j) { return i >= j || a[i][j] == 0; }));
  const bool may_be_fields =
      n == 2 && !is_graph && shape.skip == 0 && !is_symmetric && counts_rows(shape.first);
  if (!may_be_a_list && !may_be_fields) return true;
  // Numbers above the columns are then an entry like the others.
  if (!shape.column_names.empty() && are_counted(shape.column_names) && shape.skip == 0)
    return false;
  const bool is_regular = is_symmetric || is_triangular;
  const bool is_tidy = is_a_tidy_list(a, is_graph);
  const bool is_a_walk = always([&](auto i, auto j) { return i + 1 != j || a[i][1] == a[j][0]; });
  const bool is_a_matching = always([&](auto i, auto j) {
    return i == j || (a[i][0] != a[j][0] && a[i][0] != a[j][1] && a[i][1] != a[j][1]);
  });
  if (is_symmetric && is_hollow) return true;
  if (n == 2 && (is_graph ? !is_triangular : is_regular)) return !is_graph;
  if (is_regular && !is_tidy) return true;
  if (n == 3 && is_tidy && (!is_regular || (is_graph && is_a_walk))) return false;
  if (is_graph && !is_regular && !is_a_matching) return false;
  throw Ambiguity(
      shape.first, "this may be a small matrix or a list of entries",
      {{"format", "matrix", "with --problem qubo, ising or maxcut"}, {"format", "edgelist"}});
}

/// Takes the row above the square as its size, the names of its columns, or a title.
bool take_head(const Rows& head, MatrixShape& shape) {
  std::vector<std::string> names = fields_of(head);
  const auto is_size = [&](const std::string& field) { return parse_count(field) == shape.size; };
  if (names.size() <= (shape.size > 3 ? 2 : 1) &&
      std::all_of(names.begin(), names.end(), is_size)) {
    return shape.skip == 0;
  }
  const bool has_corner = shape.skip > 0 && names.size() == shape.size + 1;
  if (has_corner) {
    if (is_numeral(names[0]) || names[1].empty()) return false;
    names.erase(names.begin());
  }
  const auto are_names = [&] {
    if (has_corner || std::none_of(names.begin(), names.end(), is_numeral)) return true;
    if (shape.skip == 0) return are_counted(names) && (head.separator() != ' ' || shape.size > 3);
    return (shape.size > 2 || head.text().starts_with('\t') || head.text().starts_with("  ")) &&
           rows_are_called(shape.first, names);
  };
  const bool may_be_names = names.size() == shape.size && are_names();
  if (!may_be_names && names.size() + 1 == shape.size && find_ends(names)) return false;
  if (may_be_names) {
    shape.column_names = std::move(names);
  } else {
    shape.warnings.push_back(title_warning(head));
  }
  return may_be_names || !head.is_numeric();
}

bool is_a_matrix(MatrixShape& shape, const ReadOptions& options) {
  const std::vector<std::string>& names = shape.column_names;
  const bool is_of_a_series =
      shape.first.size() > 2 && shape.first.text().substr(shape.first.size() - 1) == "0";
  if (is_of_a_series || (shape.first[0].empty() && shape.first[1] == "0" && shape.first[2] == "1" &&
                         counts_rows(shape.first.following()))) {
    return false;  // That row is pandas' header.
  }
  if (shape.skip > 0 && !names.empty() && rows_are_called(shape.first, names)) {
    if (shape.size > 3 || !are_counted(names)) return true;
  } else if (shape.skip > 0) {
    const bool are_named = names.empty() && !is_numeral(shape.first[0]);
    const bool may_be_two_edges = shape.size < 3 && names.empty() && parse_count(shape.first[1]) &&
                                  parse_count(shape.first.following()[1]);
    if (shape.size == 1 || may_be_two_edges || (!are_named && !counts_rows(shape.first)))
      return false;
  }
  if (!options.format.empty()) return true;
  return !names_a_list(names) && is_rather_a_matrix(shape, options.is_for_a_graph());
}

/// Names the first cell that is no number, or row that is not `width` wide, or else the size.
[[noreturn]] void refuse_as_a_matrix(const Rows& first, std::size_t width, std::size_t skip) {
  const std::string advice = ". A matrix must be square and full; for a list, give --columns";
  std::size_t rows = 1;
  for (Rows row = first; row.size() > 0; row.next(), ++rows) {
    for (std::size_t k = skip; k < row.size(); ++k) {
      if (!is_word(row[k])) continue;
      row.fail("the matrix has {} in row {}, column {}, which is not a number{}", excerpt(row[k]),
               rows, k + 1 - skip, advice);
    }
    if (row.size() > width || row.width() < width) {
      row.fail("row {} of the matrix has {} cells, and most have {}{}", rows, row.width() - skip,
               width - skip, advice);
    }
  }
  if (skip > 0 && rows - 1 == width - skip)
    first.fail("the rows and the columns of the matrix have different names; give both the same");
  first.fail("the matrix has {} rows and {} columns{}", rows - 1, width - skip, advice);
}

}  // namespace

void refuse_damaged_matrix(Document& document, MatrixEvidence enough) {
  Rows first(document);
  // Past a title, or the size.
  while (first.next() && first.size() <= 2 && first.following().width() > first.width() + 1)
    continue;
  std::vector<std::string> names;
  if (first.size() > 1 && (first[0].empty() || 2 * count_words(first, 0) > first.size())) {
    names = fields_of(first);
    first.next();
  }
  std::map<std::size_t, std::size_t> widths;  // The number of rows of each.
  std::set<std::string_view> named_rows;      // Those that are called as a column is.
  std::size_t rows = 0;
  std::size_t words = 0;
  std::size_t words_first = 0;
  for (Rows row = first; row.size() > 0; row.next()) {
    ++widths[row.width()];
    if (++rows > 2 * widths.rbegin()->first || !row.attributes().empty()) return;
    words += count_words(row, 1);
    words_first += is_numeral(row[0]) ? 0 : 1;
    if (std::ranges::count(names, plain_label(row[0])) > 0) named_rows.insert(row[0]);
  }
  if (rows == 0) return;
  const auto commonest = std::ranges::max_element(widths.rbegin(), widths.rend(), {},
                                                  [](auto& entry) { return entry.second; });
  const std::size_t width = commonest->first;
  const std::size_t skip = 2 * words_first > rows || (!names.empty() && names[0].empty()) ? 1 : 0;
  const std::size_t cells = rows * (width - skip);
  const bool is_wide = width - skip > 3;
  const bool has_the_names = named_rows.size() > 1 &&
                             2 * named_rows.size() > std::max(rows, width - skip) &&
                             2 * words <= cells && (is_wide || !is_numeral(names.back()));
  const bool has_the_shape =
      is_wide && 2 * rows >= width - skip && 4 * words <= cells && !names_a_list(names);
  if (has_the_names || enough == MatrixEvidence::kWord ||
      (enough == MatrixEvidence::kShape && has_the_shape))
    refuse_as_a_matrix(first, width, skip);
}

std::optional<MatrixShape> find_matrix(const Input& input) {
  const std::optional<Outline> outline = outline_of(input.document);
  if (!outline) return std::nullopt;
  // With an empty corner, the names of the columns would also pass for a first row.
  std::array<std::size_t, kMostAbove + 1> tries = {0, 1, 2};
  for (std::size_t k = 0; k < std::min(kMostAbove, outline->top.size()); ++k) {
    if (!outline->top[k][0].empty()) continue;
    std::swap(tries[0], tries[k + 1]);
    break;
  }
  for (const std::size_t above : tries) {
    for (const std::size_t skip : {0, 1}) {
      if (above >= outline->top.size()) continue;
      MatrixShape shape = {outline->top[above], outline->rows.size() - above, skip};
      if (!is_filled(*outline, above, shape.size + skip) || count_words(shape.first, skip) > 0 ||
          count_words(outline->top.back(), skip) > 0 ||
          (above > 0 && !take_head(outline->top[above - 1], shape)) ||
          (above > 1 && outline->top[0].is_numeric())) {
        continue;
      }
      if (above > 1) shape.warnings.push_back(title_warning(outline->top[0]));
      if (is_a_matrix(shape, input.options)) return shape;
      if (!shape.column_names.empty()) return std::nullopt;
    }
  }
  return std::nullopt;
}

}  // namespace vlr
