#pragma once

#include "instances/text/lines.hpp"

namespace vlr {

/// The lines of a table, split at the one separator that the file shows, so that labels may have
/// spaces or be tuples. A row that is one tuple, `(u, v, w)`, or a tuple and a number, `(u, v) w`,
/// is opened.
class Rows : public Lines {
 public:
  explicit Rows(Document& document);

  bool next();
  /// A copy that has moved on by one row; it is empty past the end.
  [[nodiscard]] Rows following() const;

  /// Does `test` hold for this row and all below it?
  bool all_hold(auto test) const {
    Rows row = *this;
    while (row.size() > 0 && test(row)) row.next();
    return row.size() == 0;
  }

  /// The lines of `text`, split as these are, and with no comments.
  [[nodiscard]] Rows alike(const TextFile& text) const;

  /// ' ' for blanks.
  [[nodiscard]] char separator() const { return separator_; }
  /// Was the row a tuple and a number?
  [[nodiscard]] bool is_keyed() const { return is_keyed_; }

 private:
  explicit Rows(const TextFile& text) : Lines(text) {}
  void open_tuple();

  bool is_keyed_ = false;
};

}  // namespace vlr
