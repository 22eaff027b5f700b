// A Python function as a black box.
#include <bit>
#include <cmath>
#include <utility>

#include "python/src/bindings.hpp"
#include "python/src/job.hpp"
#include "vlr/black_box.hpp"

namespace vlr::python {
namespace {

double real_of(nb::handle number) {
  const double real = PyFloat_AsDouble(number.ptr());
  if (real == -1 && PyErr_Occurred() != nullptr) nb::raise_python_error();
  return real;
}

/// Past 53 bits, any number but a float is taken by its whole part, with all its digits.
CallValue value_of(const nb::object& number) {
  const double nearest = real_of(number);
  if (std::abs(nearest) < 0x1p53 || !std::isfinite(nearest) || PyFloat_Check(number.ptr()))
    return {nearest};
  const auto whole = [](nb::handle real) {
    return nb::module_::import_("builtins").attr("int")(real);
  };
  if (!nb::hasattr(number, "__int__") && !nb::hasattr(number, "__trunc__")) return {nearest};
  const nb::object rest = whole(number) - whole(nb::float_(nearest));
  const double near = real_of(rest);
  return {nearest, near, rest.equal(nb::float_(near)) ? CallValue::kWhole : CallValue::kTooLong};
}

/// Each call gets an array of its own, which the function may keep or change.
class Callee {
 public:
  Callee(nb::object function, std::size_t variables)
      : function_(std::move(function)),
        copy_(to_numpy(std::vector<std::int64_t>(variables), {variables}).attr("copy")),
        entries_(nb::cast<nb::ndarray<std::int64_t>>(copy_.attr("__self__")).data()),
        last_(variables) {}
  Callee(const Callee&) = delete;
  Callee& operator=(const Callee&) = delete;
  ~Callee() {
    const nb::gil_scoped_acquire gil;
    function_.reset();
    copy_.reset();
  }

  [[nodiscard]] CallValue call(const Bits& x) {
    keep_thread_state();
    const nb::gil_scoped_acquire gil;
    for (std::size_t word = 0; word < x.words().size(); ++word) {
      std::uint64_t changes = std::exchange(last_.words()[word], x.words()[word]) ^ x.words()[word];
      for (; changes != 0; changes &= changes - 1)
        entries_[64 * word + static_cast<std::size_t>(std::countr_zero(changes))] ^= 1;
    }
    return value_of(function_(copy_()));
  }

 private:
  nb::object function_;
  nb::object copy_;
  std::int64_t* entries_;  // Of the array that is copied.
  Bits last_;              // What those are.
};

}  // namespace

void bind_black_boxes(nb::module_& module) {
  module.def("black_box", [](nb::object function, std::size_t variables, bool maximize,
                             const std::string& identity) {
    const auto callee = std::make_shared<Callee>(std::move(function), variables);
    return Problem{std::make_shared<BlackBox>([callee](const Bits& x) { return callee->call(x); },
                                              variables, sense_of(maximize), identity)};
  });
}

}  // namespace vlr::python
