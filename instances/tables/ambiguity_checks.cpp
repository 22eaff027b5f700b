#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <set>
#include <unordered_set>

#include "instances/reading/ambiguity.hpp"
#include "instances/reading/declarations.hpp"
#include "instances/tables/column_names.hpp"
#include "instances/tables/columns.hpp"
#include "instances/tables/labels.hpp"

namespace vlr {
namespace {

using Sample = std::vector<Rows>;
using LabelSet = std::set<std::string_view>;

/// Nothing if some row is no plain entry, which the reader deals with.
Sample sample_from(Rows row) {
  constexpr std::size_t kSampleSize = 5000;
  Sample sample;
  for (; row.size() > 0 && sample.size() < kSampleSize; row.next()) {
    if (row.size() < 2 || row.size() > 3 || !row.attributes().empty()) return {};
    sample.push_back(row);
  }
  return sample;
}

LabelSet column_of(const Sample& sample, std::size_t column) {
  LabelSet labels;
  for (const Rows& row : sample) labels.insert(row[column]);
  return labels;
}

bool overlap(const LabelSet& a, const LabelSet& b) {
  return std::any_of(a.begin(), a.end(), [&](std::string_view label) { return b.contains(label); });
}

/// `n n m`, as in Matrix Market without its banner.
bool may_be_sizes(const Rows& first) {
  const auto size = parse_count(first[0]);
  const auto promised = parse_count(first[2]);
  if (!size || size != parse_count(first[1]) || promised.value_or(0) < 2) return false;
  std::uint64_t rows = 0;
  const auto fits = [&](const Rows& row) {
    ++rows;
    return parse_count(row[0]).value_or(UINT64_MAX) <= *size;
  };
  return first.following().all_hold(fits) && rows == *promised;
}

bool may_have_an_index(const Sample& sample) {
  // R quotes the numbers of its rows, and no other numbers.
  const auto is_by_r = [](const Rows& row) {
    return row.text().starts_with('"') && std::ranges::count(row.text(), '"') == 2 &&
           row.is_numeric();
  };
  if (sample[0].size() == 3 && std::ranges::all_of(sample, is_by_r)) return true;
  if (sample.size() < 3 ||
      !std::ranges::all_of(
          sample, [](const Rows& row) { return parse_count(row[2]) && row[1] != row[2]; }) ||
      std::ranges::all_of(sample, [](const Rows& row) { return row[2] == "1"; })) {
    return false;
  }
  // In a path or a cycle the first column counts too, but then it goes with the second.
  const auto steps_on = [](const Rows& row) {
    const std::uint64_t from = parse_count(row[0]).value_or(0);
    return parse_count(row[1]) == from + 1 || (parse_count(row[1]) == from - 1 && row[2] != row[0]);
  };
  const auto steps = std::count_if(sample.begin(), sample.end(), steps_on);
  return static_cast<std::size_t>(steps) + 1 < sample.size() &&
         overlap(column_of(sample, 1), column_of(sample, 2)) && counts_rows(sample[0]);
}

/// Long whole numbers that lie close together, as times and serial numbers do.
bool may_have_stamps(const Sample& sample) {
  std::set<std::uint64_t> numbers;
  for (const Rows& row : sample) numbers.insert(parse_count(row[2]).value_or(0));
  const std::uint64_t least = *numbers.begin();
  return least > 600'000'000 && least < 3'000'000'000'000 && *numbers.rbegin() < 4 * least &&
         numbers.size() > 1 &&
         !std::ranges::all_of(numbers, [](std::uint64_t n) { return n % 1'000'000 == 0; });
}

/// Is it more than a name or a number? A wrong separator, or a syntax that we do not know, leaves
/// labels such as `(0`, `1,2`, `a*b` or `1:`.
bool has_syntax(std::string_view label, char separator) {
  const bool has_letters =
      std::ranges::any_of(label, [](unsigned char c) { return std::isalpha(c) != 0 || c >= 0x80; });
  return label.find_first_of("([\xef") == 0 || label.ends_with(':') || has_one_of(label, "*>") ||
         (separator == ' ' && has_one_of(label, ",;")) ||
         (!has_letters && !is_numeral(label) && has_one_of(label, " -:,;|/"));
}

/// The labels of the rows that have two.
class EndChecks {
 public:
  EndChecks(Sample edges, Choice as_labels)
      : edges_(std::move(edges)),
        columns_{column_of(edges_, 0), column_of(edges_, 1)},
        as_labels_(std::move(as_labels)) {}

