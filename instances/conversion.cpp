#include "instances/conversion.hpp"

namespace vlr {
namespace {

/// An offset plus terms, whose sum has the value of the model that they came from.
struct Form {
  std::vector<Term> terms;
  std::vector<Number> constants;

  void add(std::uint32_t i, std::uint32_t j, const Number& weight, const Number& factor) {
    terms.push_back({i, j, times(weight, factor)});
  }
};

/// A cut edge is x + y - 2xy, and a spin is 2x - 1.
void add_as_binary(Objective from, const Term& term, Form& form) {
  const auto& [i, j, weight] = term;
  if (i == j) return form.add(i, i, weight, 2);
  const int linear = from == Objective::kCut ? 1 : -2;
  form.add(i, j, weight, -2 * linear);
  form.add(i, i, weight, linear);
  form.add(j, j, weight, linear);
}

/// With c the cut: x is c(x, anchor), 2xy is x + y - c(x, y), and a product of spins is 1 - 2c.
void add_as_cut(Objective from, const Term& term, std::uint32_t anchor, Form& form) {
  const auto& [i, j, weight] = term;
  if (from == Objective::kSpin) return form.add(i, i == j ? anchor : j, weight, i == j ? 2 : -2);
  if (i == j) return form.add(i, anchor, weight, 1);
  form.add(i, j, half_of(weight), -1);
  form.add(i, anchor, half_of(weight), 1);
  form.add(j, anchor, half_of(weight), 1);
}

/// A format has room for one weight a pair, and one constant. Returns what that loses, if it is
/// more than the last digits of ordinary decimals.
double leave_one_weight_each(Form& form) {
  merge_terms(form.terms);
  add_up(form.constants);
  const auto with_constants = [&] {
    std::vector<Term> terms = form.terms;
    for (Term& term : terms) term = {term.i + 1, term.j + 1, term.weight};
    for (const Number& constant : form.constants) terms.push_back({0, 0, constant});
    return Model::qubo(std::move(terms));
  };
  const auto ends = [](const Term& term) { return std::pair(term.i, term.j); };
  if (form.constants.size() == 1 &&
      std::ranges::adjacent_find(form.terms, {}, ends) == form.terms.end())
    return 0;
  const Model exact = with_constants();
  merge_terms(form.terms, Addition::kRounded);
  add_up(form.constants, Addition::kRounded);
  return distance_between(exact, with_constants());
}

Objective objective_for(Objective given, Writer::Holds holds) {
  if (holds == Writer::kGraph) return Objective::kCut;
  const bool is_held =
      holds == Writer::kAnyProblem || (holds == Writer::kQuboOrIsing && given != Objective::kCut);
  return is_held ? given : Objective::kBinary;
}

std::string plus_text(const Number& number) {
  return is_zero(number) ? "" : " " + signed_text(number);
}

}  // namespace

Conversion convert(const Model& model, const Writer& writer) {
  const Objective from = model.objective();
  const Objective to = objective_for(from, writer.holds);
  const auto anchor = static_cast<std::uint32_t>(model.variables());
  Form form = {{}, {model.offset()}};
  model.for_each_term([&](std::uint32_t i, std::uint32_t j, const Number& weight) {
    if (from == to) return form.terms.push_back({i, j, weight});
    // In either new form, a term of spins has this constant besides.
    if (from == Objective::kSpin) form.constants.push_back(times(weight, i == j ? -1 : 1));
    to == Objective::kCut ? add_as_cut(from, {i, j, weight}, anchor, form)
                          : add_as_binary(from, {i, j, weight}, form);
  });

  const Sense sense =
      writer.has_either_sense ? model.sense() : writer.sense.value_or(usual_sense(to));
  Conversion conversion;
  conversion.rounding = leave_one_weight_each(form);
  Number& offset = form.constants[0];
  conversion.sign = sense == model.sense() ? 1 : -1;
  conversion.has_anchor = to == Objective::kCut && from != to;
  for (Term& term : form.terms) term.weight = times(term.weight, conversion.sign);
  if (writer.keeps == Writer::kNoOffset) conversion.shift = std::exchange(offset, 0);
  conversion.model = Model(to, std::move(form.terms), times(offset, conversion.sign),
                           model.variables() + (conversion.has_anchor ? 1 : 0))
                         .with_sense(sense);
  return conversion;
}

std::vector<std::string> describe_conversion(const Conversion& conversion, const Format& format) {
  const Model& model = conversion.model;
  const char* sign = conversion.sign < 0 ? "-" : "";
  std::vector<std::string> lines = {
      fmt::format("input value = {}(output value){}", sign, plus_text(conversion.shift))};
  if (format.writer.keeps == Writer::kOffsetInAComment && !is_zero(model.offset())) {
    lines.push_back(
        fmt::format("The offset is in a comment. For a program that passes over it: input value = "
                    "{}(its value){}",
                    sign, plus_text(times(model.offset(), conversion.sign))));
  }
  if (conversion.rounding > 0) {
    lines.push_back(fmt::format(
        "Warning: small weights were lost in sums with huge ones, so a value may be off by {:.3g}.",
        conversion.rounding));
  }
  lines.push_back(
      conversion.has_anchor
          ? fmt::format("Vertex {} is new: a variable is 1, or the spin +1, if it lies "
                        "across the cut from it.",
                        model.variables())
          : "The variables keep their order; the side 1, the value 1 and the spin +1 are alike.");
  if (!format.writer.is_detected) {
    lines.push_back(
        fmt::format("To read it back, give --format {}{}.", format.name,
                    format.writer.holds != Writer::kAnyProblem
                        ? ""
                        : fmt::format(" --problem {}", problem_name(model.objective()))));
  }
  return lines;
}

}  // namespace vlr
