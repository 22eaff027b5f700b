#include "paper/rivals/angles.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace vlr::gains {
namespace {

constexpr std::uint64_t kMostSteps = 1000;
constexpr double kLongestStep = 4;
constexpr double kLeastFall = 1e-4;  // As a share of the sum.

}  // namespace

Angles::Angles(const Graph& graph, WorkLimit work_limit) : graph_(graph), work_limit_(work_limit) {
  reserve_large(scales_, graph.size());
  for (std::size_t v = 0; v < graph.size(); ++v) {
    work_limit.count(graph, v);
    scales_.push_back(graph.degree(v) == 0 ? 0 : 1 / graph.norm(v));
  }
  for (State* state : {&now_, &tried_}) {
    assign_zeros(state->points, graph.size(), work_limit);
    assign_zeros(state->slopes, graph.size(), work_limit);
  }
}

// Cayley's form of a rotation, from a series for the tangent of a quarter of the angle. It is
// within 1% up to half a turn, and keeps the point on the circle.
inline Angles::Point Angles::turned(Point point, double angle) {
  const double quarter = angle / 4;
  const double tangent = quarter * (1 + quarter * quarter * (1.0 / 3 + quarter * quarter / 6));
  const double factor = 1 / (1 + tangent * tangent);
  const double half_sine = 2 * tangent * factor;
  const double cosine = 1 - 2 * half_sine * half_sine;
  const double sine = 2 * half_sine * (2 * factor - 1);
  return {point.x * cosine - point.y * sine, point.x * sine + point.y * cosine};
}

void Angles::measure(State& state) {
  double sum = 0;
  double steepness = 0;
  const Point* points = state.points.data();
  for (std::size_t v = 0; v < graph_.size(); ++v) {
    work_limit_.count(graph_, v);
    Point pull;
    const std::int64_t* weights = graph_.weights(v).data();
    for (const std::uint32_t u : graph_.neighbours(v)) {
      const auto weight = static_cast<double>(*weights++);
      pull.x += weight * points[u].x;
      pull.y += weight * points[u].y;
    }
    sum += points[v].x * pull.x + points[v].y * pull.y;
    const double slope = state.slopes[v] = points[v].x * pull.y - points[v].y * pull.x;
    steepness += slope * slope * scales_[v];
  }
  state.sum = sum / 2;
  state.steepness = steepness;
}

void Angles::start(const Bits& sides, double noise, SplitMix& random) {
  for (std::size_t v = 0; v < graph_.size(); ++v) {
    work_limit_.count();
    now_.points[v] =
        turned({sides[v] ? -1.0 : 1.0, 0}, (2 * random.share() - 1) * noise * std::numbers::pi);
  }
  measure(now_);
  step_ = 0.5;
  steps_ = 0;
}

// Armijo's rule halves a step that gains too little. The next length is Barzilai and Borwein's.
bool Angles::descend() {
  for (std::size_t v = 0; v < graph_.size(); ++v) {
    tried_.points[v] = turned(now_.points[v], -step_ * scales_[v] * now_.slopes[v]);
  }
  measure(tried_);
  if (++steps_ == kMostSteps || now_.steepness == 0) return false;
  const double fall = now_.sum - tried_.sum;
  if (fall < 1e-3 * step_ * now_.steepness) {
    step_ /= 2;
    return step_ > 1e-9;
  }
  double kept = 0;
  for (std::size_t v = 0; v < graph_.size(); ++v)
    kept += now_.slopes[v] * tried_.slopes[v] * scales_[v];

  const double bend = now_.steepness - kept;
  step_ = std::min(bend <= 0 ? 2 * step_ : step_ * now_.steepness / bend, kLongestStep);
  std::swap(now_, tried_);
  return fall > kLeastFall * std::abs(now_.sum);
}

Angles::Turn Angles::turn_from(std::size_t first) {
  const Point from = now_.points[first];
  Turn turn = {Bits(graph_.size())};
  // The high half of a word grows with the angle, and the low half is the vertex.
  std::vector<std::uint64_t> places;
  reserve_large(places, graph_.size());
  for (std::size_t v = 0; v < graph_.size(); ++v) {
    work_limit_.count();
    if (v == first) continue;
    const Point point = now_.points[v];
    const double x = point.x * from.x + point.y * from.y;
    const double y = point.y * from.x - point.x * from.y;
    turn.sides.set(v, y > 0);
    const double place = 1 - (y > 0 ? x : -x) / (std::abs(x) + std::abs(y));
    places.push_back(static_cast<std::uint64_t>(place * 0x1p30) << 32 | v);
  }
  std::sort(places.begin(), places.end(), work_limit_.less());
  turn.order.assign(places.begin(), places.end());
  return turn;
}

}  // namespace vlr::gains
