// OPB, the format of the pseudo-Boolean competitions: `min: +2 x1 ~x2 -3 x4 ;`, and then rows such
// as `+1 x1 +2 x4 >= 1 ;`. A line that starts with a `*` is a comment.

#include "instances/formats/boolean/wide_numbers.hpp"
#include "instances/formats/each_format.hpp"
#include "instances/formats/mip/program.hpp"
#include "vlr/constrained_model.hpp"
#include "vlr/polynomial.hpp"

namespace vlr {
namespace {

bool is_a_name(std::string_view word) {
  word.remove_prefix(word.starts_with('~') ? 1 : 0);
  if (word.empty() || word.back() == ':') return false;
  const auto first = static_cast<unsigned char>(word[0]);
  return (first >= 'a' && first <= 'z') || (first >= 'A' && first <= 'Z') || first == '_' ||
         first >= 0x80;
}

std::optional<std::uint64_t> number_of_variable(std::string_view word) {
  word.remove_prefix(word.starts_with('~') ? 1 : 0);
  return word.starts_with('x') ? number_in_name(word) : std::nullopt;
}

/// Blanks need not part a `;`, a `:`, a `*`, a relation or a sign from what is beside it. A name
/// that is not an x and a number may hold a `-`.
class OpbWords {
 public:
  explicit OpbWords(Document& document) : lines_(document) { lines_.separate_by('\n'); }

  [[nodiscard]] const Lines& line() const { return lines_; }
  /// Empty at the end.
  std::string_view next() {
    while ((rest_ = trim(rest_)).empty()) {
      if (!lines_.next()) return {};
      rest_ = trim(lines_.text());
      if (rest_.starts_with('*')) note_comment(trim(std::exchange(rest_, "").substr(1)));
    }
    std::size_t length = 1;
    const auto goes_on = [&](char before, char c) {
      if (c == '+' || c == '-') {
        const std::string_view word = rest_.substr(0, length);
        return is_a_name(word) ? c == '-' && !number_of_variable(word)
                               : before == 'e' || before == 'E';
      }
      return is_relation(before) == is_relation(c) && before != ';' && before != ':' &&
             before != '*' && c != '*' && c != ';' && c != ' ' && c != '\t';
    };
    while (length < rest_.size() && goes_on(rest_[length - 1], rest_[length])) ++length;
    const std::string_view word = rest_.substr(0, length);
    rest_.remove_prefix(length);
    return word;
  }

  /// From the comments that have been passed. The value is `scale` times the sum of the objective
  /// and `offset`. SCIP makes every objective whole and minimised, and undoes that by these
  /// comments itself. RustSAT has no other place for a constant.
  Number scale = 1;
  Number offset = 0;

 private:
  void note_comment(std::string_view text) {
    const std::string_view key = trim(text.substr(0, text.find(':')));
    const std::string_view value = trim(text.substr(text.find(':') + 1));
    if (key == "Obj. scale") scale = lines_.number_in(value, "the scale");
    if (key == "Obj. offset" || key == "objective offset for previous objective")
      offset = lines_.number_in(value, "the offset");
    if (text.starts_with('[') && contains(text, "] <") && text.ends_with(';'))
      lines_.fail("this comment is a constraint that SCIP could not write as OPB");
  }

  Lines lines_;
  std::string_view rest_;
};

/// What the first line says after `mark`, if it is the usual comment.
std::optional<std::uint64_t> declared_count(Document& document, std::string_view mark,
                                            std::uint64_t most) {
  const std::string_view first = document.head().substr(0, document.head().find('\n'));
  const std::size_t at = first.find(mark);
  if (!first.starts_with('*') || at == std::string_view::npos) return std::nullopt;
  const std::string_view rest = trim(first.substr(at + mark.size()));
  const auto count = parse_count(rest.substr(0, rest.find_first_of(" \t")));
  if (count && *count <= most) return count;
  throw InputError(document.name(), 1,
                   fmt::format("expected a count of up to {} after {}", most, mark));
}

/// Is the file OPB by its name, its header or a flag, whatever its statements look like?
bool is_said_to_be_opb(const Input& input) {
  const std::string_view head = input.document.head();
  return input.options.format == "opb" || contains(lower_case(input.document.name()), ".opb") ||
         (head.starts_with('*') && head.find("#variable") < head.find('\n'));
}

/// How a file calls its variables. A reader starts with the first, and throws the one that it
/// should have started with.
enum class Naming { kFromX1, kFromX0, kAnyNames };

class OpbReader {
 public:
  OpbReader(const Input& input, Naming naming)
      : naming_(naming),
        may_be_of_lp_solve_(naming == Naming::kAnyNames && !is_said_to_be_opb(input)),
        variables_(declared_count(input.document, "#variable=", kMaxVariables)),
        promised_rows_(declared_count(input.document, "#constraint=", kMaxTerms)),
        words_(input.document),
        word_(words_.next()),
        scale_(words_.scale) {}

