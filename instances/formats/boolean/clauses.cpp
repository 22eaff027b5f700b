// The formats whose entries are lists of literals that end in 0: DIMACS's CNF, both forms of WCNF,
// and our own for polynomials. In each, a line that starts with a `c` is a comment.

#include "instances/formats/boolean/pseudo_boolean.hpp"
#include "instances/formats/boolean/wide_numbers.hpp"
#include "instances/formats/each_format.hpp"
#include "vlr/max_sat.hpp"
#include "vlr/polynomial.hpp"

namespace vlr {
namespace {

std::optional<std::int64_t> whole_in(std::string_view word) {
  word.remove_prefix(word.size() > 1 && word[0] == '+' && word[1] != '-' ? 1 : 0);
  return parse_digits<std::int64_t>(word);
}

/// The words of a file one by one, since a clause may run over lines, or share one.
class Entries {
 public:
  explicit Entries(const Input& input) : input_(input), lines_(input.document) {
    input.document.add_comment_mark('c');
    lines_.separate_by(' ');
    next_line();
  }

  [[nodiscard]] const Lines& line() const { return lines_; }
  [[nodiscard]] bool has_more() const { return !has_ended_ && lines_.size() > 0; }
  [[nodiscard]] std::string_view word() const { return lines_[place_]; }
  void next_word() {
    last_line_ = lines_.number();
    if (++place_ == lines_.size()) next_line();
  }
  void next_line() {
    place_ = 0;
    while (lines_.next() && (lines_[0].starts_with('c') || lines_[0].starts_with('C'))) continue;
  }

  /// Takes the line `p KIND VARIABLES ENTRIES ...`.
  void expect() {
    if (lines_.size() < 4)
      lines_.fail("expected the numbers of variables and of clauses after `p`");
    header_line_ = lines_.number();
    variables = lines_.count(2, "the number of variables");
    promised_ = lines_.count(3, "the number of clauses");
    if (variables > kMaxVariables || promised_ > kMaxTerms) {
      lines_.fail("a problem has at most {} variables and {} terms", kMaxVariables, kMaxTerms);
    }
  }

  /// Reads a weight if the entry has one, and literals up to their 0, and adds them to `lists`.
  void add_to(LiteralLists& lists, bool has_weight) {
    const std::string_view written = has_weight ? word() : "1";
    const bool is_long = is_long_whole(written);
    const Number weight = is_long || !has_weight ? Number(1) : lines_.weight(written);
    if (has_weight) next_word();
    literals_.clear();
    for (; has_more() && word() != "0"; next_word()) literals_.push_back(literal());
    if (!has_more())
      input_.fail(last_line_, "the last clause does not end in 0; is the file cut short?");
    if (++count > promised_) lines_.fail("there are more than the header's {} clauses", promised_);
    try {
      if (!is_long) lists.add(weight, literals_);
      for (const Number& part : is_long ? parts_of(written) : std::vector<Number>())
        lists.add(part, literals_);
    } catch (const std::invalid_argument& error) {
      lines_.fail(error.what());
    }
    next_word();
    // SATLIB's files end in a line `%`, which is a comment here, and a 0.
    if (count != promised_ || !has_more() || lines_.size() != 1 || word() != "0") return;
    if (Lines rest = lines_; !rest.next()) has_ended_ = true;
  }

  void finish() const {
    if (header_line_ == 0 || count == promised_) return;
    input_.fail(header_line_, "the header has {} clauses, but the file has {}", promised_, count);
  }

  std::uint64_t variables = 0;
  std::uint64_t count = 0;

 private:
  [[nodiscard]] Literal literal() const {
    const std::optional<std::int64_t> number = whole_in(word());
    if (!number || *number == 0)
      lines_.fail("expected a literal, or the 0 that ends a clause, found {}", excerpt(word()));
    const auto most = static_cast<std::int64_t>(header_line_ > 0 ? variables : kMaxVariables);
    if (*number > most || *number < -most) {
      lines_.fail("the literal {} is past the {} {} variables", *number,
                  header_line_ > 0 ? "header's" : "limit of", most);
    }
    return static_cast<Literal>(*number);
  }

