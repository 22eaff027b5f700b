#include "exact/semidefinite/node.hpp"

#include <algorithm>

#include "exact/semidefinite/separation.hpp"

namespace vlr::semidefinite {

Node Node::root(std::size_t size) {
  Node node = {.vectors = Aligned<float>(size * kRank)};
  for (std::size_t v = 0; v < size; ++v) node.places.push_back(signed_vertex(v, false));
  return node;
}

Node Node::with_tie(std::size_t kept, std::size_t gone, bool differ,
                    const std::vector<float>& norms) const {
  const std::size_t last = size() - 1;
  const auto rename = [&](SignedVertex& member) {
    const bool is_gone = member / 2 == gone;
    const std::size_t vertex = is_gone ? kept : member / 2;
    member =
        signed_vertex(vertex == last ? gone : vertex, is_negated(member) != (is_gone && differ));
  };
  Node child = {places,   vectors,       {},   unit,    bound,
                estimate, root_estimate, drop, barrier, random + (differ ? 1 : 0)};
  std::ranges::for_each(child.places, rename);
  const float share = norms[gone] / (norms[kept] + norms[gone]);
  for (std::size_t r = 0; r < kRank; ++r) {
    child.vectors[kept * kRank + r] = (1 - share) * vectors[kept * kRank + r] +
                                      (differ ? -share : share) * vectors[gone * kRank + r];
    child.vectors[gone * kRank + r] = vectors[last * kRank + r];
  }
  child.vectors.resize(last * kRank);
  for (std::size_t kind = 0; kind < kKinds; ++kind) {
    child.inequalities[kind].reserve(inequalities[kind].size());
    for (Inequality inequality : inequalities[kind]) {
      std::for_each_n(inequality.members.begin(), members_in(kind), rename);
      if (const auto own = normalised(inequality, members_in(kind)))
        child.inequalities[kind].push_back(*own);
    }
  }
  return child;
}

}  // namespace vlr::semidefinite
