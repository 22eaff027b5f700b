#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "vlr/model.hpp"
#include "vlr/work_limit.hpp"

namespace vlr {

/// Variables count from 0.
struct Coefficient {
  std::uint32_t variable = 0;
  Number value;

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 mistakes the 0 that this compares with.
  auto operator<=>(const Coefficient&) const = default;
};

/// Between which the sum of a row must lie. An infinite one is the same as none.
struct Limits {
  std::optional<Number> lower;
  std::optional<Number> upper;

  static Limits at_least(const Number& lower) { return {lower, std::nullopt}; }
  static Limits at_most(const Number& upper) { return {std::nullopt, upper}; }
  static Limits equal_to(const Number& value) { return {value, value}; }

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 mistakes the 0 that this compares with.
  auto operator<=>(const Limits&) const = default;
};

/// How far a number of a row may be from the one that was meant: 0 for a multiple of 1/8, which is
/// taken as exact, 2^-23 of its size if it is a float32, and otherwise 1e-15 of its size.
double rounding_of(const Number& number);

/// Linear constraints on variables of 0 and 1.
class LinearRows {
 public:
  /// Coefficients of one variable add up. Throws std::invalid_argument for a number that is not
  /// finite, limits that cross, a sum that could overflow, or more of anything than a model holds.
  void add(std::span<const Coefficient> coefficients, const Limits& limits,
           std::string_view name = {});
  void add(std::initializer_list<Coefficient> coefficients, const Limits& limits,
           std::string_view name = {}) {
    add(std::span(coefficients), limits, name);
  }

  [[nodiscard]] std::size_t size() const { return limits_.size(); }
  /// One more than the highest that a row names.
  [[nodiscard]] std::size_t variables() const { return variables_; }
  [[nodiscard]] std::size_t nonzeros() const { return coefficients_.size(); }
  /// Sorted by their variables. One is repeated only if a single number cannot hold its sum.
  [[nodiscard]] std::span<const Coefficient> operator[](std::size_t row) const {
    return std::span(coefficients_).subspan(starts_[row], starts_[row + 1] - starts_[row]);
  }
  [[nodiscard]] const Limits& limits(std::size_t row) const { return limits_[row]; }
  /// Empty if it was given none.
  [[nodiscard]] std::string_view name(std::size_t row) const {
    return std::string_view(names_).substr(name_starts_[row],
                                           name_starts_[row + 1] - name_starts_[row]);
  }

  /// By how much a row may pass `limit` and still hold. It is 0 if all its numbers are exact.
  /// Otherwise it is 5e-7, or less for a row of small numbers, plus the rounding of the numbers
  /// that a sum at the limit can have. It is at most a tenth of the smallest coefficient, unless
  /// that is less than the last digit of those numbers.
  [[nodiscard]] double tolerance(std::size_t row, const Number& limit) const;
  /// For solutions that must also pass a stricter check than ours. The cap is no part of a model's
  /// digest or of its files.
  void cap_tolerance(std::size_t row, double most);
  /// The row's sum is taken without rounding. The solution must have all its variables.
  [[nodiscard]] bool holds(std::size_t row, const Bits& solution) const;

  /// The rows in an order that depends neither on their names nor on the order of adding them.
  [[nodiscard]] std::vector<std::uint32_t> canonical_order(WorkLimit work_limit = {}) const;

 private:
  std::vector<Coefficient> coefficients_;
  std::vector<std::uint32_t> starts_ = {0};
  std::vector<Limits> limits_;
  std::vector<double> caps_;  // Of the tolerances, up to the last row that has one.
  std::string names_;
  std::vector<std::size_t> name_starts_ = {0};
  std::size_t variables_ = 0;
};

}  // namespace vlr
