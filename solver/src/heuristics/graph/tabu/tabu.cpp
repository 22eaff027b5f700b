// Iterated tabu search (Glover's search, restarted from perturbed copies of the best as in
// Palubeckis, 2006). It is here for dense problems and small ones, where reading every gain at each
// step is cheap beside a flip. No one tenure suits all problems, so it learns one from its
// episodes' results. Its numbers were tuned with `auto`, on the problems that docs/develop/auto.md
// lists.
#include "heuristics/factories.hpp"
#include "heuristics/graph/gains/bandit.hpp"
#include "heuristics/graph/gains/episodic_search.hpp"
#include "heuristics/graph/tabu/tabu_search.hpp"

namespace vlr::gains {
namespace {

// The tenures that are tried grow by this factor. A finer scale would take longer to learn.
constexpr std::uint32_t kTenureStep = 3;
constexpr std::uint32_t kLongestTenure = 2000;
// An episode ends after a number of idle steps: the vertices plus the first of these, times a
// factor that grows by one every few episodes. It trades depth against the number of restarts.
constexpr std::uint64_t kLeastPatience = 200;
constexpr std::uint64_t kEpisodesPerPatienceStep = 3;
constexpr std::uint64_t kMostPatienceFactor = 20;
// The first episodes all start at random, and later one in so many does, which keeps the search
// from settling in one valley. Of the others, one in so many may go on from an imported cut.
constexpr std::uint64_t kRandomEpisodes = 8;
constexpr std::uint64_t kEpisodesPerRestart = 4;
constexpr std::uint64_t kEpisodesPerImport = 3;

std::vector<std::uint32_t> tenures_for(std::size_t vertices, double fixed) {
  if (fixed > 0) return {static_cast<std::uint32_t>(fixed)};
  std::vector<std::uint32_t> tenures = {2};
  for (std::uint32_t tenure = 2 * kTenureStep; tenure <= vertices / 3 && tenure < kLongestTenure;
       tenure *= kTenureStep) {
    tenures.push_back(tenure);
  }
  return tenures;
}

template <class Key>
class IteratedTabuSearch final : public EpisodicSearch {
 public:
  explicit IteratedTabuSearch(const SearchContext& context)
      : EpisodicSearch(context),
        search_(couplings_of(context), context.kernel, context.work_limit()),
        tenures_(tenures_for(search_.table.size(), context.parameters.at("tenure"))) {}

  void step() override {
    if (episodes_ == 0 || search_.idle_steps > patience()) begin_episode();
    const std::int64_t before = search_.best.value;
    const std::uint64_t stop = ticks() + std::min<std::uint64_t>(kTicksPerStep, 1 + ticks() / 4);
    while (ticks() < stop) search_.step(random_);
    if (search_.best.value > before) report(search_.best);
  }
  [[nodiscard]] std::uint64_t ticks() const override { return search_.table.ticks(); }

  void transfer(Serialiser& serialiser) override {
    EpisodicSearch::transfer(serialiser);
    serialiser(search_, tenures_, episodes_);
  }

 private:
  /// The idle steps that end an episode. They are few at first, while the tenures are tried.
  [[nodiscard]] std::uint64_t patience() const {
    return (search_.table.size() + kLeastPatience) *
           std::min<std::uint64_t>(1 + episodes_ / kEpisodesPerPatienceStep, kMostPatienceFactor);
  }

  /// From a random cut, or from the best with a tenth of the vertices flipped, and up to a third
  /// more.
  void begin_episode() {
    if (episodes_++ > 0) {
      tenures_.note(search_.best.value);
      end_episode(search_.best);
    }
    const std::size_t size = search_.table.size();
    Bits start = Random(random_.word()).bits(size);
    start_afresh();
    if (episodes_ > kRandomEpisodes && random_.below(kEpisodesPerRestart) != 0) {
      start = resume(random_.below(kEpisodesPerImport) == 0).bits;
      const std::size_t hub = search_.table.couplings().hub;
      for (std::size_t flips = size / 10 + random_.below(size / 3 + 1); flips > 0; --flips) {
        if (const std::size_t v = random_.below(size); v != hub) start.flip(v);
      }
    }
    const std::uint32_t tenure = tenures_.choose(random_);
    search_.begin(start, {tenure / 2, tenure + 4});
    report(search_.best);
  }

  TabuSearch<Key> search_;
  Bandit<std::uint32_t> tenures_;
  std::uint64_t episodes_ = 0;
};

}  // namespace

std::unique_ptr<Subsolver> make_tabu(const SearchContext& context) {
  return make_for_keys<IteratedTabuSearch>(context);
}

}  // namespace vlr::gains
