// The functions that make the paper's algorithms and the solvers that it is compared with.
#pragma once

#include "search/subsolver.hpp"

namespace vlr {

std::unique_ptr<Search> start_vlh(const SearchContext& context);
/// It starts the adaptive form if the parameters have a `repeat_share`.
std::unique_ptr<Search> start_vlr(const SearchContext& context);
/// VLR that first descends to a local optimum. It starts there, and takes its unit from the losses
/// there in place of a typical weight.
std::unique_ptr<Search> start_scaled_vlr(const SearchContext& context);
std::unique_ptr<Search> start_annealing(const SearchContext& context);

}  // namespace vlr

// The paper's rivals, each written from its description. docs/reproduce/rivals.md says what is
// known of each, and lists the choices that are ours.
namespace vlr::gains {

std::unique_ptr<Subsolver> make_ddts(const SearchContext& context);
std::unique_ptr<Subsolver> make_scatter(const SearchContext& context);
std::unique_ptr<Subsolver> make_sdp_memetic(const SearchContext& context);
std::unique_ptr<Subsolver> make_circut(const SearchContext& context);
std::unique_ptr<Subsolver> make_gw(const SearchContext& context);

}  // namespace vlr::gains