  /// The two ends are of one kind, unless they are the two sides of a bipartite graph.
  void refuse_names_beside_numbers() const {
    const auto is_an_id = [](std::string_view label) {
      return is_a_plain_name(label) && !(is_numeral(label) && label.find('.') < label.size());
    };
    const auto repeats = [&](const LabelSet& set) {
      return set.size() > 1 && set.size() < edges_.size() && std::ranges::any_of(set, is_an_id);
    };
    for (const std::size_t names : {0, 1}) {
      if (std::ranges::any_of(columns_[names], is_numeral) ||
          !std::ranges::all_of(columns_[1 - names], is_numeral) ||
          (repeats(columns_[0]) && repeats(columns_[1])))
        continue;
      const Choice other =
          edges_[0].size() == 2
              ? Choice{"problem", "ising", "or qubo if a row is one variable and its weight"}
              : Choice{"columns", names == 0 || !is_numeral(edges_[0][2]) ? "2,3" : "1,3",
                       "if the others are the ends"};
      throw Ambiguity(edges_[0],
                      "one end is always a name and the other a number, as in a list of values or "
                      "of Pauli strings, where an edge is `u v weight`",
                      {other, as_labels_});
    }
  }

  /// A label that looks like something else must prove itself by standing at both ends of edges.
  void refuse_odd_labels() const {
    const auto is_a_tuple = [](std::string_view label) {
      return label.starts_with('(') && label.ends_with(')');
    };
    const auto has_two_tuples = [&](const Rows& row) {
      return is_a_tuple(row[0]) && is_a_tuple(row[1]);
    };
    if (!overlap(columns_[0], columns_[1]) && !std::ranges::all_of(edges_, has_two_tuples)) {
      refuse_if([&](std::string_view label) { return has_syntax(label, edges_[0].separator()); },
                "may be part of a row with another syntax, where an edge is `u v weight`");
    }
    for (const std::string_view marks : {".,", "-"}) {  // Fractions, and negative numbers.
      const auto is_like_a_weight = [&](std::string_view label) {
        return label.find_first_of(marks) < label.size() && is_numeral(label) &&
               !parse_count(label);
      };
      const auto is_proved = [&](std::string_view label) {
        return is_like_a_weight(label) && columns_[1].contains(label);
      };
      if (std::ranges::any_of(columns_[0], is_proved)) continue;
      refuse_if(is_like_a_weight,
                "looks like a weight, but an edge has that last, a matrix must be square, and a "
                "linear term needs --problem qubo or ising");
    }
  }

  /// Among numbers, the words of a single row are damage or a title, and so are words like `NA`.
  void refuse_stray_words() const {
    const auto is_word = [](std::string_view label) {
      return !label.empty() && (!is_numeral(label) || marks_a_missing_value(label));
    };
    std::size_t rows = 0;
    bool are_marks = true;
    for (const Rows& row : edges_) {
      rows += is_word(row[0]) || is_word(row[1]) ? 1 : 0;
      for (const std::size_t k : {0, 1})
        are_marks &= !is_word(row[k]) || marks_a_missing_value(row[k]);
    }
    if (are_marks || (rows == 1 && edges_.size() > 2))
      refuse_if(is_word, "stands among numbers, and may be a title, or a damaged cell or index");
  }

 private:
  template <class Test>
  void refuse_if(Test test, std::string_view cause) const {
    for (const Rows& row : edges_) {
      for (const std::size_t k : {0, 1}) {
        if (test(row[k]))
          throw Ambiguity(row, fmt::format("{} {}", excerpt(row[k]), cause), {as_labels_});
      }
    }
  }

