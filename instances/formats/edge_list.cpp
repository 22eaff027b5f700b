// Lists of edges or terms with any labels: plain lines, tables, networkx's dictionaries, and the
// files of SNAP and KONECT.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>
#include <unordered_set>

#include "instances/formats/each_format.hpp"
#include "instances/reading/commented_rows.hpp"
#include "instances/reading/writing.hpp"
#include "instances/tables/ambiguity_checks.hpp"
#include "instances/tables/column_names.hpp"
#include "instances/tables/columns.hpp"
#include "instances/tables/damaged_matrix.hpp"
#include "instances/tables/labels.hpp"
#include "instances/tables/network_header.hpp"
#include "instances/text/input_error.hpp"
#include "instances/text/literals.hpp"

namespace vlr {
namespace {

/// With --problem qubo or ising, is a row `i w` a linear term? Not if all rows may be edges.
bool has_linear_rows(Rows row, const Columns& columns, const ReadOptions& options) {
  if (options.is_for_a_graph() || !columns.is_by_place) return false;
  for (; row.size() > 0; row.next()) {
    if (row.size() > 2 || (is_numeral(row[1]) && (!parse_count(row[1]) || !is_numeral(row[0])))) {
      return true;
    }
  }
  return false;
}

class ListReader {
 public:
  explicit ListReader(const Input& input)
      : input_(input),
        rows_(input.document),
        network_(network_header_of(input.document)),
        heading_(read_heading(rows_, input)),
        columns_(choose_columns(heading_, rows_, input)),
        builder_(rows_, Layout::kArcs),
        listing_(builder_.listing()) {}

  Listing read() {
    if (columns_.is_by_place && network_.is_konect) columns_.width = 4;  // The last is a time.
    if (columns_.is_by_place && !network_.is_konect && input_.options.format.empty()) {
      refuse_ambiguous_list(rows_, heading_, input_);
    }
    has_linear_rows_ = !network_.is_konect && has_linear_rows(rows_, columns_, input_.options);
    const std::size_t first_line = rows_.number();
    if (trim(rows_.text()) == "0,1,2" && heading_.names.empty() && !input_.options.has_header) {
      heading_.warnings.emplace_back(
          "0,1,2 was read as an edge; if pandas wrote it for the names of the columns, give "
          "--header yes");
    }
    for (; rows_.size() > 0; rows_.next()) read_row();
    listing_.is_graph = network_.is_a_graph;
    listing_.warnings = heading_.warnings;
    network_.is_bipartite ? give_both_sides() : labels_.give_to(listing_, rows_);
    describe_columns();
    warn_of_the_rest(first_line);
    return builder_.finish();
  }

 private:
  void read_row() {
    const std::string_view from = rows_[columns_.from];
    const std::string_view to = rows_[columns_.to];
    const bool is_linear = has_linear_rows_ && rows_.size() == 2 && rows_.attributes().empty();
    const bool lacks_an_end =
        to.empty() && (input_.options.is_for_a_graph() || network_.is_konect || !weight_in_row());
    if (from.empty() || lacks_an_end || rows_.size() > columns_.width) {
      rows_.fail(fmt::format("expected two labels and perhaps a weight, found {}{}",
                             excerpt(rows_.text()),
                             rows_.size() <= columns_.width || !heading_.names.empty()
                                 ? (rows_.text().find_first_of("#%/") == std::string_view::npos
                                        ? ""
                                        : "; if a label starts like a comment, give --comments no")
                                 : "; a matrix must be square, and --columns picks from a table"));
    }
    widest_ = std::max(widest_, rows_.size());
    if (is_linear) ++linear_rows_;
    const std::optional<Number> weight = is_linear ? rows_.weight(to) : weight_in_row();
    listing_.has_weights |= weight.has_value();
    if (!weight && first_unweighted_ == 0) first_unweighted_ = rows_.number();
    const std::uint32_t first = labels_.code_of(from, rows_);
    Labels& others = network_.is_bipartite ? right_labels_ : labels_;
    builder_.add(
        {first, is_linear || to.empty() ? first : others.code_of(to, rows_), weight.value_or(1)});
  }

