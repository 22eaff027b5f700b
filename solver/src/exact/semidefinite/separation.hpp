#pragma once

#include <optional>

#include "exact/semidefinite/descent.hpp"

namespace vlr::semidefinite {

/// The inequality of the first `size` members, in its usual order; nothing if a vertex is repeated.
std::optional<Inequality> normalised(Inequality inequality, std::size_t size);

/// Finds the inequalities that the vectors violate most.
class Separation {
 public:
  explicit Separation(const DescentLoops& loops) : loops_(&loops) {}

  /// Takes the products of the present vectors, which the other members use.
  void look_at(const Descent& descent);
  [[nodiscard]] float product(std::size_t i, std::size_t j) const {
    return products_[i * stride_ + j];
  }

  /// Of one kind: drops the idle inequalities, joins those that are repeated, and adds up to
  /// `most`. Triangles are found exactly, and pentagons by local search from them.
  void renew(Descent& descent, std::size_t kind, std::size_t most, std::uint64_t& random);

 private:
  struct Candidate {
    float violation;
    Inequality inequality;
  };

  void index(std::vector<Inequality>& kept, std::size_t room);
  /// The place of this inequality among `kept`, which is their number if it was not there.
  std::size_t enter(const Inequality& inequality, const std::vector<Inequality>& kept);
  void find_triangles(std::size_t size, std::size_t most);
  void grow(const Inequality& smaller, std::size_t size, std::size_t vertices);

  const DescentLoops* loops_;
  std::size_t stride_ = 0;
  Aligned<float> products_;
  Aligned<float> scratch_;
  Aligned<std::int32_t> masks_;
  std::vector<Candidate> candidates_;
  std::vector<std::uint32_t> table_;  // Open addressing; places from 1.
};

}  // namespace vlr::semidefinite