  Sample edges_;
  std::array<LabelSet, 2> columns_;
  Choice as_labels_;
};

/// Has it the ends that `first` has, and a weight if that has one?
bool is_shaped_like(const Rows& row, const Rows& first, const Columns& columns) {
  const std::size_t weight = columns.weight.value_or(SIZE_MAX);
  return row.size() <= columns.width && !row[columns.from].empty() && !row[columns.to].empty() &&
         row.attributes().empty() == first.attributes().empty() &&
         (is_numeral(row[weight]) || (row[weight].empty() && first[weight].empty()));
}

}  // namespace

void refuse_column_numbers(const Rows& first) {
  for (std::size_t k = 0; k < std::max<std::size_t>(first.size(), 2); ++k) {
    if (first[k] != std::to_string(k)) return;
  }
  const Sample rest = sample_from(first.following());
  const bool is_like_csv = first.separator() != ' ' || first.text()[1] == '\t';
  if (!first.attributes().empty() || first.following().size() == 0) return;
  if (first.size() > 2 && is_like_csv) refuse_as_header_or_entry(first);
  // Many lists start with `0,1` or with `0 1 2`, so those are edges if the rest fits.
  if (rest.empty() || (first.size() == 2 && !is_like_csv)) return;
  LabelSet labels = column_of(rest, 0);
  labels.merge(column_of(rest, 1));
  const auto repeats_it = [](const Rows& row) { return row[0] == "0" && row[1] == "1"; };
  const auto has_a_point = [](const Rows& row) { return row[2].find('.') < row[2].size(); };
  if (!overlap({"0", "1", "2"}, labels) || std::ranges::any_of(rest, repeats_it) ||
      (rest.size() > 2 && std::ranges::all_of(rest, has_a_point)))
    refuse_as_header_or_entry(first);
}

void refuse_ambiguous_columns(const Rows& first, bool may_be_a_header, bool has_linear_rows) {
  Sample sample = sample_from(first);
  if (sample.empty()) return;
  if (may_be_a_header && may_be_sizes(first)) refuse_as_header_or_entry(first);
  const Choice weighted = {"columns", "1,2,3", "if the third is a weight"};
  if (may_have_an_index(sample)) {
    throw Ambiguity(first, "the first column counts the rows, so it may be an index",
                    {{"columns", "2,3", "if it is"}, weighted});
  }
  if (may_have_stamps(sample)) {
    throw Ambiguity(first, "the third column may hold times or serial numbers",
                    {{"columns", "1,2", "if it does"}, weighted});
  }
  const auto is_short = [](const Rows& row) { return row.size() == 2; };
  Choice as_labels = {"columns", std::ranges::all_of(sample, is_short) ? "1,2" : "1,2,3",
                      "if the first two columns are labels"};
  if (has_linear_rows && std::ranges::any_of(sample, is_short)) {
    as_labels = {"format", "edgelist", as_labels.when};
    EndChecks(sample, as_labels).refuse_stray_words();
    if (std::erase_if(sample, is_short); sample.empty()) return;
  }
  const EndChecks ends(std::move(sample), as_labels);
  ends.refuse_names_beside_numbers();
  ends.refuse_odd_labels();
  ends.refuse_stray_words();
}

void refuse_commented_rows(const Reading& list, const Rows& first, const Columns& columns,
                           std::size_t above, const Document& document) {
  const std::set<std::size_t> declaring = declarations_of(document).lines;
  std::unordered_set<std::string_view> labels;
  bool are_numbers = false;
  for (const Comment& comment : document.comments()) {
    if (comment.line <= above || declaring.contains(comment.line)) continue;
    const TextFile text = {"", comment.text};
    Rows row = first.alike(text);
    if (!row.next() || !is_shaped_like(row, first, columns)) continue;
    if (labels.empty()) {
      labels.insert(list.labels.begin(), list.labels.end());
      are_numbers = std::ranges::all_of(list.labels, is_numeral);
    }
    const std::string_view body =
        row[0].substr(std::min(row[0].find_first_not_of("#%/"), row[0].size()));
    const bool is_known = labels.contains(row[columns.to]);
    // After `# ` comes prose or an entry that was taken out, unless it goes on like a label.
    const bool is_set_off = body.empty() || body[0] == ' ';
    const bool is_a_remark = is_set_off
                                 ? body.empty() || labels.contains(trim(body)) ||
                                       is_numeral(trim(body)) || (!is_known && row.size() == 2)
                                 : are_numbers && !is_numeral(row[columns.to]);
    if (is_a_remark && !labels.contains(row[0])) continue;
    throw Ambiguity(document.name(), comment.line,
                    excerpt(comment.text) + " starts like a comment, but has the shape of a row",
                    {{"comments", "no", "if it is a row"}, {"comments", "yes"}});
  }
}

}  // namespace vlr
