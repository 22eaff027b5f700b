// Palubeckis's 21 dense QUBOs, p3000.1 to p7000.3, made by their published construction.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "instances/text/output.hpp"

namespace vlr {

struct DenseRecipe {
  std::string_view name;
  std::uint32_t variables;
  int density_percent;
  std::uint64_t seed;
};

/// Null for any other name.
const DenseRecipe* find_palubeckis(std::string_view name);
std::vector<std::string> palubeckis_names();

/// Calls `visit(i, j, q)` for each entry that is not 0, with i <= j, from 0 and in order. The
/// problem is to maximise x'Qx, with Q symmetric.
void for_each_entry(const DenseRecipe& recipe,
                    const std::function<void(std::uint32_t, std::uint32_t, int)>& visit);
/// In the format mqlib-qubo.
void write_palubeckis(const DenseRecipe& recipe, Output& output);

}  // namespace vlr
