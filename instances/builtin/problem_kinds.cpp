#include "instances/builtin/problem_kinds.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "instances/text/input_error.hpp"
#include "instances/text/number.hpp"
#include "instances/text/words.hpp"
#include "vlr/labs.hpp"
#include "vlr/max_sat.hpp"
#include "vlr/polynomial.hpp"
#include "vlr/random.hpp"
#include "vlr/terms.hpp"

namespace vlr {
namespace {

using Whole = std::int64_t;
using Index = std::uint32_t;
using Generated = std::shared_ptr<const AnyProblem>;

class Maker {
 public:
  explicit Maker(std::uint64_t seed) : random_(seed) {}

  /// From `least` to `most`.
  Whole draw(Whole least, Whole most) {
    return least + static_cast<Whole>(random_.below(static_cast<std::uint64_t>(most - least + 1)));
  }
  Index below(std::size_t bound) { return static_cast<Index>(random_.below(bound)); }
  Bits bits(std::size_t size) { return random_.bits(size); }
  /// Nearly normal, with a standard deviation of about `spread`.
  Whole bell(Whole spread) {
    Whole sum = 0;
    for (int k = 0; k < 3; ++k) sum += draw(-spread, spread);
    return sum;
  }

  void add(Index i, Index j, Whole weight) { terms_.push_back({i, j, weight}); }
  /// penalty * (the sum of the factors times their variables - total)^2
  void require(const std::vector<std::pair<Index, Whole>>& factors, Whole total, Whole penalty) {
    offset_ += penalty * total * total;
    for (std::size_t a = 0; a < factors.size(); ++a) {
      const auto [i, factor] = factors[a];
      add(i, i, penalty * factor * (factor - 2 * total));
      for (std::size_t b = 0; b < a; ++b)
        add(i, factors[b].first, 2 * penalty * factor * factors[b].second);
    }
  }
  /// `total` of the `count` variables `first`, `first + step` and so on.
  void require_count(Index first, Index step, Index count, Whole total, Whole penalty) {
    std::vector<std::pair<Index, Whole>> factors;
    for (Index k = 0; k < count; ++k) factors.emplace_back(first + k * step, 1);
    require(factors, total, penalty);
  }
  /// Variable n a + b puts a at b.
  void require_permutation(Index n, Whole penalty) {
    for (Index k = 0; k < n; ++k) {
      require_count(k * n, 1, n, 1, penalty);
      require_count(k, n, n, 1, penalty);
    }
  }

  Generated model(Objective objective) {
    merge_terms(terms_);
    return std::make_shared<Model>(objective, std::move(terms_), offset_);
  }

