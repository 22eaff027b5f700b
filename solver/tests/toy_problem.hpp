#pragma once

#include <memory>

#include "vlr/random.hpp"
#include "vlr/search_space.hpp"

namespace vlr::tests {

/// A problem that is not quadratic: of some triples that are drawn at random, those of odd parity
/// gain and lose by turns. It gives only what a problem must.
class OddTriples final : public AnyProblem {
 public:
  OddTriples(std::size_t size, Sense sense, std::uint64_t seed) : size_(size), sense_(sense) {
    Random random(seed);
    for (std::size_t k = 0; k < 9 * size; ++k) places_.push_back(random.below(size));
  }

  [[nodiscard]] std::size_t variables() const override { return size_; }
  [[nodiscard]] std::size_t term_count() const override { return places_.size() / 3; }
  [[nodiscard]] Sense sense() const override { return sense_; }
  [[nodiscard]] Number value(const Bits& x) const override {
    std::int64_t sum = 0;
    for (std::size_t k = 0; k < places_.size(); k += 3) {
      const bool is_odd = (x[places_[k]] != x[places_[k + 1]]) != x[places_[k + 2]];
      if (is_odd) sum += k % 2 == 0 ? 1 : -1;
    }
    return sum;
  }
  void spell(const Spell& line) const override {
    line("odd triples", {static_cast<int>(sense_), static_cast<std::int64_t>(size_)});
    for (const std::size_t place : places_) line("", {static_cast<std::int64_t>(place)});
  }
  [[nodiscard]] std::unique_ptr<SearchSpace> search_space(
      const InterruptCheck& /*interrupt_check*/) const override {
    return std::make_unique<Space>(*this);
  }

 private:
  struct State {
    const OddTriples* problem;
    Bits x;

    [[nodiscard]] std::size_t size() const { return x.size(); }
    [[nodiscard]] std::int64_t value() const {
      return std::get<std::int64_t>(problem->value(x)) *
             (problem->sense_ == Sense::kMaximize ? 1 : -1);
    }
    [[nodiscard]] std::int64_t gain(std::size_t i) const {
      State next = *this;
      next.flip(i);
      return next.value() - value();
    }
    void flip(std::size_t i) { x.flip(i); }
  };
  struct Space final : SearchSpace {
    explicit Space(const OddTriples& whole) : whole(whole) {}
    [[nodiscard]] const AnyProblem& problem() const override { return whole; }
    [[nodiscard]] FlipState new_state() const override {
      return FlipState::of(State{&whole, Bits(whole.size_)});
    }
    const OddTriples& whole;
  };

  std::size_t size_;
  Sense sense_;
  std::vector<std::size_t> places_;
};

}  // namespace vlr::tests
