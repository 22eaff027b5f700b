// Tabu search (Glover, 1989) for any problem. Each step makes the best flip that is not tabu, or a
// tabu one that beats the episode's best. No tenure suits every problem, so each episode draws one.
// An episode ends when it has long gone without a gain.

#include "heuristics/factories.hpp"
#include "search/walk.hpp"

namespace vlr::generic {
namespace {

// Steps without a gain, for each variable, that end an episode. It trades depth against new starts,
// and was not tuned.
constexpr std::uint64_t kPatience = 30;

template <class State>
class Tabu final : public Walk<State> {
  using Base = Walk<State>;
  using Base::random_, Base::size, Base::state_, Base::ticks_;

 public:
  Tabu(const SearchContext& context, State state)
      : Base(context, std::move(state)), gains_(Base::kIsOfTerms ? 0 : size()), free_at_(size()) {
    const auto tenure = context.parameters.find("tenure");
    fixed_tenure_ =
        tenure == context.parameters.end() ? 0 : static_cast<std::uint64_t>(tenure->second);
    this->ticks_ += size();
  }

  void step() override {
    if (size() == 0) {
      this->note();
      ticks_ += kTicksPerStep << 20;
      return;
    }
    if (steps_ >= give_up_at_) begin_episode();
    if (this->move_on()) return;
    for (const std::uint64_t end = this->step_end(); ticks_ < end && steps_ < give_up_at_;) move();
  }

  void transfer(Serialiser& serialiser) override {
    Base::transfer(serialiser);
    serialiser(free_at_, steps_, give_up_at_, tenure_, episode_best_, episodes_);
  }

 private:
  /// Episodes start in turn from the best known solution, with some flips, and from a random one.
  void begin_episode() {
    Bits start = episodes_ % 2 == 0 ? this->best_known() : this->random_solution();
    const std::size_t kick = episodes_ == 0 ? 0 : 2 + (size() >> (2 + random_.below(4)));
    for (std::size_t k = 0; k < kick; ++k) start.flip(random_.below(size()));
    this->head_for(std::move(start));
    tenure_ = fixed_tenure_ > 0 ? fixed_tenure_ : 2 + (size() >> (2 + random_.below(4)));
    episode_best_ = INT64_MIN;
    give_up_at_ = steps_ + 1;
    ++episodes_;
  }

  [[nodiscard]] std::int64_t gain(std::size_t v) const {
    if constexpr (Base::kIsOfTerms) {
      return state_.gain(v);
    } else {
      return gains_[v];
    }
  }

  void move() {
    const std::int64_t value = state_.value();
    if constexpr (!Base::kIsOfTerms) state_.gains(gains_);
    this->note();
    if (value > episode_best_) {
      episode_best_ = value;
      give_up_at_ = steps_ + kPatience * size();
    }
    // Ties go to the first from a random place.
    const std::size_t first = random_.below(size());
    const std::int64_t aspiration = episode_best_ - value;
    std::size_t chosen = first;
    std::int64_t best = INT64_MIN;
    const auto scan = [&](std::size_t from, std::size_t to) {
      for (std::size_t v = from; v < to; ++v) {
        if (gain(v) <= best) [[likely]]
          continue;
        if (free_at_[v] > steps_ && gain(v) <= aspiration) continue;
        best = gain(v);
        chosen = v;
      }
    };
    scan(first, size());
    scan(0, first);
    ticks_ += 300 + size() * this->costs_.gain;
    this->flip(chosen);
    free_at_[chosen] = ++steps_ + 1 + random_.below(tenure_) + tenure_ / 4;
  }

  std::vector<std::int64_t> gains_;
  std::vector<std::uint64_t> free_at_;
  std::uint64_t fixed_tenure_;
  std::uint64_t steps_ = 0;
  std::uint64_t give_up_at_ = 0;
  std::uint64_t tenure_ = 1;
  std::uint64_t episodes_ = 0;
  std::int64_t episode_best_ = INT64_MIN;
};

}  // namespace

std::unique_ptr<Subsolver> make_tabu(const SearchContext& context) {
  return make_for_state<Tabu>(context);
}

}  // namespace vlr::generic
