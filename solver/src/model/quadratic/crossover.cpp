#include "model/quadratic/crossover.hpp"

#include <algorithm>
#include <bit>
#include <vector>

namespace vlr {
namespace {

std::size_t differing(const Bits& a, const Bits& b) {
  std::size_t count = 0;
  for (std::size_t i = 0; i < a.words().size(); ++i)
    count += std::popcount(a.words()[i] ^ b.words()[i]);
  return count;
}

}  // namespace

Bits difference(const Bits& a, const Bits& b) {
  const std::uint64_t mirror = 2 * differing(a, b) > a.size() ? ~std::uint64_t{0} : 0;
  Bits differs = a;
  for (std::size_t i = 0; i < a.words().size(); ++i) differs.words()[i] ^= b.words()[i] ^ mirror;
  if (a.size() % 64 != 0) differs.words().back() &= (std::uint64_t{1} << (a.size() % 64)) - 1;
  return differs;
}

std::size_t distance(const Bits& a, const Bits& b) {
  const std::size_t count = differing(a, b);
  return std::min(count, a.size() - count);
}

std::int64_t descend(const Graph& graph, Bits& cut, int passes, WorkLimit work_limit) {
  std::int64_t total = 0;
  for (std::int64_t before = -1; passes > 0 && total > before; --passes) {
    before = total;
    for (std::size_t v = 0; v < graph.size(); ++v) {
      work_limit.count(graph, v);
      const std::int64_t gain = graph.gain(cut, v);
      if (gain <= 0) continue;
      cut.flip(v);
      total += gain;
    }
  }
  return total;
}

Assignment greedy_cut(const Graph& graph, WorkLimit work_limit) {
  Assignment cut = {0, Bits(graph.size())};
  cut.value = descend(graph, cut.bits, kOpeningPasses, work_limit);
  return cut;
}

std::int64_t take_better_pieces(const Graph& graph, Bits& cut, const Bits& donor,
                                WorkLimit work_limit) {
  const Bits differs = difference(cut, donor);
  Bits unseen = differs;
  std::vector<std::uint32_t> piece;
  std::int64_t total = 0;
  for (std::size_t word = 0; word < unseen.words().size(); ++word) {
    while (unseen.words()[word] != 0) {
      const std::size_t root = word * 64 + std::countr_zero(unseen.words()[word]);
      unseen.flip(root);
      piece.assign(1, static_cast<std::uint32_t>(root));
      std::int64_t gain = 0;
      for (std::size_t next = 0; next < piece.size(); ++next) {
        const std::uint32_t v = piece[next];
        work_limit.count(graph, v);
        const bool side = cut[v];
        const std::int64_t* weight = graph.weights(v).data();
        for (const std::uint32_t u : graph.neighbours(v)) {
          gain += *weight++ * (differs[u] ? 0 : 2 * static_cast<int>(cut[u] == side) - 1);
          if (!unseen[u]) continue;
          unseen.flip(u);
          piece.push_back(u);
        }
      }
      if (gain < 0) continue;
      for (const std::uint32_t v : piece) cut.flip(v);
      total += gain;
    }
  }
  return total;
}

}  // namespace vlr
