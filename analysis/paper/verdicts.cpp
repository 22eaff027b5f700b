#include "analysis/paper/verdicts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "analysis/output/number_text.hpp"
#include "analysis/paper/paper_tables.hpp"

namespace vlr::analysis {
namespace {

constexpr double kPaperListGain = 0.064;

Outcome decide(bool holds, bool fails) {
  return fails ? Outcome::kDoesNotHold : holds ? Outcome::kHolds : Outcome::kNotShown;
}

void tally(Score& score, std::optional<double> ours, std::optional<double> theirs) {
  if (ours && theirs && *ours != *theirs) ++(*ours > *theirs ? score.wins : score.losses);
}

bool any_of(const std::vector<Comparison>& comparisons, bool (Comparison::*is)() const) {
  return std::any_of(comparisons.begin(), comparisons.end(),
                     [&](const auto& c) { return (c.*is)(); });
}

std::string list_differences(const Study& study, const std::vector<Comparison>& comparisons) {
  std::vector<std::string> items;
  items.reserve(comparisons.size());
  for (const Comparison& c : comparisons) {
    items.push_back(fmt::format("{} {} (p {})", study.instances[c.instance].name,
                                signed_text(c.test().difference, 2), p_text(c.holm_p)));
  }
  return fmt::format("{}", fmt::join(items, ", "));
}

/// A claim that VLR's best beats a column of Table 2 on so many graphs.
Verdict judge_count(const Study& study, std::size_t vlr, std::string claim,
                    const std::string& column) {
  const std::vector<PaperRow> rows = paper_rows(study, "table2", {vlr});
  const std::string average_column = column.substr(0, column.find('_')) + "_avg";
  Score ours;
  Score by_average;
  Score against_paper;  // Graphs that only we, or only the paper, win.
  for (const auto& [i, paper] : rows) {
    const std::optional<double> rival = paper[column];
    if (!rival) continue;
    const double best = best_of(study.cells[i][vlr], study.instances[i]);
    tally(ours, best, rival);
    tally(against_paper, best > *rival ? 1 : 0, paper["vlr_best"] > rival ? 1 : 0);
    if (!paper.fields.contains(average_column)) continue;
    tally(by_average, std::round(10 * summarise(values_of(study.cells[i][vlr])).mean) / 10,
          paper[average_column]);
  }
  const Score theirs = published_score(column);
  const bool is_whole = rows.size() == published("table2").size();
  const bool is_fewer = against_paper.losses > against_paper.wins &&
                        sign_test(against_paper.wins, against_paper.losses) < kAlpha;
  std::string numbers = fmt::format(
      "Ours: above on {} and below on {} of {} graphs. The published columns give {} and {}.",
      ours.wins, ours.losses, rows.size(), theirs.wins, theirs.losses);
  if (by_average.wins + by_average.losses > 0) {
    numbers += fmt::format(
        " By averages, which do not favour 50 runs over 10, ours is above on {} "
        "and below on {}.",
        by_average.wins, by_average.losses);
  }
  return {
      std::move(claim),
      decide(is_whole && 10 * ours.wins >= 9 * theirs.wins && ours.wins > ours.losses,
             is_whole && is_fewer),
      numbers,
      "Our best of 50 against the quoted figure, on all 54 graphs. Holds with 90% of the paper's "
      "wins and more wins than losses. Does not hold with significantly fewer wins (sign test)."};
}

std::vector<Verdict> judge_table2(const Study& study) {
  const auto vlr = paper_variant(study, "vlr");
  if (!vlr) return {};
  return {
      judge_count(study, *vlr, "VLR beats SS (quoted) on 37 graphs and loses on 1", "ss_best"),
      judge_count(study, *vlr, "VLR beats HMA (quoted) on 30 graphs and loses on 1", "hma_best"),
      judge_count(study, *vlr, "VLR beats DDTS (quoted) on 27 graphs and loses on 3", "ddts"),
      judge_count(study, *vlr, "VLR sets 20 records over the best known of 2014",
                  "best_known_2014")};
}

std::vector<Verdict> judge_table3(const Study& study) {
  const auto vlh = paper_variant(study, "vlh");
  const auto vlr = paper_variant(study, "vlr");
  if (!vlh || !vlr) return {};
  const std::vector<Comparison> comparisons = compare(study, {{*vlr, *vlh}});
  std::vector<Test> tests;
  tests.reserve(comparisons.size());
  for (const Comparison& c : comparisons) tests.push_back(c.test());
  const Test overall = combine(tests);
  const bool is_clear = overall.p < kAlpha && paper_rows(study, "table3", {*vlh, *vlr}).size() == 5;
  return {
      {"VLR is better than VLH",
       decide(is_clear && overall.t > 0 && !any_of(comparisons, &Comparison::b_is_higher),
              is_clear && overall.t < 0),
       fmt::format("VLR minus VLH, with Holm p: {}. Combined: z {}, p {}.",
                   list_differences(study, comparisons), signed_text(overall.t, 2),
                   p_text(overall.p)),
       "Welch's tests on the five graphs, combined by Stouffer's method. Holds if that is "
       "significant for VLR and no graph is for VLH. Does not hold if it is significant for VLH."}};
}

/// The five averages of one graph, and which differences among them are significant.
class Sweep {
 public:
  Sweep(const Study& study, std::size_t instance, const std::vector<std::size_t>& variants,
        const std::vector<Comparison>& comparisons) {
    const auto step = [&](std::size_t variant) {
      return static_cast<std::size_t>(std::find(variants.begin(), variants.end(), variant) -
                                      variants.begin());
    };
    for (std::size_t k = 0; k < kSteps; ++k) {
      means_[k] = summarise(values_of(study.cells[instance][variants[k]])).mean;
    }
    for (const Comparison& c : comparisons) {
      if (c.instance != instance || step(c.a) == kSteps || step(c.b) == kSteps) continue;
      beats_[step(c.a)][step(c.b)] = c.a_is_higher();
      beats_[step(c.b)][step(c.a)] = c.b_is_higher();
      widest_ = std::max({widest_, -c.test().interval.low, c.test().interval.high});
    }
  }

