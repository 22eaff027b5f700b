#pragma once

#include <cassert>
#include <cstdint>
#include <utility>
#include <vector>

#include "model/clauses/term_table.hpp"
#include "model/rows/row_gains.hpp"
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
/// names the one that it hangs on when that count is 1. A row keeps its surplus instead.
///
/// The gains are under weights that a search may change. The cost and the score never are.
template <bool kParities, class Watch = Watcher>
class TermState {
 public:
  using HasScore = void;

  /// At all zeros, with the table's weights. The table must outlive it.
  explicit TermState(const TermTable& table, WorkLimit work_limit = {}, Watch watch = {})
      : watcher(std::move(watch)), table_(&table), x_(table.variables), cost_(table.rewards) {
    assign_zeros(gains_, Watch::kKeepsGains ? (Watch::kSplitsGains ? 2 : 1) * size() : 0,
                 work_limit);
    assign_zeros(tallies_, table.terms.size(), work_limit);
    for (std::uint32_t term = 0; term < tallies_.size(); ++term) {
      work_limit.count(table.terms[term].size());
      if (table.is_row(term)) {
        surpluses_.push_back(0);
        set_surplus(term, table.rows.surplus_at_zeros(term));
        add_weight(term, table.weights[term]);
        continue;
      }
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
  [[nodiscard]] std::int64_t score() const {
    return table_->score(cost_, broken_hard_, violation_);
  }
  /// What the gains are of, while the weights are the table's and no term is a row.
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
  /// Of a literal in a broken term: would its flip help?
  [[nodiscard]] bool mends(std::uint32_t term, Code code) const {
    return !table_->is_row(term) || x_[code / 2] == (code % 2 == 1);
  }
  /// The variable of the first such literal from a place on, or of that place if there is none.
  [[nodiscard]] std::size_t mender_from(std::uint32_t term, std::size_t place) const {
    const auto codes = table_->terms[term];
    for (std::size_t k = 0; k < codes.size() && !mends(term, codes[place]); ++k)
      place = place + 1 == codes.size() ? 0 : place + 1;
    return codes[place] / 2;
  }
  /// The literals and terms that it has visited.
  [[nodiscard]] std::uint64_t work() const { return work_; }

  void flip(std::size_t variable) {
    const auto v = static_cast<std::uint32_t>(variable);
    if (!kParities && !surpluses_.empty()) flip_in_rows(v);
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
    if (!kParities && table_->is_row(term)) return add_weight_to_row(term, more);
    Tally& tally = tallies_[term];
    tally.weight += more;
    if (tally.count == 0 || kParities) {
      add_to_all(term, tally.count == 0 ? more : -more);
    } else if (tally.count == 1) {
      add_to(term, tally.holders, -more);
    }
  }

  void transfer(Serialiser& serialiser) {
    serialiser(x_, gains_, tallies_, surpluses_, violation_, cost_, broken_hard_, work_, watcher);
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

  [[nodiscard]] RowGains row_gains(std::uint32_t row) const {
    return {surpluses_[row], static_cast<double>(weight(row)) * table_->rows.rows[row].slope};
  }
  void shift_gains_from(std::uint32_t row, RowGains before) {
    std::int64_t* const gains = gains_from(row);
    work_ += 2 + shift_gains(table_->rows, row, x_, before, row_gains(row),
                             [&](std::uint32_t v, std::int64_t change) {
                               if ((gains[v] += change) > 0) watcher.on_gain(v);
                             });
  }
  void set_surplus(std::uint32_t row, std::int64_t after) {
    const std::int64_t before = std::exchange(surpluses_[row], after);
    violation_ += table_->violation(row, after) - table_->violation(row, before);
    if ((before < 0) != (after < 0)) after < 0 ? note_break(row) : note_mend(row);
  }
  [[gnu::noinline]] void add_weight_to_row(std::uint32_t row, std::int64_t more) {
    const RowGains before = row_gains(row);
    tallies_[row].weight += more;
    if constexpr (Watch::kKeepsGains) shift_gains_from(row, before);
  }
  /// Before the variable's bit is turned.
  [[gnu::noinline]] void flip_in_rows(std::uint32_t v) {
    for (const auto& [row, place, change] : table_->rows.columns[v]) {
      if (!table_->is_row(row)) break;
      const bool was_true = x_[v] == (change > 0);
      const RowGains before = row_gains(row);
      set_surplus(row, before.surplus + (x_[v] ? -change : change));
      if constexpr (Watch::kKeepsGains) shift_gains_from(row, before);
      const RowGains after = row_gains(row);
      add_to(row, v, after.of(std::abs(change), !was_true) - after.of(std::abs(change), was_true));
    }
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
  std::vector<std::int64_t> surpluses_;  // Of the rows.
  std::int64_t violation_ = 0;
  std::int64_t cost_;
  std::size_t broken_hard_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace vlr::boolean
