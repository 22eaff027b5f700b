// Tables that the paper does not have, on the questions that it raises.
#pragma once

#include "analysis/output/table.hpp"
#include "analysis/study/records.hpp"

namespace vlr::analysis {

/// Each list size against a list of 1.
Table list_size_table(const Study& study);
/// Each variant of `study` against the best fixed d of `sweep`, a study like table4.
Table against_best_d_table(const Study& study, const Study& sweep);
/// Each published best-known value with its source, beside that of 2014.
Table best_known_table(const Study& study);

}  // namespace vlr::analysis
