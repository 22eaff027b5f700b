#pragma once

#include <array>
#include <string>
#include <string_view>
#include <utility>

#include "analysis/study/records.hpp"

namespace vlr::analysis {

enum class PaperStudy { kNone, kTable2, kTable3, kTable4, kFig1, kListSize, kRivals };

/// The name of each one's config. They are tried in this order, so a study comes before any other
/// whose variants it includes.
inline constexpr std::array<std::pair<PaperStudy, std::string_view>, 6> kPaperConfigs = {
    {{PaperStudy::kRivals, "rivals"},
     {PaperStudy::kTable4, "table4"},
     {PaperStudy::kTable3, "table3"},
     {PaperStudy::kTable2, "table2"},
     {PaperStudy::kListSize, "list-size"},
     {PaperStudy::kFig1, "fig1"}}};

/// The study `rivals` begins its list of rivals with those that stand for SS, HMA and DDTS.
inline constexpr std::size_t kHeadlineRivals = 3;

/// Which of `study.designs` the study is, by its variants and its graphs. With exactly a design's
/// graphs, it may have any name. With other graphs, it must have the design's name and the names of
/// its variants. It may have further variants only at the paper's budget, and then under another
/// name only with the paper's number of runs. The study of the rivals may always have them.
PaperStudy recognise(const Study& study);
/// The design of that kind, or null if `study.designs` has none.
const Design* design_of(const Study& study, PaperStudy kind);
/// The algorithms of a design other than `vlr`, in the order of its config.
std::vector<std::string> rivals_in(const Design& design);

/// How a study of the paper falls short of its protocol, as a warning; empty if it does not.
std::string trial_notice(const Study& study);

}  // namespace vlr::analysis
