// Translates between a run of VLR, which works on whole scores, and a user, who sees the problem's
// values.
#pragma once

#include <vector>

#include "search/context.hpp"
#include "vlr/run_state.hpp"

namespace vlr {

/// Has each run follow the context's escape rule, if there is one.
void follow_escape_rule(const SearchContext& context, std::vector<RunState>& runs);

/// `space` is null for a bare graph.
Dynamics dynamics_of(const SearchSpace* space, const Memory& memory, std::int64_t value,
                     std::int64_t threshold);

}  // namespace vlr
