#pragma once

#include <vector>

#include "heuristics/graph/gains/gain_table.hpp"

namespace vlr::gains {

/// The rank-two relaxation: an angle for each vertex, and the sum of w cos(a - b) over the edges,
/// to be minimised. An angle is kept as a point on the circle, and turned by arithmetic alone,
/// since std::sin differs between machines.
class Angles {
 public:
  Angles(const Graph& graph, WorkLimit work_limit);

  /// At 0 or pi by `sides`, and then turned at random by up to `noise` times pi either way.
  void start(const Bits& sides, double noise, SplitMix& random);
  /// Tries a step down the gradient. False once the sum has stopped falling.
  bool descend();
  /// Of either of those.
  [[nodiscard]] std::uint64_t ticks_per_pass() const {
    return kTicksPerGradientEdge * graph_.edge_count() + kTicksPerGradientVertex * graph_.size();
  }

  /// What a line through the centre meets in half a turn.
  struct Turn {
    Bits sides;                        ///< At first.
    std::vector<std::uint32_t> order;  ///< In which the vertices then change sides.
  };
  /// From the angle of `first`, which never changes sides.
  Turn turn_from(std::size_t first);

  void transfer(Serialiser& serialiser) { serialiser(now_, step_, steps_); }

 private:
  struct Point {
    double x = 0;
    double y = 0;
  };
  struct State {
    std::vector<Point> points;
    std::vector<double> slopes;
    double sum = 0;
    double steepness = 0;
    void transfer(Serialiser& serialiser) { serialiser(points, slopes, sum, steepness); }
  };
  static Point turned(Point point, double angle);
  void measure(State& state);

  const Graph& graph_;
  WorkLimit work_limit_;
  std::vector<double> scales_;  // A vertex's step is its slope times this.
  State now_;
  State tried_;
  double step_ = 0;
  std::uint64_t steps_ = 0;
};

}  // namespace vlr::gains
