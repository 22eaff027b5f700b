// The paper's tables beside ours. Each has no rows if the study lacks the paper's variants.
#pragma once

#include "analysis/output/table.hpp"
#include "analysis/study/records.hpp"

namespace vlr::analysis {

Table table2(const Study& study);
Table table3(const Study& study);
Table table4(const Study& study);

}  // namespace vlr::analysis
