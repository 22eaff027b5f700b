#include "analysis/output/escaping.hpp"

#include <fmt/format.h>

#include <bit>
#include <cstdint>
#include <map>

namespace vlr::analysis {
namespace {

std::string replace_each(std::string_view text, const std::map<char, std::string_view>& spellings) {
  std::string result;
  for (const char c : text) {
    const auto found = spellings.find(c);
    result += found == spellings.end() ? std::string_view(&c, 1) : found->second;
  }
  return result;
}

/// The Latin-1 letters that LaTeX's default fonts can build: all but eth and thorn.
bool has_latex_glyph(std::uint32_t code) {
  return code >= 0xc0 && code <= 0xff && (code | 0x20) != 0xf0 && (code | 0x20) != 0xfe;
}

}  // namespace

std::string html_text(std::string_view text) {
  static const std::map<char, std::string_view> spellings = {
      {'&', "&amp;"}, {'<', "&lt;"}, {'>', "&gt;"}, {'"', "&quot;"}, {'\'', "&#39;"}};
  return replace_each(text, spellings);
}

std::string markdown_text(std::string_view text) {
  static const std::map<char, std::string_view> spellings = {
      {'&', "&amp;"}, {'<', "&lt;"}, {'>', "&gt;"}, {'\\', "\\\\"}, {'`', "\\`"},
      {'*', "\\*"},   {'_', "\\_"},  {'[', "\\["},  {']', "\\]"},   {'|', "\\|"},
      {'~', "\\~"},   {'$', "\\$"},  {'#', "\\#"}};
  return replace_each(text, spellings);
}

std::string latex_text(std::string_view text) {
  // clang-format off
  static const std::map<char, std::string_view> spellings = {
      {'\\', "\\textbackslash{}"}, {'{', "\\{"}, {'}', "\\}"}, {'$', "\\$"}, {'&', "\\&"},
      {'#', "\\#"}, {'%', "\\%"}, {'_', "\\_"}, {'^', "\\textasciicircum{}"},
      {'~', "\\textasciitilde{}"}, {'<', "\\textless{}"}, {'>', "\\textgreater{}"},
      {'|', "\\textbar{}"}, {'`', "\\textasciigrave{}"}, {'\'', "\\textquotesingle{}"},
      {'"', "\\texttt{\\symbol{34}}"}, {'[', "{[}"}, {']', "{]}"}, {'*', "{*}"}, {'-', "-{}"}};
  // clang-format on
  std::string result;
  while (!text.empty()) {
    const auto lead = static_cast<unsigned char>(text[0]);
    const int length = std::max(1, std::countl_one(lead));
    const std::string_view character = text.substr(0, static_cast<std::size_t>(length));
    text.remove_prefix(character.size());
    std::uint32_t code = lead & (0xffU >> length);
    for (const char c : character.substr(1)) code = code << 6 | (static_cast<unsigned>(c) & 0x3f);
    result += lead < 0x80 || has_latex_glyph(code) ? replace_each(character, spellings)
                                                   : fmt::format("{{[}}U+{:04X}{{]}}", code);
  }
  return result;
}

std::string gnuplot_text(std::string_view text) {
  // Backticks run commands and @ expands macros before a line is parsed, so these and the quoting
  // characters are written in octal. After a leading 0, gnuplot reads three more digits.
  static const std::map<char, std::string_view> spellings = {{'"', "\\0042"}, {'\'', "\\0047"},
                                                             {'`', "\\140"},  {'@', "\\100"},
                                                             {'\\', "\\134"}, {'\n', " "}};
  return '"' + replace_each(text, spellings) + '"';
}

}  // namespace vlr::analysis
