// A text as other programs would save it.
#pragma once

#include <archive.h>
#include <archive_entry.h>
#include <zlib.h>

#include <map>
#include <string>
#include <string_view>
#include <vector>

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

/// `packing` is "zip", "ustar", or a compression, which takes one file.
inline std::string archived(const std::string& packing,
                            const std::vector<std::pair<std::string, std::string>>& files) {
  const bool is_container = packing == "zip" || packing == "ustar";
  archive* writer = archive_write_new();
  archive_write_set_format_by_name(writer, is_container ? packing.c_str() : "raw");
  if (!is_container) archive_write_add_filter_by_name(writer, packing.c_str());
  if (packing == "xz") archive_write_set_options(writer, "compression-level=0");
  archive_write_set_bytes_in_last_block(writer, 1);
  std::string packed(1 << 16, '\0');
  std::size_t size = 0;
  archive_write_open_memory(writer, packed.data(), packed.size(), &size);
  for (const auto& [name, bytes] : files) {
    archive_entry* entry = archive_entry_new();
    archive_entry_set_pathname(entry, name.c_str());
    archive_entry_set_filetype(entry, AE_IFREG);
    archive_entry_set_size(entry, static_cast<la_int64_t>(bytes.size()));
    archive_write_header(writer, entry);
    archive_write_data(writer, bytes.data(), bytes.size());
    archive_entry_free(entry);
  }
  archive_write_free(writer);
  return packed.substr(0, size);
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
          {"tabs", replaced(text, " ", "\t")},
          {"blank lines", "\n" + replaced(text, "\n", "\n  \n")},
          {"comments", replaced(text, "\n", "\n# a remark, with 1 2 3\n")},
          {"title", "My results of last week\n" + text},
          {"no final newline", text.substr(0, text.size() - 1)},
          {"gzip", gzipped(text)},
          {"xz", archived("xz", {{"f", text}})},
          {"bzip2", archived("bzip2", {{"f", text}})},
          {"zstd", archived("zstd", {{"f", text}})},
          {"zip from macOS", archived("zip", {{"d/f", text}, {"__MACOSX/d/._f", "?"}})},
          {"tar.gz", gzipped(archived("ustar", {{"f", text}}))}};
}

}  // namespace vlr::tests
