// A solution from Python, read without calling Python.
#include <cstring>
#include <utility>

#include "python/src/bindings.hpp"

namespace vlr::python {
namespace {

/// Collects entries that are all 0 and 1, or all -1 and +1.
class BitReader {
 public:
  explicit BitReader(std::size_t size) : bits_(size) {}

  template <class Item>
  void take(std::size_t i, Item item) {
    const auto entry = static_cast<double>(item);
    bits_.set(i, entry == 1);
    seen_ |= entry == 1 ? 0 : entry == 0 ? 1 : entry == -1 ? 2 : 3;
  }
  template <class Item>
  void take_all(const Py_buffer& view) {
    for (std::size_t i = 0; i < bits_.size(); ++i) {
      Item item;
      std::memcpy(&item, static_cast<const char*>(view.buf) + Py_ssize_t(i) * view.strides[0],
                  sizeof item);
      take(i, item);
    }
  }
  std::optional<Bits> finish() { return seen_ == 3 ? std::nullopt : std::optional(bits_); }

 private:
  Bits bits_;
  int seen_ = 0;
};

std::optional<Bits> bits_in_array(nb::handle array, std::size_t size) {
  Py_buffer view;
  if (PyObject_GetBuffer(array.ptr(), &view, PyBUF_RECORDS_RO) != 0) {
    PyErr_Clear();
    return std::nullopt;
  }
  BitReader reader(size);
  const bool fits = view.ndim == 1 && std::cmp_equal(view.shape[0], size) && view.format[1] == '\0';
  bool is_read = true;
  switch (fits ? view.format[0] : '\0') {
    case '?':
    case 'B':
      reader.take_all<std::uint8_t>(view);
      break;
    case 'b':
      reader.take_all<std::int8_t>(view);
      break;
    case 'i':
      reader.take_all<int>(view);
      break;
    case 'l':
      reader.take_all<long>(view);
      break;
    case 'f':
      reader.take_all<float>(view);
      break;
    case 'd':
      reader.take_all<double>(view);
      break;
    default:
      is_read = false;
  }
  PyBuffer_Release(&view);
  return is_read ? reader.finish() : std::nullopt;
}

}  // namespace

std::optional<Bits> plain_bits(nb::handle solution, std::size_t size) {
  if (std::strcmp(Py_TYPE(solution.ptr())->tp_name, "numpy.ndarray") == 0)
    return bits_in_array(solution, size);
  if (!PyList_CheckExact(solution.ptr()) || nb::len(solution) != size) return std::nullopt;
  BitReader reader(size);
  std::size_t i = 0;
  for (const nb::handle item : nb::borrow<nb::list>(solution)) {
    int overflow = 0;
    if (!PyLong_Check(item.ptr())) return std::nullopt;
    reader.take(i++, PyLong_AsLongAndOverflow(item.ptr(), &overflow));
    if (overflow != 0) return std::nullopt;
  }
  return reader.finish();
}

}  // namespace vlr::python
