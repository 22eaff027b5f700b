// The MPS format, free or fixed, with the sections that solvers add for a sense and for a quadratic
// objective. A line that starts with a `*` is a comment.

#include <set>

#include "instances/formats/each_format.hpp"
#include "instances/formats/mip/program.hpp"
#include "instances/reading/ambiguity.hpp"
#include "instances/reading/declarations.hpp"

namespace vlr {
namespace {

enum class MpsSection {
  kName,
  kSense,
  kObjectiveName,
  kRows,
  kColumns,
  kRhs,
  kRanges,
  kBounds,
  kHalfMatrix,
  kMatrix,
  kRowMatrix,
  kEnd
};

/// In that order.
constexpr std::array<std::string_view, 12> kMpsHeadings = {
    "name",   "objsense", "objname", "rows",    "columns",  "rhs",
    "ranges", "bounds",   "quadobj", "qmatrix", "qcmatrix", "endata"};

using Fields = std::vector<std::string_view>;

void split_at_blanks(std::string_view line, Fields& fields) {
  fields.clear();
  for (std::size_t at = 0; at < line.size(); ++at) {
    const std::size_t begin = at;
    while (at < line.size() && line[at] != ' ' && line[at] != '\t' && line[at] != '\r') ++at;
    if (at > begin) fields.push_back(line.substr(begin, at - begin));
  }
}

/// The six fields of the fixed format, some of them empty. Nothing if the line has text between
/// them.
std::optional<std::array<std::string_view, 6>> fixed_fields(std::string_view line) {
  for (const std::size_t gap : {0U, 3U, 12U, 13U, 22U, 23U, 36U, 37U, 38U, 47U, 48U}) {
    if (gap < line.size() && line[gap] != ' ') return std::nullopt;
  }
  const auto at = [&](std::size_t begin, std::size_t size) {
    return trim(line.substr(std::min(begin, line.size()), size));
  };
  return {{at(1, 2), at(4, 8), at(14, 8), at(24, 12), at(39, 8), at(49, line.size())}};
}

class MpsReader {
 public:
  explicit MpsReader(const Input& input) : input_(input), lines_(input.document) {
    lines_.separate_by('\n');
  }

  Listing read() {
    while (section_ != MpsSection::kEnd && lines_.next()) {
      text_ = lines_.text();
      if (text_.starts_with('*') || (text_.starts_with('$') && section_ <= MpsSection::kRows)) {
        read_comment();
        continue;
      }
      split_at_blanks(text_, fields_);
      drop_remark();
      if (fields_.empty() || (text_[0] != ' ' && text_[0] != '\t' && read_heading())) continue;
      if (section_ >= MpsSection::kRows && !split_as_fixed() && has_blanks_in_names_) split_again();
      read_statement();
    }
    if (section_ != MpsSection::kEnd) lines_.fail("the file has no ENDATA; is it cut short?");
    if (objective_row_ == kNobody && !objective_name_.empty())
      lines_.fail("OBJNAME names {}, but no row of the type N after it has that name",
                  excerpt(objective_name_));
    if (asymmetry_ != 0)
      lines_.fail(
          "QMATRIX has a pair in only one order; list both, or call the section QUADOBJ if it is "
          "one triangle");
    if (line_of_hint_ > 0 && !sense_ && !input_.sense && input_.options.has_comments != true)
      throw Ambiguity(
          input_.document.name(), line_of_hint_,
          "only this comment speaks of the sense, which --maximize or --minimize settles",
          {only_a_remark()});
    program_.sense = sense_.value_or(Sense::kMinimize);
    settle_triangle();
    for (std::size_t row = 0; row < sides_.size(); ++row)
      program_.rows[row].limits = sides_[row].limits();
    for (std::size_t k = 0; k < program_.variables.size(); ++k)
      program_.variables[k].is_binary |= program_.variables[k].is_whole && bounds_given_[k] == 0;
    rows_ = {};
    return binary_problem_of(std::move(program_), input_, lines_.number());
  }

 private:
  struct Side {
    char type = 'n';
    std::optional<Number> given_rhs;
    std::optional<Number> range;
    std::uint32_t last_column = kNobody;

