#include "heuristics/graph/population/replicas.hpp"

#include <algorithm>
#include <cstring>

#include "vlr/large_vectors.hpp"

namespace vlr::population {
namespace {

using Block = std::array<Slice, 64>;

/// In a transposed block: a replica's bits of the 64 slices.
std::uint64_t& row_of(Slice* block, std::size_t replica) {
  return block[replica % 64].words[replica / 64];
}

}  // namespace

void Replicas::randomise(std::size_t vertices, Random& random, WorkLimit work_limit) {
  vertices_ = vertices;
  assign_zeros(sides_, (vertices + 63) / 64 * 64, work_limit);
  std::uint64_t state = random.word();
  for (std::size_t v = 0; v < vertices; ++v) {
    work_limit.count(kWords);
    for (std::uint64_t& word : sides_[v].words) word = split_mix(state);
  }
}

void Replicas::sweep(const SlicedGraph& graph, std::size_t chunk,
                     const TemperatureTable& temperatures, Random& random, WorkLimit work_limit) {
  slicer_->sweep(graph, chunk, temperatures, random.word(), sides_.data(), work_limit);
}

PerReplica<std::int64_t> Replicas::broken_weights(const SlicedGraph& graph,
                                                  WorkLimit work_limit) const {
  PerReplica<std::int64_t> weights{};
  for (std::size_t level = 0; level < graph.bonds.size(); ++level) {
    Block digits{};
    slicer_->count_broken(graph.bonds[level], sides_.data(), digits.data(), work_limit);
    slicer_->transpose(digits.data());
    for (std::size_t i = 0; i < kReplicas; ++i) {
      weights[i] += static_cast<std::int64_t>(row_of(digits.data(), i) << level);
    }
  }
  return weights;
}

void Replicas::copy_from(const PerReplica<std::uint16_t>& parents, WorkLimit work_limit) {
  // Places among the words of a transposed block.
  const auto place = [](std::size_t replica) {
    return static_cast<std::uint16_t>(replica % 64 * kWords + replica / 64);
  };
  PerReplica<std::pair<std::uint16_t, std::uint16_t>> moves;
  std::size_t count = 0;
  for (std::size_t i = 0; i < kReplicas; ++i) {
    moves[count] = {place(parents[i]), place(i)};
    count += parents[i] != i ? 1 : 0;
  }
  for (std::size_t start = 0; start < sides_.size() && count > 0; start += 64) {
    work_limit.count(kReplicas);
    Slice* block = &sides_[start];
    slicer_->transpose(block);
    auto* words = reinterpret_cast<std::byte*>(block);
    for (const auto& [from, to] : std::span(moves).first(count))
      std::memcpy(words + 8 * to, words + 8 * from, 8);
    slicer_->transpose(block);
  }
}

std::vector<Bits> Replicas::cuts(std::span<const std::uint16_t> replicas,
                                 WorkLimit work_limit) const {
  std::vector<Bits> cuts(replicas.size(), Bits(vertices_));
  Block block;
  for (std::size_t start = 0; start < sides_.size(); start += 64) {
    work_limit.count(kReplicas);
    std::copy_n(&sides_[start], 64, block.begin());
    slicer_->transpose(block.data());
    for (std::size_t k = 0; k < cuts.size(); ++k) {
      cuts[k].words()[start / 64] = row_of(block.data(), replicas[k]);
    }
  }
  return cuts;
}

void Replicas::fill(std::span<const Bits> cuts, WorkLimit work_limit) {
  vertices_ = cuts[0].size();
  assign_zeros(sides_, (vertices_ + 63) / 64 * 64, work_limit);
  for (std::size_t start = 0; start < sides_.size(); start += 64) {
    work_limit.count(kReplicas);
    for (std::size_t i = 0; i < kReplicas; ++i)
      row_of(&sides_[start], i) = cuts[i % cuts.size()].words()[start / 64];
    slicer_->transpose(&sides_[start]);
  }
}

}  // namespace vlr::population
