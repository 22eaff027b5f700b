// The tables of what each variant found.
#pragma once

#include "analysis/output/table.hpp"
#include "analysis/study/comparison.hpp"
#include "analysis/study/ranking.hpp"

namespace vlr::analysis {

Table summary_table(const Study& study);
/// For the instances that have constraints.
Table feasibility_table(const Study& study);
/// An instance a row, and a variant a column.
Table mean_table(const Study& study, const Ranking& ranking);
Table incident_table(const Study& study);
/// Gaps to the best-known values and times to reach them, for a study that stops there.
Table records_table(const Study& study);

}  // namespace vlr::analysis
