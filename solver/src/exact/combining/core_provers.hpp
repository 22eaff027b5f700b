#pragma once

#include <memory>

#include "exact/prover.hpp"
#include "exact/structure/detection.hpp"

namespace vlr::exact {

/// What presolve hands to the portfolio on its core. Either may be null.
struct CoreProvers {
  std::shared_ptr<Prover> prover;
  std::shared_ptr<StructureDetection> detection;
};

inline CoreProvers& core_provers_of(const SearchContext& context) {
  return *context.tables->get<CoreProvers>([] { return std::make_shared<CoreProvers>(); });
}

}  // namespace vlr::exact
