// The methods that only a model with rows has. Their space is a RowSpace. docs/solve/constraints.md
// describes them.
#pragma once

#include "search/mover.hpp"

namespace vlr::generic {

std::unique_ptr<Mover> make_chains(const MoverContext& context);
/// Only for a linear objective. It waits for a solution to be imported.
std::unique_ptr<Mover> make_neighbourhoods(const MoverContext& context);
/// Its proof is that nothing beats the better of its own best and what it has imported.
std::unique_ptr<Mover> make_branch_and_bound(const MoverContext& context);

}  // namespace vlr::generic
