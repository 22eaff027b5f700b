#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <exception>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "instances/text/stream.hpp"

namespace vlr {

struct Comment {
  std::size_t line;
  std::string text;  ///< With its mark.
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

  explicit Document(Stream packed);

  [[nodiscard]] const std::string& name() const { return name_; }
  /// The first bytes, unpacked.
  [[nodiscard]] std::string_view start() const { return start_; }
  /// The first 64 KiB of the text.
  std::string_view head();

  /// Whole lines, for Lines to walk over; nothing past the last chunk.
  std::string_view chunk(std::size_t index);
  /// Those that have been passed so far.
  [[nodiscard]] const std::vector<Comment>& comments() const { return comments_; }
  void keep_comment(std::size_t line, std::string_view text);
  /// In what has not been read yet, a line that starts with `mark` is a comment too.
  void add_comment_mark(char mark) { own_mark_ = mark; }

  /// Instead of chunks, for a format that has no lines: the unpacked bytes, or the text.
  Stream& bytes() { return stream_; }
  Stream& text();

 private:
  void load_chunk();
  void take_line(std::string_view line, std::string& chunk);
  void skip(std::size_t lines, std::size_t bytes, bool are_blank);
  void close_gap(std::string& chunk);

  Stream stream_;
  std::string name_;
  std::string start_;
  std::optional<std::string> head_;  // Once `stream_` is decoded.
  std::deque<std::string> chunks_;
  std::string unfinished_line_;
  std::vector<Comment> comments_;
  std::size_t comment_bytes_ = 0;
  std::size_t lines_ = 0;
  Gap gap_;
  std::size_t filler_ = 0;
  char own_mark_ = '#';
  bool has_ended_ = false;
  std::exception_ptr failure_;  // Whoever asks for more next meets it again.
};

}  // namespace vlr