  Listing read() {
    if (word_.empty()) line().fail("expected an objective, which starts with `min:`, or a row");
    const Sense sense =
        (word_ == "max:") != (to_double(scale_) < 0) ? Sense::kMaximize : Sense::kMinimize;
    const std::size_t first_line = line().number();
    LiteralLists products;
    try {
      if (word_ == "min:" || word_ == "max:") products = read_objective();
      while (!word_.empty()) read_row();
      if (!is_zero(words_.offset)) products.add(times(words_.offset, scale_), {});
    } catch (const std::invalid_argument& error) {
      line().fail(error.what());
    }
    // Some writers count an equation twice.
    if (rows_.size() < promised_rows_.value_or(0) && rows_.size() + equations_ != promised_rows_) {
      line().fail("the file ends after {} rows, but its header promises {}; is it cut short?",
                  rows_.size(), *promised_rows_);
    }
    const std::size_t variables =
        naming_ == Naming::kAnyNames ? named_ : std::max(named_, variables_.value_or(0));
    Polynomial objective(Vartype::kBinary, std::move(products), sense, variables);
    Listing listing;
    if (rows_.size() == 0) {
      listing.problem = std::make_shared<Polynomial>(std::move(objective));
    } else if (const std::optional<Model> model = objective.nearest_quadratic()) {
      listing.problem = std::make_shared<ConstrainedModel>(*model, std::move(rows_));
    } else {
      throw InputError(line().file_name(), first_line,
                       "beside rows, the objective may have no product of more than two variables, "
                       "and its constant must not overflow");
    }
    listing.labels.assign(names_.names().begin(), names_.names().end());
    if (naming_ == Naming::kFromX0) listing.labels.reserve(variables);
    for (std::size_t i = 0; naming_ == Naming::kFromX0 && i < variables; ++i)
      listing.labels.push_back(fmt::format("x{}", i));
    return listing;
  }

 private:
  [[nodiscard]] const Lines& line() const { return words_.line(); }
  std::string_view take() { return std::exchange(word_, words_.next()); }

  /// A number, perhaps with its sign apart. `value_` is only the nearest, if it passes 64 bits.
  WrittenTerm read_number(std::string_view what) {
    const int sign = word_ == "-" ? -1 : 1;
    if (word_ == "+" || word_ == "-") {
      if (may_be_of_lp_solve_)
        line().fail(
            "names and signs that stand apart look like lp_solve's format, whose variables "
            "are continuous; for OPB, give --format opb");
      take();
    }
    if (word_.empty()) line().fail("expected {}; is the file cut short?", what);
    if (word_ == ";" || is_a_name(word_))
      line().fail("expected {}, found {}", what, excerpt(word_));
    value_ = is_long_whole(word_) ? parse_number(word_).value_or(0) : line().weight(word_);
    if (sign < 0) value_ = times(value_, -1);
    return {sign, take()};
  }

  /// From 1.
  std::uint64_t place_of(std::string_view name) {
    if (naming_ == Naming::kAnyNames) return names_.insert(name).first + 1;
    const std::optional<std::uint64_t> number = number_of_variable(name);
    shortest_name_ = std::min(shortest_name_, name.size());
    if (name.size() > 2 && name[1] == '0') padded_name_ = std::max(padded_name_, name.size());
    // x01 beside x1 is another variable.
    if (!number || shortest_name_ < padded_name_ || (*number >= kMaxVariables && !variables_))
      throw Naming::kAnyNames;
    if (*number == 0 && naming_ == Naming::kFromX1) throw Naming::kFromX0;
    return *number + (naming_ == Naming::kFromX0 ? 1 : 0);
  }

  void read_literals() {
    literals_.clear();
    std::string_view last;
    while (!word_.empty() && word_.substr(0, 1).find_first_of("+-.0123456789;<>=") != 0) {
      if (word_ == "*") take();
      if (!is_a_name(word_))
        line().fail("expected a weight, a literal such as x1 or ~x1, or `;`, found {}",
                    excerpt(word_));
      if (const std::size_t dash = last.rfind('-');
          dash < last.size() && is_numeral(last.substr(dash)))
        line().fail("{} may be a name, or a name and a weight", excerpt(last));
      const bool is_negated = word_[0] == '~';
      const std::uint64_t place = place_of(word_.substr(is_negated ? 1 : 0));
      // Under a header, a file from x0 may count the variables or give the highest.
      if (place - (naming_ == Naming::kFromX0 ? 1 : 0) > variables_.value_or(kMaxVariables))
        line().fail("{} is past the {} {} variables", word_, variables_ ? "header's" : "limit of",
                    variables_.value_or(kMaxVariables));
      literals_.push_back(static_cast<Literal>(place) * (is_negated ? -1 : 1));
      named_ = std::max(named_, place);
      last = take();
    }
  }

