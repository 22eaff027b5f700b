#include "instances/text/lines.hpp"

#include <cmath>
#include <cstring>

#include "instances/text/literals.hpp"

namespace vlr {
namespace {

bool may_mark_thousands(std::string_view field, char mark) {
  if (field.starts_with('-')) field.remove_prefix(1);
  const std::size_t at = field.find(mark);
  return at != std::string_view::npos && at + 4 == field.size() && !field.starts_with('0');
}

}  // namespace

bool is_numeral(std::string_view field) {
  const std::size_t comma = field.find(',');
  if (comma == std::string_view::npos) return parse_number(field).has_value();
  return parse_number(std::string(field).replace(comma, 1, ".")).has_value();
}

bool Lines::take_line() {
  while (true) {
    if (unread_.empty() && document_ != nullptr) unread_ = document_->chunk(next_chunk_++);
    if (unread_.empty()) return false;
    if (document_ == nullptr || unread_[0] != '\0') break;
    Document::Gap gap;
    std::memcpy(&gap, unread_.data() + 1, sizeof gap);
    unread_.remove_prefix(1 + sizeof gap);
    number_ += gap.lines;
    blanks_before_ += gap.blank_lines;
  }
  line_ = unread_.substr(0, unread_.find('\n'));
  unread_.remove_prefix(std::min(line_.size() + 1, unread_.size()));
  ++number_;
  return true;
}

bool Lines::next() {
  blanks_before_ = 0;
  while (take_line()) {
    split();
    if (!fields_.empty()) return true;
  }
  fields_.clear();
  return false;
}

bool Lines::is_numeric() const {
  return attributes_.empty() && std::all_of(fields_.begin(), fields_.end(), is_numeral);
}

// Doubled quotes inside the field stay doubled.
std::string_view Lines::take_quoted(std::string_view& rest) {
  std::size_t end = rest.find('"', 1);
  while (end != std::string_view::npos && rest.substr(end).starts_with("\"\"")) {
    end = rest.find('"', end + 2);
  }
  has_open_quote_ = end == std::string_view::npos;
  const std::string_view field = rest.substr(1, std::min(end, rest.size()) - 1);
  rest.remove_prefix(std::min(field.size() + 2, rest.size()));
  return trim(field);
}

std::string_view Lines::take_plain(std::string_view& rest, char mark, bool blanks_separate) const {
  constexpr std::size_t kLongestGroup = 1000;
  std::size_t end = 0;
  while (end < rest.size() && rest[end] != mark &&
         !(blanks_separate
               ? is_blank(rest[end])
               : rest[end] == ' ' && has_remarks() && rest.substr(end).starts_with(" # "))) {
    const bool opens = keeps_brackets_ && (rest[end] == '(' || rest[end] == '[');
    end += opens ? std::max<std::size_t>(group_length(rest.substr(end, kLongestGroup)), 1) : 1;
  }
  const std::string_view field = trim(rest.substr(0, end));
  rest.remove_prefix(end);
  return field;
}

void Lines::split() {
  fields_.clear();
  attributes_ = {};
  has_open_quote_ = false;
  if (separator_ == '\n' && document_ != nullptr) {  // Which has passed over the comments.
    fields_.push_back(trim(line_));
    width_ = 1;
    return;
  }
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
  bool ends_in_mark = false;
  for (skip_blanks(rest); !rest.empty(); skip_blanks(rest)) {
    if (opens_comment(rest, marks_) && (blanks_separate || fields_.empty())) break;
    if (rest[0] == '{') {
      attributes_ = rest;
      break;
    }
    fields_.push_back(rest[0] == '"' ? take_quoted(rest) : take_plain(rest, mark, blanks_separate));
    skip_blanks(rest);
    ends_in_mark = rest.starts_with(mark);
    if (rest.starts_with('#') && has_remarks() && rest.starts_with("# ")) break;
    if (ends_in_mark) rest.remove_prefix(1);
  }
  width_ = fields_.size() + (ends_in_mark ? 1 : 0);
  while (!fields_.empty() && fields_.back().empty()) fields_.pop_back();
  if (fields_.empty() && !attributes_.empty()) fields_.push_back(attributes_);
}

bool skip_title(Lines& lines) {
  if (!lines.next()) return false;
  // A damaged line of data starts with two numbers; it must not pass for a title.
  return (parse_number(lines[0]) && (lines.size() == 1 || parse_number(lines[1]))) || lines.next();
}

void Lines::fail(std::string_view cause) const {
  throw InputError(*name_, std::max<std::size_t>(number_, 1), cause);
}

void Lines::expected(std::string_view what) const {
  fail("expected {}, found {}", what, excerpt(trim(line_)));
}

std::uint64_t Lines::count(std::size_t i, std::string_view what) const {
  if (const auto value = parse_count((*this)[i])) return *value;
  if ((*this)[i].empty()) fail("{} is missing", what);
  fail("{} must be a whole number from 0 up, not {}", what, excerpt((*this)[i]));
}

bool Lines::shows_decimal_commas() const {
  if (has_decimal_commas_ || document_ == nullptr) return has_decimal_commas_.value_or(false);
  Lines lines(*document_);
  lines.separate_by(separator_);
  const auto is_evidence = [](std::string_view field) {
    return field.find(',') < field.size() - 1 && is_numeral(field) &&
           !may_mark_thousands(field, ',');
  };
  has_decimal_commas_ = false;
  while (!*has_decimal_commas_ && lines.next())
    has_decimal_commas_ = std::ranges::any_of(lines.fields_, is_evidence);
  return *has_decimal_commas_;
}

Number Lines::number_in(std::string_view field, std::string_view what) const {
  if (const auto whole = parse_digits<std::int64_t>(field)) return *whole;
  std::optional<Number> number = parse_number(field);
  if (const std::size_t comma = field.find(','); !number && comma != std::string_view::npos) {
    if (may_mark_thousands(field, ',') && !shows_decimal_commas()) {
      fail("the comma in {} may mark decimals or thousands; write a point, or no mark",
           excerpt(field));
    }
    number = parse_number(std::string(field).replace(comma, 1, "."));
  } else if (may_mark_thousands(field, '.') && contains(line_, ';') && shows_decimal_commas()) {
    fail(
        "other numbers have a decimal comma, so the point in {} may mark thousands; "
        "write a comma, or no mark",
        excerpt(field));
  }
  if (!number) fail("{} {} is not a number", what, excerpt(field));
  if (!std::isfinite(to_double(*number))) {
    fail("{} {} is not finite (NaN, infinite, or it would overflow)", what, excerpt(field));
  }
  if (number->index() == 1 && !has_one_of(field, ".,eE")) {
    fail(
        "{} {} would overflow 64 bits; write it with an exponent to have it "
        "read as a real number",
        what, excerpt(field));
  }
  return *number;
}

}  // namespace vlr
