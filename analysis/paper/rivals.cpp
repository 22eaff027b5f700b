#include "analysis/paper/rivals.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "analysis/output/number_text.hpp"
#include "analysis/paper/paper_rows.hpp"
#include "analysis/paper/recognition.hpp"
#include "analysis/study/effort.hpp"

namespace vlr::analysis {
namespace {

constexpr const char* kLaneNote =
    " With the kernel, a run's core-second is one lane's share of a full batch, not the wait for "
    "one run.";

std::string duel_text(const Duel& duel) {
  return fmt::format("{}/{}/{} (p {})", duel.wins, duel.ties, duel.losses, p_text(duel.holm_p));
}

}  // namespace

std::optional<LineUp> line_up(const Study& study) {
  if (recognise(study) != PaperStudy::kRivals) return std::nullopt;
  LineUp found;
  for (const bool is_scalar : {false, true}) {
    if (const auto vlr = paper_variant(study, "vlr", 1, 0, is_scalar)) {
      found.vlrs.push_back({*vlr, is_scalar ? "scalar VLR" : "VLR with the kernel"});
    }
  }
  for (const std::string& algorithm : rivals_in(*design_of(study, PaperStudy::kRivals))) {
    const auto rival =
        std::find_if(study.variants.begin(), study.variants.end(),
                     [&](const Variant& variant) { return variant.algorithm == algorithm; });
    if (rival != study.variants.end()) {
      found.rivals.push_back(
          {static_cast<std::size_t>(rival - study.variants.begin()),
           rival->label.empty() ? algorithm : algorithm + " (" + rival->label + ")"});
    }
  }
  std::vector<std::size_t> variants;
  for (const auto* sides : {&found.vlrs, &found.rivals}) {
    for (const LineUp::Side& side : *sides) variants.push_back(side.variant);
  }
  for (const PaperRow& row : paper_rows(study, "table2", variants))
    found.graphs.push_back(row.instance);
  if (found.vlrs.empty() || found.graphs.empty()) return std::nullopt;
  return found;
}

double mean_at(const Study& study, const Cell& cell, double share) {
  double sum = 0;
  for (const Run& run : cell) {
    sum += share >= 1
               ? run.best
               : best_at_effort(study, run, share * total_effort(study, run)).value_or(-HUGE_VAL);
  }
  return sum / static_cast<double>(cell.size());
}

std::vector<Duel> duels_at(const Study& study, const LineUp& line_up, std::size_t vlr,
                           double share) {
  std::vector<Duel> duels;
  std::vector<double> p_values;
  for (const LineUp::Side& rival : line_up.rivals) {
    Duel& duel = duels.emplace_back();
    for (const std::size_t i : line_up.graphs) {
      const double ours = mean_at(study, study.cells[i][vlr], share);
      const double theirs = mean_at(study, study.cells[i][rival.variant], share);
      ++(ours > theirs ? duel.wins : ours < theirs ? duel.losses : duel.ties);
    }
    p_values.push_back(duel.p = sign_test(duel.wins, duel.losses));
  }
  const std::vector<double> adjusted = holm(p_values);
  for (std::size_t k = 0; k < duels.size(); ++k) duels[k].holm_p = adjusted[k];
  return duels;
}

Outcome headline_outcome(const std::vector<Duel>& duels) {
  const Duel& duel = duels.at(LineUp::kDdts);
  return decide(duel.holm_p < kAlpha && duel.wins > duel.losses,
                duel.holm_p < kAlpha && duel.wins < duel.losses);
}

std::vector<Verdict> judge_rivals(const Study& study, const LineUp& line_up) {
  std::vector<Verdict> verdicts;
  for (const LineUp::Side& vlr : line_up.vlrs) {
    const std::vector<Duel> duels = duels_at(study, line_up, vlr.variant, 1);
    verdicts.push_back(
        {"VLR beats DDTS, run live at equal cost: " + vlr.title, headline_outcome(duels),
         fmt::format("Wins/ties/losses on {} graphs at {} a run: {}.{}", line_up.graphs.size(),
                     study.budget_text(), duel_text(duels[LineUp::kDdts]),
                     study.variants[vlr.variant].is_scalar ? "" : kLaneNote),
         "We compare the means on each graph by a sign test, with Holm's correction over all the "
         "rivals that were run. The claim holds if VLR is significantly ahead, and does not hold "
         "if it is significantly behind. DDTS is our program of the published method."});
  }
  verdicts.push_back({"VLR beats SS and HMA, run live at equal cost", Outcome::kCannotBeJudged,
                      "Neither could be rebuilt from what was to be had of its description.",
                      "scatter and sdp-memetic are largely our own designs, so their results say "
                      "nothing of SS or HMA."});
  return verdicts;
}

std::string own_finding(const Study& study, const LineUp& line_up) {
  std::vector<std::string> items;
  for (const LineUp::Side& vlr : line_up.vlrs) {
    const Duel duel = duels_at(study, line_up, vlr.variant, 1)[LineUp::kMemetic];
    const char* relation = duel.holm_p >= kAlpha     ? "does not differ significantly from"
                           : duel.wins > duel.losses ? "beats"
                                                     : "is beaten by";
    items.push_back(
        fmt::format("{} {} it, with wins/ties/losses of {}", vlr.title, relation, duel_text(duel)));
  }
  return fmt::format(
      "Our own finding, which is no claim of the paper's: sdp-memetic is a modern memetic search "
      "of our design. At {} a run, {}.{}",
      study.budget_text(), fmt::join(items, "; "), kLaneNote);
}

}  // namespace vlr::analysis
