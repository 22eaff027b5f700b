#include "exact/semidefinite/conditioning.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>

namespace vlr::semidefinite {
namespace {

// Of each kind of inequality, in units of the least norm of its vertices.
constexpr std::array<float, kKinds> kPenalties = {0.032F, 0.026F};
// A vertex's step is the inverse of these shares of its norm, of its inequalities' penalties, and
// of the pull along its own vector.
constexpr float kStiffnessOfNorms = 0.5F;
constexpr float kStiffnessOfPenalties = 0.45F;
constexpr float kStiffnessOfPull = 0.5F;
// The eigenvalues of random weights over their norms lie below this. A share of what the first has
// beyond it is taken out of the steps.
constexpr float kBulk = 2.5F;
constexpr float kDeflation = 0.8F;
constexpr int kPowers = 6;

}  // namespace

void Conditioning::load(const Subproblem& subproblem, Descent& descent) {
  const std::size_t size = subproblem.size;
  std::vector<double> norms(size);
  double sum = 0;
  for (std::size_t i = 0; i < size; ++i) {
    for (std::size_t j = 0; j < size; ++j) {
      const auto weight = static_cast<double>(subproblem.weight(i, j));
      norms[i] += weight * weight;
      sum += weight;
    }
    norms[i] = std::sqrt(norms[i]);
  }
  mean_cut = static_cast<double>(subproblem.constant) + sum / 4;
  const auto total = [&] { return std::accumulate(norms.begin(), norms.end(), 0.0); };
  const double mean = std::max(1e-9, total() / static_cast<double>(size));
  unit = std::ldexp(1.0, std::ilogb(mean));
  for (double& norm : norms) norm = std::max(norm, mean / 1024);
  const double all = total();
  shares.clear();
  descent.norms.clear();
  descent.couplings = {};
  for (std::size_t i = 0; i < size; ++i) {
    shares.push_back(norms[i] / all);
    descent.norms.push_back(static_cast<float>(norms[i] / unit));
    for (std::uint32_t j = 0; j < size; ++j) {
      if (const std::int64_t weight = subproblem.weight(i, j); weight != 0)
        descent.couplings.items.push_back(
            {j, static_cast<float>(static_cast<double>(weight) / unit)});
    }
    descent.couplings.end_row();
  }
  descent.pulls.resize(size * kRank);
  find_stiff_direction(descent);
}

/// By the power method, from the heaviest vertex.
void Conditioning::find_stiff_direction(const Descent& descent) {
  const std::vector<float>& norms = descent.norms;
  top_.assign(norms.size(), 0);
  top_[static_cast<std::size_t>(std::ranges::max_element(norms) - norms.begin())] = 1;
  std::vector<float> next(norms.size());
  for (int power = 0; power < kPowers; ++power) {
    float square = 1e-30F;
    top_value_ = 0;
    for (std::size_t i = 0; i < norms.size(); ++i) {
      float sum = 0;
      for (const auto [vertex, weight] : descent.couplings[i]) sum += weight * top_[vertex];
      top_value_ += sum * top_[i];
      next[i] = sum / norms[i] + top_[i];
      square += next[i] * next[i] * norms[i];
    }
    for (std::size_t i = 0; i < norms.size(); ++i) top_[i] = next[i] / std::sqrt(square);
  }
}

void Conditioning::set_steps(Descent& descent) const {
  const std::vector<float>& norms = descent.norms;
  std::vector<float> penalties(norms.size());
  std::vector<float> pulls = descent.diagonal;
  for (std::size_t kind = 0; kind < kKinds; ++kind) {
    for (Inequality& inequality : descent.inequalities[kind]) {
      const std::span members(inequality.members.data(), members_in(kind));
      float least = HUGE_VALF;
      for (const SignedVertex member : members) least = std::min(least, norms[member / 2]);
      inequality.penalty = kPenalties[kind] * least;
      for (const SignedVertex member : members) {
        penalties[member / 2] += inequality.penalty;
        pulls[member / 2] -= inequality.multiplier;
      }
    }
  }
  // The steps are the inverse of a diagonal plus the stiff direction, by Sherman and Morrison's
  // formula.
  const float excess = std::max(0.0F, top_value_ - kBulk) * kDeflation;
  float overlap = 0;
  for (std::size_t v = 0; v < norms.size(); ++v) {
    descent.steps[v] = 1 / (kStiffnessOfNorms * norms[v] + kStiffnessOfPenalties * penalties[v] +
                            kStiffnessOfPull * std::max(0.0F, pulls[v]));
    descent.stiff[v] = descent.steps[v] * norms[v] * top_[v];
    overlap += descent.stiff[v] * norms[v] * top_[v];
  }
  for (float& entry : descent.stiff) entry *= std::sqrt(excess / (1 + excess * overlap));
}

}  // namespace vlr::semidefinite
