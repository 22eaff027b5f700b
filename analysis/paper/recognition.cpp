#include "analysis/paper/recognition.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/output/number_text.hpp"
#include "analysis/paper/published.hpp"

namespace vlr::analysis {
namespace {

struct Climber {
  std::string name;
  std::string_view algorithm = "vlr";
  double d_factor = 1;
  double list_size = 0;
};

struct Design {
  PaperStudy study;
  std::string_view name;
  std::set<std::string> graphs;
  std::vector<Climber> climbers;
  std::vector<std::string_view> rivals{};
};

std::set<std::string> graphs_of(std::string_view table) {
  std::set<std::string> names;
  for (const PublishedRow& row : published(table)) names.insert(row.text("instance"));
  return names;
}

/// One that holds all the variants of another comes before it.
const std::vector<Design>& designs() {
  const auto lists = [](std::initializer_list<double> sizes) {
    std::vector<Climber> climbers;
    for (const double size : sizes)
      climbers.push_back({.name = fmt::format("list {}", size), .list_size = size});
    return climbers;
  };
  const auto steps = [] {
    std::vector<Climber> climbers;
    for (const double factor : kDFactors)
      climbers.push_back({.name = fmt::format("d x{}", factor), .d_factor = factor});
    return climbers;
  };
  static const std::vector<Design> all = {
      {PaperStudy::kRivals, "rivals", graphs_of("table2"), {}, {"scatter", "sdp-memetic", "ddts"}},
      {PaperStudy::kTable4, "table4", graphs_of("table4"), steps()},
      {PaperStudy::kTable3, "table3", graphs_of("table3"), {{"VLH", "vlh"}, {"VLR"}}},
      {PaperStudy::kTable2, "table2", graphs_of("table2"), {{"VLR"}}},
      {PaperStudy::kListSize,
       "list-size",
       {"G1", "G22", "G37", "G43"},
       lists({1, 10, 100, 1000, 8000})},
      {PaperStudy::kFig1, "fig1", {"G37"}, lists({1, 8000})}};
  return all;
}

bool has_the_papers_budget(const Study& study) {
  return study.budget_kind == BudgetKind::kEvaluations && study.budget == kPaperEvaluations;
}

bool has_variants_of(const Study& study, const Design& design) {
  const auto has_climber = [&](const Climber& c) {
    return paper_variant(study, c.algorithm, c.d_factor, c.list_size).has_value();
  };
  const auto has_rival = [&](std::string_view algorithm) {
    return std::any_of(study.variants.begin(), study.variants.end(),
                       [&](const Variant& variant) { return variant.algorithm == algorithm; });
  };
  if (!design.rivals.empty()) {
    return std::all_of(design.rivals.begin(), design.rivals.end(), has_rival) &&
           (paper_variant(study, "vlr") || paper_variant(study, "vlr", 1, 0, true));
  }
  return std::all_of(design.climbers.begin(), design.climbers.end(), has_climber) &&
         (study.variants.size() == design.climbers.size() || has_the_papers_budget(study));
}

std::set<std::string> gset_graphs(const Study& study) {
  std::set<std::string> names;
  for (const Instance& instance : study.instances) {
    if (instance.is_gset) names.insert(instance.name);
  }
  return names;
}

/// As `vlr run NAME --instances ...` leaves it: all is as in the project's config, but the graphs.
bool has_the_names_of(const Study& study, const Design& design) {
  return study.name == design.name &&
         std::all_of(design.climbers.begin(), design.climbers.end(), [&](const Climber& c) {
           const auto variant = paper_variant(study, c.algorithm, c.d_factor, c.list_size);
           return variant && study.variants[*variant].name == c.name;
         });
}

const Design& design_of(PaperStudy study) {
  return *std::find_if(designs().begin(), designs().end(),
                       [&](const Design& d) { return d.study == study; });
}

}  // namespace

PaperStudy recognise(const Study& study) {
  const std::set<std::string> graphs = gset_graphs(study);
  for (const Design& design : designs()) {
    if (!graphs.empty() && has_variants_of(study, design) &&
        (graphs == design.graphs || has_the_names_of(study, design)))
      return design.study;
  }
  return PaperStudy::kNone;
}

std::size_t variants_in(PaperStudy study) {
  return study == PaperStudy::kNone ? 0 : design_of(study).climbers.size();
}

std::string trial_notice(const Study& study) {
  const PaperStudy kind = recognise(study);
  if (kind == PaperStudy::kNone) return "";
  if (kind == PaperStudy::kRivals) {
    if (study.budget_kind != BudgetKind::kCoreSeconds)
      return "TRIAL: only a budget of core-seconds is equal for all";
    const bool is_whole = gset_graphs(study) == graphs_of("table2") && study.missing_runs == 0;
    return is_whole ? "" : "TRIAL: it lacks runs on some of the paper's 54 graphs";
  }
  if (!has_the_papers_budget(study)) {
    return fmt::format("TRIAL at {} a run: this is not the paper's budget of {} evaluations",
                       budget_text(study.budget_kind, study.budget), count_text(kPaperEvaluations));
  }
  // The other verdicts draw only on the rows of a published table.
  const bool is_of_lists = kind == PaperStudy::kFig1 || kind == PaperStudy::kListSize;
  for (const Instance& instance : study.instances) {
    if (is_of_lists && !(instance.is_gset && design_of(kind).graphs.contains(instance.name)))
      return "TRIAL on other graphs than those of the study";
  }
  for (const std::vector<Cell>& row : study.cells) {
    for (const Cell& cell : row) {
      if (static_cast<double>(cell.size()) == kPaperRuns) continue;
      return fmt::format("TRIAL with {} runs in a cell: this is not the paper's 50", cell.size());
    }
  }
  return "";
}

}  // namespace vlr::analysis
