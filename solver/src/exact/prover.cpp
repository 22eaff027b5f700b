#include "exact/prover.hpp"

#include <cmath>

#include "exact/parts.hpp"

namespace vlr::exact {

std::unique_ptr<Prover> Prover::of(const Graph& graph, std::size_t count, WorkLimit work_limit) {
  const Parts parts(graph, work_limit);
  std::vector<std::vector<std::uint32_t>> lists;
  if (count > 1) {
    if (graph.size() > DollSearch::kMostVertices) return nullptr;
    std::vector<std::uint32_t>& all = lists.emplace_back(1, parts.joint);
    all.insert(all.end(), parts.members.begin(), parts.members.end());
  }
  for (std::size_t part = 0; part < parts.count() && count <= 1; ++part) {
    work_limit.count(1 + parts.size(part));
    if (parts.size(part) >= DollSearch::kMostVertices) return nullptr;
    lists.push_back(parts.vertices(part));
  }
  return std::make_unique<Prover>(graph, std::move(lists), std::max<std::size_t>(count, 1));
}

Prover::Prover(const Graph& graph, std::vector<std::vector<std::uint32_t>> parts, std::size_t count)
    : graph_(graph), parts_(std::move(parts)), count_(count), sides_(graph.size()) {
  for (const auto& part : parts_) most_ticks_ += std::ldexp(2.0, static_cast<int>(part.size()));
  if (!parts_.empty()) search_ = DollSearch(graph_, parts_[0], count_);
}

void Prover::step() {
  constexpr std::uint64_t kStep = 1 << 20;
  if (part_ < parts_.size()) {
    ticks_ += search_.advance(kStep);
    if (!search_.is_done()) return;
    search_.write(0, sides_);
    if (++part_ < parts_.size()) search_ = DollSearch(graph_, parts_[part_], count_);
  }
  if (part_ < parts_.size()) return;
  cuts_ = {{graph_.cut(sides_), sides_}};
  for (std::size_t rank = 1; rank < search_.found() && count_ > 1; ++rank) {
    Bits sides(graph_.size());
    search_.write(rank, sides);
    cuts_.push_back({graph_.cut(sides), sides});
  }
}

}  // namespace vlr::exact
