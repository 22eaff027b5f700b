#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "instances/reading/reading.hpp"
#include "instances/text/lines.hpp"
#include "vlr/arithmetic.hpp"

namespace vlr {

/// What a format's syntax tells of its entries. meaning.hpp draws the conclusions.
enum class Layout {
  kTerms,       ///< The format states the problem, and every entry counts once.
  kEdges,       ///< Each is one edge, by the format's own word.
  kArcs,        ///< Edges, which other programs may list in one direction or in both.
  kMatrix,      ///< (i, j) and (j, i) are two entries of a matrix.
  kHalfMatrix,  ///< An entry also stands for its mirror image.
};

/// The entries of a file as it has them, before they are given a meaning.
struct Listing : Reading {
  Layout layout = Layout::kTerms;
  bool has_weights = false;
  bool is_graph = false;  ///< The file says so, and a loop is then no sign of another problem.
  bool is_dense = false;
  bool adds_repeats = false;    ///< With kTerms: they become one term, as in any other layout.
  std::optional<Number> scale;  ///< With `offset`, if the format itself has a place for them.

  /// The terms that do not stand on the line after the term before, each with its line.
  std::vector<std::pair<std::size_t, std::size_t>> line_marks;
  [[nodiscard]] std::size_t line_of(std::size_t term) const;
};

/// For a format whose files state a whole problem.
inline Listing listing_of(std::shared_ptr<const AnyProblem> problem) {
  return {{.problem = std::move(problem)}};
}

/// What the readers share: sizes, indices and weights are checked here, as the lines go by.
class ListingBuilder {
 public:
  /// Failures name the current line of `lines`. A file of a format that counts from 1 may count
  /// from 0 instead, which it shows by having a 0.
  ListingBuilder(const Lines& lines, Layout layout, std::uint64_t first_index = 0);
  /// For a format that states its problem.
  ListingBuilder(const Lines& lines, Objective objective, Sense sense,
                 std::uint64_t first_index = 0);

  /// Takes the sizes from the current line, a header. Nothing is allocated on their word.
  void expect(std::uint64_t variables, std::uint64_t terms);

  /// The term `i j [w]` that starts at field `from` of the current line. Every line must agree
  /// with the first on whether there is a weight, so that a line cut short is noticed.
  Term read_term(std::size_t from = 0);
  /// Adds a term, `factor` times over.
  void add(Term term, int factor = 1);

  Listing& listing() { return listing_; }
  /// Checks the count against the header, which may count an edge once that is listed both ways.
  Listing finish();

 private:
  std::uint32_t read_index(std::size_t field);
  [[noreturn]] void refuse_surplus() const;

  const Lines& lines_;
  Listing listing_;
  std::uint64_t first_index_;
  std::size_t header_line_ = 0;
  std::uint64_t promised_ = kMaxTerms;
  std::optional<Lines> first_surplus_;
  std::size_t fields_ = 0;
  std::size_t line_with_zero_ = 0;
  std::size_t line_with_size_ = 0;
  Totals totals_;
};

}  // namespace vlr
