#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "vlr/graph.hpp"
#include "vlr/serialiser.hpp"

namespace vlr::exact {

/// Finds the best cuts of a small part of a graph, with proof, by Russian doll search (Verfaillie,
/// Lemaitre and Schiex): it solves the last k vertices for growing k, and each optimum bounds the
/// later searches. Under penalties no such bound bites, so the last ten vertices are not branched
/// on, but looked up in a table.
///
/// With spins s, it maximises the sum of -w s s, which is twice the cut less a constant.
class DollSearch {
 public:
  static constexpr std::size_t kMostVertices = 64;

  DollSearch() = default;
  /// Of the graph that `vertices` induce, keeping `count` cuts. The first stays on side 0.
  DollSearch(const Graph& graph, std::span<const std::uint32_t> vertices, std::size_t count);

  /// Works for about so many ticks, and returns how many it took.
  std::uint64_t advance(std::uint64_t ticks);
  [[nodiscard]] bool is_done() const { return is_done_; }

  /// Once it is done: how many cuts it has, best first, and the sides of one.
  [[nodiscard]] std::size_t found() const { return leaders_.size(); }
  void write(std::size_t rank, Bits& sides) const;

  void transfer(Serialiser& serialiser) {
    serialiser(order_, couplings_, tail_sums_, optima_, fields_, levels_, leaders_, count_, first_,
               depth_, is_done_);
  }

 private:
  struct Level {
    std::int64_t sum = 0;     // Of the terms between the vertices before this one.
    std::uint64_t sides = 0;  // Of those.
    int tries = 0;
  };
  struct Leader {
    std::int64_t sum;
    std::uint64_t sides;
  };

  [[nodiscard]] std::size_t size() const { return order_.size(); }
  [[nodiscard]] std::size_t tail_start() const;
  [[nodiscard]] std::int64_t to_beat() const;
  void tabulate_tail();
  void begin_doll(std::size_t first);
  void end_doll();
  bool descend(bool side);
  void search_tail();
  void take(Leader leader);

  std::vector<std::uint32_t> order_;
  std::vector<std::int64_t> couplings_;  // -w, by rows.
  std::vector<std::int64_t> tail_sums_;  // For each setting of the tail.
  std::vector<std::int64_t> optima_;     // Of the vertices from each place on.
  std::vector<std::int64_t>
      fields_;  // A row for each depth: what side 0 adds at each later vertex.
  std::vector<Level> levels_;
  std::vector<Leader> leaders_;
  std::size_t count_ = 1;
  std::size_t first_ = 0;  // Of the present doll.
  std::size_t depth_ = 0;
  bool is_done_ = false;
};

}  // namespace vlr::exact