 private:
  Random random_;
  std::vector<Term> terms_;
  Whole offset_ = 0;
};

Generated tour(Index n, Maker& maker) {
  std::vector<std::array<Whole, 2>> cities(n);
  for (auto& city : cities) city = {maker.draw(0, 999), maker.draw(0, 999)};
  for (Index a = 0; a < n; ++a) {
    for (Index b = 0; b < n; ++b) {
      const Whole dx = cities[a][0] - cities[b][0];
      const Whole dy = cities[a][1] - cities[b][1];
      const Whole length = std::llround(std::sqrt(static_cast<double>(dx * dx + dy * dy)));
      for (Index stop = 0; stop < n; ++stop)
        maker.add(a * n + stop, b * n + (stop + 1) % n, length);
    }
  }
  maker.require_permutation(n, 1500);
  return maker.model(Objective::kBinary);
}

Generated assignment(Index n, Maker& maker) {
  constexpr Whole kColumns = 5;
  for (Index a = 0; a < n; ++a) {
    for (Index b = 0; b < a; ++b) {
      const Whole flow = std::max<Whole>(0, maker.draw(-8, 9));
      for (Index p = 0; p < n * n && flow > 0; ++p) {
        const Whole here = p / n;
        const Whole there = p % n;
        maker.add(a * n + p / n, b * n + p % n,
                  flow * (std::abs(here / kColumns - there / kColumns) +
                          std::abs(here % kColumns - there % kColumns)));
      }
    }
  }
  maker.require_permutation(n, 5 * n * (n / kColumns + kColumns));
  return maker.model(Objective::kBinary);
}

Generated colouring(Index n, Maker& maker) {
  constexpr Index kColours = 5;
  for (Index edge = 0; edge < 8 * n; ++edge) {
    const Index u = maker.below(n);
    const Index v = (u + 1 + maker.below(n - 1)) % n;
    for (Index colour = 0; colour < kColours; ++colour)
      maker.add(u * kColours + colour, v * kColours + colour, 1);
  }
  for (Index v = 0; v < n; ++v) maker.require_count(v * kColours, 1, kColours, 1, 10);
  return maker.model(Objective::kBinary);
}

Generated independent_set(Index n, Maker& maker) {
  for (Index v = 0; v < n; ++v) {
    maker.add(v, v, -maker.draw(10, 30));
    for (Index u = 0; u < v; ++u) {
      if (maker.below(n) < 40) maker.add(u, v, 100);
    }
  }
  return maker.model(Objective::kBinary);
}

Generated knapsack(Index n, Maker& maker) {
  std::vector<std::pair<Index, Whole>> sizes;
  for (Index i = 0; i < n; ++i) {
    sizes.emplace_back(i, maker.draw(1, 50));
    for (Index j = 0; j <= i; ++j) {
      if (j == i || maker.below(4) == 0) maker.add(j, i, -maker.draw(1, 100));
    }
  }
  for (Index digit = 0; digit < 6; ++digit)
    sizes.emplace_back(n + digit, Whole{1} << digit);  // The slack.
  maker.require(sizes, 10 * n, 10 * n);
  return maker.model(Objective::kBinary);
}

Generated portfolio(Index n, Maker& maker) {
  std::vector<std::array<Whole, 20>> loadings(n);
  for (Index i = 0; i < n; ++i) {
    for (Whole& loading : loadings[i]) loading = maker.bell(10);
    maker.add(i, i, -maker.draw(0, 2000));
    for (Index j = 0; j <= i; ++j) {
      maker.add(j, i,
                (i == j ? 1 : 2) * std::inner_product(loadings[i].begin(), loadings[i].end(),
                                                      loadings[j].begin(), Whole{0}));
    }
  }
  maker.require_count(0, 1, n, n / 5, 1'000'000);
  return maker.model(Objective::kBinary);
}

Generated bisection(Index n, Maker& maker) {
  for (Index edge = 0; edge < 3 * n; ++edge) {
    const Index u = maker.below(n);
    const Index v = (u + 1 + maker.below(n - 1)) % n;
    maker.add(u, u, 1);
    maker.add(v, v, 1);
    maker.add(u, v, -2);
  }
  maker.require_count(0, 1, n, n / 2, 10);
  return maker.model(Objective::kBinary);
}

Generated lattice(Index side, Maker& maker) {
  for (Index v = 0; v < side * side * side; ++v) {
    for (const Index step : {Index{1}, side, side * side}) {
      maker.add(v, v / step % side + 1 == side ? v - (side - 1) * step : v + step,
                maker.bell(1000));
    }
  }
  return maker.model(Objective::kSpin);
}

Generated heavy_tail(Index n, Maker& maker) {
  std::vector<Index> ends = {0};  // A vertex is there once for each of its edges.
  for (Index v = 1; v < n; ++v) {
    const std::size_t earlier = ends.size();
    for (int k = 0; k < 6; ++k) {
      const Index u = ends[maker.below(earlier)];
      const Whole weight = 1'000'000 / maker.draw(1, 100'000);
      maker.add(u, v, maker.below(4) == 0 ? -weight : weight);
      ends.insert(ends.end(), {u, v});
    }
  }
  return maker.model(Objective::kCut);
}

Generated chains(Index n, Maker& maker) {
  constexpr Index kLength = 6;
  for (Index v = 0; v < n * kLength; ++v) {
    if (v % kLength > 0) maker.add(v - 1, v, -500);
    const Index other = (v / kLength + 1 + maker.below(n - 1)) % n;
    const Index link = maker.below(kLength);
    maker.add(v, other * kLength + link, maker.draw(-100, 100));
  }
  return maker.model(Objective::kSpin);
}

/// Adds distinct variables at random, until there are `count`.
std::vector<Literal> with_others(std::vector<Literal> chosen, std::size_t count, Index size,
                                 Maker& maker) {
  while (chosen.size() < std::min<std::size_t>(count, size)) {
    const auto next = static_cast<Literal>(1 + maker.below(size));
    if (std::find(chosen.begin(), chosen.end(), next) == chosen.end()) chosen.push_back(next);
  }
  return chosen;
}

/// Three orders of the variables, side by side, in which no row has a variable twice.
std::vector<std::array<Literal, 3>> regular_triples(Index size, Maker& maker) {
  std::vector<std::array<Literal, 3>> rows(size);
  for (Index k = 0; k < size; ++k) {
    for (Index place = 0; place < 3; ++place)
      rows[k][place] = static_cast<Literal>(1 + (k + place) % size);
  }
  const auto is_sound = [](const auto& row) {
    return row[0] != row[1] && row[0] != row[2] && row[1] != row[2];
  };
  for (std::uint64_t swaps = std::uint64_t{30} * size; swaps > 0; --swaps) {
    auto& a = rows[maker.below(size)];
    auto& b = rows[maker.below(size)];
    const std::size_t place = maker.below(3);
    std::swap(a[place], b[place]);
    if (!is_sound(a) || !is_sound(b)) std::swap(a[place], b[place]);
  }
  return rows;
}

Generated make_labs(Index size, Maker& /*maker*/) {
  return std::make_shared<Labs>(size);
}

Generated make_nk(Index size, Maker& maker) {
  constexpr std::size_t kNeighbours = 4;
  LiteralLists products;
  for (Index site = 1; site <= size; ++site) {
    const auto variables = with_others({static_cast<Literal>(site)}, kNeighbours + 1, size, maker);
    for (std::size_t pattern = 0; pattern < std::size_t{1} << variables.size(); ++pattern) {
      std::vector<Literal> literals = variables;
      for (std::size_t k = 0; k < literals.size(); ++k)
        literals[k] *= (pattern >> k & 1) != 0 ? 1 : -1;
      products.add(maker.draw(0, 999), literals);
    }
  }
  return std::make_shared<Polynomial>(Vartype::kBinary, std::move(products), Sense::kMaximize);
}

Generated make_planted_sat(Index size, Maker& maker) {
  // Jia, Moore and Strain (2007): a clause with t true literals is kept with odds q^t. With the
  // golden ratio for q, a literal is as often false as true, so counting them tells nothing.
  constexpr std::array<std::uint64_t, 4> kOdds = {0, 1000, 618, 382};
  const Bits hidden = maker.bits(size);
  LiteralLists clauses;
  while (10 * clauses.size() < std::size_t{42} * size) {
    std::vector<Literal> clause = with_others({}, 3, size, maker);
    std::size_t true_count = 0;
    for (Literal& literal : clause) {
      const bool is_true = maker.below(2) == 1;
      true_count += is_true ? 1 : 0;
      literal *= hidden[variable_of(literal)] == is_true ? 1 : -1;
    }
    if (maker.below(1000) < kOdds[true_count]) clauses.add(1, clause);
  }
  return std::make_shared<MaxSat>(std::move(clauses), LiteralLists(), size);
}

Generated make_xorsat(Index size, Maker& maker) {
  const Bits hidden = maker.bits(size);
  LiteralLists products;
  products.add(std::int64_t{size}, {});
  for (const auto& row : regular_triples(size, maker)) {
    int product = 1;
    for (const Literal literal : row) product *= hidden[variable_of(literal)] ? 1 : -1;
    products.add(-product, row);
  }
  return std::make_shared<Polynomial>(Vartype::kSpin, std::move(products));
}

Generated make_p_spin(Index size, Maker& maker) {
  LiteralLists products;
  for (std::size_t k = 0; k < std::size_t{4} * size; ++k) {
    const Whole coupling = maker.bell(100);
    products.add(coupling, with_others({}, 3, size, maker));
  }
  return std::make_shared<Polynomial>(Vartype::kSpin, std::move(products), Sense::kMinimize, size);
}

struct ProblemKind {
  std::string_view name;
  Index most_size;
  Generated (*make)(Index size, Maker&);
};

constexpr std::array kProblemKinds = {ProblemKind{"tour", 200, tour},
                                      ProblemKind{"assignment", 80, assignment},
                                      ProblemKind{"colouring", 100'000, colouring},
                                      ProblemKind{"independent", 20'000, independent_set},
                                      ProblemKind{"knapsack", 2000, knapsack},
                                      ProblemKind{"portfolio", 4000, portfolio},
                                      ProblemKind{"bisection", 5000, bisection},
                                      ProblemKind{"lattice", 100, lattice},
                                      ProblemKind{"heavytail", 1'000'000, heavy_tail},
                                      ProblemKind{"chains", 100'000, chains},
                                      ProblemKind{"labs", Labs::kMostLength, make_labs},
                                      ProblemKind{"nk", 100'000, make_nk},
                                      ProblemKind{"sat", 1'000'000, make_planted_sat},
                                      ProblemKind{"xorsat", 1'000'000, make_xorsat},
                                      ProblemKind{"pspin", 1'000'000, make_p_spin}};

}  // namespace

std::optional<std::pair<std::string_view, std::uint64_t>> kind_and_size(std::string_view name) {
  // There is one LABS problem of each length, so it needs no seed.
  const bool lacks_seed = name.starts_with("labs-") && name.rfind('-') == name.find('-');
  const std::string full = std::string(name) + (lacks_seed ? "-0" : "");
  const std::vector<std::string_view> words = words_between(full, "-");
  if (words.size() != 3) return std::nullopt;
  const auto* kind = std::ranges::find(kProblemKinds, words[0], &ProblemKind::name);
  const std::uint64_t size = parse_count(words[1]).value_or(0);
  const std::string plain =
      fmt::format("{}-{}-{}", words[0], size, parse_count(words[2]).value_or(0));
  if (full != plain || kind == kProblemKinds.end()) return std::nullopt;
  return std::pair(kind->name, size);
}

std::optional<std::int64_t> known_optimum(std::string_view name) {
  // Of LABS, from 3 up: Packebusch and Mertens, "Low autocorrelation binary sequences" (2016).
  constexpr std::array kEnergies = {1,   2,   2,   7,   3,   8,   12,  13,  5,   10,  6,   19,  15,
                                    24,  32,  25,  29,  26,  26,  39,  47,  36,  36,  45,  37,  50,
                                    62,  59,  67,  64,  64,  65,  73,  82,  86,  87,  99,  108, 108,
                                    101, 109, 122, 118, 131, 135, 140, 136, 153, 153, 166, 170, 175,
                                    171, 192, 188, 197, 205, 218, 226, 235, 207, 208, 240, 257};
  const auto [kind, size] = kind_and_size(name).value_or(std::pair("", 0));
  if (kind == "sat" || kind == "xorsat") return 0;  // It is planted.
  if (kind != "labs" || size < 3 || size - 3 >= kEnergies.size()) return std::nullopt;
  return kEnergies[size - 3];
}

std::shared_ptr<const AnyProblem> generate_problem(std::string_view name) {
  constexpr Index kLeastSize = 3;
  const auto [kind_name, size] = kind_and_size(name).value();
  const ProblemKind& kind = *std::ranges::find(kProblemKinds, kind_name, &ProblemKind::name);
  if (size < kLeastSize || size > kind.most_size) {
    throw InputError(name,
                     fmt::format("the size must be from {} to {}", kLeastSize, kind.most_size));
  }
  Maker maker(parse_count(name.substr(name.rfind('-') + 1)).value());  // LABS draws nothing.
  return kind.make(static_cast<Index>(size), maker);
}

}  // namespace vlr
