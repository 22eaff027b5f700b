#include "heuristics/graph/bifurcation/sign_matrix.hpp"

#include <algorithm>

#include "vlr/large_vectors.hpp"

namespace vlr::gains {

bool SignMatrix::suits(const Couplings& couplings) {
  return couplings.is_dense() && couplings.only_size != 0;
}

SignMatrix::SignMatrix(const Couplings& couplings, Kernel kernel, WorkLimit work_limit)
    : couplings_(couplings),
      loops_(motion_loops(kernel)),
      unit_(couplings.only_size),
      bytes_((couplings.graph.size() + 8 * kSignStep - 1) / (8 * kSignStep) * kSignStep),
      to_hub_(couplings.graph.size()),
      sides_(couplings.graph.size()),
      pulls_(8 * bytes_) {
  const Graph& graph = couplings.graph;
  const std::size_t others = graph.size() - (couplings.has_hub() ? 1 : 0);
  const std::size_t edges =
      graph.edge_count() - (couplings.has_hub() ? graph.degree(couplings.hub) : 0);
  planes_ = edges == others * (others - 1) / 2 ? 1 : 2;
  assign_zeros(signs_, graph.size() * planes_ * bytes_, work_limit);
  rows_.resize(graph.size() * planes_);
  std::vector<std::int8_t> row(8 * bytes_);
  for (std::size_t v = 0; v < graph.size(); ++v) {
    if (v == couplings.hub) continue;
    work_limit.count(graph, v);
    std::ranges::fill(row, 0);
    const std::int64_t* weight = graph.weights(v).data();
    for (const std::uint32_t u : graph.neighbours(v)) row[u] = *weight++ < 0 ? -1 : 1;
    if (couplings.has_hub()) {
      to_hub_[v] = graph.weight_between(static_cast<std::uint32_t>(v),
                                        static_cast<std::uint32_t>(couplings.hub));
    }
    const std::int64_t pull = (couplings.gains_at_zero[v] - to_hub_[v]) / unit_;
    pulls_[v] = static_cast<float>(pull);
    for (std::size_t plane = 0; plane < planes_; ++plane) {
      std::uint8_t* bytes = &signs_[(v * planes_ + plane) * bytes_];
      const auto least_positive = static_cast<std::int8_t>(plane);
      for (std::size_t bit = 0, count = bytes_; bit < 8; ++bit) {
        const std::int8_t* signs = &row[bit * count];
        for (std::size_t i = 0; i < count; ++i)
          bytes[i] |= signs[i] < least_positive ? 1 << bit : 0;
      }
    }
  }
}

// Each gain is the uncut weight at its vertex less the cut weight.
std::int64_t SignMatrix::value() const {
  std::int64_t four_times = 0;
  for (std::size_t v = 0; v < sides_.size(); ++v) {
    if (v != couplings_.hub)
      four_times += couplings_.gains_at_zero[v] - gain(v) + (1 - spin(v)) * to_hub_[v];
  }
  return four_times / 4;
}

void SignMatrix::flip(std::span<const std::uint32_t> vertices) {
  if (vertices.empty()) return;
  SignRow* row = rows_.data();
  for (const std::uint32_t v : vertices) {
    const std::uint32_t was_on_one = sides_[v] ? 1 : 0;
    sides_.flip(v);
    for (std::size_t plane = 0; plane < planes_; ++plane, ++row) {
      row->bytes = &signs_[(v * planes_ + plane) * bytes_];
      row->invert = was_on_one - 1;
    }
    if (planes_ == 1) pulls_[v] += static_cast<float>(2 - 4 * static_cast<int>(was_on_one));
  }
  loops_.add_signs({rows_.data(), row}, bytes_, planes_ == 1 ? 2 : 1, pulls_.data());
  ticks_ += (kRowsPerSumOfSigns + planes_ * vertices.size()) * bytes_ / kSignBytesPerTick;
}

}  // namespace vlr::gains
