// vlr._core, which the package's own modules wrap.
#include <system_error>

#include "harness/system/message.hpp"
#include "instances/text/input_error.hpp"
#include "python/src/bindings.hpp"
#include "python/src/escape_rules.hpp"
#include "python/src/job.hpp"
#include "vlr/black_box.hpp"

namespace vlr::python {
namespace {

void translate(const std::exception_ptr& failure, void* /*payload*/) {
  try {
    std::rethrow_exception(failure);
  } catch (const OptionError& error) {
    PyErr_SetObject(PyExc_ValueError, nb::cast(Text{error.for_python()}).ptr());
  } catch (const InputError& error) {
    PyErr_SetObject(PyExc_ValueError, nb::cast(Text{error.what()}).ptr());
  } catch (const BlackBoxError& error) {
    try {
      std::rethrow_if_nested(error);
      PyErr_SetString(PyExc_ValueError, error.what());
    } catch (nb::python_error& own) {
      nb::module_::import_("vlr._boolean")
          .attr("name_the_input")(own.value(), error.input.to_string());
      own.restore();
    }
  } catch (const std::system_error& error) {
    PyErr_SetObject(PyExc_OSError, nb::make_tuple(error.code().value(), Text{error.what()}).ptr());
  }
}

void bind_jobs(nb::module_& module) {
  nb::class_<Job>(module, "Job")
      .def("fileno", &Job::fileno)
      .def("is_done", &Job::is_done)
      .def("stop", &Job::stop)
      .def("result", &Job::result)
      .def("take_news", [](Job& job) -> nb::object {
        const std::optional<Progress> news = job.take_news();
        if (!news) return nb::none();
        return nb::make_tuple(news->value + 0.0, news->seconds, news->evaluations);
      });
}

}  // namespace
}  // namespace vlr::python

// NOLINTNEXTLINE(modernize-avoid-c-arrays, performance-unnecessary-value-param): nanobind's macro.
NB_MODULE(_core, module) {
  nanobind::set_leak_warnings(false);  // They would be printed at exit.
  nanobind::register_exception_translator(vlr::python::translate);
  module.attr("version") = VLR_VERSION;
  vlr::python::bind_jobs(module);
  vlr::python::bind_models(module);
  vlr::python::bind_rows(module);
  vlr::python::bind_black_boxes(module);
  vlr::python::bind_solving(module);
  vlr::python::bind_keepers(module);
  vlr::python::bind_runs(module);
  vlr::python::bind_escape_rules(module);
  vlr::python::bind_studies(module);
  vlr::python::bind_results(module);
}
