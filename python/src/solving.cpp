// solve() and bound().
#include <bit>

#include "python/src/bindings.hpp"
#include "python/src/escape_rules.hpp"
#include "python/src/job.hpp"
#include "vlr/large_vectors.hpp"

namespace vlr::python {
namespace {

nb::dict described(const Bound& bound) {
  nb::dict fields;
  fields["value"] = bound.value + 0.0;
  fields["proved"] = bound.is_proved;
  fields["proved_value"] = bound.proved_value + 0.0;
  fields["limit"] = bound.limit;
  fields["relaxation"] = bound.relaxation;
  fields["stop_reason"] = end_name(bound.end);
  fields["seconds"] = bound.seconds;
  fields["method"] = bound.method;
  return fields;
}

/// `bits` has a row for each solution, with 8 variables a byte.
nb::dict described(const Answer& answer, const AnyProblem& problem) {
  const std::size_t width = (answer.solution.size() + 7) / 8;
  std::vector<Number> values;
  std::vector<std::uint8_t> bytes;
  static_assert(std::endian::native == std::endian::little);
  reserve_large(bytes, width * answer.solutions.size());
  for (const auto& [value, solution] : answer.solutions) {
    values.push_back(value);
    const auto* first = reinterpret_cast<const std::uint8_t*>(solution.words().data());
    bytes.insert(bytes.end(), first, first + width);
  }
  nb::dict fields;
  fields["values"] = values;
  fields["bits"] = to_numpy(std::move(bytes), {values.size(), width});
  fields["stop_reason"] = stop_reason_name(answer.stop_reason);
  fields["seconds"] = answer.seconds;
  fields["evaluations"] = answer.evaluations;
  fields["runs"] = answer.runs;
  fields["method"] = answer.method;
  fields["proof"] = answer.proof;
  fields["lost_precision"] = answer.lost_precision;
  fields["optimal"] = answer.is_optimal();
  nb::list broken;
  for (const std::size_t k : answer.broken) broken.append(Text{problem.constraint_name(k)});
  fields["broken"] = broken;
  fields["gap"] = answer.gap();
  fields["bound"] = answer.bound ? nb::object(described(*answer.bound)) : nb::none();
  return fields;
}

Job start_solve(const Problem& model, const SolveOptions& options, bool sends_progress) {
  options.check();
  return Job([model, options = options, sends_progress](Job::Line& line) mutable {
    options.stop = line.stop();
    if (sends_progress) options.progress = [&](const Progress& progress) { line.send(progress); };
    return [model, answer = solve_problem(*model.held, options)] {
      return described(answer, *model.held);
    };
  });
}

Job start_bound(const Problem& problem, double seconds, bool is_relaxation_only) {
  if (problem->quadratic() == nullptr)
    throw std::invalid_argument("a bound needs a quadratic problem");
  const Model model = *problem->quadratic();
  return Job([=](Job::Line& line) {
    return [found = bound(model, {seconds, line.stop(), is_relaxation_only})] {
      return described(found);
    };
  });
}

nb::list described_algorithms() {
  nb::list all;
  for (const Algorithm& algorithm : algorithms()) {
    nb::dict parameters;
    for (const Parameter& parameter : algorithm.parameters)
      parameters[nb::cast(parameter.name)] = parameter.help;
    all.append(nb::make_tuple(algorithm.name, algorithm.help, algorithm.label, algorithm.revision,
                              parameters));
  }
  return all;
}

}  // namespace

void bind_solving(nb::module_& module) {
  nb::class_<SolveOptions>(module, "Options")
      .def(nb::init<>())
      .def_rw("seconds", &SolveOptions::seconds)
      .def_rw("evaluations", &SolveOptions::evaluations)
      .def_rw("target", &SolveOptions::target)
      .def_rw("threads", &SolveOptions::threads)
      .def_rw("seed", &SolveOptions::seed)
      .def_rw("algorithm", &SolveOptions::algorithm)
      .def_rw("runs", &SolveOptions::runs)
      .def_rw("solutions", &SolveOptions::solutions)
      .def_rw("min_distance", &SolveOptions::min_distance)
      .def_rw("bound", &SolveOptions::bound)
      .def("set_parameter", [](SolveOptions& options, const std::string& name,
                               double value) { options.parameters[name] = value; })
      .def("set_kernel", [](SolveOptions& options,
                            std::string_view name) { options.kernel = choose_kernel(name); })
      .def("set_escape", [](SolveOptions& options,
                            nb::object rule) { options.escape = as_escape_rule(std::move(rule)); })
      .def("add_start", [](SolveOptions& options, const Array<std::uint8_t>& bits) {
        options.starts.push_back(to_bits(bits));
      });
  module.def("solve", start_solve)
      .def("bound", start_bound)
      .def("algorithms", described_algorithms)
      .def("is_cooperative",
           [](const std::string& name) { return find_algorithm(name).cooperative; });
  module.attr("max_solutions") = kMaxSolutions;
  module.attr("default_bound_seconds") = kDefaultBoundSeconds;
}

}  // namespace vlr::python