  [[nodiscard]] std::size_t peak() const {
    return place(std::max_element(means_.begin(), means_.end()));
  }
  [[nodiscard]] std::size_t worst() const {
    return place(std::min_element(means_.begin(), means_.end()));
  }
  [[nodiscard]] double range() const { return means_[peak()] - means_[worst()]; }
  [[nodiscard]] bool is_sensitive() const { return beats_[peak()][worst()]; }
  [[nodiscard]] bool is_flat() const { return widest_ < 1; }
  [[nodiscard]] bool peaks_near_root() const {
    return std::max({means_[1], means_[2], means_[3]}) == means_[peak()];
  }
  [[nodiscard]] bool peaks_at_an_end() const {
    return !peaks_near_root() && beats_[peak()][1] && beats_[peak()][2] && beats_[peak()][3];
  }
  [[nodiscard]] bool has_dip() const {
    for (std::size_t k = 1; k + 1 < kSteps; ++k) {
      std::array<bool, 2> beaten_from{};
      for (std::size_t other = 0; other < kSteps; ++other)
        beaten_from[other < k ? 0 : 1] |= beats_[other][k];
      if (beaten_from[0] && beaten_from[1]) return true;
    }
    return false;
  }

 private:
  static constexpr std::size_t kSteps = kDFactors.size();
  [[nodiscard]] std::size_t place(const double* at) const {
    return static_cast<std::size_t>(at - means_.data());
  }

