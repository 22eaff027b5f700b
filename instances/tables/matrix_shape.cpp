#include "instances/tables/matrix_shape.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "instances/reading/ambiguity.hpp"
#include "instances/tables/column_names.hpp"
#include "instances/tables/heading.hpp"

namespace vlr {
namespace {

constexpr std::size_t kMostAbove = 2;  // A title, and the size or the names.

struct Outline {
  std::vector<Rows> top;  // The rows that may be above the square, and one more.
  std::size_t rows = 0;
  std::size_t most_size = 0;  // Of the rows below those.
  std::size_t least_width = SIZE_MAX;
};

/// Nothing if there are too many rows for their width.
std::optional<Outline> outline_of(Document& document) {
  Outline outline;
  std::size_t widest = 0;
  for (Rows row(document); row.next(); ++outline.rows) {
    if (row.is_keyed() || !row.attributes().empty()) return std::nullopt;
    if (outline.rows <= kMostAbove) {
      outline.top.push_back(row);
      widest = std::max(widest, row.width());
      continue;
    }
    if (outline.rows >= widest + kMostAbove) return std::nullopt;
    outline.most_size = std::max(outline.most_size, row.size());
    outline.least_width = std::min(outline.least_width, row.width());
  }
  return outline;
}

bool has_cells_from(const Rows& row, std::size_t column) {
  for (; column < row.size(); ++column) {
    if (!row[column].empty() && !is_numeral(row[column])) return false;
  }
  return true;
}

/// Have the rows from `above` on all `width` fields? An empty cell is a zero.
bool is_filled(const Outline& outline, std::size_t above, std::size_t width) {
  bool fits = outline.most_size <= width && outline.least_width >= width;
  std::size_t most_size = outline.most_size;
  for (std::size_t k = above; k < outline.top.size(); ++k) {
    fits = fits && outline.top[k].size() <= width && outline.top[k].width() >= width;
    most_size = std::max(most_size, outline.top[k].size());
  }
  return fits && most_size == width;
}

bool are_counted(const std::vector<std::string>& names) {
  const std::uint64_t first = parse_count(names[0]).value_or(2);
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (first > 1 || names[i] != std::to_string(first + i)) return false;
  }
  return true;
}

bool rows_are_called(Rows row, const std::vector<std::string>& names) {
  std::set<std::string> unused(names.begin(), names.end());
  for (; row.size() > 0; row.next()) {
    if (unused.erase(fields_of(row)[0]) == 0) return false;
  }
  return true;
}

/// A square of at most 3 by 3, which may be a list of as many edges.
class SmallSquare {
 public:
  explicit SmallSquare(const MatrixShape& shape) {
    const std::size_t skip = shape.has_row_names ? 1 : 0;
    for (Rows row = shape.first; row.size() > 0; row.next()) {
      is_numeric_ &= has_cells_from(row, skip);
      if (!is_numeric_) return;
      auto& cells = cells_.emplace_back();
      for (std::size_t k = 0; k < shape.size; ++k) {
        const std::string_view cell = row[skip + k];
        cells[k] = cell.empty() ? 0 : to_double(row.weight(cell));
        may_be_a_list_ &= k == 2 || parse_count(cell);
      }
    }
  }

  [[nodiscard]] bool is_numeric() const { return is_numeric_; }
  [[nodiscard]] bool may_be_a_list() const { return may_be_a_list_; }
  [[nodiscard]] bool is_symmetric() const {
    return everywhere([&](auto i, auto j) { return cells_[i][j] == cells_[j][i]; });
  }
  [[nodiscard]] bool is_triangular() const {
    return (cells_.size() == 3 || has_zero_diagonal()) &&
           (everywhere([&](auto i, auto j) { return i <= j || cells_[i][j] == 0; }) ||
            everywhere([&](auto i, auto j) { return i >= j || cells_[i][j] == 0; }));
  }
  [[nodiscard]] bool has_zero_diagonal() const {
    return everywhere([&](auto i, auto j) { return i != j || cells_[i][j] == 0; });
  }

