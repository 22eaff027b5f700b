// Problems of the user's own code: a function of bits, or a class with gains and flips.
#pragma once

#include <concepts>
#include <functional>
#include <stdexcept>
#include <string>
#include <utility>

#include "vlr/search_space.hpp"

namespace vlr {

/// A black box gave a value that is not finite, or threw. What it threw is nested in this.
struct BlackBoxError : std::runtime_error {
  BlackBoxError(const std::string& cause, const Bits& input);
  Bits input;
};

/// What a call of a black box gave, which is `nearest` + `rest`.
struct CallValue {
  static CallValue of_whole(long double whole) {
    const auto nearest = static_cast<double>(whole);
    return {nearest, static_cast<double>(whole - nearest), kWhole};
  }

  enum Kind : std::int64_t {
    kReal,
    kWhole,
    kTooLong,  ///< A whole number that the two parts hold only roughly.
  };
  double nearest = 0;
  double rest = 0;  ///< Only a whole number past 53 bits has one.
  Kind kind = kReal;

  /// An integer if it is whole and fits.
  [[nodiscard]] Number number() const;
};

/// A function of bits of which nothing else is known. Its values may be real, and of any scale.
///
/// Under every algorithm one evaluation is one call. A run makes no other call, not even to check
/// its answer, so a budget of evaluations is kept exactly. One run calls it from one thread.
class BlackBox final : public AnyProblem {
 public:
  using Function = std::function<double(const Bits&)>;
  using ExactFunction = std::function<CallValue(const Bits&)>;

  /// A study tells one black box from another by its size, its sense and this `identity`.
  BlackBox(Function function, std::size_t variables, Sense sense = Sense::kMinimize,
           std::string identity = "");
  BlackBox(ExactFunction function, std::size_t variables, Sense sense = Sense::kMinimize,
           std::string identity = "");
  /// A function that returns an integer keeps all its digits.
  template <class Whole>
  requires std::integral<std::invoke_result_t<Whole&, const Bits&>> BlackBox(
      Whole function, std::size_t variables, Sense sense = Sense::kMinimize,
      std::string identity = "")
      : BlackBox(ExactFunction([function = std::move(function)](const Bits& x) mutable {
                   return CallValue::of_whole(static_cast<long double>(function(x)));
                 }),
                 variables, sense, std::move(identity)) {}

  [[nodiscard]] const std::string& identity() const { return identity_; }
  /// Throws BlackBoxError.
  [[nodiscard]] CallValue exact_call(const Bits& solution) const;

  [[nodiscard]] std::string_view kind() const override { return "black box"; }
  [[nodiscard]] bool is_black_box() const override { return true; }
  [[nodiscard]] std::size_t variables() const override { return variables_; }
  [[nodiscard]] std::size_t term_count() const override { return 0; }
  [[nodiscard]] Sense sense() const override { return sense_; }
  [[nodiscard]] Number value(const Bits& solution) const override;
  void spell(const Spell& line) const override;
  [[nodiscard]] std::unique_ptr<SearchSpace> search_space(
      const InterruptCheck& interrupt_check) const override;

 private:
  ExactFunction function_;
  std::size_t variables_;
  Sense sense_;
  std::string identity_;
};

/// A BooleanProblem, which is maximised, for `solve_problem` and for studies. Searches work on
/// copies of it, and use its own gains.
template <BooleanProblem State>
class ProblemOf final : public AnyProblem {
 public:
  /// `at_zeros` is newly made. `unit` is a typical step of its value, and `identity` is as a black
  /// box's.
  explicit ProblemOf(State at_zeros, std::int64_t unit = 1, std::string identity = "")
      : at_zeros_(std::move(at_zeros)), unit_(unit), identity_(std::move(identity)) {}

  [[nodiscard]] std::size_t variables() const override { return at_zeros_.size(); }
  [[nodiscard]] std::size_t term_count() const override { return 0; }
  [[nodiscard]] Sense sense() const override { return Sense::kMaximize; }
  [[nodiscard]] Number value(const Bits& solution) const override {
    require_size(solution);
    return static_cast<std::int64_t>(
        moved_to(at_zeros_, solution, {}, [](std::size_t /*i*/) { return 0; }).value());
  }
  void spell(const Spell& line) const override {
    line("own problem " + identity_, {static_cast<std::int64_t>(variables())});
  }
  [[nodiscard]] std::unique_ptr<SearchSpace> search_space(
      const InterruptCheck& /*interrupt_check*/) const override {
    return std::make_unique<Space>(*this);
  }

 private:
  struct Space final : SearchSpace {
    explicit Space(const ProblemOf& whole) : whole(whole) {}
    [[nodiscard]] const AnyProblem& problem() const override { return whole; }
    [[nodiscard]] FlipState new_state() const override { return FlipState::of(whole.at_zeros_); }
    [[nodiscard]] std::int64_t unit() const override { return whole.unit_; }
    const ProblemOf& whole;
  };

  State at_zeros_;
  std::int64_t unit_;
  std::string identity_;
};

}  // namespace vlr
