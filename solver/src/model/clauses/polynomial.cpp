#include "vlr/polynomial.hpp"

#include <algorithm>

#include "model/clauses/products.hpp"
#include "model/clauses/term_space.hpp"
#include "model/exact_sum.hpp"
#include "vlr/encoding.hpp"

namespace vlr {

Polynomial::Polynomial(Vartype vartype, LiteralLists products, Sense sense, std::size_t variables)
    : vartype_(vartype),
      sense_(sense),
      variables_(std::max(variables, products.variables())),
      products_(std::make_shared<LiteralLists>(std::move(products))) {
  require_few_variables(variables_);
  if (const auto model = boolean::as_quadratic(vartype, *products_, false, variables_, drift_))
    model_ = model->with_sense(sense);
}

Polynomial Polynomial::with_sense(Sense sense) const {
  Polynomial polynomial = *this;
  polynomial.sense_ = sense;
  if (model_) polynomial.model_ = model_->with_sense(sense);
  return polynomial;
}

std::optional<Model> Polynomial::nearest_quadratic() const {
  if (model_) return model_;
  double drift = 0;
  const auto model = boolean::as_quadratic(vartype_, *products_, false, variables_, drift, true);
  return model ? std::optional(model->with_sense(sense_)) : std::nullopt;
}

Number Polynomial::value(const Bits& solution) const {
  require_size(solution);
  const int if_false = vartype_ == Vartype::kSpin ? -1 : 0;
  ExactSum sum;
  for (std::size_t k = 0; k < products().size(); ++k) {
    int product = 1;
    for (const Literal literal : products()[k])
      product *= solution[variable_of(literal)] == (literal > 0) ? 1 : if_false;
    sum.add(products().weight(k), product);
  }
  return sum.total();
}

void Polynomial::spell(const Spell& line) const {
  line("polynomial", {static_cast<int>(vartype_), static_cast<int>(sense_),
                      static_cast<std::int64_t>(variables_)});
  products().spell(line, "product");
}

std::unique_ptr<SearchSpace> Polynomial::search_space(const InterruptCheck& interrupt_check) const {
  if (model_) return std::make_unique<Encoding>(*this, drift_, interrupt_check);
  return std::make_unique<boolean::TermSpace>(*this, WorkLimit(interrupt_check));
}

}  // namespace vlr
