#include "vlr/model.hpp"

#include <algorithm>
#include <cmath>
#include <mutex>
#include <stdexcept>
#include <string>
#include <utility>

#include "model/exact_sum.hpp"
#include "vlr/arithmetic.hpp"
#include "vlr/encoding.hpp"
#include "vlr/large_vectors.hpp"
#include "vlr/terms.hpp"

namespace vlr {
namespace {

void add_to(Totals& totals, const Number& weight) {
  if (totals.add(weight)) return;
  throw std::invalid_argument("the sum of the weights would overflow; scale them down");
}

void make_whole_if_it_is(Number& number) {
  if (const auto* real = std::get_if<double>(&number)) number = whole_if_it_is(*real);
}

}  // namespace

struct Model::Kept {
  std::mutex mutex;
  std::shared_ptr<const SearchSpace> space;
};

bool same_value(const Number& a, const Number& b) {
  if (a.index() == 0 && b.index() == 0) return a == b;
  const double x = to_double(a);
  const double y = to_double(b);
  return std::isfinite(x - y) && std::abs(x - y) <= 1e-12 * std::max(std::abs(x), std::abs(y));
}

bool reaches(const Number& value, const Number& target, Sense sense) {
  return same_value(value, target) ||
         is_better(value, target, Sense::kMaximize) == (sense == Sense::kMaximize);
}

std::string_view Model::kind() const {
  return objective_ == Objective::kCut    ? "maxcut"
         : objective_ == Objective::kSpin ? "ising"
                                          : "qubo";
}

Model Model::max_cut(std::vector<Term> edges, Number offset) {
  return Model(Objective::kCut, std::move(edges), offset);
}

Model Model::qubo(std::vector<Term> terms, Number offset) {
  return Model(Objective::kBinary, std::move(terms), offset);
}

Model Model::ising(std::vector<Term> terms, Number offset) {
  return Model(Objective::kSpin, std::move(terms), offset);
}

Model::Model(Objective objective, std::vector<Term> terms, Number offset, std::size_t variables)
    : objective_(objective),
      sense_(objective == Objective::kCut ? Sense::kMaximize : Sense::kMinimize),
      variables_(variables),
      offset_(offset),
      kept_(std::make_shared<Kept>()) {
  if (!std::isfinite(to_double(offset))) throw std::invalid_argument("the offset is not finite");
  Totals totals;
  add_to(totals, offset);
  for (Term& term : terms) {
    if (!std::isfinite(to_double(term.weight))) {
      throw std::invalid_argument("the weight of (" + std::to_string(term.i) + ", " +
                                  std::to_string(term.j) + ") is not finite");
    }
    if (term.i > term.j) std::swap(term.i, term.j);
    variables_ = std::max(variables_, std::size_t{term.j} + 1);
    add_to(totals, term.weight);
  }
  if (variables_ > kMaxVariables || terms.size() > kMaxTerms) {
    throw std::invalid_argument("a model has at most " + std::to_string(kMaxVariables) +
                                " variables and " + std::to_string(kMaxTerms) + " terms");
  }
  if (objective == Objective::kCut) std::erase_if(terms, [](const Term& t) { return t.i == t.j; });
  sort_by_ends(terms);
  if (totals.would_fit_as_whole()) {
    for (Term& term : terms) make_whole_if_it_is(term.weight);
    make_whole_if_it_is(offset_);
  }
  terms_ = std::make_shared<const Terms>(pack(terms));
}

Model::Terms Model::pack(const std::vector<Term>& sorted) {
  const bool are_small = std::all_of(sorted.begin(), sorted.end(), [](const Term& term) {
    const auto* whole = std::get_if<std::int64_t>(&term.weight);
    return whole != nullptr && std::in_range<std::int32_t>(*whole);
  });
  Terms packed;
  reserve_large(packed.columns, sorted.size());
  reserve_large(packed.small_weights, are_small ? sorted.size() : 0);
  reserve_large(packed.weights, are_small ? 0 : sorted.size());
  for (const Term& term : sorted) {
    if (packed.rows.empty() || packed.rows.back().i != term.i) packed.rows.push_back({term.i, 0});
    packed.columns.push_back(term.j);
    packed.rows.back().end = static_cast<std::uint32_t>(packed.columns.size());
    if (are_small) {
      packed.small_weights.push_back(static_cast<std::int32_t>(std::get<0>(term.weight)));
    } else {
      packed.weights.push_back(term.weight);
    }
  }
  return packed;
}

void Model::spell(const Spell& line) const {
  line("", {static_cast<int>(objective_), static_cast<int>(sense_),
            static_cast<std::int64_t>(variables_)});
  for_each_term([&](std::uint32_t i, std::uint32_t j, const Number& weight) {
    if (!is_zero(weight)) line("", {i, j, weight});
  });
  if (!is_zero(offset_)) line("offset", {offset_});
}

std::unique_ptr<SearchSpace> Model::search_space(const InterruptCheck& interrupt_check) const {
  return std::make_unique<Encoding>(*this, interrupt_check);
}

std::shared_ptr<const SearchSpace> Model::kept_search_space(
    const InterruptCheck& interrupt_check) const {
  constexpr std::size_t kMostKept = 1 << 20;
  if (term_count() > kMostKept || variables_ > kMostKept) return search_space(interrupt_check);
  if (const std::lock_guard guard(kept_->mutex); kept_->space) return kept_->space;
  // An encoding holds its model, which must not hold the encoding in turn.
  std::shared_ptr<const SearchSpace> space = with_sense(sense_).search_space(interrupt_check);
  const std::lock_guard guard(kept_->mutex);
  return kept_->space = std::move(space);
}

Model Model::with_sense(Sense sense) const {
  Model model = *this;
  model.kept_ = std::make_shared<Kept>();
  model.sense_ = sense;
  return model;
}

Model Model::with_variables(std::size_t variables) const {
  require_few_variables(variables);
  Model model = with_sense(sense_);
  model.variables_ = std::max(variables_, variables);
  return model;
}

Number Model::value(const Bits& solution) const {
  return exact_value(*this, solution).total();
}

}  // namespace vlr
