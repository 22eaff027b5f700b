
#include <fmt/ranges.h>

#include "instances/formats/each_format.hpp"
#include "instances/reading/meaning.hpp"
#include "instances/tables/labels.hpp"

namespace vlr {
namespace {

using enum Writer::Holds;
using enum Writer::Keeps;

// Marks are tried in this order, and then shapes.
constexpr std::array kFormats = {
    Format{"npy", "a square array from numpy.save, or a matrix from scipy.sparse.save_npz", is_npy,
           nullptr, read_npy, Writer{write_npy, kAnyProblem, kNoOffset, {}, false}},
    Format{"dimod-json", "a dimod model from to_serializable(), or BQPJSON", is_json, nullptr,
           read_dimod_json, Writer{write_dimod_json, kQuboOrIsing, kOffset}},
    Format{"mtx", "Matrix Market, as coordinates or as an array", is_matrix_market, nullptr,
           read_matrix_market, Writer{write_matrix_market, kAnyProblem, kOffsetInAComment}},
    Format{"mps", "an MPS file, free or fixed, with binary variables", is_mps, nullptr, read_mps},
    Format{"opb", "a pseudo-Boolean objective, `min: +2 x1 ~x2 ;`, and linear rows", is_opb,
           nullptr, read_opb},
    Format{"wcnf", "MaxSAT, as CNF or either form of WCNF", is_wcnf, nullptr, read_wcnf, Writer(),
           write_wcnf},
    Format{"poly", "`p poly n m spin` or `binary`, then a weight, variables and 0 for each product",
           is_poly, nullptr, read_poly, Writer(), write_poly},
    Format{"blackbox", "what a result folder keeps of a black box", is_black_box_stub, nullptr,
           read_black_box_stub, Writer(), write_black_box_stub},
    Format{"lp", "an LP file with binary variables, and linear rows or none", is_lp, nullptr,
           read_lp, Writer{write_lp, kQubo, kOffset, {}, true, true}, write_lp_with_rows},
    Format{"qbsolv", "`p qubo ...`, then terms", is_qbsolv, nullptr, read_qbsolv,
           Writer{write_qbsolv, kQubo, kOffsetInAComment}},
    Format{"dimacs", "`p edge n m`, then `e u v`", is_dimacs, nullptr, read_dimacs,
           Writer{write_dimacs, kGraph}},
    Format{"dimod-coo", "dimod's `# vartype=...`, then terms", is_dimod_coo, nullptr,
           read_dimod_coo, Writer{write_dimod_coo, kQuboOrIsing, kOffsetInAComment}},
    Format{"qs", "QOBLIB's `# ObjectiveOffset`, then as biqmac-qubo", is_qs, nullptr,
           read_biqmac_qubo, Writer{write_qs, kQubo, kOffset}},
    Format{"scipy", "a sparse matrix as SciPy prints it: `(i, j) w`", is_scipy_print, nullptr,
           read_scipy_print},
    Format{"h-j", "an Ising model in lines `h i w` and `J i j w`", is_h_j, nullptr, read_h_j},
    Format{"matrix", "a square of numbers, perhaps with names", nullptr, is_matrix, read_matrix,
           Writer{write_matrix, kAnyProblem, kOffsetInAComment, {}, false}},
    Format{"orlib", "OR-Library: a count of problems, each as mqlib-qubo", nullptr, is_orlib,
           read_orlib},
    Format{"metis", "`n m`, then the neighbours of each vertex", nullptr, is_metis, read_metis,
           Writer{write_metis, kGraph, kNoOffset, {}, false}},
    Format{"gset", "`n m`, then edges", nullptr, is_gset_file, read_gset,
           Writer{write_counted, kGraph}},
    Format{"mqlib-qubo", "`n m`, then half of a symmetric matrix, maximised", nullptr, nullptr,
           read_mqlib_qubo,
           Writer{write_counted, kQubo, kOffsetInAComment, Sense::kMaximize, false}},
    Format{"biqmac-qubo", "the same, minimised", nullptr, nullptr, read_biqmac_qubo,
           Writer{write_counted, kQubo, kOffsetInAComment, {}, false}},
    Format{"edgelist", "two labels and perhaps a weight a line, or a table with such columns",
           is_declared_edge_list, is_edge_list, read_edge_list,
           Writer{write_edge_list, kAnyProblem, kOffsetInAComment}},
};

const Format& detect(const Input& input) {
  const ReadOptions& options = input.options;
  for (const Format& format : kFormats) {
    if (format.has_mark != nullptr && format.has_mark(input)) return format;
  }
  if (!options.columns.empty() || options.has_header) return find_format("edgelist");
  for (const Format& format : kFormats) {
    if (format.has_shape != nullptr && format.has_shape(input)) return format;
  }
  throw InputError(input.document.name(), 1, "the file holds no data");
}

void refuse_idle_options(const Format& format, const Input& input) {
  const ReadOptions& options = input.options;
  const auto refuse = [&](std::string_view option, std::string_view its_format) {
    if (format.name == its_format) return;
    throw InputError(input.document.name(), fmt::format("--{} is for the format {}, and this is {}",
                                                        option, its_format, format.name));
  };
  if (!options.columns.empty()) refuse("columns", "edgelist");
  if (options.has_header) refuse("header", "edgelist");
  if (options.pick > 1) refuse("pick", "orlib");
}

/// Judged from the head, before the document is split into lines.
bool is_lp_or_mps(const Input& input) {
  const TextFile head = {"", std::string(input.document.head())};
  return input.options.format == "lp" || opens_like_lp(Lines(head)) || is_mps(input);
}

Listing read_listing(const Input& input) {
  Document& document = input.document;
  refuse_foreign_bytes(input);
  if (input.options.has_comments == false) {
    document.set_comment_marks(CommentMarks::kAreText);
  } else if (!is_npy(input) && is_lp_or_mps(input)) {
    document.set_comment_marks(CommentMarks::kOpenCommentsBeforeABlank);
  }
  if (input.options.format.empty() && !is_npy(input)) refuse_foreign_text(input);
  const std::string& named = input.options.format;
  const Format& format = named.empty() ? detect(input) : find_format(named);
  refuse_idle_options(format, input);
  Listing listing = format.read(input);
  listing.format = format.name;
  const bool has_labels_in_rows = format.name == "edgelist" || format.name == "h-j";
  if (named.empty() && has_labels_in_rows) refuse_mixed_accents(listing, document.name());
  return listing;
}

}  // namespace

std::span<const Format> formats() {
  return kFormats;
}

const Format& find_format(std::string_view name) {
  std::vector<std::string_view> known;
  for (const Format& format : kFormats) {
    if (format.name == name) return format;
    known.push_back(format.name);
  }
  throw InputError(
      fmt::format("there is no format {}; there are {}", excerpt(name), fmt::join(known, ", ")));
}

Reading read_problem(const Input& input) {
  // Damage to packed data may first show as a bad line, long before the checksum that explains it.
  constexpr std::uint64_t kMostBytesToBlame = 64 << 20;
  Document& document = input.document;
  Listing listing;
  try {
    listing = read_listing(input);
  } catch (const InputError&) {
    document.check_packing(kMostBytesToBlame);
    throw;
  }
  document.check_packing();
  if (listing.problem && input.options.problem) {
    throw InputError(document.name(), 1,
                     fmt::format("this {} file says what its problem is, so it takes no --problem",
                                 listing.format));
  }
  return meaning_of(std::move(listing), input);
}

}  // namespace vlr
