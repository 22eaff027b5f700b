#include "instances/text/text_file.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <memory>
#include <utility>

#include "instances/text/unpacking.hpp"

namespace vlr {
namespace {

constexpr std::array<std::pair<std::string_view, std::string_view>, 5> kSpellings = {{
    {"\r\n", "\n"},
    {"\r", "\n"},
    {"\xef\xbb\xbf", ""},   // Byte-order mark.
    {"\xc2\xa0", " "},      // No-break space.
    {"\xe2\x88\x92", "-"},  // Minus sign.
}};
constexpr std::size_t kLongestSpelling = 3;

bool may_be_respelt(char c) {
  return c == '\r' || static_cast<unsigned char>(c) >= 0xc2;
}

std::size_t count_lines(std::string_view text) {
  return static_cast<std::size_t>(std::count(text.begin(), text.end(), '\n'));
}

class Decoder {
 public:
  explicit Decoder(Stream& bytes) : bytes_(bytes) {
    if (bytes_.peek(2) != "\xff\xfe" && bytes_.peek(2) != "\xfe\xff") return;
    iconv_t opened = iconv_open("UTF-8", "UTF-16");
    if (reinterpret_cast<std::intptr_t>(opened) == -1)
      bytes_.fail("this system cannot decode UTF-16");
    converter_.reset(opened);
  }

  std::string_view next() {
    text_.clear();
    while (text_.empty() && !has_ended_) {
      const std::string_view block = bytes_.next();
      has_ended_ = block.empty();
      converter_ ? convert(block) : static_cast<void>(waiting_ += block);
      respell();
    }
    if (const std::size_t zero = text_.find('\0'); zero != std::string::npos) {
      throw InputError(bytes_.name(), line_ + count_lines(text_.substr(0, zero)),
                       "a zero byte: this is not a text file in UTF-8, or in UTF-16 with a "
                       "byte-order mark");
    }
    line_ += count_lines(text_);
    return text_;
  }

 private:
  void convert(std::string_view block) {
    wide_ += block;
    const std::size_t before = waiting_.size();
    waiting_.resize(before + 2 * wide_.size());
    char* in = wide_.data();
    char* out = waiting_.data() + before;
    std::size_t in_left = wide_.size();
    std::size_t out_left = 2 * wide_.size();
    errno = 0;
    iconv(converter_.get(), &in, &in_left, &out, &out_left);
    waiting_.resize(waiting_.size() - out_left);
    if (in_left != 0 && (has_ended_ || errno != EINVAL)) {
      throw InputError(bytes_.name(), line_ + count_lines(waiting_), "this is not valid UTF-16");
    }
    wide_.erase(0, wide_.size() - in_left);
  }

  /// Moves text on from `waiting_`, except for an end that the next block may complete.
  void respell() {
    if (has_ended_ && waiting_.ends_with('\x1a')) waiting_.pop_back();  // DOS's end of file.
    const std::size_t end =
        waiting_.size() - (has_ended_ ? 0 : std::min(waiting_.size(), kLongestSpelling - 1));
    unsigned char is_needed = 0;  // Summed without a branch, which lets the loop be vectorised.
    for (const char c : waiting_) is_needed |= static_cast<unsigned char>(may_be_respelt(c));
    text_.assign(waiting_, 0, end);
    std::size_t at = is_needed != 0 ? 0 : end;
    std::size_t kept = at;
    while (at < end) {
      const std::string_view rest(waiting_.data() + at, waiting_.size() - at);
      const auto* spelling = !may_be_respelt(rest[0])
                                 ? kSpellings.end()
                                 : std::find_if(kSpellings.begin(), kSpellings.end(),
                                                [&](auto& s) { return rest.starts_with(s.first); });
      if (spelling == kSpellings.end()) {
        text_[kept++] = waiting_[at++];
      } else {
        at += spelling->first.size();
        for (const char c : spelling->second) text_[kept++] = c;
      }
    }
    text_.resize(kept);
    waiting_.erase(0, at);
  }

  Stream& bytes_;
  std::unique_ptr<void, int (*)(iconv_t)> converter_{nullptr, iconv_close};
  std::string wide_;     // Not yet converted.
  std::string waiting_;  // Not yet respelt.
  std::string text_;
  std::size_t line_ = 1;
  bool has_ended_ = false;
};

TextFile whole_text(Stream packed) {
  constexpr std::uint64_t kMostText = 1 << 29;
  Stream bytes = unpack(std::move(packed)).bytes;
  return within_memory(bytes.name(), [&] {
    return TextFile{bytes.name(), decoded(bytes).rest(kMostText)};
  });
}

}  // namespace

Stream decoded(Stream& bytes) {
  return {bytes.name(), [decoder = std::make_shared<Decoder>(bytes)] { return decoder->next(); }};
}

std::string read_bytes(const std::filesystem::path& path) {
  return Stream::open(path).rest();
}

TextFile decode(std::string name, std::string bytes) {
  return whole_text(Stream::of(std::move(name), std::move(bytes)));
}

TextFile read_text_file(const std::filesystem::path& path) {
  return whole_text(Stream::open(path));
}

}  // namespace vlr
