// CPLEX's LP format, for a quadratic objective over binary variables.
#include <fmt/format.h>

#include <cmath>
#include <unordered_map>

#include "instances/formats/each_format.hpp"
#include "instances/text/input_error.hpp"
#include "instances/text/lp_tokens.hpp"
#include "vlr/arithmetic.hpp"
#include "vlr/terms.hpp"

namespace vlr {
namespace {

using Section = LpTokens::Section;
using TokenKind = LpTokens::Kind;

// Gurobi reads a bare number as the name of a variable, and so writes a constant with this one.
constexpr std::string_view kConstant = "Constant";

struct LpVariable {
  std::string_view name;
  std::size_t line = 0;
  double lower = 0;
  double upper = HUGE_VAL;
  bool is_whole = false;
  bool is_binary = false;
  bool is_used = false;  // By a term whose weight is not 0.
  // From constraints on it alone, which no bound overrides.
  double row_lower = -HUGE_VAL;
  double row_upper = HUGE_VAL;
};

class LpReader {
 public:
  explicit LpReader(const Input& input) : input_(input), tokens_(input.document) {}

  Listing read() {
    if (tokens_.section() != Section::kMinimize && tokens_.section() != Section::kMaximize) {
      expected("Minimize or Maximize");
    }
    listing_.objective = Objective::kBinary;
    listing_.sense = tokens_.section() == Section::kMinimize ? Sense::kMinimize : Sense::kMaximize;
    if (lower_case(tokens_.lines().text()).find("multi-objectives") != std::string::npos)
      fail("only one objective is allowed");
    tokens_.learn_declared_names();
    tokens_.advance();
    skip_title();
    while (!tokens_.ends_section()) read_summand();
    while (tokens_.kind() == TokenKind::kSection && tokens_.section() != Section::kEnd) {
      if (tokens_.section() == Section::kUnknown) {
        fail(
            fmt::format("the section {} would change the problem, and is not supported; write the "
                        "model without it",
                        excerpt(tokens_.text())));
      }
      for (tokens_.advance(); !tokens_.ends_section();) read_statement();
    }
    if (tokens_.kind() != TokenKind::kSection) fail("the file has no End; is it cut short?");
    settle_variables();
    return std::move(listing_);
  }

 private:
  /// A variable that is absent from a product.
  static constexpr std::uint32_t kNobody = UINT32_MAX;

  void skip_title() {
    if (!tokens_.is_title()) return;
    tokens_.advance();
    tokens_.advance();
  }

  int read_signs(bool are_needed) {
    if (are_needed && tokens_.text() != "+" && tokens_.text() != "-") expected("+ or -");
    int sign = 1;
    while (tokens_.text() == "+" || tokens_.text() == "-") {
      if (tokens_.text() == "-") sign = -sign;
      tokens_.advance();
    }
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
    const auto [entry, is_new] = indices_.try_emplace(tokens_.text(), variables_.size());
    if (is_new) variables_.push_back({tokens_.text(), tokens_.lines().number()});
    tokens_.advance();
    return entry->second;
  }

  void read_product(int sign) {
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
    products_.push_back(term);
  }

  void read_summand() {
    const int sign = read_signs(!products_.empty());
    const std::size_t line = tokens_.lines().number();
    if (!tokens_.take("[")) return read_product(sign);
    const std::size_t first = products_.size();
    while (!tokens_.take("]")) read_product(sign * read_signs(products_.size() > first));
    if (!tokens_.take("/")) {
      listing_.warnings.push_back(
          fmt::format("the bracket that opens on line {} has no `/ 2`. Its terms count in full, as "
                      "in Gurobi, but CPLEX halves them",
                      line));
      return;
    }
    if (read_number() != Number(2)) fail("a bracket may only be divided by 2");
    for (std::size_t k = first; k < products_.size(); ++k)
      products_[k].weight = half_of(products_[k].weight);
  }

  void read_statement() {
    const Section section = tokens_.section();
    if (section == Section::kBounds) return read_bound();
    if (section == Section::kBinary || section == Section::kGeneral) {
      LpVariable& variable = variables_[read_variable()];
      variable.is_whole = true;
      variable.is_binary |= section == Section::kBinary;
      return;
    }
    if (section == Section::kConstraints && read_row_as_a_bound()) return;
    fail(section == Section::kConstraints || section == Section::kOtherConstraints
             ? "this LP file has constraints, and vlr solves only problems without them; turn them "
               "into penalties first, as dimod.cqm_to_bqm does"
             : "only one objective and binary variables are allowed");
  }

