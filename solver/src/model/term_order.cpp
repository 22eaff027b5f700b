#include "model/term_order.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <span>

#include "model/arithmetic.hpp"

namespace vlr {
namespace {

std::uint64_t ends_key(const Term& term) {
  return std::uint64_t{std::min(term.i, term.j)} << 32 | std::max(term.i, term.j);
}

inline bool comes_before(const Term& a, const Term& b) {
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

void merge_terms(std::vector<Term>& terms) {
  sort_by_ends(terms);
  std::size_t kept = 0;
  for (const Term& term : terms) {
    if (kept > 0 && ends_key(terms[kept - 1]) == ends_key(term)) {
      terms[kept - 1].weight = plus(terms[kept - 1].weight, term.weight);
    } else {
      terms[kept++] = {std::min(term.i, term.j), std::max(term.i, term.j), term.weight};
    }
  }
  terms.resize(kept);
  std::erase_if(terms, [](const Term& term) { return is_zero(term.weight); });
}

}  // namespace vlr
