#include "instances/text/lines.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <cmath>

#include "instances/text/input_error.hpp"

namespace vlr {
namespace {

bool is_blank(char c) {
  return c == ' ' || c == '\t' || c == '\f' || c == '\v' || c == '\n';
}

bool is_comment(std::string_view rest) {
  return rest[0] == '#' || rest[0] == '%' || rest.starts_with("//");
}

/// Takes a field in quotes off the front of `rest`. Doubled quotes inside it stay doubled.
std::string_view take_quoted(std::string_view& rest) {
  std::size_t end = rest.find('"', 1);
  while (end != std::string_view::npos && rest.substr(end).starts_with("\"\"")) {
    end = rest.find('"', end + 2);
  }
  const std::string_view field = rest.substr(1, std::min(end, rest.size()) - 1);
  rest.remove_prefix(std::min(field.size() + 2, rest.size()));
  return trim(field);
}

}  // namespace

std::string_view trim(std::string_view text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return lower;
}

bool Lines::next() {
  while (!unread_.empty()) {
    line_ = unread_.substr(0, unread_.find('\n'));
    unread_.remove_prefix(std::min(line_.size() + 1, unread_.size()));
    ++number_;
    split();
    if (!fields_.empty()) return true;
  }
  fields_.clear();
  return false;
}

void Lines::split() {
  fields_.clear();
  attributes_ = {};
  const bool any = separator_ == kAnySeparator;
  const bool blanks_separate = any || separator_ == ' ';
  // The one mark that separates in this line: two in a row leave an empty field.
  const char mark = !any ? separator_ : line_.find(';') < line_.find('#') ? ';' : ',';
  const auto skip_blanks = [&](std::string_view& rest) {
    while (!rest.empty() && is_blank(rest[0]) && (blanks_separate || rest[0] != mark)) {
      rest.remove_prefix(1);
    }
  };

  std::string_view rest = line_;
  for (skip_blanks(rest); !rest.empty(); skip_blanks(rest)) {
    if (is_comment(rest) && (blanks_separate || fields_.empty())) break;
    if (rest[0] == '{') {
      attributes_ = rest;
      break;
    }
    if (rest[0] == '"') {
      fields_.push_back(take_quoted(rest));
    } else {
      std::size_t end = 0;
      while (end < rest.size() && rest[end] != mark &&
             (blanks_separate || !rest.substr(end).starts_with(" # ")) &&
             !(blanks_separate && is_blank(rest[end]))) {
        ++end;
      }
      fields_.push_back(trim(rest.substr(0, end)));
      rest.remove_prefix(end);
    }
    skip_blanks(rest);
    if (rest.starts_with("# ")) break;
    if (rest.starts_with(mark)) rest.remove_prefix(1);
  }
  while (!fields_.empty() && fields_.back().empty()) fields_.pop_back();
  if (fields_.empty() && !attributes_.empty()) fields_.push_back(attributes_);
}

bool skip_title(Lines& lines) {
  if (!lines.next()) return false;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    // A damaged line of data starts with two numbers; it must not pass for a title.
    if (!parse_number(lines[i])) return i >= 2 || lines.next();
  }
  return true;
}

void Lines::fail(std::string_view cause) const {
  throw InputError(file_->name, std::max<std::size_t>(number_, 1), cause);
}

std::uint64_t Lines::count(std::size_t i, std::string_view what) const {
  if (const auto value = parse_count((*this)[i])) return *value;
  if ((*this)[i].empty()) fail(fmt::format("{} is missing", what));
  fail(fmt::format("{} must be a whole number from 0 up, not {}", what, excerpt((*this)[i])));
}

Number Lines::number_in(std::string_view field, std::string_view what) const {
  std::optional<Number> number = parse_number(field);
  if (const std::size_t comma = field.find(','); !number && comma != std::string_view::npos) {
    if (field.size() - comma == 4 && !field.starts_with("0,") && !field.starts_with("-0,")) {
      fail(fmt::format("the comma in {} may mark decimals or thousands; write a point, or no mark",
                       excerpt(field)));
    }
    number = parse_number(std::string(field).replace(comma, 1, "."));
  }
  if (!number) fail(fmt::format("{} {} is not a number", what, excerpt(field)));
  if (!std::isfinite(to_double(*number))) {
    fail(fmt::format("{} {} is not finite (NaN, infinite, or it would overflow)", what,
                     excerpt(field)));
  }
  if (number->index() == 1 && field.find_first_of(".,eE") == std::string_view::npos) {
    fail(
        fmt::format("{} {} would overflow 64 bits; write it with an exponent to have it "
                    "read as a real number",
                    what, excerpt(field)));
  }
  return *number;
}

}  // namespace vlr
