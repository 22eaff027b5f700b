#pragma once

#include <string>

#include "analysis/study/records.hpp"

namespace vlr::analysis {

enum class PaperStudy { kNone, kTable2, kTable3, kTable4, kFig1, kListSize, kRivals };

/// Which of the paper's studies this is, by its variants and its graphs. Whatever it is called, it
/// is one if it has just that one's graphs. On others it could be anyone's study, so then it must
/// also have kept the names of the study and of its variants. It may have other variants only at
/// the paper's budget, or if it is the study of the rivals.
PaperStudy recognise(const Study& study);
/// How many variants of VLR and VLH it is designed with.
std::size_t variants_in(PaperStudy study);

/// How a study of the paper falls short of its protocol, as a warning; empty if it does not.
std::string trial_notice(const Study& study);

}  // namespace vlr::analysis
