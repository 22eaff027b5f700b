#include "vlr/terms.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <span>
#include <utility>

#include "model/exact_sum.hpp"
#include "vlr/arithmetic.hpp"

namespace vlr {
namespace {

// One weight takes the place of several if it is off their exact sum by a tiny share of that sum,
// and besides by a tiny share of the smallest of them, or by no more than the noise that floating
// point leaves in ordinary numbers. So 2.3 + 1e-15 is one weight, and 1e20 + 7 is two.
// A sum of whole numbers is never rounded.
constexpr double kErrorOfASum = 1e-13;
constexpr double kErrorOfAPart = 1e-9;
constexpr double kErrorOfNoise = 1e-12;

std::uint64_t ends_key(const Term& term) {
  return std::uint64_t{std::min(term.i, term.j)} << 32 | std::max(term.i, term.j);
}

[[gnu::always_inline]] inline bool comes_before(const Term& a, const Term& b) {
  return ends_key(a) != ends_key(b) ? ends_key(a) < ends_key(b) : a.weight < b.weight;
}

/// A radix sort in place, on the highest bits in which the keys differ.
void sort_span(std::span<Term> terms) {
  const auto in_order = [](const Term& a, const Term& b) { return comes_before(a, b); };
  if (std::is_sorted(terms.begin(), terms.end(), in_order)) return;
  std::uint64_t differing = 0;
  for (const Term& term : terms) differing |= ends_key(term) ^ ends_key(terms[0]);
  if (terms.size() < 48 || differing == 0) return std::sort(terms.begin(), terms.end(), in_order);

  const int bits = std::min(10, static_cast<int>(std::bit_width(terms.size())) - 3);
  const int shift = std::max(0, static_cast<int>(std::bit_width(differing)) - bits);
  const std::size_t buckets = std::size_t{1} << bits;
  const auto bucket_of = [&](const Term& term) { return ends_key(term) >> shift & (buckets - 1); };
  std::vector<std::size_t> starts(buckets + 1);
  for (const Term& term : terms) ++starts[bucket_of(term) + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<std::size_t> next = starts;
  for (std::size_t bucket = 0; bucket < buckets; ++bucket) {
    while (next[bucket] < starts[bucket + 1]) {
      Term& term = terms[next[bucket]];
      const std::size_t place = next[bucket_of(term)]++;
      __builtin_prefetch(&terms[std::min(place + 4, terms.size() - 1)]);
      std::swap(term, terms[place]);
    }
    sort_span(terms.subspan(starts[bucket], starts[bucket + 1] - starts[bucket]));
  }
}

}  // namespace

void sort_by_ends(std::vector<Term>& terms) {
  sort_span(terms);
}

double merge_terms(std::vector<Term>& terms, Addition addition) {
  sort_by_ends(terms);
  std::size_t kept = 0;
  double rounded_off = 0;
  std::vector<Number> weights;
  for (std::size_t first = 0, end = 0; first < terms.size(); first = end) {
    const auto [i, j] =
        std::pair<std::uint32_t, std::uint32_t>(std::minmax(terms[first].i, terms[first].j));
    if (first + 1 == terms.size() || ends_key(terms[first + 1]) != ends_key(terms[first])) {
      if (!is_zero(terms[end++].weight)) terms[kept++] = {i, j, terms[first].weight};
      continue;
    }
    weights.clear();
    ExactSum error;
    for (; end < terms.size() && ends_key(terms[end]) == ends_key(terms[first]); ++end)
      error.add(weights.emplace_back(terms[end].weight));
    add_up(weights, addition);
    for (const Number& weight : weights) {
      error.add(weight, -1);
      if (!is_zero(weight)) terms[kept++] = {i, j, weight};
    }
    rounded_off += abs_of(error.total());
  }
  terms.resize(kept);
  return rounded_off;
}

double distance_between(const Model& a, const Model& b) {
  std::vector<Term> both;
  for (const int sign : {1, -1}) {
    (sign > 0 ? a : b).for_each_term([&](auto i, auto j, const Number& weight) {
      both.push_back({i, j, times(weight, sign)});
    });
  }
  sort_by_ends(both);
  double distance = 0;
  ExactSum difference;
  for (std::size_t k = 0; k < both.size(); ++k) {
    difference.add(both[k].weight);
    if (k + 1 == both.size() || ends_key(both[k]) != ends_key(both[k + 1]))
      distance += abs_of(std::exchange(difference, {}).total());
  }
  return distance;
}

void add_up(std::vector<Number>& weights, Addition addition) {
  const Number plain = std::accumulate(weights.begin(), weights.end(), Number(0), plus);
  ExactSum exact;
  Totals totals;
  bool fits = true;
  double least = HUGE_VAL;
  double most = 0;
  bool are_whole = true;
  for (const Number& weight : weights) {
    fits = fits && totals.add(weight);
    if (!fits || is_zero(weight)) continue;
    exact.add(weight);
    are_whole = are_whole && to_double(weight) == std::floor(to_double(weight));
    least = std::min(least, abs_of(weight));
    most = std::max(most, abs_of(weight));
  }
  // What would overflow is for the model to refuse.
  if (!fits && addition == Addition::kExact) return;
  const Number total = exact.total();
  if (addition == Addition::kRounded || total.index() == 0) return weights.assign(1, plain);
  const double size = abs_of(total);
  for (const Number& sum : {plain, whole_if_it_is(to_double(total))}) {
    ExactSum error = exact;
    error.add(to_double(sum), -1);
    const double allowed = std::min(kErrorOfASum * std::max(size, least),
                                    std::max(kErrorOfAPart * least, kErrorOfNoise));
    if (abs_of(error.total()) <= (are_whole ? 0 : allowed)) {
      return weights.assign(1, sum);
    }
  }
  const std::vector<double> parts = exact.parts();
  if (size > most / 2 || parts.size() > weights.size()) return;
  weights.assign(parts.begin(), parts.end() - (parts.size() > 1 ? 1 : 0));
}

}  // namespace vlr