    [[nodiscard]] Limits limits() const {
      if (type == 'n') return {};
      const Number rhs = given_rhs.value_or(0);
      const bool goes_up = type == 'g' || (type == 'e' && range && to_double(*range) > 0);
      std::optional<Number> other = type == 'e' ? std::optional(rhs) : std::nullopt;
      if (range) other = plus(rhs, times(*range, (to_double(*range) > 0) == goes_up ? 1 : -1));
      return goes_up ? Limits{rhs, other} : Limits{other, rhs};
    }
  };

  using Product = std::pair<Term, std::size_t>;  // With its line.
  static constexpr std::uint8_t kLower = 1;
  static constexpr std::uint8_t kUpper = 2;
  static constexpr std::uint8_t kOther = 4;

  /// The opening comments may give the sense, and show the writers that depart from the format.
  void read_comment() {
    if (section_ != MpsSection::kName) return;
    // PuLP gives the sense in this comment, and in no other way.
    if (text_.starts_with("*SENSE:M"))
      sense_ = text_.starts_with("*SENSE:Max") ? Sense::kMaximize : Sense::kMinimize;
    for (const Hint& hint : hints_in({lines_.number(), std::string(text_.substr(0, 4096))})) {
      if (hint.sense == Sense::kMaximize && hint.names_the_objective)
        line_of_hint_ = lines_.number();
    }
    is_by_glpk_ |= text_.starts_with("* Non-zeros:  ");
    is_by_pyomo_ |= contains(text_, "Pyomo MPS Writer");
  }

  /// A remark starts with a `$`, where a name that the file has could.
  void drop_remark() {
    for (std::size_t k = 0; k < fields_.size(); ++k) {
      const std::string_view field = fields_[k];
      if (field[0] != '$' || (k < 2 && field.size() > 1) || rows_.find(field) ||
          program_.indices.find(field))
        continue;
      text_ = {text_.data(), field.data()};
      fields_.resize(k);
    }
  }

  /// In the fixed format a name may have any blanks, and a line without a column goes on with the
  /// last one. False unless the line has its fields in those places, and a known name in the third.
  bool split_as_fixed() {
    const auto fixed = fixed_fields(text_);
    if (!fixed) return false;
    auto [type, first, second, number, third, last] = *fixed;
    const bool goes_on =
        section_ == MpsSection::kColumns && first.empty() && !program_.variables.empty();
    if (goes_on) first = program_.variables[column_].name;
    const std::array all = {type, first, second, number, third, last};
    if (!goes_on && std::cmp_equal(6 - std::ranges::count(all, ""), fields_.size())) return true;
    const bool fits =
        section_ == MpsSection::kRows ? second.empty() && !type.empty()
        : section_ == MpsSection::kBounds
            ? program_.indices.find(second).has_value()
            : is_numeral(number) &&
                  (section_ > MpsSection::kBounds ? program_.indices : rows_).find(second);
    if (!fits) return false;
    fields_.assign(all.begin(), all.end());
    std::erase(fields_, "");
    return has_blanks_in_names_ = true;
  }

  /// False for a line of data that starts at the margin, which the free format allows.
  bool read_heading() {
    using enum MpsSection;
    if (fields_.size() > 2 && section_ > kObjectiveName) return false;
    const std::string word = lower_case(fields_[0]);
    const std::string usual = word == "objsens"                       ? "objsense"
                              : word == "qsection"                    ? "quadobj"
                              : is_among(word, " lazycons usercuts ") ? "rows"
                                                                      : word;
    const auto* heading = std::ranges::find(kMpsHeadings, usual);
    if (word == "qcmatrix") product_row_ = row_at(fields_.size() - 1);
    if (word == "qcmatrix"
            ? product_row_ == objective_row_
            : word == "qsection" && fields_.size() > 1 && row_at(1) != objective_row_)
      lines_.fail(not_supported("quadratic rows"));
    if (word == "sos" || word == "sets") lines_.fail(not_supported("special ordered sets"));
    if (word == "indicators") lines_.fail(not_supported("indicator constraints"));
    if (heading == kMpsHeadings.end()) {
      if (section_ == kSense || section_ == kObjectiveName || fields_.size() > 1) return false;
      lines_.fail("the section {} is not supported", excerpt(fields_[0]));
    }
    section_ = static_cast<MpsSection>(heading - kMpsHeadings.begin());
    if (fields_.size() == 1 || (section_ != kSense && section_ != kObjectiveName)) return true;
    fields_.erase(fields_.begin());
    return false;
  }

