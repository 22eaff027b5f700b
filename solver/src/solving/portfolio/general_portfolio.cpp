// Each island shares its own time among the methods that suit the problem, by the same scheduler as
// for a graph.
#include "solving/portfolio/general_portfolio.hpp"

#include <algorithm>
#include <cmath>

#include "general/methods.hpp"
#include "general/walk.hpp"
#include "solving/portfolio/scheduler.hpp"

namespace vlr::portfolio {
namespace {

using general::Mover;
using general::MoverContext;

// A time slice is this share of the island's work so far, and at least a third of a millisecond.
constexpr std::uint64_t kSlicesInOwnWork = 64;
constexpr std::uint64_t kShortestOwnSlice = 1 << 22;
// An enumeration of at most this many ticks is made at once, and one of at most that many gets
// every other time slice of the first island.
constexpr double kEnumerationAtOnce = 0x1p26;
constexpr double kLongestEnumeration = 0x1p37;
// Elimination's time is cubic in the variables. With this many it may take a second, and find
// nothing.
constexpr std::size_t kMostToEliminate = 10'000;
// The walk aims to satisfy everything. With more soft clauses broken than this share, it will not.
constexpr double kNearlySatisfied = 0.002;

struct Entry {
  std::string_view name;
  general::MoverFactory make;
  double least_score = 0;
  std::unique_ptr<Mover> mover;  // From its first time slice on.
};

std::vector<Entry> searches_for(const MoverContext& context) {
  const boolean::TermTable* table = general::table_of(context.space);
  const bool has_terms = table != nullptr && table->terms.size() > 0 && table->rewards == 0;
  const bool has_clauses = has_terms && !table->has_parities;
  std::vector<Entry> entries;
  const auto add = [&](bool suits, std::string_view name, general::MoverFactory make,
                       double least) {
    const auto is_on = context.parameters.find(name);
    if (suits && (is_on == context.parameters.end() || is_on->second != 0))
      entries.push_back({name, make, least});
  };
  add(has_clauses && table->hard_count > 0, "exchange", general::make_exchange, 0.2);
  add(has_terms, "weighting", general::make_weighting, has_clauses ? 0.2 : 0.03);
  add(true, "anneal", general::make_anneal, table != nullptr ? 0.2 : 0.05);
  add(true, "tabu", general::make_tabu, context.space.size() <= 300 ? 0.3 : 0.02);
  add(has_clauses, "walk", general::make_focused_walk, 0.01);
  if (entries.empty()) entries.push_back({"tabu", general::make_tabu, 1});
  return entries;
}

class MethodMix final : public Mover {
 public:
  explicit MethodMix(const MoverContext& context)
      : context_(context),
        table_(general::table_of(context.space)),
        entries_(searches_for(context)),
        searches_(entries_.size()) {
    for (const Entry& entry : entries_) scheduler_.add(entry.least_score, 0);
    if (context.parameters.at("exact") != 0) add_prover();
  }

  void step() override {
    if (ticks_ >= slice_.end) begin_slice();
    Entry& entry = entries_[slice_.entry];
    const std::uint64_t before = started(entry).ticks();
    entry.mover->step();
    while (only_proves_ && !entry.mover->is_proved()) entry.mover->step();
    // As on a graph, a proof that short is part of setting up.
    ticks_ += only_proves_ ? 0 : entry.mover->ticks() - before;
    if (entry.mover->best().value > best_.value) {
      best_ = entry.mover->best();
      finder_ = slice_.entry;
    }
    // No solution is better than one in which every term is at its best.
    is_proved_ =
        entry.mover->is_proved() || (table_ != nullptr && best_.value == table_->merit(0, 0));
    if (entry.mover->has_given_up()) slice_.end = ticks_;
  }

  [[nodiscard]] const Cut& best() const override { return best_; }
  void import(const Cut& cut) override {
    if (cut.value > imported_.value) imported_ = cut;
  }
  [[nodiscard]] bool is_proved() const override { return is_proved_; }
  [[nodiscard]] std::vector<Cut> kept() const override {
    return entries_.back().mover ? entries_.back().mover->kept() : std::vector<Cut>();
  }
  [[nodiscard]] std::string_view finder() const override { return entries_[finder_].name; }
  [[nodiscard]] SearchProfile profile() const override {
    SearchProfile profile;
    for (const Entry& entry : entries_) {
      const bool has_found = entry.mover && entry.mover->best().value > INT64_MIN;
      profile.methods.push_back(
          {std::string(entry.name), entry.mover ? entry.mover->ticks() : 0,
           has_found ? std::optional(entry.mover->best().value) : std::nullopt});
    }
    return profile;
  }

