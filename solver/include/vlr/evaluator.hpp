#pragma once

#include <cstdint>
#include <vector>

#include "vlr/model.hpp"

namespace vlr {

/// Gives `model.value(solution)` to the last bit, several times as fast, for those who ask often.
///
/// Each weight is cut into a few whole digits on grids that all weights share, so that plain sums
/// of integers are exact. A model that is large, or whose weights span too much, is asked itself.
class Evaluator {
 public:
  explicit Evaluator(Model model);

  [[nodiscard]] const Model& model() const { return model_; }
  /// One thread at a time may call it.
  Number operator()(const Bits& solution);

 private:
  /// The products of variable `i` with later ones. If it `is_dense`, their columns count up by 1.
  struct Row {
    std::uint32_t i = 0;
    std::uint32_t begin = 0;
    std::uint32_t end = 0;
    bool is_dense = true;
  };
  /// One digit of every weight, in units of 2^exponent. Sums wrap around, and end up in range.
  struct Slice {
    int exponent = 0;
    std::vector<std::uint64_t> products;
    std::vector<std::uint64_t> row_sums;
    std::vector<std::uint64_t> linear;
  };

  /// `digits` has one for each term of the model.
  void add_slice(int exponent, const std::vector<std::int64_t>& digits);
  void slice_real_weights();
  [[nodiscard]] std::int64_t sum_of(const Slice& slice) const;

  Model model_;
  bool is_whole_ = true;
  std::vector<Row> rows_;
  std::vector<std::uint32_t> columns_;
  std::vector<Slice> slices_;
  std::vector<std::uint64_t> masks_;  // All ones where the solution has a 1.
};

}  // namespace vlr
