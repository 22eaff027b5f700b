// Lists of edges or terms with any labels: plain lines, tables, networkx's dictionaries, and the
// files of SNAP and KONECT.
#include <fmt/ranges.h>

#include <set>

#include "instances/formats/each_format.hpp"
#include "instances/reading/ambiguity.hpp"
#include "instances/tables/column_names.hpp"
#include "instances/tables/columns.hpp"
#include "instances/tables/labels.hpp"
#include "instances/tables/matrix_shape.hpp"
#include "instances/text/literals.hpp"

namespace vlr {
namespace {

bool is_surely_linear(const Rows& row) {
  return row.size() == 2 && is_numeral(row[1]) && (!parse_count(row[1]) || !is_numeral(row[0]));
}

/// With --problem qubo or ising, is a row `i w` a linear term? Not if all rows may be edges.
bool has_linear_rows(const Rows& first, const Columns& columns, const ReadOptions& options) {
  return !options.is_for_a_graph() && columns.is_by_place && !first.all_hold([&](const Rows& row) {
    return (row.size() <= 2 || options.missing) && !is_surely_linear(row);
  });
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
    const ReadOptions& options = input_.options;
    has_linear_rows_ = !network_.is_konect && has_linear_rows(rows_, columns_, options);
    const bool may_be_a_header = heading_.names.empty() && !options.has_header;
    if (may_be_a_header && !network_.is_a_graph) refuse_column_numbers(rows_);
    const bool is_a_guess = columns_.is_by_place && !network_.is_konect && options.format.empty();
    if (is_a_guess) refuse_ambiguous_columns(rows_, may_be_a_header, has_linear_rows_);
    const Rows first = rows_;
    for (; rows_.size() > 0; rows_.next()) read_row();
    listing_.is_graph = network_.is_a_graph;
    listing_.warnings = heading_.warnings;
    network_.is_bipartite ? give_both_sides() : labels_.give_to(listing_, rows_);
    describe_columns();
    if (!options.has_comments) {
      refuse_commented_rows(listing_, first, columns_,
                            network_.is_konect ? first.number() : heading_.line, input_.document);
      check_promised_edges();
    }
    settle_missing_weights();
    if (is_a_guess && first_linear_) check_linear_rows();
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
      rows_.fail("expected two labels and perhaps a weight, found {}{}", excerpt(rows_.text()),
                 rows_.size() <= columns_.width || !heading_.names.empty()
                     ? (!has_one_of(rows_.text(), "#%/")
                            ? ""
                            : "; if a label starts like a comment, give --comments no")
                     : "; a matrix must be square, and --columns picks from a table");
    }
    widest_ = std::max(widest_, rows_.size());
    if (is_linear && linear_rows_++ == 0) first_linear_ = rows_;
    are_surely_linear_ = are_surely_linear_ || (is_linear && is_surely_linear(rows_));
    const std::optional<Number> weight = is_linear ? rows_.weight(to) : weight_in_row();
    listing_.has_weights |= weight.has_value();
    // In networkx, an edge whose dictionary has no weight weighs 1.
    if (!weight && rows_.attributes().empty() && !first_unweighted_) first_unweighted_ = rows_;
    if (!weight && input_.options.missing) unweighted_.push_back(listing_.terms.size());
    const std::uint32_t first = labels_.code_of(from, rows_);
    Labels& others = network_.is_bipartite ? right_labels_ : labels_;
    builder_.add(
        {first, is_linear || to.empty() ? first : others.code_of(to, rows_), weight.value_or(1)});
  }

