#include "quadratic/tabu/tabu.hpp"

#include "quadratic/tabu/tabu_search.hpp"

namespace vlr::gains {
namespace {

/// Tenures in steps of 3, each with the running mean of the episodes that it has had.
class Tenures {
 public:
  Tenures(std::size_t vertices, double fixed) {
    for (std::uint32_t tenure = 2; options_.empty() || (tenure <= vertices / 3 && tenure < 2000);
         tenure *= 3) {
      options_.push_back({tenure});
    }
    if (fixed > 0) options_ = {{static_cast<std::uint32_t>(fixed)}};
  }

  /// Each once, from the middle; then mostly the best, and otherwise one beside it.
  std::uint32_t choose(SplitMix& random) {
    const auto best = std::max_element(options_.begin(), options_.end(),
                                       [](auto& a, auto& b) { return a.mean < b.mean; });
    const std::uint64_t draw = random.below(8);
    chosen_ = static_cast<std::size_t>(best - options_.begin());
    if (draw == 0 && chosen_ > 0) --chosen_;
    if (draw == 1 && chosen_ + 1 < options_.size()) ++chosen_;
    if (episodes_ < options_.size()) chosen_ = (options_.size() / 2 + episodes_) % options_.size();
    return options_[chosen_].tenure;
  }

  void note(std::int64_t value) {
    Option& option = options_[chosen_];
    option.mean += (static_cast<double>(value) - option.mean) / std::min(++option.episodes, 8.0);
    ++episodes_;
  }

  void transfer(Archive& archive) { archive(options_, chosen_, episodes_); }

 private:
  struct Option {
    std::uint32_t tenure = 0;
    double mean = 0;
    double episodes = 0;
  };
  std::vector<Option> options_;
  std::size_t chosen_ = 0;
  std::size_t episodes_ = 0;
};

template <class Key>
class TabuWorker final : public Worker {
 public:
  explicit TabuWorker(const WorkerContext& context)
      : search_(context.couplings, context.kernel, context.work_limit),
        tenures_(search_.table.size(), context.parameters.at("tenure")),
        random_{context.seed} {}

  void step() override {
    if (episodes_ == 0 || search_.idle_steps > patience()) begin_episode();
    const std::int64_t before = search_.best.value;
    const std::uint64_t stop = ticks() + std::min<std::uint64_t>(1 << 18, 1 + ticks() / 4);
    while (ticks() < stop) search_.step(random_);
    if (search_.best.value > before) report(search_.best);
  }
  [[nodiscard]] std::uint64_t ticks() const override { return search_.table.ticks(); }

  void transfer(Archive& archive) override {
    Worker::transfer(archive);
    archive(search_, tenures_, random_, episodes_);
  }

 private:
  /// Short at first, while the tenures are tried.
  [[nodiscard]] std::uint64_t patience() const {
    return (search_.table.size() + 200) * std::min<std::uint64_t>(1 + episodes_ / 3, 20);
  }

  /// From a random cut, or from the best with a tenth to a third of the vertices flipped.
  void begin_episode() {
    if (episodes_++ > 0) {
      tenures_.note(search_.best.value);
      ends.push_back({ticks(), search_.best});
    }
    const std::size_t size = search_.table.size();
    Bits start = Random(random_.word()).bits(size);
    start_afresh();
    if (episodes_ > 8 && random_.below(4) != 0) {
      start = resume(random_.below(3) == 0).sides;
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
  Tenures tenures_;
  SplitMix random_;
  std::uint64_t episodes_ = 0;
};

}  // namespace

std::unique_ptr<Worker> make_tabu(const WorkerContext& context) {
  return make_for_keys<TabuWorker>(context);
}

}  // namespace vlr::gains
