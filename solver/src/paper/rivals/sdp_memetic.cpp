// A memetic search that starts from the semidefinite relaxation. It stands in for Song and Li's
// HMA, a rival in the paper's Table 2, of which only an outline is known.
#include "paper/factories.hpp"
#include "paper/rivals/hyperplanes.hpp"
#include "paper/rivals/mating.hpp"
#include "paper/rivals/tabu_rival.hpp"

namespace vlr::gains {
namespace {

// Loose, since tabu search follows every rounding.
constexpr double kLooseTolerance = 1e-5;
// A child competes with a member from which it differs in at most one vertex in so many.
constexpr std::size_t kMemberNichesAcross = 50;
// Children in a row that find no place, for each member, before a restart.
constexpr std::size_t kFailuresPerMember = 3;

/// Its population is roundings of the relaxation, improved. A child of two random members is
/// improved too, and may take a member's place. When none has for long, it starts again.
template <class Key>
class SdpMemetic final : public TabuRival<Key> {
 public:
  explicit SdpMemetic(const SearchContext& context)
      : TabuRival<Key>(context),
        hyperplanes_(context, kLooseTolerance),
        population_size_(static_cast<std::size_t>(context.parameters.at("population"))) {}

  void transfer(Serialiser& serialiser) override {
    TabuRival<Key>::transfer(serialiser);
    serialiser(hyperplanes_, population_, failures_);
  }

 private:
  using TabuRival<Key>::search_, TabuRival<Key>::random_, TabuRival<Key>::size;

  std::optional<Bits> next_start() override {
    if (!hyperplanes_.is_solved()) {
      search_.table.move_to(hyperplanes_.round(search_.table));
      this->report(search_.table.cut());
      hyperplanes_.sweep(search_.table);
      return std::nullopt;
    }
    if (population_.size() < population_size_) return hyperplanes_.round(search_.table);
    const std::size_t a = random_.below(population_size_);
    const std::size_t b = (a + 1 + random_.below(population_size_ - 1)) % population_size_;
    return uniform_child(population_[a].bits, population_[b].bits, random_);
  }

  void learn(const Assignment& cut) override {
    if (population_.size() < population_size_) return population_.push_back(cut);
    if (const std::size_t place = place_among(population_, cut, size() / kMemberNichesAcross);
        place < population_.size()) {
      population_[place] = cut;
      failures_ = 0;
    } else if (++failures_ >= kFailuresPerMember * population_size_) {
      population_.clear();
      failures_ = 0;
    }
  }

  Hyperplanes hyperplanes_;
  std::size_t population_size_;
  std::vector<Assignment> population_;
  std::size_t failures_ = 0;  // Children in a row that found no place.
};

}  // namespace

std::unique_ptr<Subsolver> make_sdp_memetic(const SearchContext& context) {
  return make_for_keys<SdpMemetic>(context);
}

}  // namespace vlr::gains
