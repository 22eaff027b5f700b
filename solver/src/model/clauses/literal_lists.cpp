#include "vlr/literal_lists.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>
#include <string>

namespace vlr {

void LiteralLists::add(const Number& weight, std::span<const Literal> literals) {
  std::size_t variables = variables_;
  for (const Literal literal : literals) {
    if (literal == 0) throw std::invalid_argument("0 is no literal, as variables count from 1");
    variables = std::max(variables, static_cast<std::size_t>(std::abs(std::int64_t{literal})));
  }
  if (variables > kMaxVariables || size() == kMaxTerms ||
      literals_.size() + literals.size() > kMaxLiterals) {
    throw std::invalid_argument("a problem has at most " + std::to_string(kMaxVariables) +
                                " variables, " + std::to_string(kMaxTerms) + " terms and " +
                                std::to_string(kMaxLiterals) + " literals");
  }
  if (!std::isfinite(to_double(weight))) throw std::invalid_argument("a weight is not finite");
  const bool is_whole = weight.index() == 0 && weight != Number(INT64_MIN);
  const Number plain = is_whole ? weight : whole_if_it_is(to_double(weight));
  Totals totals = totals_;
  if (!totals.add(to_double(plain)))
    throw std::invalid_argument("the sum of the weights would overflow; scale them down");
  totals_ = totals;
  variables_ = variables;
  const auto first = literals_.insert(literals_.end(), literals.begin(), literals.end());
  std::sort(first, literals_.end(), [](Literal a, Literal b) {
    return std::pair(variable_of(a), a) < std::pair(variable_of(b), b);
  });
  starts_.push_back(static_cast<std::uint32_t>(literals_.size()));
  weights_.push_back(plain);
}

void LiteralLists::spell(const AnyProblem::Spell& line, std::string_view word) const {
  std::vector<std::uint32_t> order(size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](std::uint32_t a, std::uint32_t b) {
    if (std::ranges::equal((*this)[a], (*this)[b])) return weights_[a] < weights_[b];
    return std::ranges::lexicographical_compare((*this)[a], (*this)[b]);
  });
  for (const std::uint32_t k : order) {
    line(word, {weights_[k]});
    for (const Literal literal : (*this)[k]) line("", {literal});
  }
}

}  // namespace vlr
