// Scales a subproblem for the descent, and chooses steps that it can take without swinging.
#pragma once

#include "exact/semidefinite/subproblem.hpp"

namespace vlr::semidefinite {

class Conditioning {
 public:
  /// Gives the descent the subproblem's weights, and their norms.
  void load(const Subproblem& subproblem, Descent& descent);
  /// The inequalities' penalties and the vertices' steps, for the present multipliers.
  void set_steps(Descent& descent) const;

  double unit = 1;             ///< Of the descent's numbers: a power of two, near the mean norm.
  double mean_cut = 0;         ///< Over all cuts.
  std::vector<double> shares;  ///< The norms, as shares of their sum.

 private:
  void find_stiff_direction(const Descent& descent);

  std::vector<float> top_;  // The first eigenvector of the weights over the norms.
  float top_value_ = 0;
};

}  // namespace vlr::semidefinite
