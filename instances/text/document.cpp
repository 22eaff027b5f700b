#include "instances/text/document.hpp"

#include <utility>

namespace vlr {
namespace {

constexpr std::string_view kOpenQuote = "a quote is not closed; is the line cut short?";
constexpr std::string_view kSeparators = ",;\t";

enum class Quotes { kClosed, kOpen, kBroken };

/// How a line of CSV leaves its quotes. Only a quote at the start of a field opens one.
Quotes quotes_after(std::string_view line, bool is_open) {
  bool was_open = is_open;
  for (std::size_t at = line.find('"'); at != std::string_view::npos; at = line.find('"', at + 1)) {
    if (!is_open) {
      is_open = at == 0 || contains(kSeparators, line[at - 1]);
    } else if (line.substr(at).starts_with("\"\"")) {
      ++at;
    } else if (was_open && at + 1 < line.size() && !contains(kSeparators, line[at + 1])) {
      return Quotes::kBroken;  // That quote opens a field of another row.
    } else {
      was_open = is_open = false;
    }
  }
  return is_open ? Quotes::kOpen : Quotes::kClosed;
}

}  // namespace

bool opens_comment(std::string_view text, CommentMarks marks) {
  const bool is_marked =
      text[0] == '#' || text[0] == '%' || (text[0] == '/' && text.starts_with("//"));
  if (!is_marked || marks != CommentMarks::kOpenCommentsBeforeABlank)
    return is_marked && marks == CommentMarks::kOpenComments;
  const std::size_t after = text.find_first_not_of("#%/");
  return after == std::string_view::npos || is_blank(text[after]);
}

void Document::check_packing(std::uint64_t most) {
  for (std::uint64_t read = 0; unpacked_.was_packed && read < most;) {
    const std::size_t size = bytes().next().size();
    if (size == 0) return;
    read += size;
  }
}

std::string_view Document::chunk(std::size_t index) {
  if (failure_) std::rethrow_exception(failure_);
  try {
    while (index >= chunks_.size() && !has_ended_) load_chunk();
  } catch (...) {
    failure_ = std::current_exception();
    throw;
  }
  return index < chunks_.size() ? chunks_[index] : std::string_view();
}

void Document::load_chunk() {
  constexpr std::size_t kChunkSize = 1 << 20;
  head();  // While it is still unread.
  std::string& chunk = chunks_.emplace_back();
  chunk.reserve(kChunkSize + 2 * Stream::kBlockSize);
  while (chunk.size() < kChunkSize && !has_ended_) {
    std::string_view block = text().next();
    has_ended_ = block.empty();
    if (has_ended_ && !unfinished_line_.empty()) block = "\n";
    while (!block.empty()) {
      if (block[0] == '\n' && unfinished_line_.empty() && open_lines_ == 0) {
        const std::size_t run = std::min(block.find_first_not_of('\n'), block.size());
        skip(run, run, true);
        block.remove_prefix(run);
        continue;
      }
      const std::size_t end = block.find('\n');
      std::string_view line = block.substr(0, end);
      if (open_row_.size() + unfinished_line_.size() + line.size() > kMaxLine) {
        throw InputError(
            name(), lines_ + 1,
            fmt::format("the line is longer than the limit of {} MiB", kMaxLine >> 20));
      }
      if (!unfinished_line_.empty() || end == std::string_view::npos) {
        line = unfinished_line_ += line;
      }
      if (end == std::string_view::npos) break;
      join_or_take(line, chunk);
      unfinished_line_.clear();
      block.remove_prefix(end + 1);
    }
  }
  if (has_ended_ && open_lines_ > 0) throw InputError(name(), lines_ + 1, kOpenQuote);
  if (has_ended_) close_gap(chunk);
}

/// A field in quotes may run over several lines, which become one.
void Document::join_or_take(std::string_view line, std::string& chunk) {
  const bool is_open = open_lines_ > 0;
  const bool may_open = marks_ != CommentMarks::kOpenCommentsBeforeABlank && contains(line, '"') &&
                        !line.starts_with("c ");  // DIMACS's comment.
  if (!is_open && (!may_open || is_comment(line))) return take_line(line, chunk);
  const Quotes quotes = quotes_after(line, is_open);
  if (quotes == Quotes::kBroken) throw InputError(name(), lines_ + 1, kOpenQuote);
  if (!is_open && quotes == Quotes::kClosed) return take_line(line, chunk);
  open_row_.append(is_open ? " " : "").append(line);
  ++open_lines_;
  if (quotes == Quotes::kOpen) return;
  take_line(std::exchange(open_row_, {}), chunk);
  skip(std::exchange(open_lines_, 0) - 1, 0, false);
}

bool Document::is_comment(std::string_view line) const {
  const std::string_view text = trim(line);
  return !text.empty() && (text[0] == own_mark_ || opens_comment(text, marks_));
}

void Document::take_line(std::string_view line, std::string& chunk) {
  const auto is_filler = [](char c) { return is_blank(c) || c == ',' || c == ';'; };
  if (std::ranges::all_of(line, is_filler)) return skip(1, line.size() + 1, true);
  if (is_comment(line)) {
    keep_comment(lines_ + 1, trim(line));
    return skip(1, line.size() + 1, false);
  }
  close_gap(chunk);
  chunk.append(line).push_back('\n');
  ++lines_;
}

void Document::skip(std::size_t lines, std::size_t bytes, bool are_blank) {
  filler_ += bytes;
  if (filler_ > kMaxFiller) {
    throw InputError(name(), lines_ - gap_.lines + 1,
                     fmt::format("from here on, blank lines and comments hold no data for more "
                                 "than the limit of {} MiB",
                                 kMaxFiller >> 20));
  }
  lines_ += lines;
  gap_.lines += static_cast<std::uint32_t>(lines);
  if (are_blank) gap_.blank_lines += static_cast<std::uint32_t>(lines);
}

void Document::close_gap(std::string& chunk) {
  if (gap_.lines == 0) return;
  chunk.append(1, '\0').append(reinterpret_cast<const char*>(&gap_), sizeof gap_);
  gap_ = {};
  filler_ = 0;
}

void Document::keep_comment(std::size_t line, std::string_view text) {
  constexpr std::size_t kMostCommentBytes = 8 << 20;
  if (comment_bytes_ > kMostCommentBytes) return;
  comments_.push_back({line, std::string(text.substr(0, 4096))});
  comment_bytes_ += sizeof(Comment) + comments_.back().text.size();
}

}  // namespace vlr
