#include "model/clauses/term_table.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "model/clauses/products.hpp"
#include "vlr/large_vectors.hpp"

namespace vlr::boolean {
namespace {

// Writing k bits over spins gives 2^k products. This many take about a tenth of a second.
constexpr std::size_t kMostSpinProducts = 1 << 19;

struct WeightedRows {
  Rows rows;
  std::vector<std::int64_t> weights;

  void end_row(std::int64_t weight) {
    rows.end_row();
    weights.push_back(weight);
  }
};

Code code_of(Literal literal) {
  return 2 * variable_of(literal) + (literal < 0 ? 1 : 0);
}

Scale scale_for(const LiteralLists& lists, WorkLimit work_limit) {
  const auto for_each_weight = [&](const auto& visit) {
    for (std::size_t k = 0; k < lists.size(); ++k) visit(lists.weight(k), lists[k].empty());
  };
  return {for_each_weight, 0, work_limit};
}

Scale scale_for(const Model& model, WorkLimit work_limit) {
  const auto for_each_weight = [&](const auto& visit) {
    model.for_each_term([&](auto, auto, const Number& weight) { visit(weight, false); });
    visit(model.offset(), true);
  };
  return {for_each_weight, model.objective() == Objective::kBinary ? 1 : 4, work_limit};
}

/// Without those that are constant. `weight_of(k)` is asked only for the others.
template <class WeightOf>
WeightedRows simplified(Vartype vartype, const LiteralLists& lists, WorkLimit work_limit,
                        WeightOf weight_of) {
  WeightedRows all;
  reserve_large(all.rows.items, lists.literal_count());
  std::vector<Literal> simple;
  for (std::size_t k = 0; k < lists.size(); ++k) {
    work_limit.count(1 + lists[k].size());
    const int factor = simplify(vartype, lists[k], simple);
    if (factor == 0 || simple.empty()) continue;
    for (const Literal literal : simple) all.rows.items.push_back(code_of(literal));
    all.end_row(factor * weight_of(k));
  }
  return all;
}

/// Sorted, with repeats added up, and without those that come to nothing.
WeightedRows merged(const WeightedRows& given, WorkLimit work_limit) {
  struct Key {
    std::uint64_t opening;  // Its first two codes, which spare most comparisons a visit to memory.
    std::uint32_t row;
  };
  std::vector<Key> order;
  reserve_large(order, given.rows.size());
  for (std::uint32_t k = 0; k < given.rows.size(); ++k) {
    work_limit.count();
    const auto row = given.rows[k];
    order.push_back({std::uint64_t{row[0]} << 32 | (row.size() > 1 ? row[1] : 0), k});
  }
  std::sort(order.begin(), order.end(), [&](const Key& a, const Key& b) {
    work_limit.count();
    if (a.opening != b.opening) return a.opening < b.opening;
    return std::ranges::lexicographical_compare(given.rows[a.row], given.rows[b.row]);
  });
  WeightedRows distinct;
  reserve_large(distinct.rows.items, given.rows.items.size());
  for (std::size_t k = 0; k < order.size();) {
    const auto row = given.rows[order[k].row];
    std::int64_t weight = 0;
    for (; k < order.size() && std::ranges::equal(row, given.rows[order[k].row]); ++k) {
      work_limit.count(4 + row.size());
      weight += given.weights[order[k].row];
    }
    if (weight == 0) continue;
    distinct.rows.items.insert(distinct.rows.items.end(), row.begin(), row.end());
    distinct.end_row(weight);
  }
  return distinct;
}

/// The Walsh transform of products of bits, with each weight times 2^`shift`: a literal is
/// (1 + s) / 2 or (1 - s) / 2. Nothing if that is too much work, or no shorter.
std::optional<WeightedRows> over_spins(const WeightedRows& bits, int& shift, WorkLimit work_limit) {
  std::size_t count = 0;
  std::size_t degree = 0;
  std::uint64_t total = 0;
  for (std::size_t k = 0; k < bits.rows.size() && count <= kMostSpinProducts; ++k) {
    degree = std::max(degree, bits.rows[k].size());
    count += std::size_t{1} << std::min<std::size_t>(bits.rows[k].size(), 32);
    total += static_cast<std::uint64_t>(std::abs(bits.weights[k]));
  }
  if (count > kMostSpinProducts || std::bit_width(total) + degree > kWholeBits) return std::nullopt;
  WeightedRows spins;
  for (std::size_t k = 0; k < bits.rows.size(); ++k) {
    const auto row = bits.rows[k];
    for (std::size_t taken = 1; taken < std::size_t{1} << row.size(); ++taken) {
      work_limit.count(row.size());
      std::int64_t weight = bits.weights[k] * (std::int64_t{1} << (degree - row.size()));
      for (std::size_t place = 0; place < row.size(); ++place) {
        if ((taken >> place & 1) == 0) continue;
        spins.rows.items.push_back(row[place] & ~1U);
        weight = row[place] % 2 == 0 ? weight : -weight;
      }
      spins.end_row(weight);
    }
  }
  spins = merged(spins, work_limit);
  if (spins.rows.items.size() >= bits.rows.items.size()) return std::nullopt;
  shift = static_cast<int>(degree);
  return spins;
}

/// The objective as clauses whose weights are above 0.
WeightedRows posiform(const Model& objective, const Fixings& fixings, Scale& scale,
                      WorkLimit work_limit) {
  const Objective kind = objective.objective();
  // A cut edge is x + y - 2xy, and a product of spins is 4xy - 2x - 2y but for a constant.
  const std::int64_t of_ends = kind == Objective::kBinary ? 0 : kind == Objective::kCut ? 1 : -2;
  const std::int64_t sign = objective.sense() == Sense::kMinimize ? 1 : -1;
  std::vector<std::int64_t> linear;
  assign_zeros(linear, objective.variables(), work_limit);
  WeightedRows clauses;
  objective.for_each_term([&](std::uint32_t i, std::uint32_t j, const Number& weight) {
    work_limit.count(4);
    const std::int64_t cost = sign * scale.cost_of(weight);
    if (i == j) {
      linear[i] += kind == Objective::kSpin ? 2 * cost : cost;
      return;
    }
    const std::int64_t product = of_ends == 0 ? cost : -2 * of_ends * cost;
    linear[i] += of_ends * cost;
    linear[j] += of_ends * cost;
    const std::uint32_t first = fixings.place_of(i);
    const std::uint32_t second = fixings.place_of(j);
    if (first == Fixings::kFixed || second == Fixings::kFixed) {
      const bool is_first = first == Fixings::kFixed;
      linear[is_first ? j : i] += fixings.value_of(is_first ? i : j) ? product : 0;
      return;
    }
    // With w below 0, w x y is w x + |w| x (1 - y).
    linear[i] += std::min<std::int64_t>(product, 0);
    clauses.rows.items.insert(clauses.rows.items.end(),
                              {2 * first + 1, 2 * second + (product < 0 ? 0 : 1)});
    clauses.end_row(std::abs(product));
  });
  for (std::uint32_t v = 0; v < linear.size(); ++v) {
    work_limit.count();
    if (fixings.place_of(v) == Fixings::kFixed) continue;
    clauses.rows.items.push_back(2 * fixings.place_of(v) + (linear[v] < 0 ? 0 : 1));
    clauses.end_row(std::abs(linear[v]));
  }
  return merged(clauses, work_limit);
}

void append(const WeightedRows& soft, TermTable& table, WorkLimit work_limit) {
  make_room(table.terms.items, soft.rows.items.size(), work_limit);
  for (std::size_t k = 0; k < soft.rows.size(); ++k) {
    work_limit.count(soft.rows[k].size());
    table.terms.items.insert(table.terms.items.end(), soft.rows[k].begin(), soft.rows[k].end());
    table.terms.end_row();
    table.weights.push_back(soft.weights[k]);
  }
}

}  // namespace

TermTable::TermTable(const MaxSat& formula, WorkLimit work_limit)
    : variables(formula.variables()), scale(scale_for(formula.soft(), work_limit)) {
  for (std::size_t k = 0; k < formula.hard().size(); ++k)
    is_impossible = is_impossible || formula.hard()[k].empty();
  // Repeats of a hard clause stay apart, so that the broken ones are counted as the user counts.
  const WeightedRows hard = merged(
      simplified(Vartype::kBinary, formula.hard(), work_limit, [](auto) { return 1; }), work_limit);
  for (std::size_t k = 0; k < hard.rows.size(); ++k) {
    for (std::int64_t repeat = 0; repeat < hard.weights[k]; ++repeat) {
      work_limit.count(hard.rows[k].size());
      terms.items.insert(terms.items.end(), hard.rows[k].begin(), hard.rows[k].end());
      terms.end_row();
    }
  }
  hard_count = terms.size();
  assign_zeros(weights, hard_count, work_limit);
  const auto weight_of = [&](std::size_t k) { return scale.cost_of(formula.soft().weight(k)); };
  append(merged(simplified(Vartype::kBinary, formula.soft(), work_limit, weight_of), work_limit),
         *this, work_limit);
  finish(work_limit);
}

TermTable::TermTable(const ConstrainedModel& model, WorkLimit work_limit)
    : variables(model.variables()),
      rows(model.rows(), variables, work_limit),
      hard_count(rows.size()),
      is_impossible(rows.is_impossible),
      scale(scale_for(model.objective(), work_limit)) {
  variables = rows.columns.size();
  terms.starts = rows.summands.starts;
  reserve_large(terms.items, rows.summands.items.size());
  for (const Inequalities::Summand& summand : rows.summands.items) {
    work_limit.count();
    terms.items.push_back(summand.code);
  }
  assign_zeros(weights, hard_count, work_limit);
  append(posiform(model.objective(), rows.fixings, scale, work_limit), *this, work_limit);
  finish(work_limit);
}

TermTable::TermTable(const Polynomial& polynomial, WorkLimit work_limit)
    : variables(polynomial.variables()),
      has_parities(polynomial.vartype() == Vartype::kSpin),
      scale(scale_for(polynomial.products(), work_limit)) {
  const int sign = polynomial.sense() == Sense::kMinimize ? 1 : -1;
  const auto weight_of = [&](std::size_t k) {
    return sign * scale.cost_of(polynomial.products().weight(k));
  };
  WeightedRows all = merged(
      simplified(polynomial.vartype(), polynomial.products(), work_limit, weight_of), work_limit);
  int shift = 0;
  if (auto spins = has_parities ? std::nullopt : over_spins(all, shift, work_limit)) {
    all = std::move(*spins);
    has_parities = true;
    scale.exponent += shift;
  }
  terms = std::move(all.rows);
  weights = std::move(all.weights);
  for (std::size_t k = 0; k < terms.size() && has_parities; ++k) {
    work_limit.count();
    // A product of spins is +1 if an even number are false, and costs twice its weight more than
    // -1.
    if ((terms[k].size() % 2 == 0) != (weights[k] > 0)) terms.items[terms.starts[k]] ^= 1;
    weights[k] = 2 * std::abs(weights[k]);
  }
  // A product of bits is 1 while the clause of their opposites is broken.
  for (Code& code : terms.items) code ^= has_parities ? 0 : 1;
  finish(work_limit);
}

void TermTable::finish(WorkLimit work_limit) {
  occurrences = Rows::gathered(2 * variables, work_limit, [&](const auto& put) {
    for (auto k = static_cast<std::uint32_t>(rows.first_clause); k < terms.size(); ++k) {
      for (const Code code : terms[k]) put(code, k);
    }
  });
  std::vector<std::int64_t> sizes;
  reserve_large(sizes, terms.size() - hard_count);
  std::vector<std::int64_t> by_code;
  assign_zeros(by_code, hard_count > 0 ? 2 * variables : 0, work_limit);
  std::int64_t total = 0;
  for (std::size_t k = hard_count; k < terms.size(); ++k) {
    work_limit.count(terms[k].size());
    total += sizes.emplace_back(std::abs(weights[k]));
    rewards -= std::min<std::int64_t>(weights[k], 0);
    for (const Code code : hard_count > 0 ? terms[k] : std::span<const Code>())
      by_code[code] += weights[k];
  }
  if (!sizes.empty()) {
    const auto middle = sizes.begin() + std::ssize(sizes) / 2;
    std::nth_element(sizes.begin(), middle, sizes.end(), work_limit.less());
    typical_weight = *middle;
  }
  cost_bits = static_cast<int>(std::bit_width(static_cast<std::uint64_t>(total)));
  if (hard_count == 0) return;
  // No one flip gains enough from the soft clauses to pay for breaking a hard one. A row can
  // cost that once for each of its literals.
  const std::int64_t most = (std::int64_t{1} << (kWholeBits + 1)) /
                            (std::ssize(weights) + terms.starts[rows.first_clause]);
  penalty = std::min(most, *std::max_element(by_code.begin(), by_code.end()) + typical_weight);
  std::fill_n(weights.begin(), hard_count, penalty);
}

}  // namespace vlr::boolean
