// CPLEX's LP format, for a quadratic objective over binary variables, and linear rows.
#include <cmath>

#include "instances/formats/each_format.hpp"
#include "instances/formats/mip/lp_tokens.hpp"
#include "instances/formats/mip/program.hpp"
#include "instances/reading/ambiguity.hpp"

namespace vlr {
namespace {

using Section = LpTokens::Section;
using TokenKind = LpTokens::Kind;

void set_limit(Limits& limits, int relation, const Number& limit) {
  if (relation <= 0) limits.upper = limit;
  if (relation >= 0) limits.lower = limit;
}

class LpReader {
 public:
  explicit LpReader(const Input& input) : input_(input), tokens_(Lines(input.document)) {}

  Listing read() {
    // dimod leaves out an objective that has no terms.
    if (tokens_.section() == Section::kNone || tokens_.section() > Section::kConstraints)
      expected("Minimize or Maximize");
    if (tokens_.section() == Section::kMaximize) program_.sense = Sense::kMaximize;
    if (lower_case(tokens_.lines().text()).find("multi-objectives") != std::string::npos)
      fail("only one objective is allowed");
    program_.takes_rows_as_bounds = !is_ours_;
    tokens_.learn_declared_names([&](std::string_view name) -> std::optional<bool> {
      const auto index = program_.indices.find(name);
      return index ? std::optional(program_.variables[*index].is_whole) : std::nullopt;
    });
    if (tokens_.section() != Section::kConstraints) read_objective();
    while (tokens_.kind() == TokenKind::kSection && tokens_.section() != Section::kEnd) {
      if (tokens_.section() == Section::kUnknown) {
        tokens_.lines().fail(
            "the section {} would change the problem, and is not supported; write the "
            "model without it",
            excerpt(tokens_.text()));
      }
      for (tokens_.advance(); !tokens_.ends_section();) read_statement();
    }
    if (tokens_.kind() != TokenKind::kSection) fail("the file has no End; is it cut short?");
    return binary_problem_of(std::move(program_), input_, tokens_.lines().number());
  }

 private:
  void read_objective() {
    tokens_.advance();
    tokens_.take_title();
    while (!tokens_.ends_section()) read_summand();
    if (const std::string_view constant = tokens_.commented_constant(); !constant.empty())
      program_.objective.push_back(
          {kNobody, kNobody, tokens_.lines().number_in(constant, "the constant")});
  }

  [[nodiscard]] bool is_at_sign() const { return tokens_.text() == "+" || tokens_.text() == "-"; }

  int read_signs(bool are_needed) {
    if (are_needed && !is_at_sign()) expected("+ or -");
    int sign = 1;
    for (; is_at_sign(); tokens_.advance()) sign *= tokens_.text() == "-" ? -1 : 1;
    return sign;
  }

  Number read_number() {
    if (tokens_.kind() != TokenKind::kNumber) expected("a number");
    const Number number = tokens_.lines().number_in(tokens_.text(), "the number");
    tokens_.advance();
    return number;
  }

  std::uint32_t read_variable() {
    if (tokens_.kind() != TokenKind::kName) expected("a variable");
    const std::uint32_t index = program_.variable_named(tokens_.text(), tokens_.lines().number());
    tokens_.advance();
    return index;
  }

  Term read_product(int sign) {
    Term term = {kNobody, kNobody, sign};
    const bool has_number = tokens_.kind() == TokenKind::kNumber;
    if (has_number) term.weight = times(sign, read_number());
    if (!has_number || tokens_.take("*") || tokens_.kind() == TokenKind::kName)
      term.i = read_variable();
    if (term.i != kNobody && tokens_.take("*")) {
      term.j = read_variable();
    } else if (term.i != kNobody && tokens_.take("^")) {
      if (read_number() != Number(2)) fail("only the power 2 is allowed");
      term.j = term.i;
    }
    return term;
  }

  /// After the `[`, and up to the `]`. Adds to `terms`, and returns what it added.
  std::span<Term> read_bracket(int sign, std::vector<Term>& terms) {
    const std::size_t first = terms.size();
    while (!tokens_.take("]"))
      terms.push_back(read_product(sign * read_signs(terms.size() > first)));
    return std::span(terms).subspan(first);
  }

