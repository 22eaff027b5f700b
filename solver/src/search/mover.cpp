#include "search/mover.hpp"

#include <algorithm>

#include "search/solution_pool.hpp"
#include "search/walk.hpp"

namespace vlr::generic {
namespace {

constexpr std::uint64_t kFirstMigration = 1 << 26;
constexpr std::uint64_t kTicksBetweenAsking = 1 << 20;

struct Island {
  std::unique_ptr<Mover> mover;
  std::vector<Find> finds;
  /// Those of the finds, each with its score. A migration may change which is the mover's latest.
  std::vector<std::pair<std::int64_t, std::string>> finders;
  std::int64_t record = INT64_MIN;
  std::uint64_t waited_until = 0;  // Once it has a proof, it only keeps up with the others.

  [[nodiscard]] std::uint64_t evaluations() const { return std::max(mover->ticks(), waited_until); }
  void transfer(Serialiser& serialiser) {
    std::uint64_t count = finders.size();
    serialiser(*mover, finds, record, waited_until, count);
    finders.resize(count);
    for (auto& [score, name] : finders) serialiser(score, name);
  }
};

class MoverIslands final : public IslandModel<Island> {
 public:
  MoverIslands(const SearchContext& context, MoverFactory factory)
      : IslandModel(context, opening(context), kFirstMigration),
        space_(*context.space),
        parameters_(context.parameters),
        seed_(context.seeds[0]),
        factory_(factory) {}

  [[nodiscard]] bool is_optimal() const override { return prover_.has_value(); }
  [[nodiscard]] std::string_view finder() const override { return finder_; }
  [[nodiscard]] SearchProfile profile() const override {
    SearchProfile all;
    for (const auto& island : islands_) {
      for (const SearchProfile::Method& own : island->mover->profile().methods) {
        auto same = std::ranges::find(all.methods, own.name, &SearchProfile::Method::name);
        if (same == all.methods.end()) same = all.methods.insert(same, {own.name});
        same->evaluations += own.evaluations;
        same->best = std::max(same->best, own.best);
      }
    }
    return all;
  }

  void offer(const Bits& bits) override {
    const Assignment start = {state_at(space_, bits, host_.work_limit()).score(), bits};
    if (improve(start, 0)) finder_ = "start";
    prepare();
    for (const auto& island : islands_) island->mover->import(start);
  }

  void keep(std::size_t count) override { count_to_keep_ = count; }
  /// An island may have worked past the evaluations that count, and have a better one. When one has
  /// a proof, the others may be anywhere.
  [[nodiscard]] std::vector<Assignment> kept() const override {
    SolutionPool pool(count_to_keep_, false);
    for (std::size_t k = 0; k < islands_.size(); ++k) {
      if (prover_.value_or(k) != k) continue;
      for (Assignment& found : islands_[k]->mover->kept()) {
        if (found.value <= result_.best) pool.offer(std::move(found));
      }
    }
    return pool.release();
  }

  void transfer(Serialiser& serialiser) override {
    IslandModel::transfer(serialiser);
    serialiser(finder_, prover_);
  }

 private:
  /// Two passes from all zeros, by the variables' numbers if there is no order. The second takes an
  /// order backwards, and so drops the dearest variables first.
  static Assignment descent(const SearchContext& context, std::vector<std::uint32_t> order) {
    const SearchSpace& space = *context.space;
    Bits bits(space.size());
    FlipState state = space.new_state();
    WorkLimit work_limit = context.host.work_limit();
    const std::size_t work = 1 + space.costs().flip / 16;
    for (std::size_t pass = 0; pass < kOpeningPasses; ++pass) {
      for (std::size_t k = 0; k < bits.size(); ++k) {
        work_limit.count(work);
        const std::size_t v = order.empty() ? k : order[k];
        if (state.gain(v) <= 0) continue;
        state.flip(v);
        bits.flip(v);
      }
      std::ranges::reverse(order);
    }
    return {state.score(), bits};
  }

  /// A black box is not called for it.
  static Assignment opening(const SearchContext& context) {
    if (context.space->problem().is_black_box()) return {INT64_MIN, Bits(context.space->size())};
    const boolean::RowSpace* rows = row_space_of(*context.space);
    if (rows == nullptr) return descent(context, {});
    Assignment cheap = descent(context, rows->greedy_order(true, context.host.work_limit()));
    if (rows->is_feasible(cheap.value)) return cheap;
    Assignment frugal = descent(context, rows->greedy_order(false, context.host.work_limit()));
    return frugal.value > cheap.value ? frugal : cheap;
  }

  std::unique_ptr<Island> make_island() override {
    std::uint64_t seed = seed_ + made_ * 0x632be59bd9b4e019;
    const MoverContext context = {space_,          parameters_, host_.work_limit(),
                                  split_mix(seed), made_,       count_to_keep_};
    auto island = std::make_unique<Island>(Island{factory_(context)});
    // A random solution is far from keeping rows.
    if (row_space_of(space_) != nullptr) island->mover->import({result_.best, result_.solution});
    ++made_;
    return island;
  }

  bool advance_island(Island& island, std::uint64_t stop,
                      const ShouldPause& should_pause) const override {
    Mover& mover = *island.mover;
    for (std::uint64_t ask_at = 0; mover.ticks() < stop && !mover.is_proved();) {
      if (mover.ticks() >= ask_at) {
        if (should_pause()) return false;
        ask_at = mover.ticks() + kTicksBetweenAsking;
      }
      mover.step();
      if (mover.best().value <= island.record) continue;
      island.record = mover.best().value;
      island.finds.push_back({mover.ticks(), mover.best()});
      island.finders.emplace_back(island.record, mover.finder());
    }
    if (mover.is_proved()) island.waited_until = stop;
    return true;
  }

  [[nodiscard]] bool is_finished() const override { return is_optimal(); }

  void migrate() override {
    for (const auto& island : islands_) island->mover->import({result_.best, result_.solution});
  }

  void collect(std::uint64_t ticks) override {
    const std::int64_t before = result_.best;
    IslandModel::collect(ticks);
    for (std::size_t k = islands_.size(); k-- > 0;) {
      const Mover& mover = *islands_[k]->mover;
      if (mover.is_proved() &&
          mover.ticks() <= (prover_ ? islands_[*prover_]->mover->ticks() : ticks))
        prover_ = k;
      std::erase_if(islands_[k]->finders, [&](const auto& finder) {
        if (finder.first == result_.best && finder.first > before) finder_ = finder.second;
        return finder.first <= result_.best;
      });
    }
  }

  const SearchSpace& space_;
  Parameters parameters_;
  std::uint64_t seed_;
  MoverFactory factory_;
  std::size_t made_ = 0;
  std::size_t count_to_keep_ = 0;
  std::string finder_ = "greedy";
  std::optional<std::size_t> prover_;  // The first island to have a proof.
};

}  // namespace

std::unique_ptr<Search> start_movers(const SearchContext& context, MoverFactory factory) {
  return std::make_unique<MoverIslands>(context, factory);
}

}  // namespace vlr::generic
