#include "analysis/output/escaping.hpp"

#include <algorithm>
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

}  // namespace

std::size_t character_count(std::string_view text) {
  return static_cast<std::size_t>(
      std::count_if(text.begin(), text.end(), [](char c) { return (c & 0xc0) != 0x80; }));
}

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

std::string gnuplot_text(std::string_view text) {
  // Backticks run commands and @ expands macros before a line is parsed, so these and the quoting
  // characters are written in octal. After a leading 0, gnuplot reads three more digits.
  static const std::map<char, std::string_view> spellings = {{'"', "\\0042"}, {'\'', "\\0047"},
                                                             {'`', "\\140"},  {'@', "\\100"},
                                                             {'\\', "\\134"}, {'\n', " "}};
  return '"' + replace_each(text, spellings) + '"';
}

}  // namespace vlr::analysis
