// The paper's headline on equal terms: VLR against its rivals, run live. Only DDTS could be rebuilt
// faithfully, so the claim is judged against that alone.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "analysis/paper/verdicts.hpp"
#include "analysis/study/ranking.hpp"

namespace vlr::analysis {

/// The variants of the study `rivals`.
struct LineUp {
  struct Side {
    std::size_t variant;
    std::string title;
  };
  static constexpr std::size_t kMemetic = 1;
  static constexpr std::size_t kDdts = 2;

  std::vector<Side> vlrs;  ///< VLR with the vector kernel, and scalar VLR, if they were run.
  /// In the order of the config. The first kHeadlineRivals stand for SS, HMA and DDTS.
  std::vector<Side> rivals;
  std::vector<std::size_t> graphs;  ///< Those of Table 2 on which all of them have runs.
};

/// The line-up of the study `rivals`, and nothing for any other study.
std::optional<LineUp> line_up(const Study& study);

/// The mean over the runs, had they stopped after `share` of their budget. It is -infinity if one
/// of them had no value by then.
double mean_at(const Study& study, const Cell& cell, double share);

/// One VLR against each rival, by those means. Holm's correction is over the rivals.
std::vector<Duel> duels_at(const Study& study, const LineUp& line_up, std::size_t vlr,
                           double share);
/// Whether the headline holds, which only the duel with DDTS decides.
Outcome headline_outcome(const std::vector<Duel>& duels);

/// The headline, once for each VLR, and the part of it that cannot be judged.
std::vector<Verdict> judge_rivals(const Study& study, const LineUp& line_up);
/// VLR against our memetic search, in two sentences.
std::string own_finding(const Study& study, const LineUp& line_up);

}  // namespace vlr::analysis
