// The generated problems that are not quadratic. docs/reference/instances.md defines them.
#pragma once

#include <memory>
#include <optional>

#include "vlr/any_problem.hpp"

namespace vlr {

std::shared_ptr<const AnyProblem> make_labs(std::uint32_t size, std::uint64_t seed);
std::shared_ptr<const AnyProblem> make_nk(std::uint32_t size, std::uint64_t seed);
std::shared_ptr<const AnyProblem> make_planted_sat(std::uint32_t size, std::uint64_t seed);
std::shared_ptr<const AnyProblem> make_xorsat(std::uint32_t size, std::uint64_t seed);
std::shared_ptr<const AnyProblem> make_p_spin(std::uint32_t size, std::uint64_t seed);

/// The least energy of a sequence of this length, where that is proved. No search sees it.
std::optional<std::int64_t> labs_optimum(std::uint64_t length);

}  // namespace vlr
