// The claims that one variant beats another: VLR over VLH, and a larger list over a smaller.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "analysis/output/number_text.hpp"
#include "analysis/paper/paper_rows.hpp"
#include "analysis/paper/recognition.hpp"
#include "analysis/paper/verdicts.hpp"

namespace vlr::analysis {
namespace {

constexpr double kPaperListGain = 0.064;

bool any_of(const std::vector<Comparison>& comparisons, bool (Comparison::*is)() const) {
  return std::any_of(comparisons.begin(), comparisons.end(),
                     [&](const auto& c) { return (c.*is)(); });
}

std::string list_differences(const Study& study, const std::vector<Comparison>& comparisons) {
  std::vector<std::string> items;
  items.reserve(comparisons.size());
  for (const Comparison& c : comparisons) {
    items.push_back(fmt::format("{} {} (p {})", study.instances[c.instance].name,
                                signed_text(c.test.difference, 2), p_text(c.holm_p)));
  }
  return fmt::format("{}", fmt::join(items, ", "));
}

Verdict judge_list_cost(const Study& study, const std::vector<Comparison>& comparisons) {
  const auto total = [](const Cell& cell, auto field) {
    double sum = 0;
    for (const Run& run : cell) sum += static_cast<double>(run.*field);
    return sum;
  };
  std::vector<double> logs;
  std::vector<std::string> items;
  for (const Comparison& c : comparisons) {
    const auto ratio = [&](auto field) {
      return total(study.cells[c.instance][c.a], field) /
             total(study.cells[c.instance][c.b], field);
    };
    const double cost = ratio(&Run::core_seconds) / ratio(&Run::evaluations);
    // Cells that were batched differently share their cores differently, and cannot be compared.
    const double sharing = ratio(&Run::seconds) / ratio(&Run::core_seconds);
    if (!(cost > 0 && std::isfinite(cost) && sharing > 0.7 && sharing < 1.4)) continue;
    logs.push_back(std::log(cost));
    items.push_back(fmt::format("{} {:.3f}", study.instances[c.instance].name, cost));
  }
  const double mean = std::exp(summarise(logs).mean);
  return {fmt::format("A larger list costs little time ({})", study.name),
          decide(!logs.empty() && mean <= 1.1, mean > 1.25),
          logs.empty()
              ? "No cells were batched alike."
              : fmt::format("Time an evaluation, list of 8,000 over list of 1: {}. Geometric "
                            "mean {:.3f}.",
                            fmt::join(items, ", "), mean),
          "The times are those of our program. The claim holds if their mean ratio is at most "
          "1.10, and does not hold if it is above 1.25."};
}

}  // namespace

std::vector<Verdict> judge_table3(const Study& study) {
  const auto vlh = paper_variant(study, "vlh");
  const auto vlr = paper_variant(study, "vlr");
  if (!vlh || !vlr) return {};
  const std::vector<Comparison> comparisons = compare(study, {{*vlr, *vlh}});
  std::vector<Test> tests;
  tests.reserve(comparisons.size());
  for (const Comparison& c : comparisons) tests.push_back(c.test);
  const Test overall = combine(tests);
  const bool is_clear = overall.p < kAlpha && paper_rows(study, "table3", {*vlh, *vlr}).size() == 5;
  return {{"VLR is better than VLH",
           decide(is_clear && overall.t > 0 && !any_of(comparisons, &Comparison::b_is_higher),
                  is_clear && overall.t < 0),
           fmt::format("VLR minus VLH, with Holm p: {}. Combined: z {}, p {}.",
                       list_differences(study, comparisons), signed_text(overall.t, 2),
                       p_text(overall.p)),
           "We combine the permutation tests on the five graphs by Stouffer's method. The claim "
           "holds if that is significant for VLR, and no graph is significant for VLH. It does not "
           "hold if the combined test is significant for VLH."}};
}

std::vector<Verdict> judge_lists(const Study& study) {
  const auto small = paper_variant(study, "vlr", 1, 1);
  const auto large = paper_variant(study, "vlr", 1, 8000);
  if (!small || !large) return {};
  const std::vector<Comparison> comparisons = compare(study, {{*large, *small}});
  if (comparisons.empty()) return {};
  const bool is_better = any_of(comparisons, &Comparison::a_is_higher);
  const bool is_worse = any_of(comparisons, &Comparison::b_is_higher);
  const bool is_too_small =
      std::all_of(comparisons.begin(), comparisons.end(),
                  [](const Comparison& c) { return c.test.interval.high < kPaperListGain; });
  const bool is_paper_case = recognise(study) == PaperStudy::kFig1;
  return {
      {is_paper_case ? "A larger list is better, on G37 as in Figure 1"
                     : "A larger list is better on some graph, with paired seeds",
       decide(is_better && !is_worse, !is_better && (is_worse || is_too_small)),
       fmt::format("List of 8,000 minus list of 1, with Holm p: {}. The paper has +0.064 on G37.",
                   list_differences(study, comparisons)),
       "The claim holds if the larger list is significantly better somewhere, and worse nowhere. "
       "It does not "
       "hold if the larger list is only ever worse, or if every 95% interval ends below the "
       "paper's 0.064."},
      judge_list_cost(study, comparisons)};
}

}  // namespace vlr::analysis
