#include "exact/structure/bucket_elimination.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace vlr::exact {
namespace {

// A table is made in blocks of so many variables, which stay in the first cache.
constexpr std::size_t kBlockBits = 9;

/// For each subset of `amounts`, by its bits, their sum and `base`.
template <class Number>
std::vector<Number> subset_sums(std::span<const Number> amounts, Number base) {
  std::vector<Number> sums(std::size_t{1} << amounts.size(), base);
  for (std::size_t bit = 0; bit < amounts.size(); ++bit) {
    const std::size_t half = std::size_t{1} << bit;
    for (std::size_t k = 0; k < half; ++k) sums[half + k] = sums[k] + amounts[bit];
  }
  return sums;
}

/// A sum over the set bits of an index, as one part for its place in a block and one for the block.
template <class Number>
struct SplitSum {
  SplitSum(std::span<const Number> amounts, Number base)
      : low(subset_sums(amounts.first(std::min(kBlockBits, amounts.size())), base)),
        high(subset_sums(amounts.subspan(std::min(kBlockBits, amounts.size())), Number{0})) {}

  std::vector<Number> low;
  std::vector<Number> high;
};

}  // namespace

BucketElimination::Plan BucketElimination::plan(const EliminationTree& tree, double most_entries,
                                                WorkLimit& work_limit) {
  std::vector<std::pair<std::size_t, double>> below(tree.size());
  for (std::size_t step = 0; step < tree.size(); ++step) {
    work_limit.count(8);
    auto& [vertices, entries] = below[step];
    ++vertices;
    entries += std::ldexp(1.0, static_cast<int>(tree.scopes[step].size()));
    if (tree.parent(step) >= tree.size()) continue;
    below[tree.parent(step)].first += vertices;
    below[tree.parent(step)].second += entries;
  }
  Plan plan;
  std::vector<bool> is_taken(tree.size());
  for (auto step = static_cast<std::uint32_t>(tree.size()); step-- > 0;) {
    const auto [vertices, entries] = below[step];
    is_taken[step] = tree.parent(step) < tree.size() && is_taken[tree.parent(step)];
    if (is_taken[step] || tree.scopes[step].size() > 2 ||
        entries > most_entries * static_cast<double>(vertices))
      continue;
    is_taken[step] = true;
    plan.tops.push_back(step);
    plan.vertices += vertices;
    plan.entries += entries;
  }
  return plan;
}

BucketElimination::Table BucketElimination::eliminate(const Graph& graph, std::uint32_t step,
                                                      std::span<const std::uint32_t> children,
                                                      std::span<const Table> tables,
                                                      WorkLimit& work_limit) {
  const std::uint32_t v = tree_.vertices[step];
  const std::span<const std::uint32_t> scope = tree_.scopes[step];
  std::vector<std::int64_t> weights;
  std::int64_t total = graph.weight_between(v, root_);
  for (const std::uint32_t u : scope) total += weights.emplace_back(graph.weight_between(v, u));
  // What it cuts on side 0. On side 1 it cuts the rest.
  const SplitSum<std::int64_t> cut(weights, 0);
  // A child's scope starts with v, and the others are among v's, in the same order.
  std::vector<SplitSum<std::uint32_t>> places;
  for (const std::uint32_t child : children) {
    std::vector<std::uint32_t> strides(scope.size());
    for (std::size_t k = 0, own = 1; k < scope.size() && own < tree_.scopes[child].size(); ++k) {
      if (scope[k] == tree_.scopes[child][own]) strides[k] = 1U << own++;
    }
    places.emplace_back(strides, 0);
  }
  const std::size_t block = cut.low.size();
  Table table(block * cut.high.size());
  taken_.emplace_back(step, choices_.size());
  choices_.resize(choices_.size() + (table.size() + 7) / 8);
  std::uint8_t* const choices = choices_.data() + taken_.back().second;
  std::array<std::array<std::int64_t, 2>, std::size_t{1} << kBlockBits>
      sums;  // NOLINT(*-member-init)
  for (std::size_t high = 0; high < cut.high.size(); ++high) {
    work_limit.count(100 + block * (2 + children.size()) / 3);
    for (std::size_t k = 0; k < block; ++k) {
      const std::int64_t own = cut.low[k] + cut.high[high];
      sums[k] = {own, total - own};
    }
    for (std::size_t child = 0; child < children.size(); ++child) {
      const std::int64_t* const from = tables[child].data() + places[child].high[high];
      const std::uint32_t* const low = places[child].low.data();
      for (std::size_t k = 0; k < block; ++k) {
        sums[k][0] += from[low[k]];
        sums[k][1] += from[low[k] + 1];
      }
    }
    std::int64_t* const to = table.data() + high * block;
    for (std::size_t first = 0; first < block; first += 8) {
      unsigned bits = 0;
      for (std::size_t k = first; k < std::min(block, first + 8); ++k) {
        to[k] = std::max(sums[k][0], sums[k][1]);
        bits |= static_cast<unsigned>(sums[k][1] > sums[k][0]) << k % 8;
      }
      choices[(high * block + first) / 8] = static_cast<std::uint8_t>(bits);
    }
  }
  return table;
}