  void read_summand() {
    const int sign = read_signs(!program_.objective.empty());
    const std::size_t line = tokens_.lines().number();
    if (!tokens_.take("[")) return program_.objective.push_back(read_product(sign));
    const std::span<Term> terms = read_bracket(sign, program_.objective);
    if (tokens_.take("/")) {
      if (read_number() != Number(2)) fail("a bracket may only be divided by 2");
    } else if (input_.options.halves_brackets != true) {
      if (input_.options.halves_brackets || std::ranges::all_of(terms, is_zero, &Term::weight))
        return;
      throw Ambiguity(input_.document.name(), line, "this bracket has no `/ 2`",
                      {{"brackets", "full", "if its terms count in full, as in Gurobi"},
                       {"brackets", "half", "as in CPLEX"}});
    }
    for (Term& term : terms) term.weight = half_of(term.weight);
  }

  void read_statement() {
    const Section section = tokens_.section();
    if (section == Section::kBounds) return read_bound();
    if (section == Section::kConstraints) return read_row();
    if (section == Section::kBinary || section == Section::kGeneral) {
      Program::Variable& variable = program_.variables[read_variable()];
      variable.is_whole = true;
      variable.is_binary |= section == Section::kBinary;
      return;
    }
    fail(section == Section::kGeneralConstraints ? not_supported("general constraints")
         : section == Section::kSos              ? not_supported("special ordered sets (SOS)")
         : section == Section::kSemiContinuous   ? not_supported("semi-continuous variables")
                                                 : "only one objective is allowed");
  }

  [[nodiscard]] bool is_at_relation() const {
    return tokens_.kind() == TokenKind::kSign && is_relation(tokens_.text()[0]);
  }

  /// Adds the terms up to a relation to the last row. It returns the sum of the bare numbers.
  Number read_left_side() {
    const auto row = static_cast<std::uint32_t>(program_.rows.size() - 1);
    Number constant = 0;
    for (bool is_first = true; !is_at_relation(); is_first = false) {
      if (!is_first && !is_at_sign()) expected("+, -, <=, >= or =");
      program_.takes_rows_as_bounds &= is_first;
      const int sign = read_signs(false);
      if (tokens_.take("[")) {
        const std::span<Term> products = read_bracket(sign, program_.products[row]);
        if (tokens_.text() == "/" || std::ranges::count(products, kNobody, &Term::j) > 0)
          fail(not_supported("quadratic rows"));
        continue;
      }
      const auto [variable, other, factor] = read_product(sign);
      if (other != kNobody) fail(not_supported("quadratic rows"));
      variable == kNobody ? void(constant = plus(constant, factor))
                          : program_.add({row, variable, factor});
    }
    return constant;
  }

  /// `[title:] [limit <=] terms <= limit`, with any of <=, >= and =.
  void read_row() {
    const std::size_t line = tokens_.lines().number();
    const std::string_view name = tokens_.take_title();
    program_.rows.push_back({name, line});
    Limits limits;
    const bool is_a_range = tokens_.is_at_leading_limit();
    program_.takes_rows_as_bounds &= !is_a_range;
    const int first_relation = is_a_range ? read_leading_limit(limits) : 0;
    const Number constant = read_left_side();
    const int relation = read_relation();
    if (is_a_range && (relation == 0 || relation != first_relation))
      fail("the two signs of a range must both be <=, or both be >=");
    const std::size_t last_line = tokens_.lines().number();
    set_limit(limits, relation, read_limit());
    if (tokens_.is_at_arrow()) fail(not_supported("indicator constraints"));
    if (tokens_.lines().number() == last_line && tokens_.ends_line_with_terms())
      fail("the right side of a row must be one number");
    for (std::optional<Number>* limit : {&limits.lower, &limits.upper}) {
      if (!*limit || is_zero(constant)) continue;
      const Number moved = plus(**limit, times(constant, -1));
      if (std::abs(to_double(constant)) >= 0x1p53 && plus(moved, constant) != **limit)
        input_.fail(line, "the row's limit is lost beside its constant; scale that down");
      *limit = moved;
    }
    program_.rows.back().limits = limits;
    if (is_ours_) restore_last_row();
  }

