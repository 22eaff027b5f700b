#include "paper/rivals/tabu_rival.hpp"

#include <cmath>

namespace vlr::gains {
namespace {

/// DDTS's source has a hundredth of the vertices, which was chosen on dense problems. The sparser
/// a graph, the more of its flips cost nothing, and the more must be tabu before a search moves on.
std::uint32_t tenure_for(const SearchContext& context) {
  if (const double given = context.parameters.at("tenure"); given > 0)
    return static_cast<std::uint32_t>(given);
  const auto size = static_cast<double>(couplings_of(context).graph.size());
  const double degree = static_cast<double>(2 * couplings_of(context).graph.edge_count() + 1) / size;
  return static_cast<std::uint32_t>(size * std::clamp(0.3 / std::sqrt(degree), 0.01, 0.125));
}

}  // namespace

template <class Key>
TabuRival<Key>::TabuRival(const SearchContext& context)
    : EpisodicSearch(context), search_(couplings_of(context), context.kernel, context.work_limit()),
      random_{context.island_seed()},
      work_limit_(context.work_limit()),
      patience_(context.parameters.at("patience")),
      tenure_(tenure_for(context)) {
  assign_zeros(flips_, size(), work_limit_);
}

template <class Key>
void TabuRival<Key>::step() {
  const std::int64_t before = is_searching_ ? search_.best.value : INT64_MIN;
  if (!is_searching_ && !begin_search()) return;
  const auto most_idle = static_cast<std::uint64_t>(
      patience_ * std::max<double>(tenure_, static_cast<double>(size()) / 100));
  const std::uint64_t stop = ticks() + std::min<std::uint64_t>(kTicksPerStep, 1 + ticks() / 4);
  while (ticks() < stop && search_.idle_steps <= most_idle) ++flips_[search_.step(random_)];
  if (search_.best.value > before) report(search_.best);
  if (search_.idle_steps <= most_idle) return;
  is_searching_ = false;
  end_episode(search_.best);
  learn(search_.best);
}

template <class Key>
bool TabuRival<Key>::begin_search() {
  const Assignment* given = given_start();
  const std::optional<Bits> start = given != nullptr ? given->bits : next_start();
  if (!start) return false;
  std::fill(flips_.begin(), flips_.end(), 0);
  search_.begin(*start, {tenure_ + 1, 10});
  return is_searching_ = true;
}

template <class Key>
void TabuRival<Key>::transfer(Serialiser& serialiser) {
  EpisodicSearch::transfer(serialiser);
  serialiser(search_, random_, patience_, flips_, is_searching_);
}

template class TabuRival<std::int32_t>;
template class TabuRival<std::int64_t>;

}  // namespace vlr::gains
