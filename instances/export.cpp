#include "instances/export.hpp"

#include <fmt/ranges.h>

#include "instances/conversion.hpp"
#include "instances/formats/boolean/pseudo_boolean.hpp"
#include "instances/formats/each_format.hpp"
#include "vlr/constrained_model.hpp"

namespace vlr {
namespace {

constexpr std::string_view kBareWcnf = "wcnf-2022";

auto by_factor(const Number& factor, const Number& shift) {
  return [=](const Number& value) { return std::optional(plus(times(value, factor), shift)); };
}

void mark_variables(const LiteralLists& lists, std::vector<bool>& is_named) {
  for (std::size_t k = 0; k < lists.size(); ++k) {
    for (const Literal literal : lists[k]) is_named[variable_of(literal)] = true;
  }
}

/// It is the graph that our own algorithms search.
Export as_graph(const Instance& instance) {
  const Model& model = instance.model();
  const std::size_t size = model.variables() + (model.objective() == Objective::kCut ? 0 : 1);
  return {.ending = ".txt",
          .variables = size,
          .write =
              [&](Output& output) {
                const Graph& graph = instance.graph();
                output.print("{} {} \n", graph.size(), graph.edge_count());
                graph.for_each_edge(
                    [&](auto u, auto v, auto weight) { output.print_entry(u + 1, v + 1, weight); });
              },
          .value = [&](const Bits& sides) { return instance.graph().cut(sides); },
          .solution_of = [&](const Bits& sides) { return instance.space().solution_of(sides); },
          .own_value =
              [&](const Number& cut) {
                return instance.space().known_value(
                    cut.index() == 0 ? std::get<0>(cut) : std::llround(to_double(cut)));
              }};
}

Export as_model(const Model& model, const Format& format) {
  Writer writer = format.writer;
  if (writer.keeps == Writer::kOffsetInAComment) writer.keeps = Writer::kNoOffset;
  const Conversion conversion = convert(model, writer);
  const std::size_t size = conversion.model.variables();
  return {.ending = "." + std::string(format.name == "dimod-json" ? "json" : format.name),
          .variables = size,
          .write =
              [=](Output& output) {
                writer.write({conversion.model, {}, {}}, output);
              },
          .value = [=](const Bits& sides) { return conversion.model.value(sides); },
          .solution_of =
              [=, own = model.variables()](const Bits& sides) {
                Bits solution(own);
                for (std::size_t i = 0; i < own; ++i)
                  solution.set(i, sides[i] != (conversion.has_anchor && sides[own]));
                return solution;
              },
          .own_value = by_factor(conversion.sign, conversion.shift)};
}

Export as_it_is(const AnyProblem& problem, const Format& format) {
  return {.ending = "." + std::string(format.name),
          .variables = problem.variables(),
          .write = [&](Output& output) { format.write_problem(problem, &output); },
          .value = [&](const Bits& sides) { return problem.value(sides); },
          .own_value = by_factor(1, 0)};
}

Export as_opb(const AnyProblem& problem) {
  const auto form = std::make_shared<PseudoBoolean>(pseudo_boolean_form(problem));
  std::vector<bool> is_named(problem.variables());
  mark_variables(form->objective.products(), is_named);
  for (std::size_t k = 0; k < form->rows.size(); ++k) {
    for (const Coefficient& coefficient : form->rows[k]) is_named[coefficient.variable] = true;
  }
  return {.ending = ".opb",
          .variables = problem.variables(),
          .is_named = std::move(is_named),
          .write = [=](Output& output) { write_opb(*form, output); },
          .value = [=](const Bits& sides) { return form->objective.value(sides); },
          .own_value = by_factor(form->factor, form->shift),
          .factor = form->factor};
}

Export as_wcnf(const AnyProblem& problem, bool is_bare) {
  const WholeFormula whole = whole_formula(problem);
  const MaxSat& formula = whole.formula;
  std::vector<bool> is_named(formula.variables());
  mark_variables(formula.soft(), is_named);
  mark_variables(formula.hard(), is_named);
  return {.ending = ".wcnf",
          .variables = formula.variables(),
          .is_named = std::move(is_named),
          .write =
              [=](Output& output) {
                if (!is_bare) return static_cast<void>(write_wcnf(formula, &output));
                write_lists(formula.hard(), "h", output);
                write_lists(formula.soft(), "", output);
              },
          .value = [=](const Bits& sides) { return formula.value(sides); },
          .own_value = by_factor(whole.factor, whole.shift),
          .factor = whole.factor};
}

bool can_hold(std::string_view name, const AnyProblem& problem) {
  if (problem.is_black_box() || problem.kind() == "labs") return false;
  if (name == "opb") return true;
  if (name == "wcnf" || name == kBareWcnf)
    return problem.kind() == "maxsat" || !problem.has_constraints();
  const Format& format = find_format(name);
  return (format.writer.write != nullptr && problem.quadratic() != nullptr) ||
         (format.write_problem != nullptr && format.write_problem(problem, nullptr));
}

}  // namespace

std::vector<std::string_view> export_formats() {
  std::vector<std::string_view> names = {"opb", kBareWcnf};
  for (const Format& format : formats()) {
    if (format.is_written() && format.name != "blackbox") names.push_back(format.name);
  }
  return names;
}

std::string_view usual_export_format(const AnyProblem& problem, bool is_for_a_competition) {
  const bool is_boolean = problem.kind() == "maxsat" || problem.kind() == "polynomial";
  if (problem.quadratic() != nullptr && !(is_boolean && is_for_a_competition)) return "gset";
  return problem.kind() == "maxsat" ? "wcnf" : is_boolean ? "opb" : "lp";
}

Export export_as(const Instance& instance, std::string_view format) {
  const AnyProblem& problem = instance.problem();
  if (!can_hold(format, problem)) {
    std::vector<std::string_view> others = export_formats();
    std::erase_if(others, [&](std::string_view other) { return !can_hold(other, problem); });
    throw InputError(
        others.empty()
            ? fmt::format("no file can give a program a problem of the kind {}", problem.kind())
            : fmt::format(
                  "the format {} cannot hold a problem of the kind {}; those that can are {}",
                  format, problem.kind(), fmt::join(others, ", ")));
  }
  try {
    if (format == "gset") return as_graph(instance);
    if (format == "opb") return as_opb(problem);
    if (format == "wcnf" || format == kBareWcnf) return as_wcnf(problem, format == kBareWcnf);
    const Format& known = find_format(format);
    const bool is_a_model = known.writer.write != nullptr && problem.quadratic() != nullptr;
    return is_a_model ? as_model(instance.model(), known) : as_it_is(problem, known);
  } catch (const std::invalid_argument& error) {
    throw InputError(fmt::format("as {}: {}", format, error.what()));
  }
}

}  // namespace vlr