  const Input& input_;
  Lines lines_;
  bool has_ended_ = false;
  std::size_t place_ = 0;
  std::size_t last_line_ = 1;
  std::size_t header_line_ = 0;
  std::uint64_t promised_ = UINT64_MAX;
  std::vector<Literal> literals_;
};

/// WCNF since 2022 has no header. Its lines could also be edges of weight 0, unless something
/// tells.
bool has_bare_clauses(const Input& input) {
  constexpr int kMostLines = 200'000;
  constexpr int kEnoughLines = 20;
  const ReadOptions& options = input.options;
  if (options.problem || !options.columns.empty() || options.has_header) return false;
  bool tells = contains(lower_case(input.document.name()), ".wcnf");
  const bool is_named = tells;
  Lines lines(input.document);
  std::size_t width = 0;
  int clauses = 0;
  for (int k = 0; k < kMostLines && !(tells && clauses >= kEnoughLines) && lines.next(); ++k) {
    if (lines[0].starts_with('c')) continue;
    if (!is_named && !input.document.comments().empty()) return false;
    const std::size_t last = lines.size() - 1;
    bool is_clause = last > 0 && lines[last] == "0" &&
                     (lines[0] == "h" || parse_count(lines[0]) || is_long_whole(lines[0])) &&
                     !contains(lines.text(), ',');
    for (std::size_t i = 1; i < last && is_clause; ++i) {
      is_clause = whole_in(lines[i]).value_or(0) != 0;
      tells = tells || (is_clause && lines[i][0] == '-');
    }
    // A damaged line among clauses is for the reader to name.
    if (!is_clause) return is_named || (tells && clauses >= 2 && lower_case(lines[0]) != "j");
    tells = tells || (width != 0 && width != last) || (lines[0] == "h" && last != 2);
    width = last;
    ++clauses;
  }
  return tells;
}

/// The weight from which a clause is hard.
struct Top {
  std::string word;
  double value = 0;
};

bool marks_a_hard_clause(std::string_view word, const std::optional<Top>& top) {
  if (word == "h" || !top) return word == "h";
  const double weight = to_double(parse_number(word).value_or(HUGE_VAL));
  if (weight != top->value) return std::isfinite(weight) && weight > top->value;
  return word == top->word || is_at_least(word, top->word);
}

}  // namespace

bool is_wcnf(const Input& input) {
  const std::string declared = declared_problem(input.document);
  return declared.empty() ? has_bare_clauses(input) : declared == "cnf" || declared == "wcnf";
}

Listing read_wcnf(const Input& input) {
  Entries entries(input);
  const Lines& line = entries.line();
  if (!entries.has_more()) input.fail(1, "the file holds no data");
  bool has_weights = true;
  std::optional<Top> top;
  if (lower_case(line[0]) == "p") {
    has_weights = lower_case(line[1]) == "wcnf";
    if ((!has_weights && lower_case(line[1]) != "cnf") || line.size() > (has_weights ? 5 : 4))
      line.fail("expected `p cnf VARIABLES CLAUSES`, or `p wcnf VARIABLES CLAUSES [TOP]`");
    entries.expect();
    if (line.size() == 5)
      top = {std::string(line[4]), to_double(parse_number(line[4]).value_or(-1))};
    if (top && !(top->value >= 0 && std::isfinite(top->value)))
      line.fail("expected the weight of a hard clause, found {}", excerpt(line[4]));
    entries.next_line();
  }
  LiteralLists soft;
  LiteralLists hard;
  std::vector<std::uint32_t> hard_numbers;
  while (entries.has_more()) {
    const bool is_hard = has_weights && marks_a_hard_clause(entries.word(), top);
    if (has_weights && entries.word().starts_with('-'))
      line.fail("expected a weight of 0 or more, found {}", excerpt(entries.word()));
    if (is_hard) entries.next_word();
    entries.add_to(is_hard ? hard : soft, has_weights && !is_hard);
    if (is_hard) hard_numbers.push_back(static_cast<std::uint32_t>(entries.count));
  }
  entries.finish();
  return listing_of(std::make_shared<MaxSat>(std::move(soft), std::move(hard), entries.variables,
                                             std::move(hard_numbers)));
}

bool write_wcnf(const AnyProblem& problem, Output* output) {
  const auto* formula = dynamic_cast<const MaxSat*>(&problem);
  if (formula == nullptr || output == nullptr) return formula != nullptr;
  double total = 0;
  for (std::size_t k = 0; k < formula->soft().size(); ++k)
    total += to_double(formula->soft().weight(k));
  const std::string top = fmt::format("{:.0f}", 1.001 * total + 2);
  output->print("p wcnf {} {} {}\n", problem.variables(), problem.term_count(), top);
  write_lists(formula->hard(), top, *output);
  write_lists(formula->soft(), "", *output);
  return true;
}

bool is_poly(const Input& input) {
  return declared_problem(input.document) == "poly";
}

Listing read_poly(const Input& input) {
  Entries entries(input);
  const Lines& line = entries.line();
  if (!entries.has_more() || line.size() != 5 || line[0] != "p" || line[1] != "poly" ||
      (line[4] != "binary" && line[4] != "spin"))
    line.fail("expected `p poly VARIABLES PRODUCTS binary`, or the same with `spin`");
  const Vartype vartype = line[4] == "spin" ? Vartype::kSpin : Vartype::kBinary;
  entries.expect();
  entries.next_line();
  LiteralLists products;
  while (entries.has_more()) entries.add_to(products, true);
  entries.finish();
  return listing_of(std::make_shared<Polynomial>(vartype, std::move(products), Sense::kMinimize,
                                                 entries.variables));
}

bool write_poly(const AnyProblem& problem, Output* output) {
  const auto* polynomial = dynamic_cast<const Polynomial*>(&problem);
  if (polynomial == nullptr || output == nullptr) return polynomial != nullptr;
  output->print("p poly {} {} {}\n", problem.variables(), problem.term_count(),
                polynomial->vartype() == Vartype::kSpin ? "spin" : "binary");
  write_lists(polynomial->products(), "", *output);
  return true;
}

}  // namespace vlr
