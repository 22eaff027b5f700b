#include "analysis/study/records.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "analysis/output/number_text.hpp"
#include "analysis/statistics/statistics.hpp"

namespace vlr::analysis {

bool Instance::reaches(double value, double target) const {
  return sign() * value >= sign() * target || is_same(value, target);
}

std::string Variant::grid_name() const {
  std::vector<std::string> endings;
  for (const auto& [key, value] : parameters) endings.push_back(fmt::format(" {}={}", key, value));
  for (const auto& [key, value] : texts) endings.push_back(fmt::format(" {}={}", key, value));
  std::string_view stem = config_name();
  const auto ends_it = [&](const std::string& ending) { return stem.ends_with(ending); };
  for (auto last = endings.end(); (last = std::ranges::find_if(endings, ends_it)) != endings.end();)
    stem.remove_suffix(last->size());
  return std::string(stem);
}

std::optional<double> value_in(const std::string& figure) {
  double value = 0;
  if (figure.empty()) return std::nullopt;
  std::from_chars(figure.data(), figure.data() + figure.size(), value);
  return value;
}

bool Study::has_one_budget() const {
  return std::ranges::all_of(instances, [&](const Instance& instance) {
    return instance.budget.value_or(budget) == budget;
  });
}

std::string Study::budget_text() const {
  double least = budget;
  for (std::size_t i = 0; i < instances.size(); ++i) least = std::min(least, budget_of(i));
  const std::string most = analysis::budget_text(budget_kind, budget);
  return least == budget ? most
                         : (is_timed() ? exact_text(least) : count_text(least)) + " to " + most;
}

std::optional<std::size_t> Study::baseline() const {
  for (std::size_t v = 0; v < variants.size(); ++v) {
    if (variants[v].is_baseline) return v;
  }
  return std::nullopt;
}

const LostRuns& Study::lost_runs(std::size_t instance, std::size_t variant) const {
  static const LostRuns none;
  const auto& lost = instances[instance].lost_runs;
  const auto found = lost.find(variants[variant].name);
  return found == lost.end() ? none : found->second;
}

std::size_t Study::run_count(std::size_t instance, std::size_t variant) const {
  return cells[instance][variant].size() + lost_runs(instance, variant).count();
}

std::pair<std::size_t, std::size_t> Study::run_counts() const {
  std::set<std::size_t> counts;
  for (std::size_t i = 0; i < instances.size(); ++i) {
    for (std::size_t v = 0; v < variants.size(); ++v) counts.insert(run_count(i, v));
  }
  counts.erase(0);
  if (counts.empty()) return {};
  return {*counts.begin(), *counts.rbegin()};
}

std::optional<double> Study::feasible_share(std::size_t instance, std::size_t variant) const {
  const std::size_t all = run_count(instance, variant);
  if (all == 0) return std::nullopt;
  return static_cast<double>(cells[instance][variant].size()) / static_cast<double>(all);
}

bool Study::has_lost_runs() const {
  for (std::size_t i = 0; i < instances.size(); ++i) {
    for (std::size_t v = 0; v < variants.size() && !instances[i].lost_runs.empty(); ++v) {
      if (lost_runs(i, v).count() > 0) return true;
    }
  }
  return false;
}

std::string budget_text(BudgetKind kind, double amount) {
  if (kind == BudgetKind::kEvaluations) return count_text(amount) + " evaluations";
  return exact_text(amount) + (kind == BudgetKind::kSeconds ? " seconds" : " core-seconds");
}

}  // namespace vlr::analysis
