#include "instances/tables/rows.hpp"

#include <algorithm>
#include <string>

#include "instances/text/literals.hpp"

namespace vlr {
namespace {

/// Without what is quoted or in brackets, or follows a brace or a comment mark.
std::string bare_text(std::string_view line) {
  std::string bare;
  bool quoted = false;
  for (std::size_t at = 0; at < line.size() && at < 1 << 16; ++at) {
    const char c = line[at];
    if (c == '"') quoted = !quoted;
    if (!quoted && (c == '{' || c == '#')) break;
    const std::size_t group =
        !quoted && (c == '(' || c == '[') ? group_length(line.substr(at, 1000)) : 0;
    at += std::max<std::size_t>(group, 1) - 1;
    bare += quoted || group > 0 ? 'x' : c;
  }
  return bare;
}

/// As in `a b 0,5`: words with blanks between them, and commas only inside numbers.
bool has_decimal_commas(std::string_view bare) {
  std::size_t words = 0;
  for (bare = trim(bare); !bare.empty(); ++words) {
    const std::string_view word = bare.substr(0, bare.find(' '));
    if (word.find(',') != std::string_view::npos &&
        (!is_numeral(word) || word.ends_with(',') || word.starts_with(','))) {
      return false;
    }
    bare = trim(bare.substr(word.size()));
  }
  return words >= 3;
}

std::vector<std::string_view> words_between(std::string_view text, std::string_view marks) {
  std::vector<std::string_view> words;
  for (std::size_t at = 0; (at = text.find_first_not_of(marks, at)) != std::string_view::npos;) {
    words.push_back(text.substr(at, text.find_first_of(marks, at) - at));
    at += words.back().size();
  }
  return words;
}

char separator_of(std::string_view line) {
  const std::string bare = bare_text(trim(line));
  const auto has = [&](char c) { return bare.find(c) != std::string::npos; };
  if (has(';')) return ';';
  if (has('\t'))
    return bare.find_first_not_of("0123456789+-.eE \t") == std::string::npos ? ' ' : '\t';
  if (has(',') && !has_decimal_commas(bare)) return ',';
  return has('|') && !has(' ') ? '|' : ' ';
}

}  // namespace

// The third line is past any title and the names of the columns.
Rows::Rows(Document& document) : Lines(document) {
  Lines lines(document);
  for (int i = 0; i < 100 && lines.next(); ++i) {
    const bool is_whole = std::count(lines.text().begin(), lines.text().end(), '"') % 2 == 0;
    if (i < 3 && (is_whole || i == 0)) separator_ = separator_of(lines.text());
    keeps_brackets_ |= lines.text().find_first_of("([") != std::string_view::npos;
  }
}

bool Rows::next() {
  is_keyed_ = false;
  if (!Lines::next()) return false;
  if (has_open_quote_) fail("a quote is not closed; a field may not run over several lines");
  if (keeps_brackets_) open_tuple();
  return true;
}

Rows Rows::following() const {
  Rows rows = *this;
  rows.next();
  return rows;
}

void Rows::open_tuple() {
  const std::string_view line = trim(text());
  const std::size_t length = line[0] == '(' || line[0] == '[' ? group_length(line) : 0;
  if (length == 0) return;
  std::string_view rest = trim(line.substr(length, line.find('#', length) - length));
  if (rest.ends_with(',')) rest.remove_suffix(1);
  if (rest.find_first_of(":,;") == 0) rest = trim(rest.substr(1));
  rest = bare_value(rest);
  std::vector<std::string_view> items = items_of(line.substr(0, length));
  if (items.size() == 1) items = words_between(line.substr(1, length - 2), "; \t");
  is_keyed_ = items.size() == 2 && is_numeral(rest);
  if (items.size() < 2 || (!rest.empty() && !is_keyed_)) return;
  if (is_keyed_) items.push_back(rest);
  if (items.back().starts_with('{')) {
    attributes_ = items.back();
    items.pop_back();
  }
  fields_ = std::move(items);
  width_ = fields_.size();
}

}  // namespace vlr
