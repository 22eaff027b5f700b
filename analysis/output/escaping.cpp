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

double printed_width(std::string_view text) {
  static constexpr double kUsual = 0.76;  // A capital, or a sign.
  static const std::vector<double> by_code = [] {
    std::vector<double> widths(0x2080, kUsual);
    for (const auto& [characters, width] : {std::pair("ijl.,:;'|![]", 0.28),
                                            {"Ifrst ()-⁰¹²³⁴⁵⁶⁷⁸⁹†‡", 0.39},
                                            {"0123456789acegoz/*", 0.5},
                                            {"bdhknpquvxy", 0.56},
                                            {"Mm%#", 0.9},
                                            {"W", 1.03}}) {
      for_each_character(characters,
                         [&, width = width](auto, std::uint32_t code) { widths[code] = width; });
    }
    return widths;
  }();
  double width = 0;
  for_each_character(text, [&](auto, std::uint32_t code) {
    width += code < by_code.size() ? by_code[code] : kUsual;
  });
  return width;
}

std::vector<std::string> broken_into_lines(std::string_view text, double room,
                                           double (*width_of)(std::string_view)) {
  if (width_of(text) <= room) return {std::string(text)};
  std::vector<std::string> lines(1);
  double used = 0;
  for_each_character(text, [&](std::string_view character, std::uint32_t /*code*/) {
    std::string& line = lines.back();
    used += width_of(character);
    if (used > room + 1e-6 && !line.empty() && character != " ") {
      std::size_t end = line.rfind(' ');
      if (end == std::string::npos) end = line.find_last_of("_-/=,;:");
      end = end == std::string::npos ? line.size() : end + 1;
      std::string rest = line.substr(end);
      line.erase(end).erase(line.find_last_not_of(' ') + 1);
      used = width_of(rest) + width_of(character);
      lines.push_back(std::move(rest));
    }
    lines.back() += character;
  });
  return lines;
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