  /// As a list: it repeats no entry, and its labels are few or leave no gap.
  [[nodiscard]] bool is_a_tidy_list(bool may_have_loops) const {
    std::set<double> labels;
    std::set<std::pair<double, double>> pairs;
    for (const auto& [u, v, weight] : cells_) {
      labels.insert({u, v});
      if (!pairs.emplace(u, v).second || (!may_have_loops && pairs.contains({v, u}))) return false;
    }
    const bool is_gapless = *labels.begin() <= 1 && *labels.rbegin() - *labels.begin() + 1 ==
                                                        static_cast<double>(labels.size());
    return is_gapless || (!may_have_loops && labels.size() <= 4);
  }
  /// As a list: each edge starts where the last one ended.
  [[nodiscard]] bool is_a_walk() const {
    return everywhere([&](auto i, auto j) { return i + 1 != j || cells_[i][1] == cells_[j][0]; });
  }
  [[nodiscard]] bool repeats_labels() const {
    return !everywhere([&](auto i, auto j) {
      return i == j || (cells_[i][0] != cells_[j][0] && cells_[i][0] != cells_[j][1] &&
                        cells_[i][1] != cells_[j][1]);
    });
  }

 private:
  template <class Test>
  [[nodiscard]] bool everywhere(Test test) const {
    for (std::size_t i = 0; i < cells_.size(); ++i) {
      for (std::size_t j = 0; j < cells_.size(); ++j) {
        if (!test(i, j)) return false;
      }
    }
    return true;
  }

  std::vector<std::array<double, 3>> cells_;
  bool is_numeric_ = true;
  bool may_be_a_list_ = true;
};

bool is_rather_a_matrix(const MatrixShape& shape, const ReadOptions& options) {
  const bool is_graph = options.is_for_a_graph();
  if (shape.size > 3) return true;
  if (shape.size == 1) return !is_graph;
  const SmallSquare square(shape);
  if (!square.is_numeric()) return false;
  const bool may_be_fields = shape.size == 2 && !is_graph && counts_rows(shape.first) &&
                             !shape.has_row_names && !square.is_symmetric();
  if (!square.may_be_a_list() && !may_be_fields) return true;
  if (!shape.column_names.empty() && are_counted(shape.column_names) && !shape.has_row_names) {
    return false;  // Those are an edge like the others.
  }
  const bool is_regular = square.is_symmetric() || square.is_triangular();
  const bool is_tidy = square.is_a_tidy_list(!is_graph);
  if (square.is_symmetric() && square.has_zero_diagonal()) return true;
  if (shape.size == 2 && (is_graph ? !square.is_triangular() : is_regular)) return !is_graph;
  if (is_regular && !is_tidy) return true;
  if (shape.size == 3 && is_tidy && (!is_regular || (is_graph && square.is_a_walk()))) return false;
  if (is_graph && !is_regular && square.repeats_labels()) return false;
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
    return !shape.has_row_names;
  }
  const bool has_corner = shape.has_row_names && names.size() == shape.size + 1;
  if (has_corner) {
    if (is_numeral(names[0])) return false;
    names.erase(names.begin());
  }
  const auto are_names = [&] {
    if (has_corner || std::none_of(names.begin(), names.end(), is_numeral)) return true;
    if (!shape.has_row_names)
      return are_counted(names) && (head.separator() != ' ' || shape.size > 3);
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
  if (shape.first[0].empty() && shape.first[1] == "0" && shape.first[2] == "1" &&
      counts_rows(shape.first.following())) {
    return false;  // That row is pandas' header.
  }
  if (shape.has_row_names && !names.empty() && rows_are_called(shape.first, names)) {
    if (shape.size > 3 || !are_counted(names)) return true;
  } else if (shape.has_row_names) {
    const bool are_named = names.empty() && !is_numeral(shape.first[0]);
    const bool may_be_two_edges = shape.size < 3 && names.empty() && parse_count(shape.first[1]) &&
                                  parse_count(shape.first.following()[1]);
    if (shape.size == 1 || may_be_two_edges || (!are_named && !counts_rows(shape.first)))
      return false;
  }
  if (!options.format.empty()) return true;
  return !names_a_list(names) && is_rather_a_matrix(shape, options);
}

}  // namespace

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
    for (const bool has_row_names : {false, true}) {
      if (above >= outline->top.size()) continue;
      MatrixShape shape = {outline->top[above], outline->rows - above, has_row_names};
      const std::size_t skip = has_row_names ? 1 : 0;
      if (!is_filled(*outline, above, shape.size + skip) || !has_cells_from(shape.first, skip) ||
          !has_cells_from(outline->top.back(), skip) ||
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
