// NumPy's .npy: a mark, a Python dictionary that describes the array, and its cells. SciPy's
// .npz holds several such arrays, which make a sparse matrix.

#include <bit>
#include <cmath>
#include <map>

#include "instances/formats/each_format.hpp"
#include "instances/text/literals.hpp"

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
  std::string shape;
  std::vector<std::uint64_t> sizes;

  [[nodiscard]] std::size_t cell_bytes() const {
    return static_cast<std::size_t>(type[2] - '0') * (type[1] == 'U' ? 4 : 1);
  }
  [[nodiscard]] bool holds_text() const { return type[1] == 'S' || type[1] == 'U'; }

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
  const std::string start(bytes.read(8));
  if (start.size() < 8 || !start.starts_with(kNpyMark)) bytes.fail("this is not a .npy file");
  const std::uint64_t length = unsigned_of(bytes.read(start[6] == 1 ? 2 : 4));
  const std::string text(trim(bytes.read(std::min<std::uint64_t>(length, 1 << 16))));
  if (!text.starts_with('{') || group_length(text) != text.size()) {
    bytes.fail("the array's header is damaged or cut short");
  }
  ArrayHeader header;
  for (const auto& [key, value] : entries_of(text)) {
    if (key == "descr") header.type = value;
    if (key == "fortran_order") header.is_by_columns = value == "True";
    if (key == "shape") header.shape = value;
  }
  if (header.type.size() != 3 ||
      !is_among(header.type.substr(1), " S3 U3 b1 i1 i2 i4 i8 u1 u2 u4 u8 f4 f8 ")) {
    bytes.fail("the array's type is {}; save it with .astype(float)", excerpt(header.type));
  }
  for (const std::string_view size :
       header.shape.size() < 3 ? std::vector<std::string_view>() : items_of(header.shape)) {
    if (!size.empty()) header.sizes.push_back(parse_count(size).value_or(UINT64_MAX));
  }
  return header;
}

/// Empty for a plain .npy, and at the end.
std::string read_array_name(Stream& bytes) {
  constexpr std::size_t kLongestName = 1 << 16;
  if (bytes.peek(kNamedArrayMark.size()) != kNamedArrayMark) return "";
  bytes.read(kNamedArrayMark.size());
  const std::size_t length = bytes.peek(kLongestName).find('\n');
  if (length == std::string_view::npos) bytes.fail("the array is cut short");
  return std::string(bytes.read(length + 1).substr(0, length));
}

void add_entry(Listing& listing, const Term& term, const Stream& bytes) {
  if (!std::isfinite(to_double(term.weight)))
    bytes.fail("the entry [{}, {}] is not finite", term.i, term.j);
  if (listing.terms.size() > kMaxTerms) bytes.fail("more entries than the limit of {}", kMaxTerms);
  if (!is_zero(term.weight)) listing.terms.push_back(term);
}

/// What scipy.sparse.save_npz writes, by rows, by columns or as coordinates.
class SparseArrays {
 public:
  SparseArrays(Stream& bytes, std::string name, ArrayHeader header) : bytes_(bytes) {
    while (true) {
      std::uint64_t cells = 1;
      for (const std::uint64_t size : header.sizes)
        cells = std::min(cells * std::min(size, 3 * kMaxTerms), 3 * kMaxTerms);
      if (cells > 2 * kMaxTerms) bytes_.fail("more entries than the limit of {}", kMaxTerms);
      const std::string_view data = bytes.read(cells * header.cell_bytes());
      if (data.size() < cells * header.cell_bytes()) bytes_.fail("the array is cut short");
      arrays_[name] = {header, std::string(data)};
      name = read_array_name(bytes);
      if (name.empty()) break;
      header = read_array_header(bytes);
    }
    if (!bytes.peek(1).empty()) bytes_.fail("more data follows the array");
  }

