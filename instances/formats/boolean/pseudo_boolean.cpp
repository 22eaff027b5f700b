#include "instances/formats/boolean/pseudo_boolean.hpp"

#include <algorithm>
#include <bit>
#include <map>

#include "instances/text/number.hpp"
#include "vlr/constrained_model.hpp"

namespace vlr {
namespace {

// A product of k spins is 2^k products of bits.
constexpr double kMostExpandedProducts = 2e7;

/// The least power of ten that makes all the numbers whole, if there is a small one.
std::optional<Number> decimal_scale(const std::vector<Number>& numbers) {
  for (std::int64_t scale = 1; scale <= 1'000'000'000; scale *= 10) {
    const auto becomes_whole = [&](const Number& number) {
      const double scaled = to_double(number) * static_cast<double>(scale);
      return (scale == 1 && number.index() == 0) ||
             (std::abs(scaled) < 0x1p48 &&
              std::abs(scaled - std::round(scaled)) <= 1e-15 * std::abs(scaled));
    };
    if (std::ranges::all_of(numbers, becomes_whole)) return scale;
  }
  return std::nullopt;
}

std::int64_t scaled_whole(const Number& number, const Number& scale) {
  const Number product = times(number, scale);
  if (product.index() == 0) return std::get<0>(product);
  if (!(abs_of(product) < 0x1p62)) throw std::invalid_argument("a weight would pass 62 bits");
  return std::llround(to_double(product));
}

Number scale_for(const LiteralLists& lists) {
  std::vector<Number> weights;
  double total = 0;
  for (std::size_t k = 0; k < lists.size(); ++k)
    total += abs_of(weights.emplace_back(lists.weight(k)));
  return decimal_scale(weights).value_or(std::ldexp(1.0, std::min(49 - std::ilogb(total), 1000)));
}

Number inverse_of(const Number& scale) {
  return whole_if_it_is(1 / to_double(scale));
}

/// The objective of a quadratic model or a formula, as products.
Polynomial products_of(const AnyProblem& problem) {
  if (const auto* polynomial = dynamic_cast<const Polynomial*>(&problem)) return *polynomial;
  LiteralLists products;
  if (const auto* formula = dynamic_cast<const MaxSat*>(&problem)) {
    for (std::size_t k = 0; k < formula->soft().size(); ++k) {
      std::vector<Literal> all_false;
      for (const Literal literal : formula->soft()[k]) all_false.push_back(-literal);
      products.add(formula->soft().weight(k), all_false);
    }
    return {Vartype::kBinary, std::move(products)};
  }
  const auto* constrained = dynamic_cast<const ConstrainedModel*>(&problem);
  const Model& model = constrained != nullptr ? constrained->objective() : *problem.quadratic();
  products.add(model.offset(), {});
  model.for_each_term([&](std::uint32_t i, std::uint32_t j, const Number& weight) {
    const auto a = static_cast<Literal>(i + 1);
    const auto b = static_cast<Literal>(j + 1);
    if (model.objective() != Objective::kCut)
      return a == b ? products.add(weight, {a}) : products.add(weight, {a, b});
    products.add(weight, {a, -b});
    products.add(weight, {-a, b});
  });
  const bool has_spins = model.objective() == Objective::kSpin;
  return {has_spins ? Vartype::kSpin : Vartype::kBinary, std::move(products), model.sense()};
}

/// Products of bits, in which none is repeated, and none is a lone negated literal.
class ProductSum {
 public:
  void add(Number weight, std::vector<Literal> literals) {
    std::ranges::sort(literals, {}, [](Literal l) { return std::pair(variable_of(l), l); });
    literals.erase(std::unique(literals.begin(), literals.end()), literals.end());
    if (std::ranges::adjacent_find(literals, {}, variable_of) != literals.end()) return;
    if (literals.size() == 1 && literals[0] < 0) {
      add(weight, {});
      return add(times(weight, -1), {-literals[0]});
    }
    Number& sum = weights_[literals];
    sum = plus(sum, weight);
  }
  /// A spin is twice its bit, less 1.
  void add_spins(const Number& weight, std::span<const Literal> spins,
                 std::vector<Literal> bits = {}) {
    if (spins.empty()) return add(weight, std::move(bits));
    add_spins(times(weight, -1), spins.subspan(1), bits);
    bits.push_back(spins[0]);
    add_spins(times(weight, 2), spins.subspan(1), bits);
  }

  Number take_constant() { return std::exchange(weights_[{}], 0); }
  [[nodiscard]] LiteralLists lists() const {
    LiteralLists lists;
    for (const auto& [literals, weight] : weights_) {
      if (!is_zero(weight)) lists.add(scaled_whole(weight, 1), literals);
    }
    return lists;
  }