  /// In the fixed format a name may have blanks. Two or more then part the fields, but for one
  /// after the type of a row or a bound.
  void split_again() {
    has_blanks_in_names_ = true;
    const bool has_type = section_ == MpsSection::kRows || section_ == MpsSection::kBounds;
    fields_.clear();
    for (auto rest = trim(text_); !rest.empty(); rest = trim(rest.substr(fields_.back().size())))
      fields_.push_back(rest.substr(0, rest.find(has_type && fields_.empty() ? " " : "  ")));
  }

  void read_statement() {
    using enum MpsSection;
    if (section_ == kName) lines_.expected("a section, such as ROWS");
    if (section_ == kRows) return read_row();
    if (section_ == kColumns) return read_column();
    if (section_ == kRhs || section_ == kRanges) return read_sides();
    if (section_ == kBounds) return read_bound();
    if (section_ > kBounds) return read_product();
    if (section_ == kObjectiveName) {
      objective_name_ = trim({fields_[0].data(), text_.data() + text_.size()});
      if (rows_.find(objective_name_) != objective_row_) objective_row_ = kNobody;
      return;
    }
    const std::string word = lower_case(fields_[0].substr(0, 3));
    if (word != "min" && word != "max") lines_.expected("MIN or MAX");
    sense_ = word == "min" ? Sense::kMinimize : Sense::kMaximize;
  }

  void read_row() {
    const std::string type = lower_case(fields_[0]);
    if (type == "n" && fields_.size() == 6) lines_.fail("only one objective is allowed");
    if (fields_.size() > 2) split_again();
    if (fields_.size() != 2 || type.size() > 1 || type.find_first_of("nelg") != 0)
      lines_.expected("the type N, E, L or G, and the name of a row");
    const std::string_view name = fields_[1];
    if (type == "n" && objective_name_.empty()) objective_name_ = name;
    const auto [row, is_new] = rows_.insert(name);
    if (!is_new) lines_.fail("two rows have the name {}", excerpt(name));
    if (type == "n" && name == objective_name_) objective_row_ = row;
    program_.rows.push_back({name, lines_.number()});
    sides_.push_back({type[0]});
  }

  void read_column() {
    if (fields_.size() >= 3 && fields_[fields_.size() - 2] == "'MARKER'") {
      if (fields_.back() != "'INTORG'" && fields_.back() != "'INTEND'")
        lines_.fail(not_supported("special ordered sets"));
      are_whole_ = fields_.back() == "'INTORG'";
      return;
    }
    if (fields_.size() % 2 == 0) split_again();
    if (fields_.size() != 3 && fields_.size() != 5)
      lines_.expected("a column, and one or two rows with their coefficients");
    if (program_.variables.empty() || program_.variables[column_].name != fields_[0]) {
      column_ = program_.variable_named(fields_[0], lines_.number());
      if (column_ < bounds_given_.size() && cells_.empty()) note_all_cells();
    }
    bounds_given_.resize(program_.variables.size());
    program_.variables[column_].is_whole |= are_whole_;
    for (std::size_t k = 1; k < fields_.size(); k += 2) {
      const std::uint32_t row = row_at(k);
      const Number value = lines_.number_in(fields_[k + 1], "the coefficient");
      if (is_zero(value)) continue;  // SCIP repeats these.
      if (cells_.empty() ? std::exchange(sides_[row].last_column, column_) == column_
                         : !cells_.emplace(row, column_).second)
        refuse_repeat(
            fmt::format("coefficient of {} in {}", excerpt(fields_[0]), excerpt(fields_[k])));
      row == objective_row_ ? program_.objective.push_back({column_, kNobody, value})
                            : program_.add({row, column_, value});
    }
  }

  /// Once a column comes a second time, a row's last column no longer shows a repeat.
  void note_all_cells() {
    for (const Term& term : program_.objective) cells_.emplace(objective_row_, term.i);
    for (const Program::Entry& entry : program_.entries) cells_.emplace(entry.row, entry.variable);
  }

