#include "instances/tables/damaged_matrix.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "instances/tables/column_names.hpp"
#include "instances/tables/heading.hpp"
#include "instances/text/input_error.hpp"

namespace vlr {
namespace {

constexpr std::size_t kWidestList = 3;

std::size_t count_words(const Rows& row, std::size_t from) {
  std::size_t words = 0;
  for (std::size_t k = from; k < row.size(); ++k)
    words += row[k].empty() || is_numeral(row[k]) ? 0 : 1;
  return words;
}

class NearMatrix {
 public:
  /// It has no rows if the table is far taller than it is wide.
  explicit NearMatrix(Document& document) : document_(document), first_(document) {
    first_.next();
    while (first_.size() > 0 && first_.size() <= 2 &&
           first_.following().width() > first_.width() + 1)
      first_.next();  // A title, or the size.
    if (first_.size() > 1 && (first_[0].empty() || count_words(first_, 0) * 2 > first_.size())) {
      names_ = fields_of(first_);
      first_.next();
    }
    survey();
  }

  [[nodiscard]] bool shows(MatrixEvidence enough) const {
    if (rows_ == 0 || enough == MatrixEvidence::kWord) return rows_ > 0;
    const bool are_numbered = !names_.empty() && is_numeral(names_.back());
    const bool is_wide = columns() > kWidestList;
    const bool are_alike = named_rows_ >= 2 && named_rows_ * 2 > std::max(rows_, names_.size());
    if (are_alike && (is_wide || !are_numbered)) return true;
    return enough == MatrixEvidence::kShape && is_wide && rows_ * 2 >= columns() &&
           words_ * 4 <= rows_ * columns() && !names_a_list(names_);
  }

  [[noreturn]] void refuse() const {
    std::size_t place = 0;
    for (Rows row = first_; row.size() > 0; row.next()) check(row, ++place);
    for (const Comment& comment : document_.comments()) {
      const auto marks = std::count(comment.text.begin(), comment.text.end(), first_.separator());
      if (rows_ >= columns() || static_cast<std::size_t>(marks) + 1 != width_) continue;
      throw InputError(
          document_.name(), comment.line,
          fmt::format("the matrix lacks a row, as {} starts like a comment; if that is "
                      "its name and no damaged cell, give --comments no",
                      excerpt(comment.text)));
    }
    const std::string size = fmt::format("{} rows and {} columns", rows_, columns());
    for (Rows row = first_; row.size() > 0 && named_rows_ > 0; row.next()) {
      if (!is_a_name(row))
        fail(row, fmt::format("the row {} has no column of its name; the matrix has {}",
                              excerpt(row[0]), size));
    }
    if (!names_.empty() && names_.size() != columns())
      fail(first_, fmt::format("the matrix has {}, under {} names", size, names_.size()));
    fail(first_,
         rows_ == columns() ? "the last column of the matrix is empty" : "the matrix has " + size);
  }

 private:
  [[nodiscard]] std::size_t skip() const { return has_row_names_ ? 1 : 0; }
  [[nodiscard]] std::size_t columns() const { return width_ - skip(); }
  [[nodiscard]] bool is_a_name(const Rows& row) const {
    return std::find(names_.begin(), names_.end(), fields_of(row)[0]) != names_.end();
  }

  void survey() {
    std::map<std::size_t, std::size_t> widths;
    std::set<std::string_view> first_fields;
    std::size_t words_first = 0;
    for (Rows row = first_; row.size() > 0; row.next()) {
      ++widths[row.width()];
      if (++rows_ > 2 * widths.rbegin()->first || !row.attributes().empty()) {
        rows_ = 0;
        return;
      }
      words_first += is_numeral(row[0]) ? 0 : 1;
      words_ += count_words(row, 1);
      if (first_fields.insert(row[0]).second && is_a_name(row)) ++named_rows_;
    }
    if (rows_ == 0) return;
    width_ = std::max_element(widths.rbegin(), widths.rend(), [](auto& a, auto& b) {
               return a.second < b.second;
             })->first;
    has_row_names_ = words_first * 2 > rows_ || (!names_.empty() && names_[0].empty());
    if (has_row_names_ && !names_.empty() && (names_[0].empty() || names_.size() == width_))
      names_.erase(names_.begin());
    if (words_ * 2 > rows_ * columns()) named_rows_ = 0;  // Those are labels.
  }

  void check(const Rows& row, std::size_t place) const {
    for (std::size_t k = skip(); k < row.size(); ++k) {
      if (row[k].empty() || is_numeral(row[k])) continue;
      const std::size_t column = k - skip();
      row.fail(fmt::format(
          "the matrix has {} in row {}, column {}, which is not a number", excerpt(row[k]),
          has_row_names_ ? excerpt(row[0]) : std::to_string(place),
          column < names_.size() ? excerpt(names_[column]) : std::to_string(column + 1)));
    }
    if (row.size() > width_ || row.width() < width_) {
      fail(row, fmt::format("row {} of the matrix has {} cells, and most have {}", place,
                            row.width() - skip(), columns()));
    }
  }

  [[noreturn]] static void fail(const Rows& row, const std::string& fault) {
    row.fail(fault + ". A matrix must be square; for a list of edges, give --columns");
  }

  Document& document_;
  Rows first_;
  std::vector<std::string> names_;
  std::size_t rows_ = 0;
  std::size_t named_rows_ = 0;
  std::size_t width_ = 0;  // Of most rows.
  std::size_t words_ = 0;  // Where cells should be.
  bool has_row_names_ = false;
};

}  // namespace

void refuse_damaged_matrix(const Input& input, MatrixEvidence enough) {
  const NearMatrix table(input.document);
  if (table.shows(enough)) table.refuse();
}

}  // namespace vlr