 private:
  std::map<std::vector<Literal>, Number> weights_;
};

void add_whole_row(const LinearRows& rows, std::size_t k, const AnyProblem& problem,
                   LinearRows& whole) {
  std::vector<Number> numbers;
  for (const Coefficient& coefficient : rows[k]) numbers.push_back(coefficient.value);
  const std::optional<Number> scale = decimal_scale(numbers);
  if (!scale) {
    throw std::invalid_argument("the coefficients of " + problem.constraint_name(k) +
                                " are neither whole nor short decimals");
  }
  const auto& [lower, upper] = rows.limits(k);
  for (const auto& [limit, sign] : {std::pair(lower, 1), std::pair(upper, -1)}) {
    if (!limit) continue;
    const Number factor = times(*scale, sign);
    std::vector<Coefficient> row;
    for (const auto& [variable, value] : rows[k])
      row.push_back({variable, scaled_whole(value, factor)});
    const Number exact = times(*limit, factor);
    const double slack = rows.tolerance(k, *limit) * to_double(*scale);
    const std::int64_t least =
        scaled_whole(exact.index() == 0 ? exact : std::ceil(to_double(exact) - slack), 1);
    if (lower == upper && static_cast<double>(least) <= to_double(exact) + slack)
      return whole.add(row, Limits::equal_to(least));
    whole.add(row, Limits::at_least(least));
  }
}

LinearRows whole_rows_of(const AnyProblem& problem) {
  LinearRows whole;
  if (const auto* model = dynamic_cast<const ConstrainedModel*>(&problem)) {
    for (std::size_t k = 0; k < model->rows().size(); ++k)
      add_whole_row(model->rows(), k, problem, whole);
  }
  const auto* formula = dynamic_cast<const MaxSat*>(&problem);
  for (std::size_t k = 0; formula != nullptr && k < formula->hard().size(); ++k) {
    std::vector<Coefficient> row;
    std::int64_t least = 1;
    for (const Literal literal : formula->hard()[k]) {
      row.push_back({variable_of(literal), literal > 0 ? 1 : -1});
      least -= literal > 0 ? 0 : 1;
    }
    whole.add(row, Limits::at_least(least));
  }
  return whole;
}

}  // namespace

PseudoBoolean pseudo_boolean_form(const AnyProblem& problem) {
  const Polynomial given = products_of(problem);
  const LiteralLists& products = given.products();
  const bool has_spins = given.vartype() == Vartype::kSpin;
  double expanded = 0;
  for (std::size_t k = 0; k < products.size() && has_spins; ++k)
    expanded += std::exp2(static_cast<double>(products[k].size()));
  if (expanded > kMostExpandedProducts)
    throw std::invalid_argument("its products of spins would be more than 2e7 products of bits");
  const Number scale = times(scale_for(products), problem.sense() == Sense::kMinimize ? 1 : -1);
  ProductSum sum;
  for (std::size_t k = 0; k < products.size(); ++k) {
    const std::int64_t weight = scaled_whole(products.weight(k), scale);
    has_spins ? sum.add_spins(weight, products[k])
              : sum.add(weight, {products[k].begin(), products[k].end()});
  }
  const Number shift = times(sum.take_constant(), inverse_of(scale));
  return {{Vartype::kBinary, sum.lists(), Sense::kMinimize, problem.variables()},
          whole_rows_of(problem),
          inverse_of(scale),
          shift};
}

WholeFormula whole_formula(const AnyProblem& problem) {
  LiteralLists soft;
  if (const auto* formula = dynamic_cast<const MaxSat*>(&problem)) {
    const Number scale = scale_for(formula->soft());
    for (std::size_t k = 0; k < formula->soft().size(); ++k) {
      const std::int64_t weight = scaled_whole(formula->soft().weight(k), scale);
      if (weight > 0) soft.add(weight, formula->soft()[k]);
    }
    return {MaxSat(std::move(soft), formula->hard(), problem.variables()), inverse_of(scale), 0};
  }
  const PseudoBoolean form = pseudo_boolean_form(problem);
  const LiteralLists& products = form.objective.products();
  Number constant = 0;
  for (std::size_t k = 0; k < products.size(); ++k) {
    // A cost is paid if all the literals hold. A reward is lost at the first that does not.
    const bool is_a_reward = to_double(products.weight(k)) < 0;
    std::vector<Literal> clause;
    for (const Literal literal : products[k]) {
      clause.push_back(literal);
      if (is_a_reward) soft.add(times(products.weight(k), -1), clause);
      clause.back() = -literal;
    }
    if (is_a_reward) constant = plus(constant, products.weight(k));
    if (!is_a_reward) soft.add(products.weight(k), clause);
  }
  return {MaxSat(std::move(soft), {}, problem.variables()), form.factor,
          plus(form.shift, times(constant, form.factor))};
}

void write_opb(const PseudoBoolean& form, Output& output) {
  const LiteralLists& products = form.objective.products();
  const LinearRows& rows = form.rows;
  std::size_t long_products = 0;
  std::size_t their_literals = 0;
  for (std::size_t k = 0; k < products.size(); ++k) {
    long_products += products[k].size() > 1 ? 1 : 0;
    their_literals += products[k].size() > 1 ? products[k].size() : 0;
  }
  // A sum cannot be empty, so there is always an x1 to stand in one.
  output.print("* #variable= {} #constraint= {}",
               std::max<std::size_t>(form.objective.variables(), 1), rows.size());
  if (long_products > 0)
    output.print(" #product= {} sizeproduct= {}", long_products, their_literals);
  output.print("\nmin:{}", products.size() == 0 ? " +0 x1" : "");
  for (std::size_t k = 0; k < products.size(); ++k) {
    output.print(" {:+}", std::get<0>(products.weight(k)));
    for (const Literal literal : products[k])
      output.print(" {}x{}", literal < 0 ? "~" : "", variable_of(literal) + 1);
  }
  output.print(" ;\n");
  for (std::size_t k = 0; k < rows.size(); ++k) {
    for (const auto& [variable, value] : rows[k])
      output.print("{:+} x{} ", scaled_whole(value, 1), variable + 1);
    output.print("{}{} {} ;\n", rows[k].empty() ? "+0 x1 " : "",
                 rows.limits(k).upper ? "=" : ">=", to_text(rows.limits(k).lower.value_or(0)));
  }
}

void write_lists(const LiteralLists& lists, const std::string& weight, Output& output) {
  for (std::size_t k = 0; k < lists.size(); ++k) {
    output.print("{}", weight.empty() ? to_text(lists.weight(k)) : weight);
    for (const Literal literal : lists[k]) output.print(" {}", literal);
    output.print(" 0\n");
  }
}

}  // namespace vlr
