#include "instances/builtin/boolean_kinds.hpp"

#include <algorithm>
#include <array>

#include "vlr/labs.hpp"
#include "vlr/max_sat.hpp"
#include "vlr/polynomial.hpp"
#include "vlr/random.hpp"

namespace vlr {
namespace {

/// Adds distinct variables at random, until there are `count`.
std::vector<Literal> with_others(std::vector<Literal> chosen, std::size_t count, std::uint32_t size,
                                 Random& random) {
  while (chosen.size() < std::min<std::size_t>(count, size)) {
    const auto next = static_cast<Literal>(1 + random.below(size));
    if (std::find(chosen.begin(), chosen.end(), next) == chosen.end()) chosen.push_back(next);
  }
  return chosen;
}

/// Three orders of the variables, side by side, in which no row has a variable twice.
std::vector<std::array<Literal, 3>> regular_triples(std::uint32_t size, Random& random) {
  std::vector<std::array<Literal, 3>> rows(size);
  for (std::uint32_t k = 0; k < size; ++k) {
    for (std::uint32_t place = 0; place < 3; ++place)
      rows[k][place] = static_cast<Literal>(1 + (k + place) % size);
  }
  const auto is_sound = [](const auto& row) {
    return row[0] != row[1] && row[0] != row[2] && row[1] != row[2];
  };
  for (std::uint64_t swaps = std::uint64_t{30} * size; swaps > 0; --swaps) {
    auto& a = rows[random.below(size)];
    auto& b = rows[random.below(size)];
    const std::size_t place = random.below(3);
    std::swap(a[place], b[place]);
    if (!is_sound(a) || !is_sound(b)) std::swap(a[place], b[place]);
  }
  return rows;
}

}  // namespace

std::shared_ptr<const AnyProblem> make_labs(std::uint32_t size, std::uint64_t /*seed*/) {
  return std::make_shared<Labs>(size);
}

std::shared_ptr<const AnyProblem> make_nk(std::uint32_t size, std::uint64_t seed) {
  constexpr std::size_t kNeighbours = 4;
  Random random(seed);
  LiteralLists products;
  for (std::uint32_t site = 1; site <= size; ++site) {
    const auto variables = with_others({static_cast<Literal>(site)}, kNeighbours + 1, size, random);
    for (std::size_t pattern = 0; pattern < std::size_t{1} << variables.size(); ++pattern) {
      std::vector<Literal> literals = variables;
      for (std::size_t k = 0; k < literals.size(); ++k)
        literals[k] *= (pattern >> k & 1) != 0 ? 1 : -1;
      products.add(static_cast<std::int64_t>(random.below(1000)), literals);
    }
  }
  return std::make_shared<Polynomial>(Vartype::kBinary, std::move(products), Sense::kMaximize);
}

std::shared_ptr<const AnyProblem> make_planted_sat(std::uint32_t size, std::uint64_t seed) {
  // Jia, Moore and Strain (2007): a clause with t true literals is kept with odds q^t. With the
  // golden ratio for q, a literal is as often false as true, so counting them tells nothing.
  constexpr std::array<std::uint64_t, 4> kOdds = {0, 1000, 618, 382};
  Random random(seed);
  const Bits hidden = random.bits(size);
  LiteralLists clauses;
  while (10 * clauses.size() < std::size_t{42} * size) {
    std::vector<Literal> clause = with_others({}, 3, size, random);
    std::size_t true_count = 0;
    for (Literal& literal : clause) {
      const bool is_true = random.below(2) == 1;
      true_count += is_true ? 1 : 0;
      literal *= hidden[variable_of(literal)] == is_true ? 1 : -1;
    }
    if (random.below(1000) < kOdds[true_count]) clauses.add(1, clause);
  }
  return std::make_shared<MaxSat>(std::move(clauses), LiteralLists(), size);
}

std::shared_ptr<const AnyProblem> make_xorsat(std::uint32_t size, std::uint64_t seed) {
  Random random(seed);
  const Bits hidden = random.bits(size);
  LiteralLists products;
  products.add(std::int64_t{size}, {});
  for (const auto& row : regular_triples(size, random)) {
    int product = 1;
    for (const Literal literal : row) product *= hidden[variable_of(literal)] ? 1 : -1;
    products.add(-product, row);
  }
  return std::make_shared<Polynomial>(Vartype::kSpin, std::move(products));
}

std::shared_ptr<const AnyProblem> make_p_spin(std::uint32_t size, std::uint64_t seed) {
  Random random(seed);
  LiteralLists products;
  for (std::size_t k = 0; k < std::size_t{4} * size; ++k) {
    std::int64_t coupling = 0;
    for (int draw = 0; draw < 3; ++draw)
      coupling += static_cast<std::int64_t>(random.below(201)) - 100;
    products.add(coupling, with_others({}, 3, size, random));
  }
  return std::make_shared<Polynomial>(Vartype::kSpin, std::move(products), Sense::kMinimize, size);
}

std::optional<std::int64_t> labs_optimum(std::uint64_t length) {
  // From 3 up: Packebusch and Mertens, "Low autocorrelation binary sequences" (2016).
  constexpr std::array kEnergies = {1,   2,   2,   7,   3,   8,   12,  13,  5,   10,  6,   19,  15,
                                    24,  32,  25,  29,  26,  26,  39,  47,  36,  36,  45,  37,  50,
                                    62,  59,  67,  64,  64,  65,  73,  82,  86,  87,  99,  108, 108,
                                    101, 109, 122, 118, 131, 135, 140, 136, 153, 153, 166, 170, 175,
                                    171, 192, 188, 197, 205, 218, 226, 235, 207, 208, 240, 257};
  if (length < 3 || length - 3 >= kEnergies.size()) return std::nullopt;
  return kEnergies[length - 3];
}

}  // namespace vlr
