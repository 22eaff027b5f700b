// Models, from arrays and from files.
#include <nanobind/stl/filesystem.h>

#include <algorithm>

#include "instances/formats/formats.hpp"
#include "instances/instance.hpp"
#include "python/src/bindings.hpp"
#include "python/src/job.hpp"
#include "vlr/large_vectors.hpp"
#include "vlr/terms.hpp"

namespace vlr::python {
namespace {

Objective objective_named(std::string_view name) {
  const auto* found = std::find(kProblemNames.begin(), kProblemNames.end(), name);
  if (found != kProblemNames.end()) return static_cast<Objective>(found - kProblemNames.begin());
  throw std::invalid_argument("problem must be 'maxcut', 'qubo' or 'ising', not '" +
                              std::string(name) + "'");
}

Sense sense_of(bool maximize) {
  return maximize ? Sense::kMaximize : Sense::kMinimize;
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
          return nb::cast(model);
        };
  });
}

template <class Weight>
Job from_terms(std::string_view problem, std::size_t variables, Number offset, bool maximize,
               const Array<std::uint32_t>& rows, const Array<std::uint32_t>& columns,
               const Array<Weight>& weights) {
  if (rows.size() != weights.size() || columns.size() != weights.size()) {
    throw std::invalid_argument("rows, columns and weights differ in length");
  }
  return make_model(
      problem, variables, offset, maximize,
      [i = rows.data(), j = columns.data(), w = weights.data(), count = weights.size()] {
        std::vector<Term> terms;
        reserve_large(terms, count);
        for (std::size_t k = 0; k < count; ++k) terms.push_back({i[k], j[k], w[k]});
        return terms;
      });
}

nb::tuple terms_of(const Model& model) {
  std::vector<std::uint32_t> rows;
  std::vector<std::uint32_t> columns;
  std::vector<std::int64_t> wholes;
  std::vector<double> reals;
  model.for_each_term([&](std::uint32_t i, std::uint32_t j, const Number& weight) {
    rows.push_back(i);
    columns.push_back(j);
    reals.push_back(to_double(weight));
    if (weight.index() == 0) wholes.push_back(std::get<0>(weight));
  });
  const std::size_t count = rows.size();
  return nb::make_tuple(to_numpy(std::move(rows), {count}), to_numpy(std::move(columns), {count}),
                        wholes.size() == count ? to_numpy(std::move(wholes), {count})
                                               : to_numpy(std::move(reals), {count}));
}

Job read_file(const std::filesystem::path& location, const std::string& format,
              std::optional<std::string_view> problem, const std::vector<std::string>& columns,
              std::optional<bool> has_header, std::optional<bool> adds_both_ways,
              std::optional<std::uint64_t> pick, std::optional<bool> has_comments,
              std::optional<bool> maximize) {
  Source source = {location.string(),
                   {format, std::nullopt, columns, has_header, adds_both_ways, pick, has_comments}};
  if (problem) source.options.problem = objective_named(*problem);
  if (maximize) source.sense = sense_of(*maximize);
  return Job([source](Job::Line& /*line*/) {
    return [instance = load_instance(source)] { return reading_of(instance); };
  });
}

}  // namespace

nb::tuple reading_of(const Instance& instance) {
  const auto as_bytes = [](const std::vector<std::string>& texts) {
    nb::list list;
    for (const std::string& text : texts) list.append(nb::bytes(text.data(), text.size()));
    return list;
  };
  return nb::make_tuple(Model(instance.model()), as_bytes(instance.labels()),
                        as_bytes(instance.typed_labels()), as_bytes(instance.warnings()));
}

void bind_models(nb::module_& module) {
  nb::class_<Model>(module, "Model")
      .def_prop_ro("problem", [](const Model& model) { return problem_name(model.objective()); })
      .def_prop_ro("maximize", [](const Model& model) { return model.sense() == Sense::kMaximize; })
      .def_prop_ro("variables", &Model::variables)
      .def_prop_ro("term_count", &Model::term_count)
      .def_prop_ro("offset", &Model::offset)
      .def("terms", terms_of)
      .def("value", [](const Model& model, const Array<std::uint8_t>& bits) {
        return model.value(to_bits(bits));
      });
  module.def("from_terms", from_terms<std::int64_t>).def("from_terms", from_terms<double>);
  module.def("read", read_file, nb::arg(), nb::arg(), nb::arg().none(), nb::arg(), nb::arg().none(),
             nb::arg().none(), nb::arg().none(), nb::arg().none(), nb::arg().none());
  module.def("is_built_in", [](const std::filesystem::path& name) {
    return names_a_built_in(name.string(), ".");
  });
  nb::list names;
  for (const Format& format : formats()) names.append(format.name);
  module.attr("formats") = names;
  module.attr("max_variables") = kMaxVariables;
}

}  // namespace vlr::python
