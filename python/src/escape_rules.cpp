// A Python function as VLR's escape rule: in a solve, and in the process of a study's batch.
#include "python/src/escape_rules.hpp"

#include <fmt/format.h>

#include "harness/runners/batch.hpp"
#include "python/src/job.hpp"
#include "python/src/keeper.hpp"

namespace vlr::python {
namespace {

/// The GIL must be held.
double fall_by(nb::handle rule, const Climb& climb) {
  const nb::object returned = rule(nb::cast(climb, nb::rv_policy::copy));
  const double fall = PyFloat_AsDouble(returned.ptr());
  if (PyErr_Occurred() != nullptr || PyBool_Check(returned.ptr())) {
    PyErr_Clear();
    const std::string text = nb::repr(returned).c_str();
    throw nb::type_error(("an escape rule must return a number, not " + text).c_str());
  }
  try {
    check_fall(fall);
  } catch (const std::invalid_argument& error) {
    throw nb::value_error(error.what());
  }
  return fall;
}

/// Each lane has a rule of its own. One that fails ends its run alone, with the words that
/// `reason_for` has for the exception.
nb::bytes run_batch(const Problem& problem, const Text& order_bytes, Keeper& keeper,
                    const std::vector<nb::object>& rules, const nb::object& reason_for) {
  const auto order = from_bytes<BatchOrder>(order_bytes.bytes);
  RunClock& clock = keeper.clock();
  clock.count_long_steps(1);
  const std::unique_ptr<SearchSpace> space = problem->search_space({});
  std::vector<ReportedRun> runs(order.runs.size());
  std::vector<std::string> failures(order.seeds.size());
  const EscapeRule escape = [&](Climb climb) {
    const std::size_t lane = climb.run - 1;
    climb.run = lane < runs.size() ? order.runs[lane] : order.runs.back() + climb.run - runs.size();
    try {
      if (failures[lane].empty()) return fall_by(rules[lane], climb);
    } catch (const nb::python_error& error) {
      failures[lane] = nb::cast<std::string>(reason_for(error.value()));
    } catch (const nb::builtin_exception& error) {
      failures[lane] = error.what();
    }
    return climb.d;
  };
  clock.start(keeper.tree_seconds());
  clock.count_long_steps(-1);
  Batch batch(
      *space, order, {}, [&] { return clock.cost(keeper.tree_seconds()); }, escape);
  while (!batch.open_lanes().empty()) {
    batch.take_turn([] { return false; },
                    [&](std::size_t lane, const ReportedRun& run) {
                      runs[lane] = run;
                      runs[lane].failure = failures[lane];
                    });
    clock.note_evaluation();
    for (const std::size_t lane : std::vector(batch.open_lanes())) {
      if (failures[lane].empty()) continue;
      runs[lane].failure = failures[lane];
      batch.close(lane);
    }
  }
  // Where a failed run was noticed depends on the clock, so its row has only the cause.
  for (ReportedRun& run : runs) {
    if (!run.failure.empty()) run = {.failure = "its escape rule failed: " + run.failure};
  }
  return to_bytes(runs);
}

}  // namespace

EscapeRule as_escape_rule(nb::object rule) {
  const std::shared_ptr<nb::object> held(new nb::object(std::move(rule)), [](nb::object* object) {
    const nb::gil_scoped_acquire gil;
    delete object;
  });
  return [held](const Climb& climb) {
    keep_thread_state();
    const nb::gil_scoped_acquire gil;
    return fall_by(*held, climb);
  };
}

void bind_escape_rules(nb::module_& module) {
  nb::class_<Climb>(module, "Climb")
      .def_ro("value", &Climb::value)
      .def_ro("best", &Climb::best)
      .def_ro("threshold", &Climb::threshold)
      .def_ro("d", &Climb::d)
      .def_ro("visits", &Climb::visits)
      .def_ro("evaluations", &Climb::evaluations)
      .def_ro("run", &Climb::run)
      .def("__repr__", [](const Climb& c) {
        return fmt::format(
            "Climb(value={}, best={}, threshold={}, d={}, visits={}, evaluations={}, run={})",
            c.value, c.best, c.threshold, c.d, c.visits, c.evaluations, c.run);
      });
  module.def("run_batch", run_batch);
}

}  // namespace vlr::python
