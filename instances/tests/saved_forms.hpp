// A text as other programs would save it.
#pragma once

#include <zlib.h>

#include <map>
#include <string>
#include <string_view>

namespace vlr::tests {

inline std::string replaced(std::string text, std::string_view from, std::string_view to) {
  for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size()) {
    text.replace(at, from.size(), to);
  }
  return text;
}

inline std::string gzipped(std::string text) {
  z_stream stream{};
  deflateInit2(&stream, 6, Z_DEFLATED, 16 + MAX_WBITS, 8, Z_DEFAULT_STRATEGY);
  std::string packed(text.size() + 200, '\0');
  stream.next_in = reinterpret_cast<Bytef*>(text.data());
  stream.avail_in = static_cast<uInt>(text.size());
  stream.next_out = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_out = static_cast<uInt>(packed.size());
  deflate(&stream, Z_FINISH);
  packed.resize(stream.total_out);
  deflateEnd(&stream);
  return packed;
}

/// For ASCII only.
inline std::string utf16(std::string_view text, bool little_endian) {
  std::string wide = little_endian ? "\xff\xfe" : "\xfe\xff";
  for (const char c : text) wide += little_endian ? std::string{c, '\0'} : std::string{'\0', c};
  return wide;
}

/// The forms that apply to any file, by name. `text` is ASCII and ends in a newline.
inline std::map<std::string, std::string> saved_forms(const std::string& text) {
  return {{"CRLF", replaced(text, "\n", "\r\n")},
          {"CR", replaced(text, "\n", "\r")},
          {"byte-order mark", "\xef\xbb\xbf" + text},
          {"UTF-16LE", utf16(replaced(text, "\n", "\r\n"), true)},
          {"UTF-16BE", utf16(text, false)},
          {"UTF-16 without a mark", utf16(text, true).substr(2)},
          {"tabs", replaced(text, " ", "\t")},
          {"blank lines", "\n" + replaced(text, "\n", "\n  \n")},
          {"comments", replaced(text, "\n", "\n# a remark, with 1 2 3\n")},
          {"title", "My results of last week\n" + text},
          {"no final newline", text.substr(0, text.size() - 1)},
          {"gzip", gzipped(text)}};
}

}  // namespace vlr::tests