  /// The name of their set, which comes first, may be left out.
  void read_sides() {
    if (fields_.size() < 2 || fields_.size() > 5)
      lines_.expected("one or two rows, each with a number");
    if (fields_.size() % 2 == 1) note_set(section_ == MpsSection::kRhs ? rhs_set_ : range_set_, 0);
    for (std::size_t k = fields_.size() % 2; k < fields_.size(); k += 2) {
      const std::uint32_t row = row_at(k);
      const Number value = limit_at(k + 1);
      const bool is_rhs = section_ == MpsSection::kRhs;
      const auto before = std::exchange(is_rhs ? sides_[row].given_rhs : sides_[row].range, value);
      if (before && before != value) refuse_repeat("limit of " + excerpt(fields_[k]));
      if (row == objective_row_ && is_rhs && !before) {
        const Number constant = lines_.number_in(fields_[k + 1], "the constant");
        program_.objective.push_back({kNobody, kNobody, times(constant, is_by_glpk_ ? 1 : -1)});
      }
    }
  }

  void read_bound() {
    const std::string type = lower_case(fields_[0]);
    if (type == "sc" || type == "si") lines_.fail(not_supported("semi-continuous variables"));
    const bool sets_lower = type == "lo" || type == "li" || type == "fx";
    const bool sets_upper = type == "up" || type == "ui" || type == "fx";
    const bool has_number = sets_lower || sets_upper;
    if (!has_number && type != "bv" && type != "fr" && type != "mi" && type != "pl")
      lines_.expected("a type of bound, such as BV, UP, LO or FX");
    if (fields_.size() < (has_number ? 3 : 2) || fields_.size() > 4)
      lines_.expected(has_number ? "a type, a column and a bound" : "a type and a column");
    const bool has_set =
        fields_.size() == 4 || (fields_.size() == 3 && !has_number &&
                                (program_.indices.find(fields_[2]) || !is_numeral(fields_[2])));
    if (has_set) note_set(bound_set_, 1);
    const std::uint32_t column = column_at(has_set ? 2 : 1);
    Program::Variable& variable = program_.variables[column];
    const double bound =
        has_number ? bound_or_infinity(to_double(limit_at(fields_.size() - 1))) : 0;
    std::uint8_t& given = bounds_given_[column];
    if ((sets_lower && (given & kLower) != 0 && variable.lower != bound) ||
        (sets_upper && (given & kUpper) != 0 && variable.upper != bound))
      refuse_repeat("bound of " + excerpt(variable.name));
    given |= kOther | (sets_lower ? kLower : 0) | (sets_upper ? kUpper : 0);
    if (sets_lower) variable.lower = bound;
    if (sets_upper) variable.upper = bound;
    if (type == "fr" || type == "mi") variable.lower = -HUGE_VAL;
    if (type == "fr" || type == "pl") variable.upper = HUGE_VAL;
    variable.is_whole |= type == "bv" || type == "li" || type == "ui";
    variable.is_binary |= type == "bv";
  }

  /// The objective has half of x'Qx, and a row all of it. QUADOBJ lists one triangle of Q, and
  /// QMATRIX and QCMATRIX both.
  void read_product() {
    if (fields_.size() != 3) lines_.expected("two columns and a coefficient");
    Term term = {column_at(0), column_at(1), lines_.number_in(fields_[2], "the coefficient")};
    if (section_ == MpsSection::kRowMatrix) return program_.products[product_row_].push_back(term);
    if (term.i == term.j || section_ == MpsSection::kMatrix) term.weight = half_of(term.weight);
    if (is_zero(term.weight)) return;
    if (section_ == MpsSection::kHalfMatrix) return triangle_.push_back({term, lines_.number()});
    program_.objective.push_back(term);
    asymmetry_ += std::int64_t{term.i} - term.j;
  }

