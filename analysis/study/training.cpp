#include "analysis/study/training.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include "analysis/study/ranking.hpp"

namespace vlr::analysis {
namespace {

using Indices = std::vector<std::size_t>;

/// Those of two variants or more, by name and algorithm.
std::map<std::pair<std::string, std::string>, Indices> grids_of(const Study& study) {
  std::map<std::pair<std::string, std::string>, Indices> grids;
  for (std::size_t v = 0; v < study.variants.size(); ++v) {
    const std::string name = study.variants[v].grid_name();
    if (name != study.variants[v].config_name())
      grids[{name, study.variants[v].algorithm}].push_back(v);
  }
  std::erase_if(grids, [](const auto& grid) { return grid.second.size() < 2; });
  return grids;
}

Study settings_of(Study study) {
  study.instances.clear();
  study.variants.clear();
  study.cells.clear();
  study.incidents.clear();
  return study;
}

/// `part` has the study's settings, and gets the rest.
Study part_of(const Study& study, Study part, const Indices& instances, const Indices& variants) {
  std::set<std::string_view> instance_names;
  std::set<std::string_view> variant_names;
  for (const std::size_t v : variants) {
    part.variants.push_back(study.variants[v]);
    variant_names.insert(study.variants[v].name);
  }
  for (const std::size_t i : instances) {
    part.instances.push_back(study.instances[i]);
    instance_names.insert(study.instances[i].name);
    std::vector<Cell>& cells = part.cells.emplace_back();
    for (const std::size_t v : variants) cells.push_back(study.cells[i][v]);
  }
  for (const Incident& incident : study.incidents) {
    if (instance_names.contains(incident.instance) && variant_names.contains(incident.variant))
      part.incidents.push_back(incident);
  }
  return part;
}

}  // namespace

std::optional<Training> train(const Study& study) {
  Indices training;
  Indices others;
  for (std::size_t i = 0; i < study.instances.size(); ++i)
    (study.instances[i].is_for_training ? training : others).push_back(i);
  if (training.empty() || others.empty()) return std::nullopt;

  const Study settings = settings_of(study);
  Indices all(study.variants.size());
  std::iota(all.begin(), all.end(), 0);
  std::set<std::size_t> kept(all.begin(), all.end());
  Table choices = {"choices",
                   "The variants of each grid, on the training instances",
                   {{"grid", Column::kText},
                    {"variant", Column::kText},
                    {"mean_rank"},
                    {"instances"},
                    {"chosen", Column::kText}}};
  std::vector<std::string> told;
  for (const auto& [key, members] : grids_of(study)) {
    const Ranking ranking = rank_variants(part_of(study, settings, training, members));
    const std::size_t best = members[ranking.places.empty() ? 0 : ranking.places[0].variant];
    for (const std::size_t v : members) {
      if (v != best && !study.variants[v].is_baseline) kept.erase(v);
    }
    for (const Ranking::Place& place : ranking.places) {
      const std::size_t v = members[place.variant];
      choices.rows.push_back({{key.first},
                              {study.variants[v].name},
                              number(place.mean_rank, 2),
                              count_entry(ranking.counted.size()),
                              {v == best ? "yes" : "no", v == best}});
    }
    told.push_back(fmt::format(
        "{} of {}{}", study.variants[best].name, members.size(),
        ranking.places.empty() ? " (the first, since they have no runs to compare)" : ""));
  }
  const std::string chose = told.empty() ? "had no grid to choose from"
                                         : fmt::format("chose {}", fmt::join(told, ", and "));
  return Training{
      part_of(study, settings, training, all),
      part_of(study, settings, others, {kept.begin(), kept.end()}), std::move(choices),
      fmt::format(
          "Training on {} of the instances {}. Ranks, tests and efforts are of the other {} alone.",
          training.size(), chose, others.size())};
}

std::optional<std::string> flattery_warning(const Study& study) {
  const auto grids = grids_of(study);
  if (grids.empty()) return std::nullopt;
  return fmt::format(
      "The best of a grid, such as the {} variants of {}, is flattered: the same runs choose it "
      "and judge it. Name some instances under \"train\" to judge it on the others.",
      grids.begin()->second.size(), grids.begin()->first.first);
}

}  // namespace vlr::analysis