  LiteralLists read_objective() {
    LiteralLists products;
    for (take(); word_ != ";";) {
      if (word_.empty()) line().fail("the objective does not end in `;`; is the file cut short?");
      const WrittenTerm weight = read_number("a weight");
      read_literals();
      if (!is_long_whole(weight.number)) {
        products.add(times(value_, scale_), literals_);
        continue;
      }
      for (const Number& part : parts_of(weight.number))
        products.add(times(times(part, weight.sign), scale_), literals_);
    }
    take();
    return products;
  }

  void read_row() {
    if (word_ == "soft:" || word_.starts_with('['))
      line().fail(not_supported("soft constraints (WBO)"));
    if (word_.ends_with(':')) line().fail("only the first statement may be an objective");
    const std::string_view name = word_.starts_with('@') ? take().substr(1) : "";
    coefficients_.clear();
    written_.clear();
    Number constant = 0;
    while (word_.empty() || !is_relation(word_[0])) {
      written_.push_back(read_number("a coefficient, or >=, <= or ="));
      read_literals();
      if (literals_.size() > 1)
        line().fail(not_supported("quadratic rows and other products in rows"));
      const Literal literal = written_.back().literal = literals_.empty() ? 0 : literals_[0];
      if (literal <= 0) constant = plus(constant, value_);
      if (literal != 0)
        coefficients_.push_back({variable_of(literal), literal < 0 ? times(value_, -1) : value_});
    }
    if (word_ != ">=" && word_ != "<=" && word_ != "=")
      line().fail("expected >=, <= or =, found {}", excerpt(word_));
    const std::string_view relation = take();
    written_.push_back(read_number("a limit"));
    written_.back().sign *= -1;
    if (word_ != ";") line().fail("the row does not end in `;`; is the file cut short?");
    equations_ += relation == "=" ? 1 : 0;
    // Beside a fraction, a whole number must fit 64 bits as it is.
    if (std::ranges::none_of(written_, is_long_whole, &WrittenTerm::number) ||
        !add_wide_row(written_, relation, name, rows_)) {
      for (const WrittenTerm& term : written_) {
        if (is_long_whole(term.number)) static_cast<void>(line().weight(term.number));
      }
      rows_.add(coefficients_, limits_for(relation, plus(value_, times(constant, -1))), name);
    }
    take();
  }

  Naming naming_;
  bool may_be_of_lp_solve_;
  std::optional<std::uint64_t> variables_;
  std::optional<std::uint64_t> promised_rows_;
  OpbWords words_;
  std::string_view word_;
  Number scale_;
  Number value_;
  NameIndex names_;
  std::size_t shortest_name_ = SIZE_MAX;
  std::size_t padded_name_ = 0;  // The longest whose number starts with a 0.
  std::vector<WrittenTerm> written_;
  std::vector<Literal> literals_;
  std::vector<Coefficient> coefficients_;
  LinearRows rows_;
  std::uint64_t named_ = 0;
  std::size_t equations_ = 0;
};

}  // namespace

bool is_opb(const Input& input) {
  const std::string_view head = input.document.head();
  if (head.starts_with('*') && head.find("#variable") < head.find('\n')) return true;
  if (head.starts_with("* SCIP STATISTICS") && head.find("Obj. scale") < 1000) return true;
  if (!contains(head, "min:") && !contains(head, "max:") && !contains(head, "soft:") &&
      !(contains(head, '=') && contains(head, ';')))
    return false;
  OpbWords words(input.document);
  std::string_view word = words.next();
  if (word == "soft:") return true;
  const bool has_objective = word == "min:" || word == "max:";
  if (has_objective && is_said_to_be_opb(input)) return true;
  // An LP file may start with such an objective, but has no `;` there.
  bool is_a_statement = has_objective;
  for (word = has_objective ? words.next() : word; !word.empty(); word = words.next()) {
    if (word == ";") return is_a_statement;
    const bool relates = !has_objective && (word == ">=" || word == "<=" || word == "=");
    is_a_statement = is_a_statement || relates;
    if (!relates && !is_a_name(word) && !is_numeral(word) && word != "+" && word != "-" &&
        word != "*")
      return false;
  }
  return false;
}

Listing read_opb(const Input& input) {
  for (Naming naming = Naming::kFromX1; true;) {
    try {
      return OpbReader(input, naming).read();
    } catch (const Naming needed) {
      naming = needed;
    }
  }
}

}  // namespace vlr
