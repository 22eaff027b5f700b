#include "instances/reading/meaning.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

#include "instances/reading/ambiguity.hpp"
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
  /// May the two weights be one that was rounded or measured twice?
  [[nodiscard]] bool is_nearly_symmetric() const {
    constexpr double kMostNoise = 0.05;
    const double up = to_double(sums[0]);
    const double down = to_double(sums[1]);
    return std::abs(up - down) <= kMostNoise * std::max(std::abs(up), std::abs(down));
  }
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
  std::size_t one_way = 0;
  std::size_t mirrored = 0;
  std::size_t near = 0;   // Of the mirrored pairs,
  std::size_t equal = 0;  // and of the near ones.
  Ends example;           // The first of the mirrored pairs that match worst.
};

Census census_of(const std::vector<Term>& sorted, bool has_linear_terms) {
  Census census;
  int worst = -1;
  for_each_pair(sorted, [&](const Pair& pair) {
    if (has_linear_terms && pair.ends.first == pair.ends.second) return;
    if (!pair.is_mirrored()) {
      census.one_way += is_zero(pair.sums[0]) && is_zero(pair.sums[1]) ? 0 : 1;
      return;
    }
    const int mismatch = pair.is_symmetric() ? 0 : pair.is_nearly_symmetric() ? 1 : 2;
    ++census.mirrored;
    census.near += mismatch < 2 ? 1 : 0;
    census.equal += mismatch == 0 ? 1 : 0;
    if (mismatch > worst) census.example = pair.ends;
    worst = std::max(worst, mismatch);
  });
  return census;
}

/// Two weights that differ give way to their mean.
void drop_mirror_images(std::vector<Term>& sorted) {
  std::size_t kept = 0;
  for_each_pair(sorted, [&](const Pair& pair) {
    if (pair.is_mirrored() && !pair.is_symmetric()) {
      sorted[kept++] = {pair.ends.first, pair.ends.second,
                        half_of(plus(pair.sums[0], pair.sums[1]))};
      return;
    }
    for (const Term& term : pair.terms) {
      if (!pair.is_mirrored() || !runs_down(term)) sorted[kept++] = term;
    }
  });
  sorted.resize(kept);
}

/// Do the two weights of a pair add up, or count once? Nothing if that is ambiguous.
std::optional<bool> do_mirrors_add(const Census& census, const Listing& listing,
                                   bool are_said_to_count_once) {
  if (census.mirrored == 0) return true;
  if (are_said_to_count_once)
    return census.near == census.mirrored ? std::optional(false) : std::nullopt;
  const bool is_graph = listing.objective == Objective::kCut;
  const bool is_matrix = listing.layout == Layout::kMatrix;
  if (is_graph && census.equal == census.mirrored && (is_matrix || census.one_way == 0))
    return false;
  // A network is directed if most weights differ clearly. And where a format says that each line
  // is an edge or a term, a few may well be listed twice.
  const bool is_directed = !is_matrix && 2 * census.near < census.mirrored;
  const bool are_few =
      !is_matrix && listing.layout != Layout::kArcs && census.mirrored < census.one_way;
  return is_directed || are_few ? std::optional(true) : std::nullopt;
}

}  // namespace

void settle_mirrors(Listing& listing, const Input& input) {
  std::vector<Term>& terms = listing.terms;
  const std::optional<bool> adds = input.options.adds_both_ways;
  const bool is_graph = listing.objective == Objective::kCut;
  const bool is_matrix = listing.layout == Layout::kMatrix;
  // Every entry of a quadratic form counts, but a list of couplings is often a graph's.
  if (!is_graph && !adds && (listing.objective != Objective::kSpin || is_matrix)) return;
  if (adds == true || std::ranges::none_of(terms, runs_down) ||
      std::all_of(terms.begin(), terms.end(), [](const Term& t) { return t.i >= t.j; })) {
    return;
  }
  std::vector<Ends> as_listed;
  reserve_large(as_listed, terms.size());
  for (const Term& term : terms) as_listed.emplace_back(term.i, term.j);
  sort_by_ends(terms);
  const Census census = census_of(terms, !is_graph);
  const std::optional<bool> do_add = do_mirrors_add(census, listing, adds.has_value());
  if (do_add == true) return;
  if (do_add == false) {
    drop_mirror_images(terms);
    if (!is_matrix) listing.details.emplace_back("an edge in both directions counts once");
    return;
  }
  const auto line_of = [&](Ends arc) {
    return listing.line_of(
        static_cast<std::size_t>(std::ranges::find(as_listed, arc) - as_listed.begin()));
  };
  const auto [earlier, later] = std::minmax(
      {line_of(census.example), line_of({census.example.second, census.example.first})});
  std::vector<Choice> choices = {{"both-ways", "add", "if their weights add up"}};
  if (census.near == census.mirrored)
    choices.insert(choices.begin(), {"both-ways", "once", "if the two are one edge"});
  if (is_matrix && is_graph) choices.push_back({"problem", "qubo", "or ising"});
  const char* relation = census.equal == census.mirrored ? "repeats" : "differs from";
  throw Ambiguity(input.document.name(), later,
                  fmt::format("this entry {} its mirror image on line {}, so the weight of the "
                              "pair is ambiguous",
                              relation, earlier),
                  choices);
}

}  // namespace vlr
