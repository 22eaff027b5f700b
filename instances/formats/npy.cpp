// NumPy's .npy: a mark, a Python dictionary that describes the array, and its cells.
#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>

#include "instances/formats/each_format.hpp"
#include "instances/reading/writing.hpp"
#include "instances/text/input_error.hpp"
#include "instances/text/literals.hpp"
#include "solver/src/model/arithmetic.hpp"

namespace vlr {
namespace {

constexpr std::string_view kNpyMark = "\x93NUMPY";

std::uint64_t unsigned_of(std::string_view bytes, bool is_big_endian = false) {
  std::uint64_t value = 0;
  for (std::size_t k = 0; k < bytes.size(); ++k) {
    value =
        value << 8 | static_cast<unsigned char>(bytes[is_big_endian ? k : bytes.size() - 1 - k]);
  }
  return value;
}

struct ArrayHeader {
  std::string type;  // As "<f8": the order of bytes, the kind and the size.
  bool is_by_columns = false;
  std::uint64_t rows = 0;

  [[nodiscard]] std::size_t cell_bytes() const { return static_cast<std::size_t>(type[2] - '0'); }

  [[nodiscard]] Number cell(std::string_view bytes) const {
    const std::uint64_t bits = unsigned_of(bytes, type[0] == '>');
    const std::size_t unused = 64 - 8 * bytes.size();
    if (type[1] == 'i') return static_cast<std::int64_t>(bits << unused) >> unused;
    if (type[1] != 'f') {
      return bits >> 63 == 0 ? Number(static_cast<std::int64_t>(bits)) : static_cast<double>(bits);
    }
    return whole_if_it_is(bytes.size() == 8
                              ? std::bit_cast<double>(bits)
                              : std::bit_cast<float>(static_cast<std::uint32_t>(bits)));
  }
};

ArrayHeader read_array_header(Stream& bytes) {
  const auto refuse = [&](const std::string& cause) { throw InputError(bytes.name(), cause); };
  const std::string start(bytes.read(8));
  if (start.size() < 8 || !start.starts_with(kNpyMark)) refuse("this is not a .npy file");
  const std::uint64_t length = unsigned_of(bytes.read(start[6] == 1 ? 2 : 4));
  const std::string text(trim(bytes.read(std::min<std::uint64_t>(length, 1 << 16))));
  if (!text.starts_with('{') || group_length(text) != text.size()) {
    refuse("the array's header is damaged or cut short");
  }
  ArrayHeader header;
  std::string_view shape;
  for (const auto& [key, value] : entries_of(text)) {
    if (key == "descr") header.type = value;
    if (key == "fortran_order") header.is_by_columns = value == "True";
    if (key == "shape") shape = value;
  }
  if (header.type.size() != 3 ||
      std::string_view(" b1 i1 i2 i4 i8 u1 u2 u4 u8 f4 f8 ")
              .find(" " + header.type.substr(1) + " ") == std::string_view::npos) {
    refuse(
        fmt::format("the array's type is {}; save it with .astype(float)", excerpt(header.type)));
  }
  const auto sizes = shape.size() < 2 ? std::vector<std::string_view>() : items_of(shape);
  if (sizes.size() != 2 || sizes[0] != sizes[1] || !parse_count(sizes[0])) {
    refuse(
        fmt::format("the array's shape is {}, which is not square; for a list of edges, use "
                    "numpy.savetxt",
                    excerpt(shape)));
  }
  header.rows = *parse_count(sizes[0]);
  if (header.rows > kMaxVariables) refuse(fmt::format("the limit is {} rows", kMaxVariables));
  return header;
}

}  // namespace

bool is_npy(const Input& input) {
  return input.document.start().starts_with(kNpyMark);
}

Listing read_npy(const Input& input) {
  Stream& bytes = input.document.bytes();
  const ArrayHeader header = read_array_header(bytes);
  Listing listing;
  listing.layout = Layout::kMatrix;
  listing.variables = header.rows;
  listing.is_dense = listing.has_weights = true;
  const std::size_t size = header.cell_bytes();
  for (std::uint32_t row = 0; row < header.rows; ++row) {
    const std::string_view cells = bytes.read(header.rows * size);
    if (cells.size() < header.rows * size) throw InputError(bytes.name(), "the array is cut short");
    listing.line_marks.emplace_back(listing.terms.size(), row + 1);  // Messages name the row.
    for (std::uint32_t column = 0; column < header.rows; ++column) {
      Term term = {row, column, header.cell(cells.substr(column * size, size))};
      if (header.is_by_columns) std::swap(term.i, term.j);
      if (!std::isfinite(to_double(term.weight))) {
        throw InputError(bytes.name(),
                         fmt::format("the entry [{}, {}] is not finite", term.i, term.j));
      }
      if (!is_zero(term.weight)) listing.terms.push_back(term);
    }
    if (listing.terms.size() > kMaxTerms) {
      throw InputError(bytes.name(), fmt::format("more entries than the limit of {}", kMaxTerms));
    }
  }
  if (!bytes.peek(1).empty()) throw InputError(bytes.name(), "more data follows the array");
  return listing;
}

void write_npy(const Draft& draft, Output& output) {
  bool is_whole = true;
  draft.model.for_each_term(
      [&](auto, auto, const Number& weight) { is_whole &= weight.index() == 0; });
  const std::string header =
      fmt::format("{{'descr': '<{0}8', 'fortran_order': False, 'shape': ({1}, {1}), }}",
                  is_whole ? 'i' : 'f', draft.model.variables());
  // Version 1.0, with the cells from byte 128 on.
  output.print("{}{}{}{}{}{:117}\n", kNpyMark, '\1', '\0', char{118}, '\0', header);
  for_each_cell(draft.model, [&](const Number& weight, bool /*is_last*/) {
    const auto bits = is_whole ? static_cast<std::uint64_t>(std::get<0>(weight))
                               : std::bit_cast<std::uint64_t>(to_double(weight));
    std::array<char, 8> cell{};
    for (std::size_t k = 0; k < cell.size(); ++k) cell[k] = static_cast<char>(bits >> 8 * k);
    output.print("{}", std::string_view(cell.data(), cell.size()));
  });
}

}  // namespace vlr
