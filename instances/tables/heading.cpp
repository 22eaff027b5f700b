#include "instances/tables/heading.hpp"

#include <set>

#include "instances/reading/ambiguity.hpp"
#include "instances/tables/column_names.hpp"
#include "instances/tables/labels.hpp"

namespace vlr {
namespace {

enum class Verdict { kEdge, kTitle, kNames };

std::string_view without_digits(std::string_view text) {
  return text.substr(0, text.find_last_not_of(kDecimalDigits) + 1);
}

/// Does one of the row's two `ends` come again below, or a label like it with another number?
bool recurs(const Rows& row, EndColumns ends) {
  const std::set names = {without_digits(row[ends.from]), without_digits(row[ends.to])};
  return !row.following().all_hold([&](const Rows& below) {
    return !names.contains(without_digits(below[ends.from])) &&
           !names.contains(without_digits(below[ends.to]));
  });
}

bool has_a_word_above_a_number(const Rows& row, const Rows& below) {
  for (std::size_t i = 0; i < row.size(); ++i) {
    if (!is_numeral(row[i]) && !stands_for_a_gap(row[i]) && is_numeral(below[i])) return true;
  }
  return false;
}

bool has_no_numbers(const Rows& row) {
  return std::ranges::none_of(row.fields(), is_numeral) && row.attributes().empty();
}

bool has_known_names(const Rows& row) {
  const std::optional<EndColumns> ends = find_ends(fields_of(row));
  const Rows below = row.following();
  if (!ends || !has_no_numbers(row) || below.size() > row.width() + 1) return false;
  if (ends->sureness == EndColumns::kCertain) {
    return row.separator() != ' ' || row.size() <= std::max<std::size_t>(below.size(), 2) + 1;
  }
  if (below.size() == 0 || (row.separator() == ' ' && row.size() > below.size() + 1)) return false;
  // Labels such as `a` and `b`, `u` and `v`, or `n1` and `n2` are as common as such names.
  const bool is_weighted = row.size() > 2 && has_a_word_above_a_number(row, below);
  if (is_weighted || (recurs(row, *ends))) return is_weighted;
  return ends->sureness == EndColumns::kUsual || row.size() > 2 ||
         has_a_word_above_a_number(row, below) || row[0].size() > 2;
}

bool has_numbered_ends(const Rows& row) {
  return is_numeral(row[0]) && is_numeral(row[1]);
}

/// Two words above other words. In a CSV file they are an edge if one of them comes again.
void refuse_if_they_may_be_names(const Rows& row) {
  const auto is_word = [](std::string_view field) {
    return field.size() > 1 && !has_one_of(field, kDecimalDigits);
  };
  if (row.separator() == ' ' || !is_word(row[0]) || !is_word(row[1]) ||
      row.following().size() != 2 || recurs(row, {})) {
    return;
  }
  refuse_as_header_or_entry(row);
}

/// A first edge may be a title if its words occur nowhere else, and it is unlike the other rows: it
/// lacks their weight, or has a label that differs from all theirs in case, digits or length.
void refuse_if_it_may_be_a_title(const Rows& row) {
  const auto kind_of = [](std::string_view label) {
    const auto is_capital = [](char c) { return c >= 'A' && c <= 'Z'; };
    if (label.empty() || is_numeral(label)) return std::array<bool, 5>{};
    return std::array{true, is_capital(label[0]), is_capital(label.back()), label.size() > 1,
                      has_one_of(label, kDecimalDigits)};
  };
  std::set unseen = {kind_of(row[0]), kind_of(row[1])};
  const bool is_short = row.size() < row.following().size() && !is_numeral(row[1]);
  const auto is_unlike = [&](const Rows& below) {
    return std::ranges::all_of(std::array{below[0], below[1]}, [&](std::string_view label) {
      unseen.erase(kind_of(label));
      return (is_short || !unseen.empty()) && label != row[0] &&
             (label != row[1] || (is_numeral(label) && row[0].size() > 1));
    });
  };
  if (is_numeral(row[0]) || row.following().following().size() == 0 ||
      !row.following().all_hold(is_unlike))
    return;
  throw Ambiguity(row, excerpt(row.text()) + " may be a title, since it is unlike the other rows",
                  {{"header", "yes", "if it is"}, {"header", "no"}});
}

/// Is this one number that of the rows below, or of their vertices?
bool counts_what_follows(const Rows& head) {
  const std::optional<std::uint64_t> count = parse_count(head[0]);
  std::uint64_t rows = 0;
  std::uint64_t largest = 0;
  std::set<std::string_view> names;
  for (Rows row = head.following(); count && row.size() > 1; row.next(), ++rows) {
    for (const std::string_view end : {row[0], row[1]}) {
      const std::optional<std::uint64_t> index = parse_count(end);
      largest = std::max(largest, index.value_or(UINT64_MAX - 1));
      if (!index) names.insert(end);
    }
  }
  if (rows == 0) return false;
  if (rows == count || names.size() == count || largest == count || largest + 1 == count)
    return true;
  throw Ambiguity(head,
                  fmt::format("{} is the number of neither the {} edges below nor their vertices, "
                              "so the file may be cut short",
                              *count, rows),
                  {{"header", "no", "to pass over this line"}});
}

Verdict judge(const Rows& row, const ReadOptions& options) {
  if (row.size() > 2 && row[0].empty() && row.following().size() > 0 &&
      !row.following()[0].empty()) {
    return Verdict::kNames;  // The first column is an index.
  }
  if (has_numbered_ends(row)) return Verdict::kEdge;
  if (row.size() == 1)
    return !is_numeral(row[0]) || counts_what_follows(row) ? Verdict::kTitle : Verdict::kEdge;
  if (has_known_names(row)) return Verdict::kNames;
  const Rows below = row.following();
  if (!row.attributes().empty()) return Verdict::kEdge;
  const bool is_above_names = below.size() > 0 && has_known_names(below) &&
                              find_ends(fields_of(below))->sureness != EndColumns::kFaint;
  if (is_above_names && (row.size() != below.size() || has_no_numbers(row))) return Verdict::kTitle;

  const bool is_as_wide = row.size() == below.size() && row.separator() != ' ';
  const Verdict heading = is_as_wide ? Verdict::kNames : Verdict::kTitle;
  if (row.size() == 2) {
    if (!has_no_numbers(row) || below.size() == 0) return Verdict::kEdge;
    if (below.all_hold(has_numbered_ends)) return heading;
    if (role_of(row[1]) == Role::kWeight && is_numeral(below[1])) return Verdict::kNames;
    if (options.format.empty()) refuse_if_they_may_be_names(row);
    return Verdict::kEdge;
  }
  const bool has_a_weight = is_a_quantity(row[2]) || marks_a_missing_value(row[2]);
  if (row.size() > 3 && row.size() != below.size())
    return has_a_weight && recurs(row, {}) ? Verdict::kEdge : Verdict::kTitle;
  if (has_a_weight || (row.size() == below.size() && !has_a_word_above_a_number(row, below))) {
    return Verdict::kEdge;
  }
  return !is_numeral(below[0]) && recurs(row, {}) ? Verdict::kEdge : heading;
}

/// By the user's word, if there is one.
Verdict verdict_on(const Rows& row, const ReadOptions& options) {
  if (options.has_header == false) return row.size() == 1 ? Verdict::kTitle : Verdict::kEdge;
  const std::vector<std::string> fields = fields_of(row);
  for (const std::string& column : options.columns) {
    if (!parse_count(column) && find_name(fields, column) != fields.end()) return Verdict::kNames;
  }
  if (!options.has_header) return judge(row, options);
  return row.size() == 1 ? Verdict::kTitle : Verdict::kNames;
}

}  // namespace

NetworkHeader network_header_of(Document& document) {
  Lines first_data(document);
  skip_title(first_data);
  NetworkHeader header;
  for (const Comment& comment : document.comments()) {
    if (comment.line > first_data.number()) break;
    const TextFile text = {"", lower_case(comment.text.substr(1))};
    Lines words(text);
    words.next();
    if (comment.text[0] == '%' && words.size() == 2 && is_among(words[0], " sym asym bip ")) {
      header.is_a_graph = header.is_konect = true;
      header.is_bipartite = words[0] == "bip";
    } else if (header.is_konect && !header.edges && words.is_numeric()) {
      header.edges = parse_count(words[0]);
    } else if (words[0] == "nodes:" && words[2] == "edges:") {
      header.is_a_graph = true;
      header.edges = parse_count(words[3]);
    }
  }
  return header;
}

Heading commented_heading(const Lines& first, const Document& document) {
  const std::vector<Comment>& comments = document.comments();
  const auto after = std::find_if(comments.begin(), comments.end(), [&](const Comment& comment) {
    return comment.line > first.number();
  });
  if (after == comments.begin()) return {};
  const Comment& comment = *std::prev(after);
  const TextFile text = {"", comment.text.substr(comment.text.starts_with("//") ? 2 : 1)};
  Lines line(text);
  if (!line.next() || line.size() != first.size()) return {};
  const std::optional<EndColumns> ends = find_ends(fields_of(line));
  if (!ends || ends->sureness == EndColumns::kFaint) return {};
  return {fields_of(line), comment.line, true};
}

std::vector<std::string> fields_of(const Lines& row) {
  std::vector<std::string> fields;
  for (std::size_t i = 0; i < row.size(); ++i) fields.push_back(plain_label(row[i]));
  return fields;
}

void refuse_as_header_or_entry(const Lines& row) {
  throw Ambiguity(row, excerpt(row.text()) + " may be a header or an entry",
                  {{"header", "yes"}, {"header", "no"}});
}

std::string title_warning(const Lines& row) {
  return fmt::format("line {} was read as a heading, not as data: {}", row.number(),
                     excerpt(row.text()));
}

bool counts_rows(const Rows& rows) {
  std::uint64_t next = parse_count(rows[0]).value_or(2);
  return next < 2 && rows.all_hold([&](const Rows& row) { return parse_count(row[0]) == next++; });
}

Heading read_heading(Rows& rows, const Input& input) {
  constexpr int kMostLines = 3;
  Heading heading;
  for (int line = 0; rows.next() && line < kMostLines; ++line) {
    const Verdict verdict = verdict_on(rows, input.options);
    if (verdict == Verdict::kEdge && !input.options.has_header) refuse_if_it_may_be_a_title(rows);
    if (verdict == Verdict::kEdge) break;
    if (rows.following().size() == 0) {
      rows.fail(verdict == Verdict::kNames ? "there are column names, but no edges"
                                           : "this is no edge, and none follows");
    }
    if (verdict == Verdict::kTitle) {
      heading.warnings.push_back(title_warning(rows));
      continue;
    }
    // Words and then a number, as in `Cost table 2024`, are a title even under --header yes.
    if (rows.separator() == ' ' && rows.size() <= 3 && !is_numeral(rows[0]) &&
        is_numeral(rows[rows.size() - 1]) && input.options.has_header &&
        input.options.columns.empty()) {
      rows.next();
      return heading;
    }
    heading.names = fields_of(rows);
    heading.line = rows.number();
    const bool is_set_off = rows.text().find_first_of(rows.size() > 2 ? " \t\"" : "\t") == 0;
    const std::size_t width = rows.width();
    rows.next();
    heading.names.resize(std::clamp(rows.size(), heading.names.size(), width));
    // R, and pandas when it prints, give the index no name at all.
    if (rows.size() == heading.names.size() + 1 && !heading.names[0].empty() &&
        (is_set_off || counts_rows(rows))) {
      heading.names.insert(heading.names.begin(), "");
    }
    return heading;
  }
  if (input.options.has_header || !heading.warnings.empty()) return heading;
  return commented_heading(rows, input.document);
}

}  // namespace vlr