  /// Undoes what our writer does to a range, and to a row without limits.
  void restore_last_row() {
    Program::Row& row = program_.rows.back();
    if (row.name.starts_with(kFreeRowTitle)) row.limits.lower = -HUGE_VAL;
    if (!row.name.starts_with(kUpperSideTitle) || program_.rows.size() < 2) return;
    std::vector<Program::Entry>& entries = program_.entries;
    const auto own =
        std::ranges::lower_bound(entries, program_.rows.size() - 1, {}, &Program::Entry::row);
    const auto other =
        std::ranges::lower_bound(entries, program_.rows.size() - 2, {}, &Program::Entry::row);
    const auto is_same = [](const auto& a, const auto& b) {
      return a.variable == b.variable && a.value == b.value;
    };
    Limits& limits = program_.rows.end()[-2].limits;
    // Someone may have edited one of the two.
    if (limits.upper || row.limits.lower || !program_.products.empty() ||
        !std::equal(other, own, own, entries.end(), is_same))
      return;
    limits.upper = row.limits.upper;
    entries.erase(own, entries.end());
    program_.rows.pop_back();
  }

  /// -1 for <=, 0 for = and 1 for >=.
  int read_relation() {
    const std::string_view sign = tokens_.text();
    if (!is_at_relation() || sign == "<>" || sign == "><") expected("<=, >= or =");
    tokens_.advance();
    return contains(sign, '<') ? -1 : contains(sign, '>') ? 1 : 0;
  }

  Number read_limit() {
    const int sign = read_signs(false);
    const std::string word = lower_case(tokens_.text());
    if (word != "inf" && word != "infinity") return times(read_number(), sign);
    tokens_.advance();
    return sign * HUGE_VAL;
  }

  /// Reads `limit <=`, and returns the relation.
  int read_leading_limit(Limits& limits) {
    const Number limit = read_limit();
    const int relation = read_relation();
    set_limit(limits, -relation, limit);
    return relation;
  }

  /// `[limit <=] x [<= limit]`, with any of <=, >= and =; or `x free`.
  void read_bound() {
    Limits limits;
    const bool starts_with_limit = tokens_.kind() != TokenKind::kName;
    if (starts_with_limit) read_leading_limit(limits);
    Program::Variable& variable = program_.variables[read_variable()];
    if (!starts_with_limit && lower_case(tokens_.text()) == "free") {
      tokens_.advance();
      limits = {-HUGE_VAL, HUGE_VAL};
    } else if (!starts_with_limit || is_at_relation()) {
      const int relation = read_relation();
      set_limit(limits, relation, read_limit());
    }
    if (limits.lower) variable.lower = bound_or_infinity(to_double(*limits.lower));
    if (limits.upper) variable.upper = bound_or_infinity(to_double(*limits.upper));
  }

  [[noreturn]] void fail(std::string_view cause) const { tokens_.lines().fail(cause); }
  [[noreturn]] void expected(std::string_view what) const {
    tokens_.lines().fail(
        "expected {}, found {}", what,
        tokens_.kind() == TokenKind::kEndOfFile ? "the end of the file" : excerpt(tokens_.text()));
  }

  const Input& input_;
  LpTokens tokens_;
  bool is_ours_ = input_.document.head().starts_with(kLpKeepsRows);
  Program program_;
};

}  // namespace

// An edge may start at a vertex called "min", but then no title or sign follows.
bool opens_like_lp(const Lines& lines) {
  LpTokens tokens(lines);
  if (lower_case(tokens.text()) == "subject to") return true;
  if (tokens.section() != Section::kMinimize && tokens.section() != Section::kMaximize)
    return false;
  const std::size_t line = tokens.lines().number();
  tokens.advance();
  const bool is_alone = tokens.lines().number() > line;
  if (tokens.is_title() || tokens.kind() == TokenKind::kSection) return true;
  return is_alone ? !tokens.lines().is_numeric() && tokens.kind() != TokenKind::kEndOfFile
                  : has_one_of(tokens.lines().text(), "+*[");
}

bool is_lp(const Input& input) {
  return opens_like_lp(Lines(input.document));
}

Listing read_lp(const Input& input) {
  return LpReader(input).read();
}

}  // namespace vlr
