#include "solving/weighted_terms.hpp"

#include <algorithm>

#include "vlr/constrained_model.hpp"
#include "vlr/max_sat.hpp"
#include "vlr/polynomial.hpp"

namespace vlr {
namespace {

const Model* objective_of(const AnyProblem& problem) {
  const auto* constrained = dynamic_cast<const ConstrainedModel*>(&problem);
  return constrained != nullptr ? &constrained->objective() : dynamic_cast<const Model*>(&problem);
}

const LiteralLists* lists_of(const AnyProblem& problem) {
  if (const auto* formula = dynamic_cast<const MaxSat*>(&problem)) return &formula->soft();
  const auto* polynomial = dynamic_cast<const Polynomial*>(&problem);
  return polynomial != nullptr ? &polynomial->products() : nullptr;
}

}  // namespace

std::vector<TermAt> terms_at(const AnyProblem& problem, const Bits& solution) {
  std::vector<TermAt> terms;
  const auto add = [&](const Number& weight, bool is_on, bool has_spins) {
    const bool wants_on = (to_double(weight) > 0) == (problem.sense() == Sense::kMaximize);
    terms.push_back({weight, is_on ? 1 : has_spins ? -1 : 0, is_on == wants_on});
  };
  if (const Model* model = objective_of(problem)) {
    const Objective kind = model->objective();
    model->for_each_term([&](std::uint32_t i, std::uint32_t j, const Number& weight) {
      const bool is_product = i == j || kind == Objective::kBinary;
      add(weight,
          is_product ? solution[i] && solution[j]
                     : (solution[i] == solution[j]) == (kind == Objective::kSpin),
          kind == Objective::kSpin);
    });
  }
  const LiteralLists* lists = lists_of(problem);
  const auto* polynomial = dynamic_cast<const Polynomial*>(&problem);
  const bool has_spins = polynomial != nullptr && polynomial->vartype() == Vartype::kSpin;
  for (std::size_t k = 0; lists != nullptr && k < lists->size(); ++k) {
    if ((*lists)[k].empty()) continue;
    // A product of bits is off if a literal is false, and a clause's cost if one is true.
    const auto against = std::ranges::count_if((*lists)[k], [&](Literal literal) {
      return (solution[variable_of(literal)] == (literal > 0)) == (polynomial == nullptr);
    });
    add(lists->weight(k), (has_spins ? against % 2 : against) == 0, has_spins);
  }
  return terms;
}

std::vector<Number> weights_of(const AnyProblem& problem) {
  std::vector<Number> weights;
  for (const TermAt& term : terms_at(problem, Bits(problem.variables())))
    weights.push_back(term.weight);
  return weights;
}

std::vector<double> exact_score(const AnyProblem& problem, const Bits& solution) {
  const int sign = problem.sense() == Sense::kMaximize ? 1 : -1;
  ExactSum sum;
  for (const TermAt& term : terms_at(problem, solution)) sum.add(term.weight, sign * term.factor);
  return sum.parts();
}

std::unique_ptr<AnyProblem> reweighted(const AnyProblem& problem,
                                       const std::vector<Number>& weights) {
  auto weight = weights.begin();
  if (const Model* model = objective_of(problem)) {
    std::vector<Term> terms;
    model->for_each_term([&](auto i, auto j, auto) { terms.push_back({i, j, *weight++}); });
    const Model other = Model(model->objective(), std::move(terms), 0, model->variables())
                            .with_sense(model->sense());
    if (model == &problem) return std::make_unique<Model>(other);
    return std::make_unique<ConstrainedModel>(
        other, dynamic_cast<const ConstrainedModel&>(problem).rows());
  }
  const LiteralLists& given = *lists_of(problem);
  LiteralLists lists;
  for (std::size_t k = 0; k < given.size(); ++k) {
    if (!given[k].empty()) lists.add(*weight++, given[k]);
  }
  if (const auto* formula = dynamic_cast<const MaxSat*>(&problem))
    return std::make_unique<MaxSat>(std::move(lists), formula->hard(), problem.variables());
  return std::make_unique<Polynomial>(dynamic_cast<const Polynomial&>(problem).vartype(),
                                      std::move(lists), problem.sense(), problem.variables());
}

}  // namespace vlr