  std::optional<Number> weight_in_row() {
    std::string_view field = columns_.weight ? rows_[*columns_.weight] : "";
    if (input_.options.missing && stands_for_a_gap(field)) field = "";
    if (!field.empty() && !listing_.has_weights && !is_numeral(field)) {
      throw Ambiguity(
          rows_,
          fmt::format("the weight {} in column {} is not a number", excerpt(field),
                      column_text(heading_, columns_.weight.value_or(2))),
          {stands_for_a_gap(field) ? Choice{"missing", "1", "or any weight for such edges"}
                                   : without_weights()});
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
    const auto taken = find_name(entries, wanted, [](const auto& entry) { return entry.first; });
    for (auto entry = entries.begin(); entry != entries.end(); ++entry) {
      if (entry == taken || unused_keys_.size() > 100 || !unused_keys_.insert(entry->first).second)
        continue;
      if (taken == entries.end() && !columns_.attribute && input_.options.format.empty() &&
          may_be_a_weight(entry->second, role_of(entry->first))) {
        throw Ambiguity(
            rows_,
            fmt::format("the attribute {} may or may not be the weight", excerpt(entry->first)),
            {{"columns", fmt::format("1,2,{}", entry->first), "if it is"}, without_weights()});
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

  [[nodiscard]] Choice without_weights() const {
    return {"columns", fmt::format("{},{}", columns_.from + 1, columns_.to + 1), "for no weights"};
  }

  /// A network may count an edge once that it lists in both directions.
  void check_promised_edges() const {
    const std::uint64_t rows = listing_.terms.size();
    const std::uint64_t edges = network_.edges.value_or(rows);
    const auto loops = static_cast<std::uint64_t>(
        std::ranges::count_if(listing_.terms, [](const Term& t) { return t.i == t.j; }));
    if (rows == edges || rows == 2 * edges || rows + loops == 2 * edges) return;
    throw Ambiguity(
        rows_,
        fmt::format("a comment promises {} edges, but the file has {}, so it may be cut "
                    "short",
                    edges, rows),
        {{"comments", "yes", "if the comment is out of date"}});
  }

  void settle_missing_weights() {
    if (!listing_.has_weights && !columns_.attribute.value_or("").empty()) {
      rows_.fail("--columns names {}, but no edge has it", excerpt(*columns_.attribute));
    }
    if (!listing_.has_weights && columns_.weight.value_or(SIZE_MAX) >= heading_.names.size())
      return;
    if (const std::optional<Number>& missing = input_.options.missing) {
      for (const std::size_t k : unweighted_) listing_.terms[k].weight = *missing;
    } else if (first_unweighted_) {
      std::vector<Choice> choices = {{"missing", "1", "or any weight for such edges"}};
      if (!input_.options.problem && columns_.is_by_place)
        choices.push_back({"problem", "ising", "or qubo if such a row is a linear term `i w`"});
      throw Ambiguity(*first_unweighted_,
                      fmt::format("{} has no weight, so it may be cut short",
                                  excerpt(first_unweighted_->text())),
                      choices);
    }
  }

  /// A row of two fields may also be a product that has lost its weight, or that has one name.
  void check_linear_rows() const {
    const Choice linear = {"format", "edgelist", "if it is a linear term"};
    if (linear_rows_ == listing_.terms.size() &&
        !std::ranges::all_of(listing_.labels, is_a_plain_name)) {
      throw Ambiguity(*first_linear_,
                      "no row is a product `u v weight`, so a name may stand for one, as `a*b` or "
                      "a Pauli string does",
                      {linear});
    }
    if (are_surely_linear_ || 2 * linear_rows_ > listing_.variables) return;
    throw Ambiguity(
        *first_linear_,
        fmt::format("{} may be a product whose weight is missing", excerpt(first_linear_->text())),
        {{"missing", "1", "or any weight if it is"}, linear});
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
  bool are_surely_linear_ = false;
  std::optional<Rows> first_linear_;
  std::optional<Rows> first_unweighted_;
  std::vector<std::size_t> unweighted_;  // The terms that take the weight of --missing.
  std::string_view weight_key_;
  std::set<std::string_view> unused_keys_;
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
  if (!options.format.empty() || !options.columns.empty() || options.has_header)
    return ListReader(input).read();
  refuse_damaged_matrix(input.document, MatrixEvidence::kNames);
  try {
    return ListReader(input).read();
  } catch (const InputError&) {
    refuse_damaged_matrix(input.document, MatrixEvidence::kShape);
    throw;
  }
}

void write_edge_list(const Draft& draft, Output& output) {
  declare_problem(draft.model, '#', output);
  output.print("# source target weight\n");
  write_triples(draft.model, to_text, output);
}

}  // namespace vlr
