#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "instances/text/document.hpp"
#include "instances/text/number.hpp"

namespace vlr {

/// Walks over the lines of a file that hold data, and splits them into fields. Blank lines, lines
/// of separators alone, and comments (from `#`, `%` or `//` at the start of a field) are passed
/// over. Fields may be in double quotes.
class Lines {
 public:
  /// Spaces, tabs, commas and semicolons all separate fields. A comma between digits in a line
  /// that has semicolons is a decimal comma.
  static constexpr char kAnySeparator = 0;

  explicit Lines(const TextFile& file) : name_(&file.name), unread_(file.text) {}
  explicit Lines(Document& document)
      : name_(&document.name()), document_(&document), marks_(document.comment_marks()) {}

  /// From the next line on, only `separator` separates fields. ' ' stands for any blanks, and
  /// with '\n' the line is one field.
  void separate_by(char separator) { separator_ = separator; }

  /// Moves to the next line with data; false at the end.
  bool next();

  [[nodiscard]] const std::string& file_name() const { return *name_; }
  [[nodiscard]] std::size_t number() const { return number_; }
  /// How many blank lines the last move passed over, in a Document.
  [[nodiscard]] std::size_t blanks_before() const { return blanks_before_; }
  [[nodiscard]] std::string_view text() const { return line_; }
  [[nodiscard]] std::size_t size() const { return fields_.size(); }
  /// The size with the empty fields that end the line.
  [[nodiscard]] std::size_t width() const { return width_; }
  /// Are all fields numbers?
  [[nodiscard]] bool is_numeric() const;
  /// Without quotes; empty past the end.
  std::string_view operator[](std::size_t i) const { return i < size() ? fields_[i] : ""; }
  [[nodiscard]] const std::vector<std::string_view>& fields() const { return fields_; }
  /// A Python dictionary that ends the line, from its brace on; or nothing.
  [[nodiscard]] std::string_view attributes() const { return attributes_; }

  /// Throws an InputError that names the file and this line.
  [[noreturn]] void fail(std::string_view cause) const;
  template <class First, class... Others>
  [[noreturn]] void fail(fmt::format_string<First, Others...> cause, First&& first,
                         Others&&... others) const {
    fail(fmt::format(cause, std::forward<First>(first), std::forward<Others>(others)...));
  }
  /// The same, for a line that should have been `what`.
  [[noreturn]] void expected(std::string_view what) const;
  /// Field `i` as a whole number, or a failure that calls it `what`.
  [[nodiscard]] std::uint64_t count(std::size_t i, std::string_view what) const;
  /// `field` as a finite number, or a failure.
  [[nodiscard]] Number weight(std::string_view field) const {
    return number_in(field, "the weight");
  }
  [[nodiscard]] Number number_in(std::string_view field, std::string_view what) const;

 protected:
  const std::string* name_;
  Document* document_ = nullptr;
  CommentMarks marks_ = CommentMarks::kOpenComments;
  std::string_view attributes_;
  char separator_ = kAnySeparator;
  std::vector<std::string_view> fields_;
  std::size_t width_ = 0;
  bool keeps_brackets_ = false;  // Whatever is in brackets stays in one field.
  bool has_open_quote_ = false;
  bool has_hashes_in_fields_ = false;  // So ` # ` does not end a row that has a separator.

 private:
  [[nodiscard]] bool has_remarks() const {
    return marks_ != CommentMarks::kAreText && !has_hashes_in_fields_;
  }
  bool take_line();
  void split();
  /// Has some number of the file a comma that cannot mark thousands?
  [[nodiscard]] bool shows_decimal_commas() const;
  std::string_view take_quoted(std::string_view& rest);
  std::string_view take_plain(std::string_view& rest, char mark, bool blanks_separate) const;

  std::size_t next_chunk_ = 0;
  std::string_view unread_;
  std::string_view line_;
  std::size_t number_ = 0;
  std::size_t blanks_before_ = 0;
  mutable std::optional<bool> has_decimal_commas_;
};

/// Is it a number, perhaps with a decimal comma?
bool is_numeral(std::string_view field);

/// Moves to the first line of data, past a title: one line that is not just numbers.
bool skip_title(Lines& lines);

}  // namespace vlr
