#pragma once

#include <cstdint>
#include <vector>

#include "vlr/assignment.hpp"

namespace vlr {

/// A walk's current solution and the best that it has had. A new best is made by repeating the
/// flips since the last one, so a long descent never copies a whole solution.
class Trail {
 public:
  explicit Trail(std::size_t size) : x_(size), best_{INT64_MIN, Bits(size)} {}

  [[nodiscard]] const Bits& x() const { return x_; }
  [[nodiscard]] const Assignment& best() const { return best_; }

  void flip(std::size_t v) {
    x_.flip(v);
    if (since_best_.size() <= x_.words().size())
      since_best_.push_back(static_cast<std::uint32_t>(v));
  }
  /// The solution has this score. True if that is the best.
  bool note(std::int64_t score) {
    if (score <= best_.value) return false;
    best_.value = score;
    if (since_best_.size() > x_.words().size()) {
      best_.bits = x_;
    } else {
      for (const std::uint32_t v : since_best_) best_.bits.flip(v);
    }
    since_best_.clear();
    return true;
  }

  void transfer(Serialiser& serialiser) { serialiser(x_, best_, since_best_); }

 private:
  Bits x_;
  Assignment best_;
  std::vector<std::uint32_t> since_best_;  // It stops growing once a copy would be quicker.
};

}  // namespace vlr