  std::optional<Number> weight_in_row() {
    const std::string_view field = columns_.weight ? rows_[*columns_.weight] : "";
    if (!field.empty() && columns_.is_by_place && !listing_.has_weights && !is_numeral(field)) {
      rows_.fail(
          fmt::format("the weight {} is not a number; if the column holds no weights, give "
                      "--columns 1,2",
                      excerpt(field)));
    }
    const std::optional<Number> attribute = weight_in_attributes();
    return field.empty() ? attribute : rows_.weight(field);
  }

  std::optional<Number> weight_in_attributes() {
    const std::string_view text = trim(rows_.attributes());
    if (text.empty()) return std::nullopt;
    if (group_length(text) == 0) rows_.fail("the brace is not closed; is the line cut short?");
    const auto entries = entries_of(text.substr(0, group_length(text)));
    const std::string wanted = columns_.attribute.value_or("weight");
    auto taken =
        std::find_if(entries.begin(), entries.end(), [&](auto& e) { return e.first == wanted; });
    if (taken == entries.end()) {
      taken = std::find_if(entries.begin(), entries.end(),
                           [&](auto& e) { return lower_case(e.first) == lower_case(wanted); });
    }
    for (auto entry = entries.begin(); entry != entries.end(); ++entry) {
      if (entry == taken || unused_keys_.size() > 100 || !unused_keys_.insert(entry->first).second)
        continue;
      if (taken == entries.end() && !columns_.attribute && input_.options.format.empty() &&
          is_numeral(entry->second) && role_of(entry->first) <= Role::kPossibleWeight) {
        rows_.fail(
            fmt::format("the attribute {} may or may not be the weight; give --columns "
                        "'1,2,{}' if it is, or --columns 1,2 for no weights",
                        excerpt(entry->first), entry->first));
      }
    }
    if (taken == entries.end()) return std::nullopt;
    weight_key_ = taken->first;
    return rows_.weight(taken->second);
  }

  /// The two columns of a bipartite graph count different vertices.
  void give_both_sides() {
    Reading left;
    Reading right;
    for (const Term& term : listing_.terms) {
      left.terms.push_back({term.i, term.i});
      right.terms.push_back({term.j, term.j});
    }
    labels_.give_to(left, rows_);
    right_labels_.give_to(right, rows_);
    for (std::size_t k = 0; k < listing_.terms.size(); ++k) {
      listing_.terms[k].i = left.terms[k].i;
      listing_.terms[k].j = static_cast<std::uint32_t>(left.variables + right.terms[k].i);
    }
    for (const std::string& label : left.labels) listing_.labels.push_back("left " + label);
    for (const std::string& label : right.labels) listing_.labels.push_back("right " + label);
    listing_.variables = listing_.labels.size();
    listing_.details.emplace_back("bipartite");
  }

  void describe_columns() {
    const std::string weights =
        !listing_.has_weights  ? "no weights"
        : !weight_key_.empty() ? "weights from " + excerpt(weight_key_)
        : linear_rows_ > 0 && widest_ == 2
            ? "weights from 2"
            : "weights from " + column_text(heading_, columns_.weight.value_or(2));
    listing_.details.push_back(fmt::format("columns {} and {}, {}",
                                           column_text(heading_, columns_.from),
                                           column_text(heading_, columns_.to), weights));
    if (linear_rows_ > 0) listing_.details.emplace_back("a line `i w` is a linear term");
    std::vector<std::string> unused;
    for (std::size_t k = 0; k < std::min<std::size_t>(std::max(widest_, heading_.names.size()), 50);
         ++k) {
      if (k == columns_.from || k == columns_.to || k == columns_.weight) continue;
      const bool is_index = k < heading_.names.size() && role_of(heading_.names[k]) == Role::kIndex;
      unused.push_back(column_text(heading_, k) + (is_index ? " (an index)" : ""));
    }
    for (const std::string_view key : unused_keys_) unused.push_back(excerpt(key));
    if (unused.empty()) return;
    listing_.warnings.push_back(
        fmt::format("these columns were not used: {}", fmt::join(unused, ", ")));
  }

