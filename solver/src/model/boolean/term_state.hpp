#pragma once

#include <cassert>
#include <cstdint>
#include <vector>

#include "model/boolean/term_table.hpp"
#include "vlr/large_vectors.hpp"

namespace vlr::boolean {

/// What a TermState keeps up to date, and whom it tells. A search derives from it to change that.
struct Watcher {
  static constexpr bool kKeepsGains = true;
  /// The gains from hard clauses and from soft terms are kept apart.
  static constexpr bool kSplitsGains = false;

  void on_break(std::uint32_t /*term*/) {}
  void on_mend(std::uint32_t /*term*/) {}
  /// The gain of a variable has changed, and is above 0.
  void on_gain(std::uint32_t /*variable*/) {}
};

/// A solution of a table's terms, with the gain of every flip. A flip visits only the terms of its
/// variable. Each clause counts its true literals and knows their variables' exclusive or, which
/// names the one that it hangs on when that count is 1.
///
/// The gains are under weights that a search may change. The cost and the merit never are.
template <bool kParities, class Watch = Watcher>
class TermState {
 public:
  using HasMerit = void;

  /// At all zeros, with the table's weights. The table must outlive it.
  explicit TermState(const TermTable& table, WorkLimit work_limit = {}, Watch watch = {})
      : watcher(std::move(watch)), table_(&table), x_(table.variables), cost_(table.rewards) {
    assign_zeros(gains_, Watch::kKeepsGains ? (Watch::kSplitsGains ? 2 : 1) * size() : 0,
                 work_limit);
    assign_zeros(tallies_, table.terms.size(), work_limit);
    for (std::uint32_t term = 0; term < tallies_.size(); ++term) {
      work_limit.count(table.terms[term].size());
      Tally& tally = tallies_[term];
      for (const Code code : table.terms[term]) {
        tally.count += code % 2;
        tally.holders ^= code % 2 * (code / 2);
      }
      if (kParities) tally.count %= 2;
      if (tally.count == 0) note_break(term);
      add_weight(term, table.weights[term]);
    }
  }

  [[nodiscard]] std::size_t size() const { return x_.size(); }
  [[nodiscard]] const Bits& x() const { return x_; }
  [[nodiscard]] std::int64_t cost() const { return cost_; }
  [[nodiscard]] std::size_t broken_hard() const { return broken_hard_; }
  [[nodiscard]] std::int64_t merit() const { return table_->merit(cost_, broken_hard_); }
  /// What the gains are of, while the weights are the table's.
  [[nodiscard]] std::int64_t value() const {
    return -cost_ - table_->penalty * static_cast<std::int64_t>(broken_hard_);
  }
  /// If they are split, from the soft terms alone.
  [[nodiscard]] std::int64_t gain(std::size_t v) const { return gains_[v]; }
  [[nodiscard]] std::int64_t hard_gain(std::size_t v) const { return gains_[size() + v]; }
  [[nodiscard]] std::int64_t weight(std::uint32_t term) const { return tallies_[term].weight; }
  [[nodiscard]] std::uint32_t true_count(std::uint32_t term) const { return tallies_[term].count; }
  /// The code of v's literal that is true.
  [[nodiscard]] Code true_code(std::size_t v) const {
    return static_cast<Code>(2 * v + (x_[v] ? 0 : 1));
  }
  /// The literals and terms that it has visited.
  [[nodiscard]] std::uint64_t work() const { return work_; }

  void flip(std::size_t variable) {
    const auto v = static_cast<std::uint32_t>(variable);
    const auto falling = table_->occurrences[true_code(v)];
    const auto rising = table_->occurrences[true_code(v) ^ 1];
    x_.flip(v);
    work_ += falling.size() + rising.size();
    if constexpr (kParities) {
      for (const std::uint32_t term : falling) toggle(term);
      for (const std::uint32_t term : rising) toggle(term);
    } else {
      for (const std::uint32_t term : rising) gain_a_literal(term, v);
      for (const std::uint32_t term : falling) lose_a_literal(term, v);
    }
  }

  void add_weight(std::uint32_t term, std::int64_t more) {
    Tally& tally = tallies_[term];
    tally.weight += more;
    if (tally.count == 0 || kParities) {
      add_to_all(term, tally.count == 0 ? more : -more);
    } else if (tally.count == 1) {
      add_to(term, tally.holders, -more);
    }
  }

  void transfer(Archive& archive) {
    archive(x_, gains_, tallies_, cost_, broken_hard_, work_, watcher);
  }

  [[no_unique_address]] Watch watcher;

 private:
  struct Tally {
    std::uint32_t count = 0;
    std::uint32_t holders = 0;
    std::int64_t weight = 0;
  };

  [[nodiscard]] std::int64_t* gains_from(std::uint32_t term) {
    return gains_.data() + (Watch::kSplitsGains && table_->is_hard(term) ? size() : 0);
  }
  [[gnu::always_inline]] void add_to(std::uint32_t term, std::uint32_t v, std::int64_t change) {
    if constexpr (Watch::kKeepsGains) {
      if ((gains_from(term)[v] += change) > 0) watcher.on_gain(v);
    }
  }
  [[gnu::always_inline]] void add_to_all(std::uint32_t term, std::int64_t change) {
    if constexpr (Watch::kKeepsGains) {
      const auto codes = table_->terms[term];
      std::int64_t* const gains = gains_from(term);
      work_ += codes.size();
      for (const Code code : codes) {
        if ((gains[code / 2] += change) > 0) watcher.on_gain(code / 2);
      }
    }
  }
  void note_break(std::uint32_t term) {
    table_->is_hard(term) ? static_cast<void>(++broken_hard_)
                          : static_cast<void>(cost_ += table_->weights[term]);
    watcher.on_break(term);
  }
  void note_mend(std::uint32_t term) {
    table_->is_hard(term) ? static_cast<void>(--broken_hard_)
                          : static_cast<void>(cost_ -= table_->weights[term]);
    watcher.on_mend(term);
  }

  void toggle(std::uint32_t term) {
    Tally& tally = tallies_[term];
    tally.count ^= 1;
    const std::int64_t sign = 1 - 2 * static_cast<std::int64_t>(tally.count);
    cost_ += sign * table_->weights[term];
    add_to_all(term, 2 * sign * tally.weight);
    tally.count == 0 ? watcher.on_break(term) : watcher.on_mend(term);
  }
  void gain_a_literal(std::uint32_t term, std::uint32_t v) {
    Tally& tally = tallies_[term];
    if (++tally.count == 1) {
      add_to(term, v, -tally.weight);
      add_to_all(term, -tally.weight);
      note_mend(term);
    } else if (tally.count == 2) {
      add_to(term, tally.holders, tally.weight);
    }
    tally.holders ^= v;
  }
  void lose_a_literal(std::uint32_t term, std::uint32_t v) {
    Tally& tally = tallies_[term];
    assert(tally.count > 0);
    tally.holders ^= v;
    if (--tally.count == 0) {
      add_to(term, v, tally.weight);
      add_to_all(term, tally.weight);
      note_break(term);
    } else if (tally.count == 1) {
      add_to(term, tally.holders, -tally.weight);
    }
  }

  const TermTable* table_;
  Bits x_;
  std::vector<std::int64_t> gains_;
  std::vector<Tally> tallies_;
  std::int64_t cost_;
  std::size_t broken_hard_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace vlr::boolean
