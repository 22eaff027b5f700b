// Constrained problems as QUBOs with penalties, whose optimum is known by construction or by
// another method.
#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

#include "vlr/model.hpp"
#include "vlr/random.hpp"

namespace vlr::tests {

struct SolvedModel {
  Model model;
  std::int64_t optimum;
};

/// Adds penalty * (sum of size * x - total)^2, less its constant, which it returns.
inline std::int64_t require_sum(std::vector<Term>& terms,
                                const std::vector<std::pair<std::uint32_t, std::int64_t>>& sizes,
                                std::int64_t total, std::int64_t penalty) {
  for (const auto& [i, a] : sizes) {
    terms.push_back({i, i, -2 * penalty * total * a});
    for (const auto& [j, b] : sizes) terms.push_back({i, j, penalty * a * b});
  }
  return penalty * total * total;
}

/// n workers to n jobs. A cost is a row's price and a column's, plus an excess that is 0 along one
/// hidden assignment, so by duality that one is the best.
inline SolvedModel planted_assignment(std::uint32_t n, std::uint64_t seed,
                                      std::int64_t penalty = 10'000) {
  Random random(seed);
  const auto draw = [&](std::uint64_t bound) {
    return static_cast<std::int64_t>(random.below(bound));
  };
  std::vector<std::int64_t> prices(2 * std::size_t{n});
  for (std::int64_t& price : prices) price = draw(100);
  std::vector<std::uint32_t> hidden(n);
  std::iota(hidden.begin(), hidden.end(), 0);
  for (std::uint32_t k = 1; k < n; ++k) std::swap(hidden[k], hidden[random.below(k + 1)]);
  std::vector<Term> terms;
  std::int64_t offset = 0;
  for (std::uint32_t a = 0; a < n; ++a) {
    std::vector<std::pair<std::uint32_t, std::int64_t>> row;
    std::vector<std::pair<std::uint32_t, std::int64_t>> column;
    for (std::uint32_t b = 0; b < n; ++b) {
      terms.push_back(
          {a * n + b, a * n + b, prices[a] + prices[n + b] + (hidden[a] == b ? 0 : 1 + draw(100))});
      row.emplace_back(a * n + b, 1);
      column.emplace_back(b * n + a, 1);
    }
    offset += require_sum(terms, row, 1, penalty) + require_sum(terms, column, 1, penalty);
  }
  return {Model::qubo(terms, offset),
          std::accumulate(prices.begin(), prices.end(), std::int64_t{0})};
}

/// With the slack in binary digits. Its optimum comes from Bellman's recursion.
inline SolvedModel knapsack(std::uint32_t n, std::uint64_t seed) {
  Random random(seed);
  const std::int64_t capacity = 5 * std::int64_t{n};
  std::vector<Term> terms;
  std::vector<std::pair<std::uint32_t, std::int64_t>> sizes;
  std::vector<std::int64_t> best(static_cast<std::size_t>(capacity) + 1);
  for (std::uint32_t i = 0; i < n; ++i) {
    const std::size_t size = 1 + random.below(30);
    const auto profit = static_cast<std::int64_t>(1 + random.below(100));
    sizes.emplace_back(i, size);
    terms.push_back({i, i, -profit});
    for (std::size_t room = best.size() - 1; room >= size; --room)
      best[room] = std::max(best[room], best[room - size] + profit);
  }
  for (std::uint32_t digit = 0; digit < 5; ++digit) sizes.emplace_back(n + digit, 1 << digit);
  const std::int64_t offset = require_sum(terms, sizes, capacity, 200);
  return {Model::qubo(terms, offset), -best.back()};
}

/// Three colours, one for each vertex, on a graph that has a hidden colouring without a clash.
inline SolvedModel planted_colouring(std::uint32_t n, std::uint64_t seed) {
  Random random(seed);
  std::vector<Term> terms;
  std::int64_t offset = 0;
  for (std::uint32_t v = 0; v < n; ++v)
    offset += require_sum(terms, {{3 * v, 1}, {3 * v + 1, 1}, {3 * v + 2, 1}}, 1, 100);
  for (std::uint32_t edges = 0; edges < 4 * n;) {
    const auto u = static_cast<std::uint32_t>(random.below(n));
    const auto v = static_cast<std::uint32_t>(random.below(n));
    if (u % 3 == v % 3) continue;
    for (std::uint32_t colour = 0; colour < 3; ++colour)
      terms.push_back({3 * u + colour, 3 * v + colour, 1});
    ++edges;
  }
  return {Model::qubo(terms, offset), 0};
}

}  // namespace vlr::tests