  /// Solvers differ on a pair that QUADOBJ has twice. Some releases of Pyomo write each pair in
  /// both orders, and mean it once.
  void settle_triangle() {
    const auto ends = [](const Product& product) {
      return std::minmax(product.first.i, product.first.j);
    };
    if (!std::ranges::is_sorted(triangle_, {}, ends)) std::ranges::stable_sort(triangle_, {}, ends);
    for (std::size_t k = 0; k < triangle_.size(); ++k) {
      const auto& [term, line] = triangle_[k];
      if (k == 0 || ends(triangle_[k - 1]) != ends(triangle_[k])) {
        program_.objective.push_back(term);
      } else if (const Term& last = triangle_[k - 1].first;
                 !is_by_pyomo_ || last.i == term.i || last.weight != term.weight) {
        input_.fail(line,
                    "QUADOBJ has this pair twice, which solvers read differently; list it "
                    "once, or call the section QMATRIX if it is the whole matrix");
      }
    }
  }

  [[noreturn]] void refuse_repeat(std::string_view what) const {
    lines_.fail("the {} is given twice, which solvers read differently; keep one", what);
  }

  void note_set(std::string_view& first, std::size_t field) const {
    if (first.empty()) first = fields_[field];
    if (first == fields_[field]) return;
    lines_.fail("this section has two sets, {} and {}; keep one", excerpt(first),
                excerpt(fields_[field]));
  }
  [[nodiscard]] std::uint32_t row_at(std::size_t field) const {
    if (const auto row = rows_.find(fields_[field])) return *row;
    lines_.fail("the section ROWS has no row {}", excerpt(fields_[field]));
  }
  /// Some writers leave a column without linear coefficients out of its section, and only declare
  /// it by a bound.
  std::uint32_t column_at(std::size_t field) {
    if (section_ != MpsSection::kBounds && !program_.indices.find(fields_[field]))
      lines_.fail("the section COLUMNS has no column {}", excerpt(fields_[field]));
    const std::uint32_t column = program_.variable_named(fields_[field], lines_.number());
    bounds_given_.resize(program_.variables.size());
    return column;
  }
  [[nodiscard]] Number limit_at(std::size_t field) const {
    const std::optional<Number> number = parse_number(fields_[field]);
    return number && std::isinf(to_double(*number)) ? *number
                                                    : lines_.number_in(fields_[field], "the limit");
  }

  const Input& input_;
  Lines lines_;
  std::string_view text_;  // The line, without its remark.
  Fields fields_;
  MpsSection section_ = MpsSection::kName;
  Program program_;
  std::optional<Sense> sense_;
  std::size_t line_of_hint_ = 0;  // Of a comment that says to maximise.
  NameIndex rows_;
  std::uint32_t objective_row_ = kNobody;  // Like any other of the type N, it has no limits.
  std::vector<Side> sides_;
  // Of each column. A whole variable without any is binary, as in every solver.
  std::vector<std::uint8_t> bounds_given_;
  std::set<std::pair<std::uint32_t, std::uint32_t>> cells_;  // Empty while no column came twice.
  std::vector<Product> triangle_;
  std::int64_t asymmetry_ = 0;  // The sum of i - j over QMATRIX.
  std::uint32_t product_row_ = 0;
  std::string_view objective_name_;
  std::string_view rhs_set_;
  std::string_view range_set_;
  std::string_view bound_set_;
  std::uint32_t column_ = 0;
  bool are_whole_ = false;
  bool has_blanks_in_names_ = false;
  bool is_by_glpk_ = false;  // Which gives the objective's constant with the other sign.
  bool is_by_pyomo_ = false;
};

}  // namespace

// After comments, it opens with NAME, OBJSENSE or ROWS, and ROWS goes on with a type and a name.
bool is_mps(const Input& input) {
  const TextFile head = {"", lower_case(input.document.head())};
  Lines lines(head);
  while (lines.next() && lines.text().find_first_of("*$") == 0) continue;
  if (lines[0] != "name" && lines[0] != "rows" && !lines[0].starts_with("objsens")) return false;
  for (int k = 0; k < 200 && lines.size() > 0 &&
                  (lines[0] != "rows" || (lines.size() > 1 && !lines[1].starts_with('$')));
       ++k)
    lines.next();
  if (lines[0] != "rows") return false;
  while (lines.next() && lines.text().find_first_of("*$") == 0) continue;
  return lines[0] == "columns" ||
         (lines.size() > 1 && lines[0].size() == 1 && lines[0].find_first_of("nelg") == 0);
}

Listing read_mps(const Input& input) {
  return MpsReader(input).read();
}

}  // namespace vlr
