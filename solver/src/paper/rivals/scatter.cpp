// A reconstruction of the scatter search of Marti, Duarte and Laguna (2009), the SS of the paper's
// Table 2. It combines the pairs of a small reference set of good and of diverse cuts.
#include <array>
#include <numeric>

#include "paper/factories.hpp"
#include "paper/rivals/mating.hpp"
#include "paper/rivals/tabu_rival.hpp"
#include "search/solution_pool.hpp"

namespace vlr::gains {
namespace {

// The two halves of the reference set.
constexpr std::size_t kGood = 5;
constexpr std::size_t kDiverse = 5;
// A child competes with a reference from which it differs in at most one vertex in so many.
constexpr std::size_t kNichesAcross = 10;
// Constructions are many, so each is searched less deeply. The depth doubles up to a limit.
constexpr double kConstructionsPerDepth = 4;
constexpr double kMostDeepening = 16;

/// Adds members of `pool` to `chosen`, so that the sum of all their distances is large: the
/// maximum-diversity problem, by a greedy choice and then by exchanges.
void add_diverse(std::vector<Assignment>& chosen, std::vector<Assignment> pool,
                 WorkLimit work_limit) {
  const auto farthest = [&] {
    std::pair<std::size_t, std::size_t> best = {0, 0};
    for (std::size_t i = 0; i < pool.size(); ++i) {
      std::size_t sum = 0;
      for (const Assignment& cut : chosen) sum += distance(cut.bits, pool[i].bits);
      work_limit.count(chosen.size() * pool[i].bits.words().size());
      best = std::max(best, {sum, i});
    }
    return pool.begin() + static_cast<std::ptrdiff_t>(best.second);
  };
  const std::size_t first = chosen.size();
  for (std::size_t turn = 0; turn < 3 * kDiverse && !pool.empty(); ++turn) {
    if (chosen.size() == first + kDiverse) {
      pool.push_back(std::move(chosen[first]));
      chosen.erase(chosen.begin() + static_cast<std::ptrdiff_t>(first));
    }
    const auto next = farthest();
    chosen.push_back(std::move(*next));
    pool.erase(next);
  }
}

/// It builds a population, takes its reference set from that, and combines the pairs that have a
/// new member until there are none. It then builds another population, and searches deeper.
template <class Key>
class Scatter final : public TabuRival<Key> {
 public:
  explicit Scatter(const SearchContext& context)
      : TabuRival<Key>(context),
        population_size_(static_cast<std::size_t>(context.parameters.at("population"))),
        first_patience_(patience_),
        depth_(patience_) {
    patience_ = depth_ / kConstructionsPerDepth;
  }

  void transfer(Serialiser& serialiser) override {
    TabuRival<Key>::transfer(serialiser);
    serialiser(depth_, population_, references_, parents_, is_new_, pairs_, successes_,
               combination_);
  }

 private:
  using TabuRival<Key>::search_, TabuRival<Key>::random_, TabuRival<Key>::work_limit_,
      TabuRival<Key>::patience_, TabuRival<Key>::size;
  enum Combination { kUniform, kCommonPart, kRelinking, kCombinations };
  using Pair = std::array<std::size_t, 2>;

  std::optional<Bits> next_start() override {
    if (pairs_.empty()) {
      Bits all(size());
      for (std::size_t v = 0; v < size(); ++v) all.flip(v);
      return completed(Bits(size()), all);
    }
    const Bits& a = parents_[pairs_.back()[0]].bits;
    const Bits& b = parents_[pairs_.back()[1]].bits;
    choose_combination();
    if (combination_ == kUniform) return uniform_child(a, b, random_);
    const Bits open = difference(a, b);
    if (combination_ == kCommonPart) return completed(a, open);
    search_.table.move_to(a);
    flip_greedily(search_.table, open, distance(a, b) / 2, false, random_, work_limit_);
    return search_.table.sides();
  }

  /// The greedy randomised construction: the open vertices start on one side, and cross if they
  /// gain.
  Bits completed(Bits sides, const Bits& open) {
    for (std::size_t i = 0; i < sides.words().size(); ++i) sides.words()[i] &= ~open.words()[i];
    search_.table.move_to(sides);
    flip_greedily(search_.table, open, size(), true, random_, work_limit_);
    return search_.table.sides();
  }

  /// Draws a way to combine, in proportion to how often each has given a new reference.
  void choose_combination() {
    std::uint64_t draw =
        random_.below(std::accumulate(successes_.begin(), successes_.end(), std::uint64_t{0}));
    for (combination_ = 0; draw >= successes_[combination_]; ++combination_)
      draw -= successes_[combination_];
  }

  void learn(const Assignment& cut) override {
    if (pairs_.empty()) {
      population_.push_back(cut);
      if (population_.size() >= population_size_) choose_references();
      return;
    }
    pairs_.pop_back();

    if (const std::size_t place = place_among(references_, cut, size() / kNichesAcross);
        place < references_.size()) {
      references_[place] = cut;
      is_new_[place] = 1;
      ++successes_[combination_];
    }
    if (pairs_.empty()) list_pairs();
    if (!pairs_.empty()) return;
    depth_ = std::min(depth_ * 2, kMostDeepening * first_patience_);
    patience_ = depth_ / kConstructionsPerDepth;
  }

  void choose_references() {
    SolutionPool good(kGood);
    for (const std::vector<Assignment>* cuts : {&references_, &population_}) {
      for (const Assignment& cut : *cuts) good.offer(cut);
    }
    references_ = good.assignments();
    add_diverse(references_, std::exchange(population_, {}), work_limit_);
    is_new_.assign(references_.size(), 1);
    patience_ = depth_;
    list_pairs();
  }

  void list_pairs() {
    parents_ = references_;
    for (std::size_t a = parents_.size(); a-- > 0;) {
      for (std::size_t b = a; b-- > 0;) {
        if (is_new_[a] != 0 || is_new_[b] != 0) pairs_.push_back({b, a});
      }
    }
    is_new_.assign(references_.size(), 0);
  }

  std::size_t population_size_;
  double first_patience_;
  double depth_;  // The patience for a combination. A construction gets a share of it.
  std::vector<Assignment> population_;
  std::vector<Assignment> references_;
  std::vector<Assignment> parents_;  // The references when the pairs were listed.
  std::vector<std::uint8_t> is_new_;
  std::vector<Pair> pairs_;
  std::array<std::uint64_t, kCombinations> successes_ = {10, 10, 10};
  std::size_t combination_ = 0;
};

}  // namespace

std::unique_ptr<Subsolver> make_scatter(const SearchContext& context) {
  return make_for_keys<Scatter>(context);
}

}  // namespace vlr::gains
