#include "solving/work_profile.hpp"

namespace vlr {

WorkProfile profile_of(const Search& search, const SearchSpace& space, WorkProfile::Method whole) {
  const SearchProfile own = search.profile();
  const Graph* graph = space.as_graph();
  WorkProfile profile = {space.size(), graph != nullptr ? graph->edge_count() : 0,
                         own.removed_vertices, own.removed_edges};
  double total = 0;
  for (const SearchProfile::Method& method : own.methods)
    total += static_cast<double>(method.evaluations);
  for (const SearchProfile::Method& method : own.methods) {
    // A proof that is made while setting up counts no evaluations, and is then the only method.
    const double share =
        total > 0 ? static_cast<double>(method.evaluations) / total : own.methods.size() == 1;
    profile.methods.push_back(
        {method.name, share, method.best ? space.known_value(*method.best) : std::nullopt});
  }
  if (own.methods.empty()) profile.methods.push_back(std::move(whole));
  return profile;
}

}  // namespace vlr
