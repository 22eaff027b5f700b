#include "instances/builtin/gset.hpp"

#include <fmt/format.h>

#include <optional>
#include <stdexcept>

#include "instances/builtin/graph_families.hpp"
#include "instances/text/output.hpp"

namespace vlr {
namespace {

enum class Family { kRandom, kTorus, kPlanar };
using enum Family;

/// Of `count` graphs, from G`number` on. Each has the seeds that follow those of the one before.
struct Recipe {
  std::uint32_t number;
  std::uint32_t count;
  Family family;
  std::uint32_t first;   // Vertices, or a torus's height.
  std::uint32_t second;  // Edges, a torus's width, or the percentage of a triangulation kept.
  std::uint32_t seed;
  std::uint32_t weight_seed;  // 0 leaves every weight 1.
};

// The irregular seeds (G32, G34, G62, G72) are those of the distributed graphs.
// clang-format off
constexpr std::array<Recipe, 36> kGsetRecipes = {{
    {1, 5, kRandom, 800, 19176, 8001, 0},      {6, 5, kRandom, 800, 19176, 8001, 8001},
    {11, 1, kTorus, 100, 8, 0, 8001},          {12, 1, kTorus, 50, 16, 0, 8002},
    {13, 1, kTorus, 25, 32, 0, 8003},
    {14, 4, kPlanar, 800, 99, 8001, 0},        {18, 4, kPlanar, 800, 99, 8001, 8001},
    {22, 5, kRandom, 2000, 19990, 20001, 0},   {27, 5, kRandom, 2000, 19990, 20001, 20001},
    {32, 1, kTorus, 100, 20, 0, 20003},        {33, 1, kTorus, 80, 25, 0, 20002},
    {34, 1, kTorus, 50, 40, 0, 20001},
    {35, 4, kPlanar, 2000, 99, 20001, 0},      {39, 4, kPlanar, 2000, 99, 20001, 20001},
    {43, 5, kRandom, 1000, 9990, 10001, 0},
    {48, 1, kTorus, 50, 60, 0, 0},             {49, 1, kTorus, 30, 100, 0, 0},
    {50, 1, kTorus, 25, 120, 0, 0},            {51, 4, kPlanar, 1000, 100, 10001, 0},
    {55, 1, kRandom, 5000, 12498, 50001, 0},   {56, 1, kRandom, 5000, 12498, 50001, 50001},
    {57, 1, kTorus, 100, 50, 0, 50001},
    {58, 1, kPlanar, 5000, 99, 50001, 0},      {59, 1, kPlanar, 5000, 99, 50001, 50001},
    {60, 1, kRandom, 7000, 17148, 70001, 0},   {61, 1, kRandom, 7000, 17148, 70001, 70001},
    {62, 1, kTorus, 100, 70, 0, 50001},
    {63, 1, kPlanar, 7000, 99, 70001, 0},      {64, 1, kPlanar, 7000, 99, 70001, 70001},
    {65, 1, kTorus, 100, 80, 0, 80001},        {66, 1, kTorus, 90, 100, 0, 90001},
    {67, 1, kTorus, 100, 100, 0, 100001},      {70, 1, kRandom, 10000, 9999, 100001, 0},
    {72, 1, kTorus, 100, 100, 0, 10001},       {77, 1, kTorus, 140, 100, 0, 140001},
    {81, 1, kTorus, 200, 100, 0, 200001}}};
// clang-format on

std::optional<Recipe> find_recipe(std::string_view name) {
  if (name == "G23-2002") return Recipe{23, 1, kRandom, 2000, 19990, 2002, 0};
  for (Recipe recipe : kGsetRecipes) {
    for (std::uint32_t i = 0; i < recipe.count; ++i) {
      if (name == "G" + std::to_string(recipe.number + i)) return recipe;
      recipe.seed += recipe.family == kPlanar ? 2 : 1;
      if (recipe.weight_seed != 0) ++recipe.weight_seed;
    }
  }
  return std::nullopt;
}

}  // namespace

std::vector<std::string> gset_names() {
  std::vector<std::string> names;
  for (const Recipe& recipe : kGsetRecipes) {
    for (std::uint32_t i = 0; i < recipe.count; ++i)
      names.push_back(fmt::format("G{}", recipe.number + i));
  }
  names.emplace_back("G23-2002");
  return names;
}

bool is_gset_name(std::string_view name) {
  return find_recipe(name).has_value();
}

EdgeList make_gset(std::string_view name) {
  if (name == kK2000) return with_signs(complete_graph(2000), 20001);
  const std::optional<Recipe> recipe = find_recipe(name);
  if (!recipe) {
    throw std::invalid_argument(
        fmt::format("there is no Gset graph '{}'; `vlr instance --list` names them", name));
  }
  const auto [number, count, family, first, second, seed, weight_seed] = *recipe;
  EdgeList graph = family == kRandom  ? random_graph(first, second, seed)
                   : family == kTorus ? torus(first, second)
                                      : planar_union(first, second, seed);
  return weight_seed == 0 ? std::move(graph) : with_signs(std::move(graph), weight_seed);
}

std::string gset_text(const EdgeList& graph) {
  std::string text = fmt::format("{} {} \n", graph.vertices, graph.edges.size());
  Output output([&](std::string_view block) { text += block; });
  for (const Edge& edge : graph.edges) output.print_entry(edge.u + 1, edge.v + 1, edge.weight);
  output.flush();
  return text;
}

}  // namespace vlr
