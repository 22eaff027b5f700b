#include "instances/text/text_file.hpp"

#include <iconv.h>
#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>
#include <string_view>
#include <utility>

#include "instances/text/input_error.hpp"

namespace vlr {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t kMaxBytes = std::size_t{12} << 30;
using Buffer = std::array<char, 1 << 16>;

void append(std::string& text, const Buffer& buffer, std::size_t count, const std::string& name) {
  if (text.size() + count > kMaxBytes) throw InputError(name, "it is larger than 12 GiB");
  text.append(buffer.data(), count);
}

std::string gunzip(const std::string& name, std::string_view packed) {
  z_stream stream{};
  if (inflateInit2(&stream, 16 + MAX_WBITS) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> closer(&stream, inflateEnd);
  std::string text;
  Buffer buffer;
  while (true) {
    const auto offered = static_cast<uInt>(std::min<std::size_t>(packed.size(), 1 << 30));
    stream.next_in = reinterpret_cast<const Bytef*>(packed.data());
    stream.avail_in = offered;
    stream.next_out = reinterpret_cast<Bytef*>(buffer.data());
    stream.avail_out = buffer.size();
    const int status = inflate(&stream, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END) {
      throw InputError(name, "the gzip data is damaged or cut short");
    }
    packed.remove_prefix(offered - stream.avail_in);
    append(text, buffer, buffer.size() - stream.avail_out, name);
    if (status != Z_STREAM_END) continue;
    if (packed.empty()) return text;
    inflateReset(&stream);  // Another member follows.
  }
}

/// The encoding that a byte-order mark names, or that the zero bytes of ASCII in UTF-16 betray.
const char* wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xff\xfe\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xfe\xff"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xff\xfe")) return "UTF-16LE";
  if (bytes.starts_with("\xfe\xff")) return "UTF-16BE";
  if (bytes.size() < 4) return nullptr;
  if (bytes[0] != 0 && bytes[1] == 0 && bytes[3] == 0) return "UTF-16LE";
  if (bytes[1] != 0 && bytes[0] == 0 && bytes[2] == 0) return "UTF-16BE";
  return nullptr;
}

std::size_t last_line(std::string_view text) {
  return static_cast<std::size_t>(std::count(text.begin(), text.end(), '\n')) + 1;
}

std::string to_utf8(const std::string& name, std::string bytes, const char* encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    throw InputError(name, std::string("this system cannot decode ") + encoding);
  }
  std::string text(bytes.size() * 2, '\0');
  char* in = bytes.data();
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  text.resize(text.size() - out_left);
  if (in_left != 0) {
    throw InputError(name, last_line(text), std::string("this is not valid ") + encoding);
  }
  return text;
}

void normalise(std::string& text) {
  if (text.find_first_of("\r\xc2\xe2\xef\x1a") == std::string::npos) return;
  static constexpr std::array<std::pair<std::string_view, std::string_view>, 5> kSpellings = {{
      {"\r\n", "\n"},
      {"\r", "\n"},
      {"\xef\xbb\xbf", ""},   // Byte-order mark.
      {"\xc2\xa0", " "},      // No-break space.
      {"\xe2\x88\x92", "-"},  // Minus sign.
  }};
  std::size_t kept = 0;
  for (std::size_t at = 0; at < text.size();) {
    const std::string_view rest = std::string_view(text).substr(at);
    const auto* spelling = std::find_if(kSpellings.begin(), kSpellings.end(), [&](const auto& s) {
      return rest[0] == s.first[0] && rest.starts_with(s.first);
    });
    if (spelling == kSpellings.end()) {
      text[kept++] = text[at++];
    } else {
      at += spelling->first.size();
      for (const char c : spelling->second) text[kept++] = c;
    }
  }
  text.resize(kept);
  if (text.ends_with('\x1a')) text.pop_back();  // The end-of-file mark of DOS.
}

std::string name_of(const std::filesystem::path& path) {
  return path == "-" ? "standard input" : path.string();
}

}  // namespace

std::string read_bytes(const std::filesystem::path& path) {
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> opened(
      path == "-" ? nullptr : std::fopen(path.c_str(), "rbe"), std::fclose);
  std::FILE* file = path == "-" ? stdin : opened.get();
  const std::string name = name_of(path);
  std::string bytes;
  Buffer buffer;
  while (file != nullptr && std::feof(file) == 0 && std::ferror(file) == 0) {
    append(bytes, buffer, std::fread(buffer.data(), 1, buffer.size(), file), name);
  }
  if (file == nullptr || std::ferror(file) != 0) {
    throw InputError(name, std::string("cannot be read: ") + std::strerror(errno));
  }
  return bytes;
}

TextFile decode(std::string name, std::string bytes) {
  if (bytes.starts_with("\x1f\x8b")) bytes = gunzip(name, bytes);
  if (const char* encoding = wide_encoding(bytes)) {
    bytes = to_utf8(name, std::move(bytes), encoding);
  }
  normalise(bytes);
  if (const std::size_t zero = bytes.find('\0'); zero != std::string::npos) {
    throw InputError(name, last_line(std::string_view(bytes).substr(0, zero)),
                     "a zero byte: this is not a text file");
  }
  return {std::move(name), std::move(bytes)};
}

TextFile read_text_file(const std::filesystem::path& path) {
  return decode(name_of(path), read_bytes(path));
}

}  // namespace vlr
