// Seeded problems of the kinds that people solve, named KIND-SIZE-SEED, as in tour-30-1.
// docs/reference/instances.md describes them.
#pragma once

#include <optional>
#include <string_view>
#include <utility>

#include "vlr/model.hpp"

namespace vlr {

/// The KIND and the SIZE of such a name.
std::optional<std::pair<std::string_view, std::uint64_t>> kind_and_size(std::string_view name);
inline bool is_generated_name(std::string_view name) {
  return kind_and_size(name).has_value();
}
/// The least value, where it is planted or was proved. It is for reports and stop rules.
std::optional<std::int64_t> known_optimum(std::string_view name);
/// Throws InputError for a size out of range.
std::shared_ptr<const AnyProblem> generate_problem(std::string_view name);

}  // namespace vlr