  void warn_of_the_rest(std::size_t first_line) {
    std::vector<std::string>& warnings = listing_.warnings;
    if (!listing_.has_weights && !columns_.attribute.value_or("").empty()) {
      rows_.fail(
          fmt::format("--columns names {}, but no edge has it", excerpt(*columns_.attribute)));
    }
    if (listing_.has_weights && first_unweighted_ > 0) {
      warnings.push_back(fmt::format(
          "some edges have no weight and count as 1, the first on line {}", first_unweighted_));
    }
    const std::uint64_t rows = listing_.terms.size();
    if (const auto edges = network_.edges; edges && *edges != rows && 2 * *edges != rows) {
      warnings.push_back(fmt::format(
          "a comment promises {} edges, but {} follow; is the file cut short?", *edges, rows));
    }
    warn_of_commented_rows(listing_, input_, [&](const Comment& comment) {
      const bool is_above =
          comment.line < first_line && (network_.is_konect || comment.line <= heading_.line);
      return !is_above && is_a_row(comment);
    });
  }

  /// With its mark as part of the first label, or without it. Throws InputError if it is surely
  /// one.
  bool is_a_row(const Comment& comment) {
    for (const bool is_marked : {true, false}) {
      const TextFile text = {"", std::string(is_marked ? comment.text : body_of(comment))};
      Rows row = rows_.alike(text);
      if (!row.next() || row.size() > widest_ || row[columns_.from].empty() ||
          row[columns_.to].empty())
        continue;
      const bool has_weight =
          !row.attributes().empty() || (columns_.weight && is_numeral(row[*columns_.weight]));
      const bool has_a_lone_mark =
          is_marked && row.separator() == ' ' && body_of({0, std::string(row[0])}).empty();
      if (has_a_lone_mark ||
          (!has_weight && (row.size() > 2 ? !row[columns_.weight.value_or(SIZE_MAX)].empty()
                                          : first_unweighted_ == 0)))
        continue;
      if (known_labels_.empty())
        known_labels_.insert(listing_.labels.begin(), listing_.labels.end());
      const auto is_known = [&](std::size_t k) { return known_labels_.contains(row[k]); };
      if (is_marked && is_known(0) && input_.document.is_current()) {
        throw InputError(
            input_.document.name(), comment.line,
            fmt::format("this line starts like a comment, but {} is a label in another row; give "
                        "--comments no if it is a row, or --comments yes",
                        excerpt(row[0])));
      }
      const auto may_be_a_label = [&](std::size_t k) { return is_known(k) || is_numeral(row[k]); };
      if (is_marked ||
          (may_be_a_label(columns_.from) && (has_weight || may_be_a_label(columns_.to))))
        return true;
    }
    return false;
  }

  const Input& input_;
  Rows rows_;
  NetworkHeader network_;
  Heading heading_;
  Columns columns_;
  ListingBuilder builder_;
  Listing& listing_;
  Labels labels_;
  Labels right_labels_;
  bool has_linear_rows_ = false;
  std::size_t linear_rows_ = 0;
  std::size_t widest_ = 0;
  std::size_t first_unweighted_ = 0;
  std::string_view weight_key_;
  std::set<std::string_view> unused_keys_;
  std::unordered_set<std::string_view> known_labels_;
};

}  // namespace

bool is_declared_edge_list(const Input& input) {
  const NetworkHeader header = network_header_of(input.document);
  Lines first(input.document);
  if (!first.next()) return false;
  // A Gset file that was made from one of SNAP's may have kept its comments.
  return header.is_konect || (header.edges && parse_count(first[1]) != header.edges) ||
         (first.size() > 2 && commented_heading(first, input.document).is_a_comment);
}

bool is_edge_list(const Input& input) {
  return Lines(input.document).next();
}

Listing read_edge_list(const Input& input) {
  const ReadOptions& options = input.options;
  if (!options.format.empty() || !options.columns.empty() || options.has_header ||
      !input.document.is_current())
    return ListReader(input).read();
  refuse_damaged_matrix(input, MatrixEvidence::kNames);
  try {
    return ListReader(input).read();
  } catch (const InputError&) {
    refuse_damaged_matrix(input, MatrixEvidence::kShape);
    throw;
  }
}

void write_edge_list(const Draft& draft, Output& output) {
  declare_problem(draft.model, '#', output);
  output.print("# source target weight\n");
  write_triples(draft.model, to_text, output);
}

}  // namespace vlr
