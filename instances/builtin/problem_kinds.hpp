// Seeded problems of the kinds that people write as QUBOs, named KIND-SIZE-SEED, as in tour-30-1.
// docs/auto.md describes them.
#pragma once

#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "vlr/model.hpp"

namespace vlr {

std::vector<std::string_view> problem_kinds();
bool is_generated_name(std::string_view name);
/// The KIND and the SIZE of such a name.
std::optional<std::pair<std::string_view, std::uint64_t>> kind_and_size(std::string_view name);
/// Throws InputError for a size out of range.
Model generate_problem(std::string_view name);

}  // namespace vlr
