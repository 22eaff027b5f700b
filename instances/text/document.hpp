#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <exception>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "instances/text/text_file.hpp"
#include "instances/text/unpacking.hpp"
#include "instances/text/words.hpp"

namespace vlr {

struct Comment {
  std::size_t line;
  std::string text;  ///< With its mark.
};

/// What the marks `#`, `%` and `//` do.
enum class CommentMarks {
  kOpenComments,
  kOpenCommentsBeforeABlank,  ///< Names may start with them.
  kAreText,
};

/// An instance file. It is read only as far as someone looks, and only its lines of data and its
/// first few megabytes of comments are kept, so time and memory follow its real content.
class Document {
 public:
  static constexpr std::size_t kMaxLine = std::size_t{64} << 20;
  /// Of blank lines and comments in a row.
  static constexpr std::size_t kMaxFiller = std::size_t{128} << 20;

  /// In a chunk, lines without data become a zero byte and one of these.
  struct Gap {
    std::uint32_t lines = 0;
    std::uint32_t blank_lines = 0;
  };

  explicit Document(Stream packed) : unpacked_(unpack(std::move(packed))) {}
  Document(const Document&) = delete;

  [[nodiscard]] const std::string& name() const { return unpacked_.bytes.name(); }
  /// The first bytes, unpacked.
  [[nodiscard]] std::string_view start() const { return start_; }
  /// The first 64 KiB of the text.
  std::string_view head() { return head_ ? *head_ : head_.emplace(text_.peek(1 << 16)); }

  /// Whole lines, for Lines to walk over; nothing past the last chunk.
  std::string_view chunk(std::size_t index);
  /// Those that have been passed so far.
  [[nodiscard]] const std::vector<Comment>& comments() const { return comments_; }
  /// Is one of these characters in the lines of data that have been passed so far?
  [[nodiscard]] bool has_passed_one_of(std::string_view marks) const {
    return std::ranges::any_of(chunks_, [&](const std::string& chunk) {
      return std::ranges::any_of(marks, [&](char mark) { return contains(chunk, mark); });
    });
  }
  void keep_comment(std::size_t line, std::string_view text);
  /// Before any chunk is read.
  void set_comment_marks(CommentMarks marks) { marks_ = marks; }
  [[nodiscard]] CommentMarks comment_marks() const { return marks_; }
  /// In what has not been read yet, a line that starts with `mark` is a comment too.
  void add_comment_mark(char mark) { own_mark_ = mark; }

  /// Instead of chunks, for a format that has no lines: the unpacked bytes, or the text.
  Stream& bytes() { return unpacked_.bytes; }
  Stream& text() { return text_; }
  /// Reads on for up to `most` bytes if the file is packed, since its checksums come last.
  void check_packing(std::uint64_t most = Stream::kMaxBytes);

 private:
  void join_or_take(std::string_view line, std::string& chunk);
  void load_chunk();
  [[nodiscard]] bool is_comment(std::string_view line) const;
  void take_line(std::string_view line, std::string& chunk);
  void skip(std::size_t lines, std::size_t bytes, bool are_blank);
  void close_gap(std::string& chunk);

  Unpacked unpacked_;
  std::string start_{unpacked_.bytes.peek(512)};
  Stream text_ = decoded(unpacked_.bytes);
  std::optional<std::string> head_;
  std::deque<std::string> chunks_;
  std::string unfinished_line_;
  std::string open_row_;  // Its last field is in quotes, and goes on in the next line.
  std::size_t open_lines_ = 0;
  std::vector<Comment> comments_;
  std::size_t comment_bytes_ = 0;
  std::size_t lines_ = 0;
  Gap gap_;
  std::size_t filler_ = 0;
  CommentMarks marks_ = CommentMarks::kOpenComments;
  char own_mark_ = '\n';
  bool has_ended_ = false;
  std::exception_ptr failure_;  // Whoever asks for more next meets it again.
};

/// Is `text`, the rest of a line from the start of a field, a comment?
bool opens_comment(std::string_view text, CommentMarks marks);

}  // namespace vlr