/// Depth first, so that few tables are alive.
BucketElimination::Table BucketElimination::eliminate_subtree(const Graph& graph, std::uint32_t top,
                                                              const Jagged<std::uint32_t>& children,
                                                              WorkLimit& work_limit) {
  std::vector<std::pair<std::uint32_t, std::size_t>> path = {{top, 0}};
  std::vector<Table> tables;
  while (!path.empty()) {
    const auto [step, done] = path.back();
    if (done < children[step].size()) {
      ++path.back().second;
      path.emplace_back(children[step][done], 0);
      continue;
    }
    Table table = eliminate(graph, step, children[step], std::span(tables).last(done), work_limit);
    tables.resize(tables.size() - done);
    tables.push_back(std::move(table));
    path.pop_back();
  }
  return std::move(tables[0]);
}

/// False if the edges would have to weigh halves.
bool BucketElimination::replace(std::span<const std::uint32_t> scope, const Table& table,
                                std::vector<Edge>& edges) {
  const std::int64_t twice = scope.size() == 2 ? table[1] + table[2] - table[0] - table[3] : 0;
  if (twice % 2 != 0) return false;
  constant_ += table[0];
  if (scope.size() == 2) edges.push_back({scope[0], scope[1], twice / 2});
  for (std::size_t k = 0; k < scope.size(); ++k)
    edges.push_back({scope[k], root_, table[k + 1] - table[0] - twice / 2});
  return true;
}

BucketElimination::BucketElimination(const Graph& graph, std::uint32_t root, EliminationTree tree,
                                     const Plan& plan, WorkLimit& work_limit)
    : root_(root), tree_(std::move(tree)) {
  const Jagged<std::uint32_t> children = tree_.children(work_limit);
  reserve_large(choices_, static_cast<std::size_t>(plan.entries) / 8 + plan.vertices);
  std::vector<Edge> edges;
  for (const std::uint32_t top : plan.tops) {
    const std::size_t before = taken_.size();
    if (!replace(tree_.scopes[top], eliminate_subtree(graph, top, children, work_limit), edges))
      taken_.resize(before);
  }
  std::vector<std::uint32_t> places(graph.size());
  for (const auto& [step, first_choice] : taken_) places[tree_.vertices[step]] = kNoVertex;
  for (std::uint32_t v = 0; v < graph.size(); ++v) {
    if (places[v] != kNoVertex && v != root) originals_.push_back(v);
  }
  originals_.push_back(root);
  for (std::uint32_t k = 0; k < originals_.size(); ++k) places[originals_[k]] = k;
  graph.for_each_edge([&](std::uint32_t u, std::uint32_t v, std::int64_t weight) {
    work_limit.count(2);
    if (places[u] != kNoVertex && places[v] != kNoVertex) edges.push_back({u, v, weight});
  });
  for (Edge& edge : edges) edge = {places[edge.u], places[edge.v], edge.weight};
  core_ = Graph(originals_.size(), edges, work_limit.check());
}

Bits BucketElimination::lift(const Bits& core_sides, WorkLimit work_limit) const {
  Bits sides(tree_.steps.size());
  const bool mirrors = core_sides[originals_.size() - 1];
  for (std::size_t k = 0; k < originals_.size(); ++k)
    sides.set(originals_[k], core_sides[k] != mirrors);
  for (auto taken = taken_.rbegin(); taken != taken_.rend(); ++taken) {
    const std::span<const std::uint32_t> scope = tree_.scopes[taken->first];
    work_limit.count(2 + scope.size());
    std::size_t index = 0;
    for (std::size_t k = 0; k < scope.size(); ++k)
      index |= static_cast<std::size_t>(sides[scope[k]]) << k;
    sides.set(tree_.vertices[taken->first],
              (choices_[taken->second + index / 8] >> index % 8 & 1) != 0);
  }
  return sides;
}

Bits BucketElimination::restrict(const Bits& sides) const {
  Bits core_sides(originals_.size());
  for (std::size_t k = 0; k < originals_.size(); ++k) core_sides.set(k, sides[originals_[k]]);
  return core_sides;
}

}  // namespace vlr::exact
