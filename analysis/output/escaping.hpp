// Makes anyone's text come out as that text, and run nothing, in each language that we write.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace vlr::analysis {

/// Calls `visit(character, code point)` for each character of UTF-8 text.
template <class Visit>
void for_each_character(std::string_view text, Visit visit) {
  while (!text.empty()) {
    const auto lead = static_cast<unsigned char>(text[0]);
    const int length = std::max(1, std::countl_one(lead));
    const std::string_view character = text.substr(0, static_cast<std::size_t>(length));
    text.remove_prefix(character.size());
    std::uint32_t code = lead & (0xffU >> length);
    for (const char c : character.substr(1)) code = code << 6 | (static_cast<unsigned>(c) & 0x3f);
    visit(character, code);
  }
}
std::size_t character_count(std::string_view text);

/// About how wide a text is in a book's font, in ems. A digit is half of one.
double printed_width(std::string_view text);
/// A text in lines of at most `room`, by `width_of`. They end at blanks, or else after punctuation,
/// or else anywhere.
std::vector<std::string> broken_into_lines(std::string_view text, double room,
                                           double (*width_of)(std::string_view));

std::string html_text(std::string_view text);
std::string markdown_text(std::string_view text);
/// A gnuplot string, with its quotes, for a terminal set to `noenhanced`.
std::string gnuplot_text(std::string_view text);

}  // namespace vlr::analysis
