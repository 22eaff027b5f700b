// The MPS format, free or fixed, with the sections that solvers add for a sense and for a quadratic
// objective. A line that starts with a `*` is a comment.
#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "instances/formats/each_format.hpp"
#include "instances/formats/mip/program.hpp"
#include "instances/text/input_error.hpp"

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
  kEnd
};

// Solvers write this, or more, for a bound that is none.
constexpr double kInfiniteBound = 1e20;

using Fields = std::vector<std::string_view>;

void split_at_blanks(std::string_view line, Fields& fields) {
  fields.clear();
  for (std::size_t at = 0; at < line.size(); ++at) {
    const std::size_t begin = at;
    while (at < line.size() && line[at] != ' ' && line[at] != '\t' && line[at] != '\r') ++at;
    if (at > begin) fields.push_back(line.substr(begin, at - begin));
  }
}

/// In the fixed format a name may have blanks. Two or more then part the fields, but for one after
/// the type of a row or a bound.
void split_at_gaps(std::string_view line, bool has_type, Fields& fields) {
  fields.clear();
  for (line = trim(line); !line.empty(); line = trim(line.substr(fields.back().size())))
    fields.push_back(line.substr(0, line.find(has_type && fields.empty() ? " " : "  ")));
}

class MpsReader {
 public:
  explicit MpsReader(const Input& input) : input_(input), lines_(input.document) {
    lines_.separate_by('\n');
  }

  Listing read() {
    while (section_ != MpsSection::kEnd && lines_.next()) {
      const std::string_view text = lines_.text();
      // PuLP gives the sense in this comment, and in no other way.
      if (text.starts_with("*SENSE:Max")) program_.sense = Sense::kMaximize;
      if (text.starts_with('*')) continue;
      split_at_blanks(text, fields_);
      if (fields_.empty() || (text[0] != ' ' && text[0] != '\t' && read_heading())) continue;
      if (has_blanks_in_names_) split_again();
      read_statement();
    }
    if (section_ != MpsSection::kEnd) lines_.fail("the file has no ENDATA; is it cut short?");
    for (std::size_t row = 0; row < sides_.size(); ++row)
      program_.rows[row].limits = sides_[row].limits();
    for (std::size_t k = 0; k < program_.variables.size(); ++k)
      program_.variables[k].is_binary |= program_.variables[k].is_whole && !has_a_bound_[k];
    rows_ = {};
    return binary_problem_of(std::move(program_), input_, lines_.number());
  }

 private:
  struct Side {
    char type = 'n';
    Number rhs;
    std::optional<Number> range;

    [[nodiscard]] Limits limits() const {
      if (type == 'n') return {};
      const bool goes_up = type == 'g' || (type == 'e' && range && to_double(*range) > 0);
      std::optional<Number> other = type == 'e' ? std::optional(rhs) : std::nullopt;
      if (range) other = plus(rhs, times(*range, (to_double(*range) > 0) == goes_up ? 1 : -1));
      return goes_up ? Limits{rhs, other} : Limits{other, rhs};
    }
  };

  /// False for a line of data that starts at the margin, which the free format allows.
  bool read_heading() {
    using enum MpsSection;
    static constexpr std::array<std::pair<std::string_view, MpsSection>, 15> kHeadings = {
        {{"name", kName},
         {"objsense", kSense},
         {"objsens", kSense},
         {"objname", kObjectiveName},
         {"rows", kRows},
         {"lazycons", kRows},
         {"usercuts", kRows},
         {"columns", kColumns},
         {"rhs", kRhs},
         {"ranges", kRanges},
         {"bounds", kBounds},
         {"quadobj", kHalfMatrix},
         {"qsection", kHalfMatrix},
         {"qmatrix", kMatrix},
         {"endata", kEnd}}};
    const std::string word = lower_case(fields_[0]);
    const auto* heading = std::ranges::find(kHeadings, word, [](const auto& h) { return h.first; });
    const bool is_past_the_top = section_ > kObjectiveName;
    if (fields_.size() > 2 && is_past_the_top) return false;
    if (word == "qcmatrix" ||
        (word == "qsection" && fields_.size() > 1 && row_at(1) != objective_row_))
      lines_.fail(not_supported("quadratic rows"));
    if (word == "sos" || word == "sets") lines_.fail(not_supported("special ordered sets"));
    if (word == "indicators") lines_.fail(not_supported("indicator constraints"));
    if (heading == kHeadings.end()) {
      if (section_ == kSense || section_ == kObjectiveName || fields_.size() > 1) return false;
      lines_.fail(fmt::format("the section {} is not supported", excerpt(fields_[0])));
    }
    section_ = heading->second;
    if (fields_.size() == 1 || (section_ != kSense && section_ != kObjectiveName)) return true;
    fields_.erase(fields_.begin());
    return false;
  }

