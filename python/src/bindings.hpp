#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/variant.h>
#include <nanobind/stl/vector.h>

#include <vector>

#include "instances/instance.hpp"
#include "vlr/bits.hpp"
#include "vlr/serialiser.hpp"

namespace vlr::python {

namespace nb = nanobind;

template <class Item, std::size_t kDimensions = 1>
using Array = nb::ndarray<const Item, nb::ndim<kDimensions>, nb::c_contig, nb::device::cpu>;

template <class Item>
nb::object to_numpy(std::vector<Item> items, std::initializer_list<std::size_t> shape) {
  items.reserve(1);  // NumPy wants an address even for no items.
  auto* owned = new std::vector<Item>(std::move(items));
  const nb::capsule owner(owned,
                          [](void* p) noexcept { delete static_cast<std::vector<Item>*>(p); });
  return nb::cast(nb::ndarray<nb::numpy, Item>(owned->data(), shape, owner));
}

/// Of int64 if all are whole, and otherwise of float64.
nb::object numbers_to_numpy(const std::vector<Number>& numbers);

inline Bits to_bits(const Array<std::uint8_t>& values) {
  Bits bits(values.size());
  for (std::size_t i = 0; i < bits.size(); ++i) bits.set(i, values.data()[i] != 0);
  return bits;
}

/// The quick way, for a plain array or a list of integers. Nothing if it is neither, or is faulty.
std::optional<Bits> plain_bits(nb::handle solution, std::size_t size);

/// What Python knows as a model.
struct Problem {
  std::shared_ptr<const AnyProblem> held;

  const AnyProblem* operator->() const { return held.get(); }
};

inline Sense sense_of(bool maximize) {
  return maximize ? Sense::kMaximize : Sense::kMinimize;
}

/// A message for the user. It may quote a file's bytes, which need not be UTF-8.
struct Text {
  std::string bytes;
};

/// For what passes between a study's process and those of its runs, which have the same build.
template <class Value>
nb::bytes to_bytes(Value value) {
  std::string bytes;
  Serialiser([&](std::string_view piece) { bytes += piece; })(value);
  return nb::bytes(bytes.data(), bytes.size());
}
template <class Value>
Value from_bytes(std::string_view bytes) {
  Value value;
  Serialiser{bytes}(value);
  return value;
}

/// The model, and as lists of bytes its labels, its typed labels and its warnings.
nb::tuple reading_of(const Instance& instance);

void bind_models(nb::module_& module);
void bind_rows(nb::module_& module);
void bind_black_boxes(nb::module_& module);
void bind_solving(nb::module_& module);
void bind_keepers(nb::module_& module);
void bind_runs(nb::module_& module);
void bind_studies(nb::module_& module);
void bind_results(nb::module_& module);

}  // namespace vlr::python

template <>
struct nanobind::detail::type_caster<vlr::python::Text> {
  NB_TYPE_CASTER(vlr::python::Text, const_name("str"))

  /// From bytes, as they are.
  bool from_python(handle source, std::uint32_t /*flags*/, cleanup_list* /*cleanup*/) noexcept {
    if (!isinstance<bytes>(source)) return false;
    const auto given = borrow<bytes>(source);
    value.bytes.assign(given.c_str(), given.size());
    return true;
  }

  static handle from_cpp(const vlr::python::Text& text, rv_policy /*policy*/,
                         cleanup_list* /*cleanup*/) noexcept {
    return PyUnicode_DecodeUTF8(text.bytes.data(), static_cast<Py_ssize_t>(text.bytes.size()),
                                "replace");
  }
};
