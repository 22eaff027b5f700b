// Models, from arrays and from files.
#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/tuple.h>

#include <algorithm>
#include <numeric>

#include "harness/store/kept_inputs.hpp"
#include "harness/study/read_options.hpp"
#include "instances/instance.hpp"
#include "python/src/bindings.hpp"
#include "python/src/job.hpp"
#include "vlr/large_vectors.hpp"
#include "vlr/max_sat.hpp"
#include "vlr/polynomial.hpp"
#include "vlr/terms.hpp"

namespace vlr::python {
namespace {

Objective objective_named(std::string_view name) {
  const auto* found = std::find(kProblemNames.begin(), kProblemNames.end(), name);
  if (found != kProblemNames.end()) return static_cast<Objective>(found - kProblemNames.begin());
  throw std::invalid_argument("problem must be 'maxcut', 'qubo' or 'ising', not '" +
                              std::string(name) + "'");
}

/// `list` reads Python's arrays, which the caller keeps alive until the job is done.
template <class List>
Job make_model(std::string_view problem, std::size_t variables, Number offset, bool maximize,
               List list) {
  return Job([=, objective = objective_named(problem)](Job::Line& /*line*/) {
    std::vector<Term> terms = list();
    // As the readers do, so that a file of the same problem gives the same bits.
    merge_terms(terms);
    return
        [model =
             Model(objective, std::move(terms), offset, variables).with_sense(sense_of(maximize))] {
          return nb::cast(Problem{std::make_shared<Model>(model)});
        };
  });
}

/// Terms that come by columns, as dimod's do, are then in order and need no sorting.
template <class Weight>
std::vector<Term> terms_by_lower_end(const std::uint32_t* i, const std::uint32_t* j,
                                     const Weight* weights, std::size_t count) {
  constexpr std::size_t kMostPlaces = 1 << 16;  // More would scatter the terms beyond the caches.
  std::uint32_t last = 0;
  for (std::size_t k = 0; k < count; ++k) last = std::max(last, std::min(i[k], j[k]));
  const bool sorts = last < kMostPlaces;
  const auto row_of = [&](std::size_t k) { return sorts ? std::min({i[k], j[k], last}) : 0; };
  std::vector<std::size_t> places(sorts ? last + 2 : 2);
  for (std::size_t k = 0; k < count; ++k) ++places[row_of(k) + 1];
  std::partial_sum(places.begin(), places.end(), places.begin());
  std::vector<Term> terms;
  assign_zeros(terms, count);
  for (std::size_t k = 0; k < count; ++k)
    terms[std::min(places[row_of(k)]++, count - 1)] = {i[k], j[k], weights[k]};
  return terms;
}

template <class Weight>
Job from_terms(std::string_view problem, std::size_t variables, Number offset, bool maximize,
               const Array<std::uint32_t>& rows, const Array<std::uint32_t>& columns,
               const Array<Weight>& weights) {
  if (rows.size() != weights.size() || columns.size() != weights.size()) {
    throw std::invalid_argument("rows, columns and weights differ in length");
  }
  return make_model(problem, variables, offset, maximize,
                    [i = rows.data(), j = columns.data(), w = weights.data(),
                     count = weights.size()] { return terms_by_lower_end(i, j, w, count); });
}

using Lists = std::tuple<std::variant<Array<std::int64_t>, Array<double>>, Array<Literal>,
                         Array<std::uint64_t>>;

LiteralLists lists_of(const Lists& given) {
  const Array<Literal>& literals = std::get<1>(given);
  const Array<std::uint64_t>& ends = std::get<2>(given);
  LiteralLists lists;
  std::visit(
      [&](const auto& weights) {
        for (std::size_t k = 0, begin = 0; k < ends.size(); begin = ends.data()[k++])
          lists.add(weights.data()[k], std::span(literals.data() + begin, ends.data()[k] - begin));
      },
      std::get<0>(given));
  return lists;
}

Problem max_sat_of(const Lists& soft, const Lists& hard, std::size_t variables) {
  return {std::make_shared<MaxSat>(lists_of(soft), lists_of(hard), variables)};
}

Problem polynomial_of(const Lists& products, bool has_spins, bool maximize) {
  return {std::make_shared<Polynomial>(has_spins ? Vartype::kSpin : Vartype::kBinary,
                                       lists_of(products), sense_of(maximize))};
}

/// Pairs of a weight and a list of literals.
nb::list listed(const LiteralLists& lists) {
  nb::list all;
  for (std::size_t k = 0; k < lists.size(); ++k)
    all.append(nb::make_tuple(lists.weight(k), std::vector(lists[k].begin(), lists[k].end())));
  return all;
}

nb::tuple clauses_of(const Problem& problem) {
  const auto* formula = dynamic_cast<const MaxSat*>(problem.held.get());
  if (formula == nullptr) throw nb::type_error("only a model of the kind maxsat has clauses");
  return nb::make_tuple(listed(formula->soft()), listed(formula->hard()));
}

nb::list products_of(const Problem& problem) {
  const auto* polynomial = dynamic_cast<const Polynomial*>(problem.held.get());
  if (polynomial == nullptr)
    throw nb::type_error("only a model of the kind polynomial has products");
  return listed(polynomial->products());
}

std::vector<Text> broken_by(const Problem& problem, const Array<std::uint8_t>& bits) {
  std::vector<Text> names;
  for (const std::size_t k : problem->broken(to_bits(bits)))
    names.push_back({problem->constraint_name(k)});
  return names;
}

bool has_spins(const Problem& problem) {
  const auto* polynomial = dynamic_cast<const Polynomial*>(problem.held.get());
  return polynomial != nullptr ? polynomial->vartype() == Vartype::kSpin
                               : problem->kind() == "ising" || problem->kind() == "labs";
}

nb::bytes text_of(const Problem& problem) {
  std::string text;
  write_problem(*problem.held, [&](std::string_view bytes) { text += bytes; });
  return nb::bytes(text.data(), text.size());
}

Problem from_text(const nb::bytes& text, bool maximize) {
  return {read_instance(Stream::of("a model", {text.c_str(), text.size()}), {}, sense_of(maximize))
              .shared_problem()};
}

nb::tuple terms_of(const Problem& problem) {
  if (problem->quadratic() == nullptr)
    throw nb::type_error("only a quadratic model has such terms");
  const Model& model = *problem->quadratic();
  std::vector<std::uint32_t> rows;
  std::vector<std::uint32_t> columns;
  std::vector<Number> weights;
  model.for_each_term([&](std::uint32_t i, std::uint32_t j, const Number& weight) {
    rows.push_back(i);
    columns.push_back(j);
    weights.push_back(weight);
  });
  const std::size_t count = rows.size();
  return nb::make_tuple(to_numpy(std::move(rows), {count}), to_numpy(std::move(columns), {count}),
                        numbers_to_numpy(weights));
}

/// `flags` are those of the command, each with its text.
Job read_file(const std::filesystem::path& location,
              const std::map<std::string, std::string>& flags,
              const std::vector<std::string>& columns, std::optional<bool> maximize) {
  Source source = {location.string(), {.columns = columns}};
  for (const auto& [flag, text] : flags) {
    const ReadOption& option = read_option_named(flag);
    try {
      option.set(source.options, text);
    } catch (const std::invalid_argument& error) {
      throw std::invalid_argument(std::string(option.key) + ": " + error.what());
    }
  }
  if (maximize) source.sense = sense_of(*maximize);
  return Job([source](Job::Line& /*line*/) {
    return [instance = load_instance(source)] { return reading_of(instance); };
  });
}

}  // namespace

nb::object numbers_to_numpy(const std::vector<Number>& numbers) {
  std::vector<std::int64_t> wholes;
  std::vector<double> reals;
  for (const Number& number : numbers) {
    reals.push_back(to_double(number));
    if (number.index() == 0) wholes.push_back(std::get<0>(number));
  }
  return wholes.size() == numbers.size() ? to_numpy(std::move(wholes), {numbers.size()})
                                         : to_numpy(std::move(reals), {numbers.size()});
}

nb::tuple reading_of(const Instance& instance) {
  const auto as_bytes = [](const std::vector<std::string>& texts) {
    nb::list list;
    for (const std::string& text : texts) list.append(nb::bytes(text.data(), text.size()));
    return list;
  };
  return nb::make_tuple(Problem{instance.shared_problem()}, as_bytes(instance.labels()),
                        as_bytes(instance.typed_labels()), as_bytes(instance.warnings()));
}

void bind_models(nb::module_& module) {
  using Of = const Problem&;
  nb::class_<Problem>(module, "Model")
      .def_prop_ro("problem", [](Of problem) { return problem->kind(); })
      .def_prop_ro("maximize", [](Of problem) { return problem->sense() == Sense::kMaximize; })
      .def_prop_ro("variables", [](Of problem) { return problem->variables(); })
      .def_prop_ro("term_count", [](Of problem) { return problem->term_count(); })
      .def_prop_ro("offset",
                   [](Of problem) {
                     return problem->quadratic() != nullptr ? problem->quadratic()->offset() : 0;
                   })
      .def_prop_ro("has_spins", has_spins)
      .def("terms", terms_of)
      .def("clauses", clauses_of)
      .def("products", products_of)
      .def("text", text_of)
      .def("broken", broken_by)
      .def("value", [](Of problem, const Array<std::uint8_t>& bits) {
        return problem->value(to_bits(bits));
      });
  module.def("max_sat", max_sat_of).def("polynomial", polynomial_of).def("from_text", from_text);
  module.def("from_terms", from_terms<std::int64_t>).def("from_terms", from_terms<double>);
  module.def("read", read_file, nb::arg(), nb::arg(), nb::arg(), nb::arg().none());
  module.def("is_built_in", [](const std::filesystem::path& name) {
    return names_a_built_in(name.string(), ".");
  });
  module.attr("max_variables") = kMaxVariables;
}

}  // namespace vlr::python
