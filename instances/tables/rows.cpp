#include "instances/tables/rows.hpp"

#include "instances/text/literals.hpp"

namespace vlr {
namespace {

/// Where a line's fields end, for the purpose of finding their separator.
enum class FieldsEnd { kAtAComment, kAtADictionary };

/// The fields of a line, less what is quoted or in brackets.
std::string bare_text(std::string_view line, FieldsEnd end) {
  std::string bare;
  bool quoted = false;
  for (std::size_t at = 0; at < line.size() && at < 1 << 16; ++at) {
    const char c = line[at];
    if (c == '"') quoted = !quoted;
    const char before = at == 0 ? ' ' : line[at - 1];
    const bool ends =
        c == '{' ? std::string_view(" \t,;|").find(before) != std::string_view::npos
                 : c == '#' && end == FieldsEnd::kAtAComment && (before == ' ' || before == '\t');
    if (!quoted && ends) break;
    const std::size_t group =
        !quoted && (c == '(' || c == '[') ? group_length(line.substr(at, 1000)) : 0;
    at += std::max<std::size_t>(group, 1) - 1;
    bare += quoted || group > 0 ? 'x' : c;
  }
  return bare;
}

/// As in `a b 0,5`: words with blanks between them, and commas only inside numbers.
bool has_decimal_commas(std::string_view bare) {
  const std::vector<std::string_view> words = words_between(trim(bare), " ");
  return words.size() >= 3 && std::ranges::all_of(words, [](std::string_view word) {
           return !contains(word, ',') ||
                  (is_numeral(word) && word[0] != ',' && word.back() != ',');
         });
}

char separator_of(std::string_view line, FieldsEnd end) {
  const std::string bare = bare_text(trim(line), end);
  const auto has = [&](char c) { return contains(bare, c); };
  if (has(';')) return ';';
  if (has('\t')) return has_only(bare, "0123456789+-.eE \t") ? ' ' : '\t';
  if (has(',') && !has_decimal_commas(bare)) return ',';
  return has('|') && !has(' ') ? '|' : ' ';
}

/// Is its first ` #` part of a label, in a row whose fields `mark` separates? Prose has a blank
/// after its commas, a label has none after its `#`, and a row ends in its weight.
bool has_a_hash_in_a_label(std::string_view line, char mark) {
  const std::string bare = bare_text(trim(line), FieldsEnd::kAtADictionary);
  const std::size_t hash = bare.find(" #");
  const std::size_t next_mark = bare.find(mark, hash);
  if (hash == std::string::npos || next_mark == std::string::npos) return false;
  const std::string marks = {mark, ' '};
  const auto before = words_between(std::string_view(bare).substr(0, hash), marks);
  const auto fields_before =
      std::count(bare.begin(), bare.begin() + static_cast<std::ptrdiff_t>(hash), mark);
  if (fields_before > 1 ||
      (before.size() > 1 && std::all_of(before.begin(), before.end(), is_numeral)))
    return false;
  const bool ends_in_a_weight =
      std::count(bare.begin(), bare.end(), mark) > 1 &&
      is_numeral(trim(std::string_view(bare).substr(bare.rfind(mark) + 1)));
  const bool follows_a_row = fields_before == 1 || (before.size() > 2 && is_numeral(before[2]));
  const bool is_prose = bare[hash + 2] == ' ' && bare[next_mark + 1] == ' ';
  return ends_in_a_weight || (!follows_a_row && !is_prose);
}

/// Does `mark` separate the fields of all of `sample`, but perhaps a title, and labels hold a `#`?
bool has_hashes_in_labels(const std::vector<std::string_view>& sample, char mark) {
  const auto has_mark = [&](std::string_view line) { return contains(line, mark); };
  return mark != ' ' &&
         std::all_of(sample.begin() + (sample.size() > 2 ? 1 : 0), sample.end(), has_mark) &&
         std::any_of(sample.begin(), sample.end(),
                     [&](std::string_view line) { return has_a_hash_in_a_label(line, mark); });
}

}  // namespace

Rows::Rows(Document& document) : Lines(document) {
  std::vector<std::string_view> sample;
  std::string_view typical;  // The third line is past any title and the names of the columns.
  for (Lines lines(document); sample.size() < 100 && lines.next();) {
    const std::string_view line = sample.emplace_back(lines.text());
    const bool is_whole = std::count(line.begin(), line.end(), '"') % 2 == 0;
    if (sample.size() <= 3 && (is_whole || sample.size() == 1)) typical = line;
    keeps_brackets_ |= has_one_of(line, "([");
  }
  if (sample.empty()) return;
  const char with_hashes = separator_of(typical, FieldsEnd::kAtADictionary);
  has_hashes_in_fields_ = document.comment_marks() == CommentMarks::kAreText ||
                          has_hashes_in_labels(sample, with_hashes);
  separator_ = has_hashes_in_fields_ ? with_hashes : separator_of(typical, FieldsEnd::kAtAComment);
}

bool Rows::next() {
  is_keyed_ = false;
  if (!Lines::next()) return false;
  if (has_open_quote_ && document_ != nullptr)
    fail("a quote is not closed; is the line cut short?");
  if (keeps_brackets_) open_tuple();
  return true;
}

Rows Rows::following() const {
  Rows rows = *this;
  rows.next();
  return rows;
}

Rows Rows::alike(const TextFile& text) const {
  Rows rows(text);
  rows.separator_ = separator_;
  rows.keeps_brackets_ = keeps_brackets_;
  rows.marks_ = CommentMarks::kAreText;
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
