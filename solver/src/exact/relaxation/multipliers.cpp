#include "exact/relaxation/multipliers.hpp"

#include <algorithm>
#include <cmath>

#include "exact/relaxation/linear_algebra.hpp"
#include "vlr/large_vectors.hpp"
#include "vlr/random.hpp"

namespace vlr::relaxation {

Multipliers::Multipliers(const Graph& graph, std::vector<double> lengths, WorkLimit work_limit)
    : graph_(graph), lengths_(std::move(lengths)) {
  reserve_large(sizes_, graph.size());
  for (std::size_t v = 0; v < graph.size(); ++v) {
    work_limit.count(graph, v);
    total_weight_ += graph.gain_at_zero(v);
    scale_ += sizes_.emplace_back(std::max(lengths_[v], graph.norm(v) / 4)) / 4;
    total_length_ += lengths_[v];
  }
  total_weight_ /= 2;
}

std::vector<double> Multipliers::shifted(double shift) const {
  std::vector<double> diagonal = lengths_;
  for (std::size_t v = 0; v < diagonal.size(); ++v) diagonal[v] += shift * sizes_[v];
  return diagonal;
}

double Multipliers::bound(double shift, double margin) const {
  const double half = half_weight();
  const double excess = (total_length_ / 4 + shift * scale_) * (1 + margin);
  return half + excess +
         (static_cast<double>(graph_.size() + 8) * excess + 4 * std::abs(half)) * 0x1p-52;
}

// Lanczos's value for the least eigenvalue is too high. From a random start, after k steps, the
// chance that it is so by a share e of the spectrum's width is below 1.648 sqrt(n) exp(-sqrt(e)
// (2k - 1)) (Kuczynski and Wozniakowski, 1992).
Multipliers::Shift Multipliers::estimate_shift(std::size_t steps, std::uint64_t seed,
                                               WorkLimit work_limit) const {
  const std::size_t n = graph_.size();
  // The matrix is scaled by the roots of the sizes. These vectors have one such root divided out.
  std::vector<double> now;
  std::vector<double> last;
  assign_zeros(now, n, work_limit);
  assign_zeros(last, n, work_limit);
  double squares = 0;
  const auto share = [&] { return static_cast<double>((split_mix(seed) >> 11) + 1) * 0x1p-53; };
  for (std::size_t v = 0; v < n; ++v) {
    work_limit.count();
    if (sizes_[v] == 0) continue;
    const double radius = std::sqrt(-2 * std::log(share()));
    last[v] = radius * std::cos(2 * M_PI * share()) / std::sqrt(sizes_[v]);
    squares += last[v] * last[v] * sizes_[v];
  }
  std::vector<double> diagonal;
  std::vector<double> beside;
  while (diagonal.size() < steps && squares > 1e-24) {
    const double length = std::sqrt(squares);
    if (!diagonal.empty()) beside.push_back(length);
    now.swap(last);
    for (double& part : now) part /= length;
    double along = 0;
    for (std::size_t v = 0; v < n; ++v) {
      work_limit.count(graph_, v);
      if (sizes_[v] == 0) continue;
      double sum = lengths_[v] * now[v];
      const std::int64_t* weights = graph_.weights(v).data();
      for (const std::uint32_t u : graph_.neighbours(v))
        sum += static_cast<double>(*weights++) * now[u];
      last[v] = sum / sizes_[v] - length * last[v];
      along += last[v] * now[v] * sizes_[v];
    }
    diagonal.push_back(along);
    squares = 0;
    for (std::size_t v = 0; v < n; ++v) {
      last[v] -= along * now[v];
      squares += last[v] * last[v] * sizes_[v];
    }
  }
  if (diagonal.empty()) return {};
  const auto [least, most] = spectrum(diagonal, beside);
  const double root = std::log(2e9 * 1.648 * std::sqrt(static_cast<double>(n))) /
                      static_cast<double>(2 * steps - 1);
  const double error = root * root;  // At each end of the spectrum.
  return {std::max(-least, 0.0),
          error < 0.25 ? std::max(-least, 0.0) + (most - least) * error / (1 - 2 * error) + 1e-10
                       : HUGE_VAL};
}

}  // namespace vlr::relaxation