  void split_again() {
    has_blanks_in_names_ = true;
    const bool has_type = section_ == MpsSection::kRows || section_ == MpsSection::kBounds;
    split_at_gaps(lines_.text(), has_type, fields_);
  }

  void read_statement() {
    switch (section_) {
      case MpsSection::kSense:
        return read_sense();
      case MpsSection::kObjectiveName:
        objective_name_ = fields_[0];
        return;
      case MpsSection::kRows:
        return read_row();
      case MpsSection::kColumns:
        return read_column();
      case MpsSection::kRhs:
      case MpsSection::kRanges:
        return read_sides();
      case MpsSection::kBounds:
        return read_bound();
      case MpsSection::kHalfMatrix:
      case MpsSection::kMatrix:
        return read_product();
      default:
        expected("a section, such as ROWS");
    }
  }

  void read_sense() {
    const std::string word = lower_case(fields_[0]);
    if (!word.starts_with("min") && !word.starts_with("max")) expected("MIN or MAX");
    program_.sense = word.starts_with("min") ? Sense::kMinimize : Sense::kMaximize;
  }

  void read_row() {
    const std::string type = lower_case(fields_[0]);
    if (type == "n" && fields_.size() == 6) lines_.fail("only one objective is allowed");
    if (fields_.size() > 2) split_again();
    if (fields_.size() != 2 || type.size() > 1 || type.find_first_of("nelg") != 0)
      expected("the type N, E, L or G, and the name of a row");
    const std::string_view name = fields_[1];
    if (type == "n" && objective_name_.empty()) objective_name_ = name;
    const auto [row, is_new] = rows_.insert(name);
    if (!is_new) lines_.fail(fmt::format("two rows have the name {}", excerpt(name)));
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
    // A remark starts with `$` where the name of a row would.
    if (fields_.size() > 3 && fields_[3].starts_with('$') && !rows_.find(fields_[3]))
      fields_.resize(3);
    if (fields_.size() % 2 == 0) split_again();
    if (fields_.size() != 3 && fields_.size() != 5)
      expected("a column, and one or two rows with their coefficients");
    if (program_.variables.empty() || program_.variables[column_].name != fields_[0])
      column_ = program_.variable_named(fields_[0], lines_.number());
    has_a_bound_.resize(program_.variables.size());
    program_.variables[column_].is_whole |= are_whole_;
    for (std::size_t k = 1; k < fields_.size(); k += 2) {
      const std::uint32_t row = row_at(k);
      const Number value = lines_.number_in(fields_[k + 1], "the coefficient");
      row == objective_row_ ? program_.objective.push_back({column_, kNobody, value})
                            : program_.add({row, column_, value});
    }
  }

