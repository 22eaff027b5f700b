#include "instances/formats/formats.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>

#include "instances/formats/readers.hpp"
#include "instances/text/input_error.hpp"

namespace vlr {
namespace {

// The first that recognises a file reads it, so those with a clear mark come first.
constexpr std::array kFormats = {
    Format{"mtx", "Matrix Market, as coordinates", is_matrix_market, read_matrix_market},
    Format{"dimod-coo", "dimod's `# vartype=...`, then terms", is_dimod_coo, read_dimod_coo},
    Format{"qbsolv", "`p qubo ...`, then terms", is_qbsolv, read_qbsolv},
    Format{"dimacs", "`p edge n m`, then `e u v`", is_dimacs, read_dimacs},
    Format{"gset", "`n m`, then edges", is_gset_file, read_gset},
    Format{"mqlib-qubo", "`n m`, then half of a matrix, maximised", nullptr, read_mqlib_qubo},
    Format{"biqmac-qubo", "the same, minimised", nullptr, read_biqmac_qubo},
    Format{"edgelist", "two labels and perhaps a weight a line", is_edge_list, read_edge_list},
};

}  // namespace

std::span<const Format> formats() {
  return kFormats;
}

Reading read_problem(const TextFile& file, std::string_view format) {
  std::vector<std::string_view> known;
  for (const Format& candidate : kFormats) {
    known.push_back(candidate.name);
    const bool is_it = format.empty()
                           ? candidate.recognises != nullptr && candidate.recognises(file)
                           : candidate.name == format;
    if (!is_it) continue;
    Reading reading = candidate.read(file);
    reading.format = candidate.name;
    return reading;
  }
  if (format.empty()) throw InputError(file.name, 1, "the file holds no data");
  throw InputError(
      fmt::format("there is no format {}; there are {}", excerpt(format), fmt::join(known, ", ")));
}

}  // namespace vlr
