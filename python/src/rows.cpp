// Models with rows, from arrays and back.
#include <nanobind/stl/tuple.h>

#include "python/src/bindings.hpp"
#include "python/src/job.hpp"
#include "vlr/constrained_model.hpp"

namespace vlr::python {
namespace {

/// Python keeps the arrays alive until the job is done. `caps` of the tolerances may be empty.
template <class Value>
Job with_rows(const Problem& objective, const Array<Value>& values,
              const Array<std::uint32_t>& columns, const Array<std::uint64_t>& starts,
              const std::vector<Number>& lower, const std::vector<Number>& upper,
              const std::vector<nb::bytes>& given_names, const std::vector<double>& caps) {
  std::vector<std::string> names;
  for (const nb::bytes& name : given_names) names.emplace_back(name.c_str(), name.size());
  return Job([=, value = values.data(), column = columns.data(),
              start = starts.data()](Job::Line& /*line*/) {
    LinearRows rows;
    std::vector<Coefficient> row;
    for (std::size_t k = 0; k < names.size(); ++k) {
      row.clear();
      for (std::uint64_t at = start[k]; at < start[k + 1]; ++at)
        row.push_back({column[at], value[at]});
      try {
        rows.add(row, {lower[k], upper[k]}, names[k]);
        if (k < caps.size()) rows.cap_tolerance(k, caps[k]);
      } catch (const std::invalid_argument& error) {
        throw std::invalid_argument((names[k].empty() ? "row " + std::to_string(k + 1) : names[k]) +
                                    ": " + error.what());
      }
    }
    return [model = std::make_shared<ConstrainedModel>(*objective->quadratic(), std::move(rows))] {
      return nb::cast(Problem{model});
    };
  });
}

const ConstrainedModel& constrained_model_in(const Problem& problem) {
  const auto* model = dynamic_cast<const ConstrainedModel*>(problem.held.get());
  if (model == nullptr) throw nb::type_error("only a constrained model has rows");
  return *model;
}

Problem objective_of(const Problem& problem) {
  return {std::make_shared<Model>(constrained_model_in(problem).objective())};
}

nb::tuple arrays_of_rows(const Problem& problem) {
  const LinearRows& rows = constrained_model_in(problem).rows();
  std::vector<Number> values;
  std::vector<std::uint32_t> columns;
  std::vector<std::uint64_t> starts = {0};
  std::vector<Number> lower;
  std::vector<Number> upper;
  std::vector<Text> names;
  for (std::size_t k = 0; k < rows.size(); ++k) {
    for (const auto& [variable, value] : rows[k]) {
      columns.push_back(variable);
      values.push_back(value);
    }
    starts.push_back(columns.size());
    lower.push_back(rows.limits(k).lower.value_or(-HUGE_VAL));
    upper.push_back(rows.limits(k).upper.value_or(HUGE_VAL));
    names.push_back({std::string(rows.name(k))});
  }
  return nb::make_tuple(numbers_to_numpy(values), to_numpy(std::move(columns), {rows.nonzeros()}),
                        to_numpy(std::move(starts), {rows.size() + 1}), lower, upper, names);
}

}  // namespace

void bind_rows(nb::module_& module) {
  module.def("with_rows", with_rows<std::int64_t>).def("with_rows", with_rows<double>);
  module.def("objective_of", objective_of).def("rows_of", arrays_of_rows);
}

}  // namespace vlr::python
