// Diversification-driven tabu search (Glover, Lu and Hao, 2010), a rival in the paper's Table 2.
// Each tabu search starts from a member of an elite, with those variables flipped on which the
// elite is divided. docs/reproduce/rivals.md says which constants are the source's.
#include <algorithm>

#include "paper/factories.hpp"
#include "paper/rivals/tabu_rival.hpp"
#include "search/solution_pool.hpp"

namespace vlr::gains {
namespace {

constexpr std::size_t kEliteSize = 8;
constexpr double kWeightOfRest = 0.3;  // What being seldom flipped adds to a variable's score.

/// rank^-1.2, by Newton's method for the fifth root: std::pow differs between machines.
double weight_of_rank(double rank, double& root) {
  for (int round = 0; round < 6; ++round)
    root = (4 * root + rank / (root * root * root * root)) / 5;
  return 1 / (rank * root);
}

/// Draws distinct ranks, each with a chance in proportion to rank^-1.2, from a tree of sums.
class RankUrn {
 public:
  RankUrn(std::size_t size, WorkLimit work_limit) : leaves_(std::bit_ceil(size)) {
    assign_zeros(full_, 2 * leaves_, work_limit);
    double root = 1;
    for (std::size_t rank = 0; rank < size; ++rank) {
      work_limit.count();
      full_[leaves_ + rank] =
          static_cast<std::uint64_t>(0x1p56 * weight_of_rank(static_cast<double>(rank + 1), root));
    }
    for (std::size_t node = leaves_ - 1; node > 0; --node)
      full_[node] = full_[2 * node] + full_[2 * node + 1];
  }

  void refill() { sums_ = full_; }
  std::size_t draw(SplitMix& random) {
    std::uint64_t point = random.word() % sums_[1];
    std::size_t node = 1;
    while (node < leaves_) {
      node *= 2;
      if (point >= sums_[node]) point -= sums_[node++];
    }
    const std::uint64_t weight = sums_[node];
    for (std::size_t above = node; above > 0; above /= 2) sums_[above] -= weight;
    return node - leaves_;
  }

 private:
  std::size_t leaves_;
  std::vector<std::uint64_t> full_;
  std::vector<std::uint64_t> sums_;
};

template <class Key>
class Ddts final : public TabuRival<Key> {
 public:
  explicit Ddts(const SearchContext& context)
      : TabuRival<Key>(context),
        urn_(size(), work_limit_),
        restarts_(context.parameters.at("restart") > 0) {}

  void transfer(Serialiser& serialiser) override {
    TabuRival<Key>::transfer(serialiser);
    serialiser(elite_, starts_afresh_);
  }

 private:
  using TabuRival<Key>::search_, TabuRival<Key>::random_, TabuRival<Key>::work_limit_,
      TabuRival<Key>::flips_, TabuRival<Key>::size;

  /// On a sparse graph the elite soon holds copies of one cut, to which every search falls back.
  /// The random start that then follows is our addition.
  void learn(const Assignment& cut) override {
    const auto is_near = [&](const Assignment& member) {
      return member.value >= cut.value && distance(member.bits, cut.bits) <= size() / 10;
    };
    starts_afresh_ =
        restarts_ && std::any_of(elite_.assignments().begin(), elite_.assignments().end(), is_near);
    elite_.offer(cut);
  }

  /// A member of the elite, with a quarter of its variables flipped.
  std::optional<Bits> next_start() override {
    if (starts_afresh_) return Random(random_.word()).bits(size());
    Bits start = elite_.assignments()[random_.below(elite_.assignments().size())].bits;
    const std::vector<std::pair<double, std::uint64_t>> ranked = rank_variables(start);
    urn_.refill();
    for (std::size_t count = (size() + 3) / 4; count > 0; --count) {
      work_limit_.count(16);
      start.flip(static_cast<std::uint32_t>(ranked[urn_.draw(random_) % ranked.size()].second));
    }
    search_.table.charge(kTicksPerPerturbedVertex * size());
    return start;
  }

  /// First those on which the elite is divided, and which the last search seldom flipped. The low
  /// half of a word is the variable, and the high half breaks ties.
  std::vector<std::pair<double, std::uint64_t>> rank_variables(const Bits& member) {
    std::vector<Bits> unlike;
    for (const Assignment& cut : elite_.assignments())
      unlike.push_back(difference(member, cut.bits));
    const auto r = static_cast<double>(unlike.size());
    const double most_flips = std::max(1U, *std::max_element(flips_.begin(), flips_.end()));
    std::vector<std::pair<double, std::uint64_t>> ranked;
    for (std::size_t v = 0; v < size(); ++v) {
      work_limit_.count(unlike.size());
      if (v == search_.table.couplings().hub) continue;
      double ones = 0;
      for (const Bits& bits : unlike) ones += bits[v] ? 1 : 0;
      const double score =
          ones * (r - ones) / (r * r) + kWeightOfRest * (1 - flips_[v] / most_flips);
      ranked.emplace_back(-score, random_.word() << 32 | v);
    }
    std::sort(ranked.begin(), ranked.end(), work_limit_.less());
    return ranked;
  }

  SolutionPool elite_{kEliteSize};
  RankUrn urn_;
  bool restarts_;
  bool starts_afresh_ = true;
};

}  // namespace

std::unique_ptr<Subsolver> make_ddts(const SearchContext& context) {
  return make_for_keys<Ddts>(context);
}

}  // namespace vlr::gains
