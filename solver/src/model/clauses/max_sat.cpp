#include "vlr/max_sat.hpp"

#include <algorithm>
#include <stdexcept>

#include "model/clauses/products.hpp"
#include "model/clauses/term_space.hpp"
#include "model/exact_sum.hpp"
#include "vlr/encoding.hpp"

namespace vlr {
namespace {

bool is_satisfied(std::span<const Literal> clause, const Bits& solution) {
  return std::any_of(clause.begin(), clause.end(), [&](Literal literal) {
    return solution[variable_of(literal)] == (literal > 0);
  });
}

}  // namespace

MaxSat::MaxSat(LiteralLists soft, LiteralLists hard, std::size_t variables,
               std::vector<std::uint32_t> hard_numbers)
    : variables_(std::max({variables, soft.variables(), hard.variables()})) {
  require_few_variables(variables_);
  if (soft.literal_count() + hard.literal_count() > kMaxLiterals)
    throw std::invalid_argument("a problem has at most " + std::to_string(kMaxLiterals) +
                                " literals");
  for (std::size_t k = 0; k < soft.size(); ++k) {
    if (to_double(soft.weight(k)) < 0) throw std::invalid_argument("a clause's weight is negative");
  }
  if (hard.size() == 0)
    model_ = boolean::as_quadratic(Vartype::kBinary, soft, true, variables_, drift_);
  parts_ =
      std::make_shared<Parts>(Parts{std::move(soft), std::move(hard), std::move(hard_numbers)});
}

Number MaxSat::value(const Bits& solution) const {
  require_size(solution);
  ExactSum sum;
  for (std::size_t k = 0; k < soft().size(); ++k)
    sum.add(soft().weight(k), is_satisfied(soft()[k], solution) ? 0 : 1);
  return sum.total();
}

std::vector<std::size_t> MaxSat::broken(const Bits& solution) const {
  require_size(solution);
  std::vector<std::size_t> clauses;
  for (std::size_t k = 0; k < hard().size(); ++k) {
    if (!is_satisfied(hard()[k], solution)) clauses.push_back(k);
  }
  return clauses;
}

std::string MaxSat::constraint_name(std::size_t constraint) const {
  const std::vector<std::uint32_t>& numbers = parts_->hard_numbers;
  return "clause " +
         std::to_string(constraint < numbers.size() ? numbers[constraint] : constraint + 1);
}

void MaxSat::spell(const Spell& line) const {
  line("maxsat", {static_cast<std::int64_t>(variables_)});
  soft().spell(line, "soft");
  hard().spell(
      [&](std::string_view word, std::initializer_list<Number> numbers) {
        word.empty() ? line(word, numbers) : line(word, {});
      },
      "hard");
}

std::unique_ptr<SearchSpace> MaxSat::search_space(const InterruptCheck& interrupt_check) const {
  if (model_) return std::make_unique<Encoding>(*this, drift_, interrupt_check);
  return std::make_unique<boolean::TermSpace>(*this, WorkLimit(interrupt_check));
}

}  // namespace vlr
