// Small questions about a piece of text.
#pragma once

#include <algorithm>
#include <cctype>
#include <string>
#include <string_view>
#include <vector>

namespace vlr {

inline constexpr std::string_view kDecimalDigits = "0123456789";

// The readers call this and `trim` for every field, and the compiler would not always inline them.
[[gnu::always_inline]] inline bool is_blank(char c) {
  return c == ' ' || c == '\t' || c == '\f' || c == '\v' || c == '\n';
}

inline bool is_relation(char c) {
  return c == '<' || c == '>' || c == '=';
}

/// `part` is a character or a string.
bool contains(std::string_view text, auto part) {
  return text.find(part) != std::string_view::npos;
}

inline bool has_one_of(std::string_view text, std::string_view characters) {
  return text.find_first_of(characters) != std::string_view::npos;
}

inline bool has_only(std::string_view text, std::string_view characters) {
  return text.find_first_not_of(characters) == std::string_view::npos;
}

/// The first character of `list`, most often a blank, stands before and after each of its words.
inline bool is_among(std::string_view word, std::string_view list) {
  for (std::size_t at = 0; (at = list.find(word, at + 1)) != std::string_view::npos;) {
    if (list[at - 1] == list[0] && list.substr(at + word.size()).starts_with(list[0])) return true;
  }
  return false;
}

inline bool mentions(const std::vector<std::string>& words, std::string_view list) {
  return std::ranges::any_of(words, [&](const std::string& word) { return is_among(word, list); });
}

[[gnu::always_inline]] inline std::string_view trim(std::string_view text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

inline std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return lower;
}

inline std::vector<std::string_view> words_between(std::string_view text, std::string_view marks) {
  std::vector<std::string_view> words;
  for (std::size_t at = 0; (at = text.find_first_not_of(marks, at)) != std::string_view::npos;) {
    words.push_back(text.substr(at, text.find_first_of(marks, at) - at));
    at += words.back().size();
  }
  return words;
}

}  // namespace vlr