  /// A row of one variable, as Pyomo writes for the constant. False for any other.
  bool read_row_as_a_bound() {
    skip_title();
    double factor = read_signs(false);
    if (tokens_.kind() == TokenKind::kNumber) factor *= to_double(read_number());
    if (tokens_.kind() != TokenKind::kName || factor == 0) return false;
    const std::uint32_t index = read_variable();
    if (tokens_.text().find_first_of("<>=") != 0) return false;
    const int relation = read_relation() * (factor > 0 ? 1 : -1);
    const double limit = read_limit() / factor;
    if (tokens_.lines().text().find("->") != std::string_view::npos) return false;  // An indicator.
    LpVariable& variable = variables_[index];
    if (relation <= 0) variable.row_upper = std::min(variable.row_upper, limit);
    if (relation >= 0) variable.row_lower = std::max(variable.row_lower, limit);
    return true;
  }

  /// -1 for <=, 0 for = and 1 for >=.
  int read_relation() {
    const std::string_view sign = tokens_.text();
    if (sign.find_first_of("<>=") != 0) expected("<=, >= or =");
    tokens_.advance();
    return sign.find('<') != std::string_view::npos   ? -1
           : sign.find('>') != std::string_view::npos ? 1
                                                      : 0;
  }

  double read_limit() {
    const int sign = read_signs(false);
    if (!lower_case(tokens_.text()).starts_with("inf")) return sign * to_double(read_number());
    tokens_.advance();
    return sign * HUGE_VAL;
  }

  /// `[limit <=] x [<= limit]`, with any of <=, >= and =; or `x free`.
  void read_bound() {
    const auto apply = [&](std::uint32_t index, int relation, double limit) {
      if (relation <= 0) variables_[index].upper = limit;
      if (relation >= 0) variables_[index].lower = limit;
    };
    const bool starts_with_limit = tokens_.kind() != TokenKind::kName;
    const double limit = starts_with_limit ? read_limit() : 0;
    const int relation = starts_with_limit ? -read_relation() : 0;
    const std::uint32_t index = read_variable();
    if (starts_with_limit) apply(index, relation, limit);
    if (lower_case(tokens_.text()) == "free") {
      tokens_.advance();
      variables_[index].lower = -HUGE_VAL;
    } else if (!starts_with_limit || tokens_.text().find_first_of("<>=") == 0) {
      const int second = read_relation();
      apply(index, second, read_limit());
    }
  }

  /// Does it have a bit of a solution? If not, its value is its lower bound, or does not matter.
  bool is_free(LpVariable& variable) const {
    variable.lower = std::max(variable.lower, variable.row_lower);
    variable.upper = std::min(variable.upper, variable.row_upper);
    if (variable.is_whole) {
      variable.lower =
          std::ceil(variable.is_binary ? std::max(variable.lower, 0.0) : variable.lower);
      variable.upper =
          std::floor(variable.is_binary ? std::min(variable.upper, 1.0) : variable.upper);
    }
    if (variable.is_whole && variable.lower == 0 && variable.upper == 1) return true;
    if (variable.lower == variable.upper || (!variable.is_used && variable.lower < variable.upper))
      return false;
    throw InputError(input_.document.name(), variable.line,
                     fmt::format("the variable {} {}", excerpt(variable.name),
                                 variable.lower > variable.upper
                                     ? "has no value within its bounds"
                                     : "is not binary, and vlr solves only binary problems"));
  }

