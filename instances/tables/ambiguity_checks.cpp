#include "instances/tables/ambiguity_checks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "instances/text/input_error.hpp"

namespace vlr {
namespace {

using Sample = std::vector<Rows>;
using LabelSet = std::set<std::string_view>;

constexpr std::size_t kSampleSize = 5000;

template <class Test>
bool all_rows(const Sample& sample, Test test) {
  return std::all_of(sample.begin(), sample.end(), test);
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
  for (Rows row = first; row.next(); ++rows) {
    if (parse_count(row[0]).value_or(UINT64_MAX) > *size) return false;
  }
  return rows == *promised;
}

/// pandas calls columns 0, 1 and 2 if they have no names.
bool may_be_column_numbers(const Sample& sample) {
  const Rows& first = sample[0];
  if (first.separator() == ' ' || first[0] != "0" || first[1] != "1" || sample.size() < 2 ||
      (first.size() == 3 && first[2] != "2")) {
    return false;
  }
  const Sample rest(sample.begin() + 1, sample.end());
  LabelSet labels = column_of(rest, 0);
  labels.merge(column_of(rest, 1));
  return !overlap({"0", "1", "2"}, labels) ||
         !all_rows(rest, [](const Rows& row) { return row[0] != "0" || row[1] != "1"; }) ||
         (first.size() == 3 && all_rows(rest, [](const Rows& row) {
            return row[2].find('.') != std::string_view::npos;
          }));
}

bool may_have_an_index(const Sample& sample) {
  if (sample.size() < 3 || sample[0].separator() == ' ' ||
      !all_rows(sample, [](const Rows& row) { return parse_count(row[2]) && row[1] != row[2]; }) ||
      all_rows(sample, [](const Rows& row) { return row[2] == "1"; })) {
    return false;
  }
  // In a path or a cycle the first column counts too, but then it goes with the second.
  const auto steps_on = [](const Rows& row) {
    return parse_count(row[1]) == parse_count(row[0]).value_or(0) + 1;
  };
  const auto steps = std::count_if(sample.begin(), sample.end(), steps_on);
  return static_cast<std::size_t>(steps) + 1 < sample.size() &&
         overlap(column_of(sample, 1), column_of(sample, 2)) && counts_rows(sample[0]);
}

/// Seconds or milliseconds since 1970, between 1990 and 2040.
bool may_have_times(const Sample& sample) {
  for (const std::uint64_t unit : {1, 1000}) {
    const auto is_time = [&](const Rows& row) {
      const std::uint64_t seconds = parse_count(row[2]).value_or(0) / unit;
      return seconds > 631'000'000 && seconds < 2'209'000'000;
    };
    const auto is_round = [](const Rows& row) { return *parse_count(row[2]) % 1'000'000 == 0; };
    if (all_rows(sample, is_time) && column_of(sample, 2).size() > 1 &&
        !all_rows(sample, is_round)) {
      return true;
    }
  }
  return false;
}

bool is_fraction(std::string_view field) {
  return is_numeral(field) && parse_number(field).value_or(0.5).index() == 1 &&
         std::abs(to_double(parse_number(field).value_or(0.5))) < 0x1p53;
}

/// Rows `i h` beside rows `i j J`.
bool may_have_fields(const Sample& sample) {
  Sample pairs;
  Sample triples;
  for (const Rows& row : sample) (row.size() == 2 ? pairs : triples).push_back(row);
  if (pairs.empty() || triples.empty()) return false;
  LabelSet ends = column_of(triples, 0);
  ends.merge(column_of(triples, 1));
  const auto is_no_label = [&](const Rows& row) {
    return is_numeral(row[1]) && !ends.contains(row[1]) &&
           (!parse_count(row[1]) || !is_numeral(*ends.begin()));
  };
  const LabelSet owners = column_of(pairs, 0);
  return std::any_of(pairs.begin(), pairs.end(), is_no_label) ||
         (owners.size() == pairs.size() && is_numeral(pairs[0][1]) &&
          std::includes(owners.begin(), owners.end(), ends.begin(), ends.end()));
}

/// A spreadsheet splits `(0, 1)` at its comma, or leaves it whole beside other columns.
const Rows* row_with_a_stray_tuple(const Sample& sample) {
  const auto depth = [](std::string_view field) {
    const auto count = [&](std::string_view mark) {
      return field.find(mark) != std::string_view::npos ? 1 : 0;
    };
    return count("(") + count("\uff08") - count(")") - count("\uff09");
  };
  for (const Rows& row : sample) {
    if (depth(row[0]) * depth(row[1]) < 0 || row[0].starts_with("\uff08")) return &row;
  }
  const auto is_pair = [](std::string_view field) {
    return field.starts_with('(') && field.ends_with(')');
  };
  const bool has_pairs_first =
      all_rows(sample, [&](const Rows& row) { return is_pair(row[0]) && !is_pair(row[1]); });
  return has_pairs_first ? sample.data() : nullptr;
}

bool may_be_measurements(const Sample& sample) {
  return !all_rows(sample, [](const Rows& row) { return !is_fraction(row[1]); }) &&
         !overlap(column_of(sample, 0), column_of(sample, 1));
}

struct End {
  const Rows* row;
  std::string_view text;
};

/// The first end of an edge that passes the test, of those that are not in quotes.
template <class Test>
std::optional<End> find_end(const Sample& sample, std::size_t columns, Test test) {
  for (const Rows& row : sample) {
    for (std::size_t k = 0; k < std::max(columns, row.size() - 1); ++k) {
      const bool is_quoted = row[k].data() > row.text().data() && row[k].data()[-1] == '"';
      if (!row[k].empty() && !is_quoted && test(row[k])) return End{&row, row[k]};
    }
  }
  return std::nullopt;
}

bool marks_a_missing_value(std::string_view field) {
  const std::string word = " " + lower_case(field) + " ";
  return std::string_view(" n/a na nan null none ? - -- inf -inf ").find(word) !=
             std::string_view::npos ||
         (field[0] == '#' && (field.ends_with('!') || field.ends_with('?') || word == " #n/a "));
}

/// Do two fields stand in it, or part of one, because the row was split at the wrong marks?
bool is_split_wrongly(std::string_view field, char separator) {
  if (field.find_first_of("([") != std::string_view::npos) return false;
  if (separator == ' ')
    return field.find_first_of(",;") != std::string_view::npos || field.ends_with(':');
  const std::size_t blank = field.find(' ');
  return blank != std::string_view::npos && is_numeral(field.substr(0, blank)) &&
         is_numeral(trim(field.substr(blank)));
}

/// As in `e 1 2` or `1 to 2`, where the other two columns are the ends.
std::optional<std::size_t> column_of_one_word(const Sample& sample) {
  for (const std::size_t column : {0, 1}) {
    const std::size_t other = 1 - column;
    const std::string_view word = sample[0][column];
    if (!is_numeral(word) && column_of(sample, 2).size() > 1 &&
        all_rows(sample,
                 [&](const Rows& row) { return row[column] == word && row[other] != row[2]; }) &&
        overlap(column_of(sample, other), column_of(sample, 2))) {
      return column;
    }
  }
  return std::nullopt;
}

/// Labels are evidence too: the ends of edges meet again, and look like neither weights nor syntax.
void refuse_ambiguous_labels(const Sample& sample, const ReadOptions& options) {
  const Rows& first = sample[0];
  // In a quadratic form, the second field of two is a weight.
  const std::size_t columns = options.is_for_a_graph() ? 2 : 1;
  const auto refuse_if = [&](auto test, std::string_view ambiguity) {
    const std::optional<End> end = find_end(sample, columns, test);
    if (!end) return;
    end->row->fail(fmt::format("{} {}; if it is a label, give --columns 1,2{}", excerpt(end->text),
                               ambiguity, first.size() > 2 ? ",3" : ""));
  };
  const LabelSet starts = column_of(sample, 0);
  const LabelSet ends = column_of(sample, 1);
  const auto is_at_one_end = [&](std::string_view label) {
    return !starts.contains(label) || !ends.contains(label);
  };
  const auto is_odd = [](std::string_view label) {
    return !is_numeral(label) && !marks_a_missing_value(label);
  };
  const bool has_words = find_end(sample, columns, is_odd).has_value();
  const bool is_square = sample.size() == 3 && first.size() == 3;
  const auto is_damage = [&](std::string_view label) {
    const auto is_another_word = [&](std::string_view other) {
      return other.data() != label.data() && !is_numeral(other);
    };
    return (!has_words && marks_a_missing_value(label)) ||
           (is_square && !options.is_for_a_graph() && !is_numeral(label) &&
            !find_end(sample, columns, is_another_word));
  };
  refuse_if(is_damage, "stands among numbers, and may be a damaged cell or index");
  refuse_if(
      [&](std::string_view label) {
        return is_split_wrongly(label, first.separator()) && is_at_one_end(label) &&
               !overlap(starts, ends);
      },
      "may be part of a row with another separator, or of a list of neighbours");
  refuse_if(
      [&](std::string_view label) {
        return first.size() == 2 && is_numeral(first[1]) &&
               (label.find("->") != std::string_view::npos ||
                label.find('*', 1) < label.size() - 1) &&
               !overlap(starts, ends);
      },
      "may hold both ends of an edge; write `u v weight`");
  const bool may_be_cells = !options.is_for_a_graph() && sample.size() <= 4;
  const auto is_like_a_weight = [&](std::string_view label) {
    return is_fraction(label) || (may_be_cells && label[0] == '-');
  };
  if (!has_words && !find_end(sample, columns, [&](std::string_view label) {
        return is_like_a_weight(label) && !is_at_one_end(label);
      })) {
    refuse_if(is_like_a_weight,
              "looks like a weight, but an edge has that last, and a matrix must be square");
  }
  if (const auto column = first.size() == 3 ? column_of_one_word(sample) : std::nullopt) {
    first.fail(
        fmt::format("every row has {}; give --columns {} if the others are the ends, or --columns "
                    "1,2,3 if it is a vertex",
                    excerpt(first[*column]), *column == 0 ? "2,3" : "1,3"));
  }
  const auto is_a_name_and_a_number = [](const Rows& row) {
    return row.size() == 2 && !is_numeral(row[0]) && is_numeral(row[1]);
  };
  const bool have_weights = !all_rows(
      sample, [](const Rows& row) { return row[1].find_first_of(".-") == std::string_view::npos; });
  if (options.is_for_a_graph() && all_rows(sample, is_a_name_and_a_number) &&
      (have_weights || (sample.size() > 1 && starts.size() == sample.size()))) {
    first.fail(
        "each row is a name and a number, which looks like its weight and not a label; give "
        "--problem ising or qubo for linear terms, or --columns 1,2 for edges");
  }
}

}  // namespace

void refuse_ambiguous_list(const Rows& first, const Heading& heading, const Input& input) {
  Sample sample;
  for (Rows row = first; row.size() > 0 && sample.size() < kSampleSize; row.next()) {
    if (row.size() < 2 || row.size() > 3 || !row.attributes().empty()) return;
    sample.push_back(row);
  }
  if (sample.empty()) return;
  const ReadOptions& options = input.options;
  if (heading.names.empty() && !options.has_header &&
      (may_be_sizes(first) || may_be_column_numbers(sample))) {
    first.fail(fmt::format("{} may be a header or an entry; give --header yes or --header no",
                           excerpt(first.text())));
  }
  if (const Rows* row = row_with_a_stray_tuple(sample)) {
    row->fail(
        fmt::format("the tuple in {} may be an edge; write it as `u v weight`, or give "
                    "--columns 1,2 if the brackets belong to labels",
                    excerpt(row->text())));
  }
  if (may_have_an_index(sample)) {
    first.fail(
        "the first column counts the rows, so it may be an index; give --columns 2,3 if it "
        "is, or --columns 1,2,3 if the third is a weight");
  }
  if (may_have_times(sample)) {
    first.fail(
        "the third column looks like times; give --columns 1,2 if it is, or --columns 1,2,3 "
        "if it holds weights");
  }
  if (!options.problem && may_have_fields(sample)) {
    first.fail(
        "the lines of two fields may be linear terms `i h` or edges without a weight; give "
        "--problem ising, qubo or maxcut");
  }
  const bool may_be_linear = !options.is_for_a_graph() && first.size() == 2;
  if (!may_be_linear && may_be_measurements(sample)) {
    first.fail(
        "the second column holds fractions, which look like measurements and not labels; "
        "give --problem ising or qubo for linear terms, or --columns 1,2 for edges");
  }
  if (input.document.is_current()) refuse_ambiguous_labels(sample, options);
}

}  // namespace vlr
