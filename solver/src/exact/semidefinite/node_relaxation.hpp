#pragma once

#include <optional>

#include "exact/cut_values.hpp"
#include "exact/semidefinite/certificate.hpp"
#include "exact/semidefinite/conditioning.hpp"
#include "exact/semidefinite/node.hpp"
#include "exact/semidefinite/separation.hpp"
#include "vlr/assignment.hpp"

namespace vlr::semidefinite {

/// The work on one node, in rounds. Each round renews the inequalities, descends, and sees whether
/// the node can be closed.
class NodeRelaxation {
 public:
  enum class Verdict { kGoOn, kClosed, kBranch };

  /// The graph must outlive it.
  NodeRelaxation(const Graph& graph, Kernel kernel);

  void begin(Node node);
  /// One round. It replaces `best` if it finds a better cut of the graph, and the node is closed
  /// once it can hold no cut above that.
  Verdict work(Assignment& best);
  [[nodiscard]] std::array<Node, 2> children();

  /// Its vectors and inequalities are left out.
  [[nodiscard]] const Node& node() const { return node_; }
  [[nodiscard]] std::size_t size() const { return descent_.size(); }
  [[nodiscard]] std::size_t rounds() const { return estimates_.size(); }
  [[nodiscard]] std::uint64_t ticks() const { return ticks_; }
  void transfer(Serialiser& serialiser);

 private:
  void load();
  [[nodiscard]] float usual_barrier() const;
  void renew_inequalities();
  void descend();
  /// About how much the barrier adds to the estimate.
  [[nodiscard]] double lift() const { return node_.unit * barrier_ * kRank / 4; }
  /// The least value of a cut that would beat `best`.
  [[nodiscard]] std::int64_t cutoff(std::int64_t best) const {
    return exact::rounded_down(best, grain_) + grain_;
  }
  [[nodiscard]] double gap_to(std::int64_t best) const {
    return node_.estimate - static_cast<double>(cutoff(best));
  }
  Bits round(Assignment& best);
  Certificate certificate(const Bits* sides = nullptr);
  bool closes(std::int64_t best, const Bits& sides);
  [[nodiscard]] bool has_stalled(std::int64_t best) const;
  void adjust_the_barrier(std::int64_t best);
  void prove_a_bound();

  const Graph& graph_;
  std::int64_t grain_;
  const DescentLoops* loops_;
  Separation separation_;
  Node node_;
  Subproblem subproblem_;
  Conditioning conditioning_;
  Descent descent_;
  float barrier_ = 0;
  std::vector<double> estimates_;  // After each round.
  std::uint64_t ticks_ = 0;
};

}  // namespace vlr::semidefinite
