#include "model/clauses/products.hpp"

#include <map>

#include "model/exact_sum.hpp"
#include "vlr/terms.hpp"

namespace vlr::boolean {
namespace {

// Looking for higher products that cancel takes memory, and only a few of them ever do.
constexpr std::size_t kMostUncancelled = 10'000;

/// Is every product of more than two variables cancelled by its repeats?
bool has_no_higher_product(Vartype vartype, const LiteralLists& lists) {
  std::map<std::vector<Literal>, ExactSum> higher;
  std::vector<Literal> simple;
  for (std::size_t k = 0; k < lists.size(); ++k) {
    const int factor = lists[k].size() > 2 ? simplify(vartype, lists[k], simple) : 0;
    if (factor == 0 || simple.size() <= 2) continue;
    ExactSum& sum = higher[simple];
    sum.add(lists.weight(k), factor);
    if (is_zero(sum.total())) higher.erase(simple);
    if (higher.size() > kMostUncancelled) return false;
  }
  return higher.empty();
}

/// Multiplies out a product of up to two literals. A negative one, of bits, is 1 - x.
void expand(const Number& weight, const std::vector<Literal>& literals, std::vector<Term>& terms,
            ExactSum& offset) {
  for (unsigned taken = 0; taken < 1U << literals.size(); ++taken) {
    std::vector<std::uint32_t> ends;
    int sign = 1;
    for (std::size_t k = 0; k < literals.size(); ++k) {
      const bool is_taken = (taken >> k & 1) != 0;
      if (is_taken) ends.push_back(variable_of(literals[k]));
      sign *= is_taken ? (literals[k] < 0 ? -1 : 1) : (literals[k] < 0 ? 1 : 0);
    }
    if (ends.empty()) offset.add(weight, sign);
    if (!ends.empty() && sign != 0) terms.push_back({ends[0], ends.back(), times(weight, sign)});
  }
}

}  // namespace

int simplify(Vartype vartype, std::span<const Literal> given, std::vector<Literal>& simple) {
  simple.clear();
  int factor = 1;
  for (const Literal literal : given) {
    const bool repeats = !simple.empty() && variable_of(simple.back()) == variable_of(literal);
    if (vartype == Vartype::kSpin) {
      factor = literal < 0 ? -factor : factor;
      repeats ? simple.pop_back() : simple.push_back(std::abs(literal));
    } else if (!repeats) {
      simple.push_back(literal);
    } else if (simple.back() != literal) {
      return 0;
    }
  }
  return factor;
}

std::optional<Model> as_quadratic(Vartype vartype, const LiteralLists& lists, bool are_clauses,
                                  std::size_t variables, double& drift, bool is_last_resort) {
  if (!has_no_higher_product(vartype, lists)) return std::nullopt;
  std::vector<Term> terms;
  ExactSum offset;
  std::vector<Literal> simple;
  Totals totals;
  bool fits = true;
  double smallest = HUGE_VAL;
  for (std::size_t k = 0; k < lists.size(); ++k) {
    const int factor = simplify(vartype, lists[k], simple);
    if (factor == 0 || simple.size() > 2) continue;
    for (Literal& literal : simple) literal = are_clauses ? -literal : literal;
    const Number weight = times(lists.weight(k), factor);
    if (!is_zero(weight)) smallest = std::min(smallest, abs_of(weight));
    const auto add = [&](const Number& part) {
      const std::size_t before = terms.size();
      expand(part, simple, terms, offset);
      for (std::size_t term = before; term <= terms.size(); ++term) fits = totals.add(part) && fits;
    };
    if (is_last_resort && weight.index() == 0 && abs_of(weight) > 0x1p53) {
      const std::int64_t low_digits = std::get<0>(weight) % 1024;  // The rest fits a double.
      add(low_digits);
      add(static_cast<double>(std::get<0>(weight) - low_digits));
    } else {
      add(weight);
    }
    if (!fits) return std::nullopt;
  }
  const double rounded_off =
      offset.total().index() == 0 || is_zero(offset.total()) ? 0 : offset.parts()[1];
  if (std::abs(rounded_off) > (is_last_resort ? 1e-9 * smallest : 0)) return std::nullopt;
  drift = merge_terms(terms);
  if (terms.size() > kMaxTerms) return std::nullopt;
  return Model(vartype == Vartype::kSpin ? Objective::kSpin : Objective::kBinary, std::move(terms),
               offset.total(), variables);
}

}  // namespace vlr::boolean