  /// The name of their set, which comes first, may be left out.
  void read_sides() {
    if (fields_.size() < 2 || fields_.size() > 5) expected("one or two rows, each with a number");
    if (fields_.size() % 2 == 1) note_set(section_ == MpsSection::kRhs ? rhs_set_ : range_set_, 0);
    for (std::size_t k = fields_.size() % 2; k < fields_.size(); k += 2) {
      const std::uint32_t row = row_at(k);
      const Number value = limit_at(k + 1);
      if (row != objective_row_) {
        section_ == MpsSection::kRhs ? sides_[row].rhs = value : sides_[row].range.emplace(value);
      } else if (section_ == MpsSection::kRhs) {
        const Number constant = lines_.number_in(fields_[k + 1], "the constant");
        program_.objective.push_back({kNobody, kNobody, times(constant, -1)});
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
      expected("a type of bound, such as BV, UP, LO or FX");
    if (fields_.size() < (has_number ? 3 : 2) || fields_.size() > 4)
      expected(has_number ? "a type, a column and a bound" : "a type and a column");
    const bool has_set =
        fields_.size() == 4 || (fields_.size() == 3 && !has_number &&
                                (program_.indices.find(fields_[2]) || !is_numeral(fields_[2])));
    if (has_set) note_set(bound_set_, 1);
    const std::uint32_t column = column_at(has_set ? 2 : 1);
    Program::Variable& variable = program_.variables[column];
    has_a_bound_[column] = true;
    double bound = has_number ? to_double(limit_at(fields_.size() - 1)) : 0;
    if (std::abs(bound) >= kInfiniteBound) bound *= HUGE_VAL;
    if (sets_lower) variable.lower = bound;
    if (sets_upper) variable.upper = bound;
    if (type == "fr" || type == "mi") variable.lower = -HUGE_VAL;
    if (type == "fr" || type == "pl") variable.upper = HUGE_VAL;
    variable.is_whole |= type == "bv" || type == "li" || type == "ui";
    variable.is_binary |= type == "bv";
  }

  /// The objective has half of x'Qx. QUADOBJ lists one triangle of Q, and QMATRIX all of it.
  void read_product() {
    if (fields_.size() != 3) expected("two columns and a coefficient");
    Term term = {column_at(0), column_at(1), lines_.number_in(fields_[2], "the coefficient")};
    if (term.i == term.j || section_ == MpsSection::kMatrix) term.weight = half_of(term.weight);
    program_.objective.push_back(term);
  }

  void note_set(std::string_view& first, std::size_t field) const {
    if (first.empty()) first = fields_[field];
    if (first == fields_[field]) return;
    lines_.fail(fmt::format("this section has two sets, {} and {}; keep one", excerpt(first),
                            excerpt(fields_[field])));
  }
  [[nodiscard]] std::uint32_t row_at(std::size_t field) const {
    if (const auto row = rows_.find(fields_[field])) return *row;
    lines_.fail(fmt::format("the section ROWS has no row {}", excerpt(fields_[field])));
  }
  /// Some writers leave a column without linear coefficients out of its section, and only declare
  /// it by a bound.
  std::uint32_t column_at(std::size_t field) {
    if (section_ != MpsSection::kBounds && !program_.indices.find(fields_[field]))
      lines_.fail(fmt::format("the section COLUMNS has no column {}", excerpt(fields_[field])));
    const std::uint32_t column = program_.variable_named(fields_[field], lines_.number());
    has_a_bound_.resize(program_.variables.size());
    return column;
  }
  [[nodiscard]] Number limit_at(std::size_t field) const {
    const std::optional<Number> number = parse_number(fields_[field]);
    return number && std::isinf(to_double(*number)) ? *number
                                                    : lines_.number_in(fields_[field], "the limit");
  }
  [[noreturn]] void expected(std::string_view what) const {
    lines_.fail(fmt::format("expected {}, found {}", what, excerpt(trim(lines_.text()))));
  }

  const Input& input_;
  Lines lines_;
  Fields fields_;
  MpsSection section_ = MpsSection::kName;
  Program program_;
  NameIndex rows_;
  std::uint32_t objective_row_ = kNobody;  // Like any other of the type N, it has no limits.
  std::vector<Side> sides_;
  std::vector<bool> has_a_bound_;  // A whole variable without any is binary, as in every solver.
  std::string_view objective_name_;
  std::string_view rhs_set_;
  std::string_view range_set_;
  std::string_view bound_set_;
  std::uint32_t column_ = 0;
  bool are_whole_ = false;
  bool has_blanks_in_names_ = false;
};

}  // namespace

// After comments, it opens with NAME, OBJSENSE or ROWS, and ROWS goes on with a type and a name.
bool is_mps(const Input& input) {
  const TextFile head = {"", lower_case(input.document.head())};
  Lines lines(head);
  while (lines.next() && lines.text().starts_with('*')) continue;
  if (lines[0] != "name" && lines[0] != "rows" && !lines[0].starts_with("objsens")) return false;
  for (int k = 0; k < 200 && lines.size() > 0 && (lines.size() > 1 || lines[0] != "rows"); ++k)
    lines.next();
  if (lines[0] != "rows") return false;
  while (lines.next() && lines.text().starts_with('*')) continue;
  return lines[0] == "columns" ||
         (lines.size() > 1 && lines[0].size() == 1 && lines[0].find_first_of("nelg") == 0);
}

Listing read_mps(const Input& input) {
  return MpsReader(input).read();
}

}  // namespace vlr
