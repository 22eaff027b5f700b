#include "instances/text/document.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "instances/text/decoding.hpp"
#include "instances/text/input_error.hpp"
#include "instances/text/unpacking.hpp"

namespace vlr {

Document::Document(Stream packed)
    : stream_(unpacked(std::move(packed))), name_(stream_.name()), start_(stream_.peek(512)) {}

Stream& Document::text() {
  if (!head_) {
    stream_ = decoded(std::move(stream_));
    head_ = stream_.peek(1 << 16);
  }
  return stream_;
}

std::string_view Document::head() {
  text();
  return *head_;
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
  std::string& chunk = chunks_.emplace_back();
  chunk.reserve(kChunkSize + 2 * Stream::kBlockSize);
  while (chunk.size() < kChunkSize && !has_ended_) {
    std::string_view block = text().next();
    has_ended_ = block.empty();
    if (has_ended_ && !unfinished_line_.empty()) block = "\n";
    while (!block.empty()) {
      if (block[0] == '\n' && unfinished_line_.empty()) {
        const std::size_t run = std::min(block.find_first_not_of('\n'), block.size());
        skip(run, run, true);
        block.remove_prefix(run);
        continue;
      }
      const std::size_t end = block.find('\n');
      std::string_view line = block.substr(0, end);
      if (unfinished_line_.size() + line.size() > kMaxLine) {
        throw InputError(
            name_, lines_ + 1,
            fmt::format("the line is longer than the limit of {} MiB", kMaxLine >> 20));
      }
      if (!unfinished_line_.empty() || end == std::string_view::npos) {
        line = unfinished_line_ += line;
      }
      if (end == std::string_view::npos) break;
      take_line(line, chunk);
      unfinished_line_.clear();
      block.remove_prefix(end + 1);
    }
  }
  if (has_ended_) close_gap(chunk);
}

void Document::take_line(std::string_view line, std::string& chunk) {
  const auto is_space = [](char c) { return c == ' ' || c == '\t' || c == '\f' || c == '\v'; };
  const auto* first = std::find_if_not(line.begin(), line.end(), is_space);
  const std::string_view text(first, line.end());
  if (std::all_of(first, line.end(), [&](char c) { return is_space(c) || c == ',' || c == ';'; })) {
    return skip(1, line.size() + 1, true);
  }
  if (text[0] == '#' || text[0] == '%' || text[0] == own_mark_ || text.starts_with("//")) {
    keep_comment(lines_ + 1, text);
    return skip(1, line.size() + 1, false);
  }
  close_gap(chunk);
  chunk.append(line).push_back('\n');
  ++lines_;
}

void Document::skip(std::size_t lines, std::size_t bytes, bool are_blank) {
  filler_ += bytes;
  if (filler_ > kMaxFiller) {
    throw InputError(name_, lines_ - gap_.lines + 1,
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
  constexpr std::size_t kMostBytes = 8 << 20;
  if (comment_bytes_ > kMostBytes) return;
  comments_.push_back({line, std::string(text.substr(0, 4096))});
  comment_bytes_ += sizeof(Comment) + comments_.back().text.size();
}

}  // namespace vlr
