#include "analysis/paper/recognition.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/output/number_text.hpp"

namespace vlr::analysis {
namespace {

bool has_the_budget_of(const Study& study, const Design& design) {
  return study.budget_kind == BudgetKind::kEvaluations && study.budget == design.budget &&
         study.has_one_budget();
}

/// The first of the study's variants that runs as `designed` does, whatever its name; or null.
const Variant* variant_like(const Study& study, const Variant& designed) {
  const auto found = std::ranges::find_if(study.variants, [&](const Variant& variant) {
    return variant.algorithm == designed.algorithm && variant.parameters == designed.parameters &&
           variant.is_scalar == designed.is_scalar;
  });
  return found == study.variants.end() ? nullptr : &*found;
}

bool has_the_variants_of(const Study& study, const Design& design) {
  const auto is_there = [&](const Variant& v) { return variant_like(study, v) != nullptr; };
  return std::ranges::all_of(design.variants, is_there) &&
         (study.variants.size() == design.variants.size() || has_the_budget_of(study, design));
}

/// The number of runs in the first cell of the design's variants that has not the design's number.
std::optional<std::size_t> other_run_count(const Study& study, const Design& design) {
  for (const std::vector<Cell>& row : study.cells) {
    for (const Variant& designed : design.variants) {
      const Cell& cell =
          row[static_cast<std::size_t>(variant_like(study, designed) - study.variants.data())];
      if (cell.size() != design.runs) return cell.size();
    }
  }
  return std::nullopt;
}

/// Whether it has the headline's rivals, with any parameters, and one of the design's VLRs.
bool has_the_rivals_of(const Study& study, const Design& design) {
  std::vector<std::string> needed = rivals_in(design);
  needed.resize(kHeadlineRivals);
  const auto is_run = [&](const std::string& algorithm) {
    return std::ranges::count(study.variants, algorithm, &Variant::algorithm) > 0;
  };
  return std::ranges::all_of(needed, is_run) &&
         std::ranges::any_of(design.variants, [&](const Variant& designed) {
           return designed.algorithm == "vlr" && variant_like(study, designed) != nullptr;
         });
}

std::set<std::string> gset_graphs(const Study& study) {
  std::set<std::string> names;
  for (const Instance& instance : study.instances) {
    if (instance.is_gset) names.insert(instance.name);
  }
  return names;
}

/// Whether the design's variants have kept their names, as after `vlr run NAME --instances ...`.
bool has_the_variant_names_of(const Study& study, const Design& design) {
  return std::ranges::all_of(design.variants, [&](const Variant& designed) {
    const Variant* variant = variant_like(study, designed);
    return variant != nullptr && variant->name == designed.name;
  });
}

}  // namespace

const Design* design_of(const Study& study, PaperStudy kind) {
  for (const Design& design : study.designs) {
    if (std::ranges::count(kPaperConfigs, std::pair(kind, std::string_view(design.name))) > 0)
      return &design;
  }
  return nullptr;
}

std::vector<std::string> rivals_in(const Design& design) {
  std::vector<std::string> algorithms;
  for (const Variant& variant : design.variants) {
    if (variant.algorithm != "vlr") algorithms.push_back(variant.algorithm);
  }
  return algorithms;
}

PaperStudy recognise(const Study& study) {
  const std::set<std::string> graphs = gset_graphs(study);
  for (const auto& [kind, name] : kPaperConfigs) {
    const Design* design = design_of(study, kind);
    if (design == nullptr || graphs.empty()) continue;
    const bool is_of_rivals = kind == PaperStudy::kRivals;
    if (!(is_of_rivals ? has_the_rivals_of(study, *design) : has_the_variants_of(study, *design)))
      continue;
    const bool has_its_names =
        study.name == name && (is_of_rivals || has_the_variant_names_of(study, *design));
    if (has_its_names) return kind;
    // With variants and a number of runs of its own, it is the user's study, and no trial of ours.
    const bool is_the_users = !is_of_rivals && study.variants.size() > design->variants.size() &&
                              other_run_count(study, *design);
    if (graphs == design->graphs && !is_the_users) return kind;
  }
  return PaperStudy::kNone;
}

std::string trial_notice(const Study& study) {
  const PaperStudy kind = recognise(study);
  if (kind == PaperStudy::kNone) return "";
  const Design& design = *design_of(study, kind);
  if (kind == PaperStudy::kRivals) {
    if (study.budget_kind != BudgetKind::kCoreSeconds)
      return "TRIAL: only a budget of core-seconds is equal for all";
    const bool is_whole = gset_graphs(study) == design.graphs && study.missing_runs == 0;
    return is_whole ? "" : "TRIAL: it lacks runs on some of the paper's 54 graphs";
  }
  if (!has_the_budget_of(study, design)) {
    return fmt::format("TRIAL at {} a run: this is not the paper's budget of {} evaluations",
                       study.budget_text(), count_text(design.budget));
  }
  // The verdicts on list sizes use every instance. The others use only the graphs of a published
  // table, so further graphs do them no harm.
  const bool is_of_lists = kind == PaperStudy::kFig1 || kind == PaperStudy::kListSize;
  for (const Instance& instance : study.instances) {
    if (is_of_lists && !(instance.is_gset && design.graphs.contains(instance.name)))
      return "TRIAL on other graphs than those of the study";
  }
  if (const auto runs = other_run_count(study, design)) {
    return fmt::format("TRIAL with {} runs in a cell: this is not the paper's {}", *runs,
                       design.runs);
  }
  return "";
}

}  // namespace vlr::analysis
