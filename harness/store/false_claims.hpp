#pragma once

#include "harness/store/files/run_row.hpp"
#include "harness/study/study.hpp"

namespace vlr {

/// Fails each run that claimed a proof which another run, or a proof of ours, refutes. Returns
/// whether there was any.
bool fail_false_claims(const Study& study, Rows& rows);

}  // namespace vlr