  std::array<double, kSteps> means_{};
  std::array<std::array<bool, kSteps>, kSteps> beats_{};
  double widest_ = 0;
};

std::vector<Verdict> judge_table4(const Study& study) {
  const std::vector<std::size_t> variants = d_sweep_variants(study);
  if (variants.empty()) return {};
  const std::vector<Comparison> comparisons = compare_all(study);
  std::vector<Sweep> sweeps;
  std::vector<std::string> ranges;
  std::vector<std::string> peaks;
  for (const PaperRow& row : paper_rows(study, "table4", variants)) {
    const Sweep& sweep = sweeps.emplace_back(study, row.instance, variants, comparisons);
    const std::string& name = study.instances[row.instance].name;
    ranges.push_back(fmt::format("{} {:.2f}", name, sweep.range()));
    peaks.push_back(fmt::format("{} {}", name, kDFactors[sweep.peak()]));
  }
  const auto count = [&](bool (Sweep::*is)() const) {
    return std::count_if(sweeps.begin(), sweeps.end(), [&](const Sweep& s) { return (s.*is)(); });
  };
  const auto sensitive = count(&Sweep::is_sensitive);
  return {
      {"Results are sensitive to d",
       decide(sensitive == 5, sensitive == 0 && count(&Sweep::is_flat) == 5),
       fmt::format("Best d minus worst: {}. Significant on {}.", fmt::join(ranges, ", "),
                   sensitive),
       "Holds if the best d beats the worst on all five graphs, after Holm's correction over "
       "every pair. Does not hold if no difference is significant and every interval is within 1."},
      {"There is one peak, near d = sqrt|V|",
       decide(sensitive == 5 && count(&Sweep::peaks_near_root) == 5,
              count(&Sweep::has_dip) + count(&Sweep::peaks_at_an_end) > 0),
       fmt::format("Best d over sqrt|V|: {}. Graphs with a significant dip: {}.",
                   fmt::join(peaks, ", "), count(&Sweep::has_dip)),
       "Holds if on all five graphs d matters and its best is from 1/2 to 2. Does not hold if on "
       "any graph a d is significantly beaten from both sides, or 1/4 or 4 beats the middle "
       "three."}};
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
          "In our program. Holds up to 1.10, and does not hold above 1.25."};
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
                  [](const Comparison& c) { return c.test().interval.high < kPaperListGain; });
  const bool is_paper_case = study.name == "fig1";
  return {
      {is_paper_case ? "A larger list is better, on G37 as in Figure 1"
                     : "A larger list is better on some graph, with paired seeds",
       decide(is_better && !is_worse, !is_better && (is_worse || is_too_small)),
       fmt::format("List of 8,000 minus list of 1, with Holm p: {}. The paper has +0.064 on G37.",
                   list_differences(study, comparisons)),
       "Holds if the larger list is significantly better somewhere and worse nowhere. Does not "
       "hold if it is only ever worse, or every 95% interval ends below the paper's 0.064."},
      judge_list_cost(study, comparisons)};
}

}  // namespace

Score published_score(std::string_view column) {
  Score score;
  for (const PublishedRow& row : published("table2")) tally(score, row["vlr_best"], row[column]);
  return score;
}

std::vector<Verdict> judge(const Study& study) {
  if (!is_paper_study(study)) return {};
  std::vector<Verdict> verdicts = study.name == "table2"   ? judge_table2(study)
                                  : study.name == "table3" ? judge_table3(study)
                                  : study.name == "table4" ? judge_table4(study)
                                                           : judge_lists(study);
  const std::string notice = trial_notice(study);
  for (Verdict& verdict : verdicts) {
    if (notice.empty()) break;
    verdict.outcome = Outcome::kNotShown;
    verdict.numbers = notice + ". " + verdict.numbers;
  }
  return verdicts;
}

std::string_view outcome_text(Outcome outcome) {
  return outcome == Outcome::kHolds         ? "holds"
         : outcome == Outcome::kDoesNotHold ? "does not hold"
                                            : "not shown by these runs";
}

Table verdict_table(const std::vector<Verdict>& verdicts) {
  Table table = {"verdicts",
                 "Verdicts on the paper's claims",
                 {{"claim", Column::kProse},
                  {"verdict", Column::kText},
                  {"numbers", Column::kProse},
                  {"rule", Column::kProse}}};
  for (const Verdict& verdict : verdicts) {
    table.rows.push_back({{verdict.claim},
                          {std::string(outcome_text(verdict.outcome)), true},
                          {verdict.numbers},
                          {verdict.rule}});
  }
  table.notes = {
      "Significant means p < 0.05. Whatever meets neither half of its rule is not shown."};
  return table;
}

}  // namespace vlr::analysis