  [[nodiscard]] Listing listing() const {
    std::string layout = array("format").cells;
    std::erase(layout, '\0');
    if (layout != "csr" && layout != "csc" && layout != "coo")
      bytes_.fail("the sparse matrix is stored as {}; save it after .tocsr()", excerpt(layout));
    Listing listing = {{}, Layout::kMatrix};
    listing.has_weights = true;
    const std::size_t size = listing.variables = index("shape", 0, kMaxVariables + 1);
    if (array("shape").size() != 2 || index("shape", 1, kMaxVariables + 1) != size)
      bytes_.fail("the matrix is not square");
    const std::size_t count = array("data").size();
    const bool has_rows = arrays_.contains("row");
    std::uint32_t line = 0;
    for (std::size_t k = 0; k < count; ++k) {
      Term term = {0, 0, number("data", k)};
      if (layout == "coo") {
        term.i = index(has_rows ? "row" : "coords", k, size);
        term.j = has_rows ? index("col", k, size) : index("coords", count + k, size);
      } else {
        while (index("indptr", line + 1, count + 1) <= k) ++line;
        if (line >= size) bytes_.fail("the array 'indptr' is too long; is it damaged?");
        term = {line, index("indices", k, size), term.weight};
        if (layout == "csc") std::swap(term.i, term.j);
      }
      listing.line_marks.emplace_back(listing.terms.size(), term.i + 1);  // Messages name the row.
      add_entry(listing, term, bytes_);
    }
    return listing;
  }

 private:
  struct Array {
    ArrayHeader header;
    std::string cells;
    [[nodiscard]] std::size_t size() const { return cells.size() / header.cell_bytes(); }
  };

  [[nodiscard]] const Array& array(std::string_view name) const {
    const auto found = arrays_.find(name);
    if (found != arrays_.end()) return found->second;
    bytes_.fail(
        "these arrays are not one matrix; save one with numpy.save or scipy.sparse.save_npz");
  }
  [[nodiscard]] Number number(std::string_view name, std::size_t k) const {
    const Array& given = array(name);
    if (k >= given.size() || given.header.holds_text())
      bytes_.fail("the array '{}' lacks numbers; is it damaged?", name);
    const std::size_t size = given.header.cell_bytes();
    return given.header.cell(std::string_view(given.cells).substr(k * size, size));
  }
  [[nodiscard]] std::uint32_t index(std::string_view name, std::size_t k, std::uint64_t end) const {
    const double value = to_double(number(name, k));
    if (value >= 0 && value < static_cast<double>(end)) return static_cast<std::uint32_t>(value);
    bytes_.fail("{} in the array '{}' is out of range, or past the limit", value, name);
  }

  const Stream& bytes_;
  std::map<std::string, Array, std::less<>> arrays_;
};

}  // namespace

bool is_npy(const Input& input) {
  const std::string_view start = input.document.start();
  return start.starts_with(kNpyMark) || start.starts_with(kNamedArrayMark);
}

Listing read_npy(const Input& input) {
  Stream& bytes = input.document.bytes();
  const std::string name = read_array_name(bytes);
  const ArrayHeader header = read_array_header(bytes);
  if (!name.empty() && (header.sizes.size() != 2 || name == "coords"))
    return SparseArrays(bytes, name, header).listing();
  if (header.holds_text()) bytes.fail("the array holds text; save it with .astype(float)");
  if (header.sizes.size() != 2 || header.sizes[0] != header.sizes[1]) {
    bytes.fail(
        "the array's shape is {}, which is not square; for a list of edges, use numpy.savetxt",
        excerpt(header.shape));
  }
  const std::uint64_t rows = header.sizes[0];
  if (rows > kMaxVariables) bytes.fail("the limit is {} rows", kMaxVariables);
  Listing listing = {{.variables = rows}, Layout::kMatrix};
  listing.is_dense = listing.has_weights = true;
  const std::size_t size = header.cell_bytes();
  for (std::uint32_t row = 0; row < rows; ++row) {
    const std::string_view cells = bytes.read(rows * size);
    if (cells.size() < rows * size) bytes.fail("the array is cut short");
    listing.line_marks.emplace_back(listing.terms.size(), row + 1);  // Messages name the row.
    for (std::uint32_t column = 0; column < rows; ++column) {
      Term term = {row, column, header.cell(cells.substr(column * size, size))};
      if (header.is_by_columns) std::swap(term.i, term.j);
      add_entry(listing, term, bytes);
    }
  }
  if (const std::string other = read_array_name(bytes); !other.empty()) {
    bytes.fail(
        "the archive holds several files, {} and {} among "
        "them; save one matrix with numpy.save",
        excerpt(name), excerpt(other));
  }
  if (!bytes.peek(1).empty()) bytes.fail("more data follows the array");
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
