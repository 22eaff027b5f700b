#include "instances/builtin/palubeckis.hpp"

#include <algorithm>
#include <array>

namespace vlr {
namespace {

constexpr std::array<DenseRecipe, 21> kRecipes = {{
    {"p3000.1", 3000, 50, 31000},  {"p3000.2", 3000, 80, 32000},  {"p3000.3", 3000, 80, 33000},
    {"p3000.4", 3000, 100, 34000}, {"p3000.5", 3000, 100, 35000}, {"p4000.1", 4000, 50, 41000},
    {"p4000.2", 4000, 80, 42000},  {"p4000.3", 4000, 80, 43000},  {"p4000.4", 4000, 100, 44000},
    {"p4000.5", 4000, 100, 45000}, {"p5000.1", 5000, 50, 51000},  {"p5000.2", 5000, 80, 52000},
    {"p5000.3", 5000, 80, 53000},  {"p5000.4", 5000, 100, 54000}, {"p5000.5", 5000, 100, 55000},
    {"p6000.1", 6000, 50, 61000},  {"p6000.2", 6000, 80, 62000},  {"p6000.3", 6000, 100, 64000},
    {"p7000.1", 7000, 50, 71000},  {"p7000.2", 7000, 80, 72000},  {"p7000.3", 7000, 100, 74000},
}};

}  // namespace

const DenseRecipe* find_palubeckis(std::string_view name) {
  const auto* recipe = std::ranges::find(kRecipes, name, &DenseRecipe::name);
  return recipe != kRecipes.end() ? recipe : nullptr;
}

std::vector<std::string> palubeckis_names() {
  std::vector<std::string> names;
  for (const DenseRecipe& recipe : kRecipes) names.emplace_back(recipe.name);
  return names;
}

void for_each_entry(const DenseRecipe& recipe,
                    const std::function<void(std::uint32_t, std::uint32_t, int)>& visit) {
  std::uint64_t state = recipe.seed;
  const auto draw = [&] { return state = state * 16807 % 2147483647; };  // Park and Miller's.
  // The original compares in single precision. Without that, three of the instances differ.
  const auto is_present = [&] {
    return static_cast<float>(100 * static_cast<double>(draw()) * 0x1p-31) <=
           static_cast<float>(recipe.density_percent);
  };
  for (std::uint32_t i = 0; i < recipe.variables; ++i) {
    for (std::uint32_t j = i; j < recipe.variables; ++j) {
      if (j != i && !is_present()) continue;
      if (const int entry = static_cast<int>(201 * draw() >> 31) - 100; entry != 0)
        visit(i, j, entry);
    }
  }
}

void write_palubeckis(const DenseRecipe& recipe, Output& output) {
  std::size_t count = 0;
  for_each_entry(recipe, [&](auto, auto, int) { ++count; });
  output.print("{} {}\n", recipe.variables, count);
  for_each_entry(recipe, [&](std::uint32_t i, std::uint32_t j, int entry) {
    output.print_entry(i + 1, j + 1, entry);
  });
  output.flush();
}

}  // namespace vlr
