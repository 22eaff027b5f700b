#include "exact/structure/lemon_calls.hpp"

#define LEMON_ONLY_TEMPLATES  // So that there is no library to link.
#include <lemon/matching.h>
#include <lemon/planarity.h>
#include <lemon/smart_graph.h>

namespace vlr::exact {
namespace {

/// LEMON's algorithms have no hook, but they keep asking their graph for the ends of its edges.
class CountingGraph : public lemon::SmartGraph {
 public:
  CountingGraph(std::size_t nodes, const std::vector<Link>& links, const StepCount& count)
      : count_(count) {
    reserveNode(static_cast<int>(nodes));
    reserveEdge(static_cast<int>(links.size()));
    for (std::size_t k = 0; k < nodes; ++k) addNode();
    for (const Link& link : links) {
      step();
      addEdge(nodeFromId(static_cast<int>(link.a)), nodeFromId(static_cast<int>(link.b)));
    }
  }

  [[nodiscard]] Node source(Arc arc) const {
    step();
    return SmartGraph::source(arc);
  }
  [[nodiscard]] Node target(Arc arc) const {
    step();
    return SmartGraph::target(arc);
  }
  [[nodiscard]] Node u(Edge edge) const {
    step();
    return SmartGraph::u(edge);
  }

 private:
  void step() const {
    constexpr std::size_t kStepsPerCount = 256;
    if (++steps_ % kStepsPerCount == 0) count_(kStepsPerCount);
  }

  const StepCount& count_;
  mutable std::size_t steps_ = 0;
};

}  // namespace

std::vector<std::uint32_t> face_successors(std::size_t nodes, const std::vector<Link>& links,
                                           const StepCount& count) {
  const CountingGraph graph(nodes, links, count);
  lemon::PlanarEmbedding<CountingGraph> embedding(graph);
  if (!embedding.run(false)) return {};
  const auto dart_of = [&](CountingGraph::Arc arc) {
    const auto link = static_cast<std::uint32_t>(CountingGraph::id(CountingGraph::Edge(arc)));
    return 2 * link +
           (CountingGraph::id(graph.source(arc)) == static_cast<int>(links[link].a) ? 0 : 1);
  };
  std::vector<std::uint32_t> successors(2 * links.size());
  for (CountingGraph::ArcIt arc(graph); arc != lemon::INVALID; ++arc)
    successors[dart_of(arc)] = dart_of(embedding.next(graph.oppositeArc(arc)));
  return successors;
}

std::vector<bool> least_perfect_matching(std::size_t nodes, const std::vector<Link>& links,
                                         const StepCount& count) {
  using Weights = CountingGraph::EdgeMap<std::int64_t>;
  const CountingGraph graph(nodes, links, count);
  const auto edge = [](std::size_t k) { return CountingGraph::edgeFromId(static_cast<int>(k)); };
  Weights gains(graph);
  for (std::size_t k = 0; k < links.size(); ++k) gains[edge(k)] = -links[k].weight;
  lemon::MaxWeightedPerfectMatching<CountingGraph, Weights> matching(graph, gains);
  matching.run();
  std::vector<bool> is_matched(links.size());
  for (std::size_t k = 0; k < links.size(); ++k) is_matched[k] = matching.matching(edge(k));
  return is_matched;
}

}  // namespace vlr::exact
