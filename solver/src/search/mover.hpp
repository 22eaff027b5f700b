// What the searches for problems without a graph share.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "core/split_mix.hpp"
#include "search/island_model.hpp"
#include "vlr/search_space.hpp"

namespace vlr::generic {

/// The usual length of a step, in ticks. It trades the cost of coming back against how soon a find
/// is reported.
inline constexpr std::uint64_t kTicksPerStep = 1 << 18;

/// A walk's solution, and the best that it has had. That follows by the flips since the last one,
/// so a long descent never copies a whole solution.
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

/// One thread's search of a space, in steps of counted work. A step asks its state for values and
/// gains before it changes anything by them, so that it can be taken again if a black box pauses
/// it.
class Mover {
 public:
  virtual ~Mover() = default;

  virtual void step() = 0;
  /// The best that it has found, which is of a score of INT64_MIN before its first step.
  [[nodiscard]] virtual const Assignment& best() const = 0;
  /// A solution that it may go on from: a start, or the best of other searches.
  virtual void import(const Assignment& /*assignment*/) {}
  /// Is no solution better than its best?
  [[nodiscard]] virtual bool is_proved() const { return false; }
  /// Good solutions besides its best, if it was asked to keep some.
  [[nodiscard]] virtual std::vector<Assignment> kept() const { return {}; }
  /// Can it find nothing more?
  [[nodiscard]] virtual bool has_given_up() const { return false; }
  /// The share of the time that it asks for, if it is one that cannot be judged by its best: a
  /// search for a proof, or one that only improves on the others.
  [[nodiscard]] virtual double demand() const { return 0.5; }
  /// If it is one of several methods: that which found the best, and what each has done.
  [[nodiscard]] virtual std::string_view finder() const { return {}; }
  [[nodiscard]] virtual SearchProfile profile() const { return {}; }
  virtual void transfer(Serialiser& serialiser) = 0;

  [[nodiscard]] std::uint64_t ticks() const { return ticks_; }
  /// For benchmarks. A checkpoint does not keep it.
  [[nodiscard]] std::uint64_t flips() const { return flips_; }

 protected:
  std::uint64_t ticks_ = 0;
  std::uint64_t flips_ = 0;
};

/// What a mover is made from. All of it outlives the mover.
struct MoverContext {
  const SearchSpace& space;
  const Parameters& parameters;
  WorkLimit work_limit;
  std::uint64_t seed;
  std::size_t island = 0;
  std::size_t count_to_keep = 0;  ///< Of the best solutions.
};
using MoverFactory = std::unique_ptr<Mover> (*)(const MoverContext&);

/// The island model with a mover on each island, for a context without a graph. An evaluation is a
/// tick.
std::unique_ptr<Search> start_movers(const SearchContext& context, MoverFactory factory);

}  // namespace vlr::generic