  /// Puts the value of each fixed variable into the terms, and numbers the others.
  void settle_variables() {
    std::erase_if(products_, [](const Term& term) { return is_zero(term.weight); });
    for (const Term& term : products_) {
      for (const std::uint32_t end : {term.i, term.j}) {
        if (end != kNobody) variables_[end].is_used = true;
      }
    }
    std::vector<std::uint32_t> places;
    std::size_t left_out = 0;
    for (LpVariable& variable : variables_) {
      const bool has_a_bit = is_free(variable);
      places.push_back(has_a_bit ? static_cast<std::uint32_t>(listing_.labels.size()) : kNobody);
      if (has_a_bit) listing_.labels.emplace_back(variable.name);
      if (!has_a_bit && variable.name != kConstant && variable.name != "ONE_VAR_CONSTANT")
        ++left_out;
    }
    std::vector<Number> constants = {0};
    for (Term term : products_) {
      for (std::uint32_t* end : {&term.i, &term.j}) {
        if (*end == kNobody) continue;
        if (places[*end] == kNobody)
          term.weight = times(term.weight, whole_if_it_is(variables_[*end].lower));
        *end = places[*end];
      }
      const std::uint32_t low = std::min(term.i, term.j);
      const std::uint32_t high = std::max(term.i, term.j);
      if (low == kNobody) constants.push_back(term.weight);
      if (low != kNobody)
        listing_.terms.push_back({low, high == kNobody ? low : high, term.weight});
    }
    merge_terms(listing_.terms, input_.addition());
    add_up(constants, input_.addition());
    if (constants.size() > 1) fail("the constants differ too much in size to be added up");
    listing_.offset = constants[0];
    listing_.variables = listing_.labels.size();
    if (left_out == 0) return;
    listing_.warnings.push_back(
        fmt::format("{} variables are fixed by their bounds, or are unused and not binary, and are "
                    "no part of a solution",
                    left_out));
  }

  [[noreturn]] void fail(std::string_view cause) const { tokens_.lines().fail(cause); }
  [[noreturn]] void expected(std::string_view what) const {
    fail(fmt::format(
        "expected {}, found {}", what,
        tokens_.kind() == TokenKind::kEndOfFile ? "the end of the file" : excerpt(tokens_.text())));
  }

  const Input& input_;
  LpTokens tokens_;
  Listing listing_;
  std::vector<Term> products_;
  std::vector<LpVariable> variables_;
  std::unordered_map<std::string_view, std::uint32_t> indices_;
};

std::string signed_text(const Number& number) {
  return to_double(number) < 0 ? "- " + to_text(times(number, -1)) : "+ " + to_text(number);
}

}  // namespace

bool opens_like_lp(Document& document) {
  const TextFile head = {"", lower_case(document.head())};
  Lines lines(head);
  while (lines.next() && trim(lines.text()).starts_with('\\')) continue;
  const std::string_view first = lines[0];
  const bool is_a_sense =
      first == "min" || first == "max" || first.starts_with("minim") || first.starts_with("maxim");
  return is_a_sense &&
         (lines.size() == 1 || lines.text().find_first_of(":+[") != std::string_view::npos) &&
         lines.attributes().empty();
}

// An edge may start at a vertex called "min", but then no title or sign follows.
bool is_lp(const Input& input) {
  LpTokens tokens(input.document);
  if (tokens.section() != Section::kMinimize && tokens.section() != Section::kMaximize)
    return false;
  const std::size_t line = tokens.lines().number();
  tokens.advance();
  const bool is_alone = tokens.lines().number() > line;
  if (tokens.is_title() || tokens.kind() == TokenKind::kSection) return true;
  return is_alone ? !tokens.lines().is_numeric() && tokens.kind() != TokenKind::kEndOfFile
                  : tokens.lines().text().find_first_of("+*[") != std::string_view::npos;
}

Listing read_lp(const Input& input) {
  input.document.add_comment_mark('\\');
  return LpReader(input).read();
}

void write_lp(const Draft& draft, Output& output) {
  const Model& model = draft.model;
  std::vector<Number> linear(model.variables());
  bool has_products = false;
  model.for_each_term([&](std::uint32_t i, std::uint32_t j, const Number& weight) {
    if (i == j) linear[i] = weight;
    has_products |= i != j;
  });
  output.print("{}\n obj:\n", model.sense() == Sense::kMinimize ? "Minimize" : "Maximize");
  for (std::size_t i = 0; i < linear.size(); ++i)
    output.print(" {} x{}\n", signed_text(linear[i]), i);
  const bool has_offset = !is_zero(model.offset());
  if (has_offset) output.print(" {} {}\n", signed_text(model.offset()), kConstant);
  if (has_products) output.print(" + [\n");
  model.for_each_term([&](std::uint32_t i, std::uint32_t j, const Number& weight) {
    if (i != j) output.print(" {} x{} * x{}\n", signed_text(times(weight, 2)), i, j);
  });
  if (has_products) output.print(" ] / 2\n");
  output.print("Subject To\n");
  if (has_offset) output.print("Bounds\n {} = 1\n", kConstant);
  output.print("Binary\n");
  for (std::size_t i = 0; i < linear.size(); ++i) output.print(" x{}\n", i);
  output.print("End\n");
}

}  // namespace vlr
