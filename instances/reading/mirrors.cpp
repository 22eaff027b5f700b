#include "instances/reading/mirrors.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <span>

#include "instances/text/input_error.hpp"
#include "vlr/arithmetic.hpp"
#include "vlr/large_vectors.hpp"
#include "vlr/terms.hpp"

namespace vlr {
namespace {

using Ends = std::pair<std::uint32_t, std::uint32_t>;

bool runs_down(const Term& term) {
  return term.i > term.j;
}

/// The entries between two vertices.
struct Pair {
  Ends ends;
  std::span<const Term> terms;
  std::array<Number, 2> sums = {0, 0};  // Up and down.
  std::array<bool, 2> has = {false, false};

  [[nodiscard]] bool is_mirrored() const { return has[0] && has[1]; }
  [[nodiscard]] bool is_symmetric() const { return same_value(sums[0], sums[1]); }
};

template <class Visit>
void for_each_pair(const std::vector<Term>& sorted, Visit visit) {
  for (std::size_t first = 0, end = 0; first < sorted.size(); first = end) {
    Pair pair = {std::minmax(sorted[first].i, sorted[first].j)};
    for (; end < sorted.size() && Ends(std::minmax(sorted[end].i, sorted[end].j)) == pair.ends;
         ++end) {
      const std::size_t way = runs_down(sorted[end]) ? 1 : 0;
      pair.sums[way] = plus(pair.sums[way], sorted[end].weight);
      pair.has[way] = true;
    }
    pair.terms = std::span(sorted).subspan(first, end - first);
    visit(pair);
  }
}

struct Census {
  std::size_t equal = 0;
  std::size_t one_way = 0;
  std::optional<Ends> an_equal;
  std::optional<Ends> an_unequal;
};

Census census_of(const std::vector<Term>& sorted, bool has_linear_terms) {
  Census census;
  for_each_pair(sorted, [&](const Pair& pair) {
    if (has_linear_terms && pair.ends.first == pair.ends.second) return;
    if (is_zero(pair.sums[0]) && is_zero(pair.sums[1]) && !pair.is_mirrored()) return;
    if (!pair.is_mirrored()) {
      ++census.one_way;
    } else if (!pair.is_symmetric()) {
      census.an_unequal = census.an_unequal.value_or(pair.ends);
    } else if (census.equal++ == 0) {
      census.an_equal = pair.ends;
    }
  });
  return census;
}

void drop_mirror_images(std::vector<Term>& sorted) {
  std::size_t kept = 0;
  for_each_pair(sorted, [&](const Pair& pair) {
    for (const Term& term : pair.terms) {
      if (!pair.is_mirrored() || !runs_down(term)) sorted[kept++] = term;
    }
  });
  sorted.resize(kept);
}

}  // namespace

void settle_mirrors(Listing& listing, const Input& input) {
  std::vector<Term>& terms = listing.terms;
  const std::optional<bool> adds = input.options.adds_both_ways;
  const bool is_graph = listing.objective == Objective::kCut;
  const bool is_matrix = listing.layout == Layout::kMatrix;
  // Every entry of a quadratic form counts, but a list of couplings is often a graph's.
  if (!is_graph && !adds && (listing.objective != Objective::kSpin || is_matrix)) return;
  if (adds == true || std::none_of(terms.begin(), terms.end(), runs_down) ||
      std::all_of(terms.begin(), terms.end(), [](const Term& t) { return t.i >= t.j; })) {
    return;
  }
  std::vector<Ends> as_listed;
  reserve_large(as_listed, terms.size());
  for (const Term& term : terms) as_listed.emplace_back(term.i, term.j);
  const auto refuse = [&](Ends ends, fmt::format_string<std::size_t> cause) {
    const auto line_of = [&](Ends arc) {
      return listing.line_of(static_cast<std::size_t>(
          std::find(as_listed.begin(), as_listed.end(), arc) - as_listed.begin()));
    };
    const std::size_t up = line_of(ends);
    const std::size_t down = line_of({ends.second, ends.first});
    throw InputError(input.document.name(), std::max(up, down),
                     fmt::format(cause, up < down ? +up : +down));
  };
  sort_by_ends(terms);
  const Census census = census_of(terms, !is_graph);
  if (!is_graph && !adds) {
    if (census.equal == 0 || census.one_way > 0 || census.an_unequal) return;
    listing.warnings.emplace_back(
        "every coupling is listed in both directions, and counts twice; --both-ways once counts it "
        "once, and --both-ways add confirms this reading");
    return;
  }
  if (census.an_unequal && (is_matrix || adds == false)) {
    refuse(*census.an_unequal,
           "this entry differs from its mirror image on line {}, so the weight of the edge is "
           "ambiguous; give --both-ways add for their sum, or --problem qubo or ising");
  }
  // Unequal weights show that each direction has a weight of its own.
  if (census.equal == 0 || census.an_unequal) return;
  if (census.one_way > 0 && !is_matrix && !adds) {
    if (listing.layout != Layout::kArcs || !input.options.format.empty()) return;
    refuse(*census.an_equal,
           "this repeats the edge on line {} in the other direction, but other edges are listed "
           "one way only; give --both-ways once if the two are one edge, or --both-ways add if "
           "their weights add up");
  }
  drop_mirror_images(terms);
  if (is_matrix || adds) return;
  listing.warnings.emplace_back(
      "every edge is listed in both directions, and counts once; --both-ways add counts it twice");
}

}  // namespace vlr
