// A polynomial's products and a formula's clauses, each in its simplest form.
#pragma once

#include <optional>
#include <vector>

#include "vlr/polynomial.hpp"

namespace vlr::boolean {

/// Sorted literals without repeats, for which the product of `given` is the factor returned (0, 1
/// or -1) times theirs. Spins come out positive.
int simplify(Vartype vartype, std::span<const Literal> given, std::vector<Literal>& simple);

/// The sum of the products as a quadratic model, if there is one. Adding up its repeated terms may
/// round them, by `drift` in all. With
/// `are_clauses`, each stands for the product of its literals' opposites. As a last resort,
/// a constant may be rounded by less than 1e-9 of any weight, and a long whole weight may be two.
std::optional<Model> as_quadratic(Vartype vartype, const LiteralLists& lists, bool are_clauses,
                                  std::size_t variables, double& drift,
                                  bool is_last_resort = false);

}  // namespace vlr::boolean