  void transfer(Archive& archive) override {
    archive(ticks_, scheduler_, slice_, best_, imported_, finder_, is_proved_);
    for (Entry& entry : entries_) {
      bool has_started = entry.mover != nullptr;
      archive(has_started);
      if (has_started) started(entry).transfer(archive);
    }
  }

 private:
  struct Slice {
    std::size_t entry = SIZE_MAX;
    std::uint64_t begin = 0;
    std::uint64_t end = 0;
    std::uint64_t count = 0;
  };

  void add_prover() {
    const auto used =
        static_cast<int>(std::min<std::size_t>(general::used_variables(context_.space).size(), 64));
    const double ticks = std::ldexp(static_cast<double>(context_.space.costs().flip), used);
    only_proves_ = ticks <= kEnumerationAtOnce;
    if (context_.island > 0 && !only_proves_) return;
    if (!only_proves_ && table_ != nullptr && table_->has_parities &&
        table_->variables <= kMostToEliminate) {
      entries_.push_back({"exact", general::make_elimination});
    }
    if (ticks <= kLongestEnumeration) entries_.push_back({"exact", general::make_enumeration});
  }

  Mover& started(Entry& entry) {
    if (entry.mover) return *entry.mover;
    MoverContext own = context_;
    own.seed += static_cast<std::uint64_t>(&entry - entries_.data()) * 0xd1342543de82ef95;
    entry.mover = entry.make(own);
    return *entry.mover;
  }

  /// The focused walk's best says little of how near it is, so it is judged by the others'.
  [[nodiscard]] bool is_walks_turn() const {
    if (entries_[searches_ - 1].name != "walk" || slice_.count % 2 != 0) return false;
    const std::int64_t best = std::max(best_.value, imported_.value);
    if (!context_.space.is_feasible(best)) return slice_.count > 8;
    const auto soft = static_cast<double>(table_->terms.size() - table_->hard_count);
    return table_->hard_count == 0 &&
           static_cast<double>(-best) <=
               static_cast<double>(table_->typical_weight) * (1 + kNearlySatisfied * soft);
  }

  void begin_slice() {
    if (slice_.entry < searches_)
      scheduler_.note(slice_.entry, ticks_ - slice_.begin,
                      entries_[slice_.entry].mover->best().value);
    const std::uint64_t length = std::max(kShortestOwnSlice, ticks_ / kSlicesInOwnWork);
    slice_ = {0, ticks_, ticks_ + length, slice_.count + 1};
    const auto prover =
        std::find_if(entries_.begin() + static_cast<std::ptrdiff_t>(searches_), entries_.end(),
                     [](const Entry& e) { return !e.mover || !e.mover->has_given_up(); });
    if (prover != entries_.end() && (only_proves_ || slice_.count % 2 == 0)) {
      slice_.entry = static_cast<std::size_t>(prover - entries_.begin());
      return;
    }
    slice_.entry = is_walks_turn() ? searches_ - 1 : scheduler_.next(length);
    // A method's best must be its own for the scheduler to judge it, so only the leader imports.
    const bool is_first = slice_.count == 1 || !entries_[slice_.entry].mover;
    if (context_.parameters.at("share") != 0 && (is_first || scheduler_.leads(slice_.entry)))
      started(entries_[slice_.entry]).import(imported_);
  }

  MoverContext context_;
  const boolean::TermTable* table_;
  std::vector<Entry> entries_;  // The searches, and then the provers.
  std::size_t searches_;
  bool only_proves_ = false;
  Scheduler scheduler_;
  Slice slice_;
  Cut best_ = {INT64_MIN, {}};
  Cut imported_ = {INT64_MIN, {}};
  std::size_t finder_ = 0;
  bool is_proved_ = false;
};

}  // namespace

std::unique_ptr<Search> start_without_graph(const Launch& launch) {
  return general::start_movers(launch, [](const MoverContext& context) -> std::unique_ptr<Mover> {
    return std::make_unique<MethodMix>(context);
  });
}

}  // namespace vlr::portfolio
