// Branch and bound on the semidefinite relaxation, with triangle and pentagonal inequalities.
// docs/solve/exact.md describes it.
#pragma once

#include "exact/semidefinite/node_relaxation.hpp"
#include "search/subsolver.hpp"

namespace vlr::semidefinite {

/// The islands' copies share one tree, and deal out its open nodes whenever they migrate. Its proof
/// is that its bound falls to the best cut.
class Tree final : public Subsolver {
 public:
  /// A round takes time that is cubic in the vertices, and cannot pause.
  static constexpr std::size_t kMostVertices = 1000;

  /// The ticks that the searches should have first, since the tree is far smaller once they have
  /// the best cut. The root takes about as many.
  static constexpr std::uint64_t head_start(std::uint64_t vertices) {
    return 20 * vertices * vertices * vertices;
  }

  explicit Tree(const SearchContext& context);

  [[nodiscard]] std::uint64_t ticks() const override { return relaxation_.ticks() + idle_ticks_; }
  /// It is exhausted if the root leaves a tree that would take days.
  [[nodiscard]] Status status() const override { return status_; }
  [[nodiscard]] const Assignment& best() const override { return best_; }
  /// The better of that and what was imported.
  [[nodiscard]] const Assignment& incumbent() const { return incumbent_; }
  /// Of the whole tree, so no copy may be at work.
  [[nodiscard]] ScoreBound bound() const override;
  /// A guess at what this copy's nodes will take.
  [[nodiscard]] double ticks_left() const;
  [[nodiscard]] double demand(const Others& others) const override;
  void import(const Assignment& other) override;
  void migrate(std::span<Subsolver* const> islands, const Assignment& best) override;
  void transfer(Serialiser& serialiser) override;

 private:
  using Copies = std::vector<const Tree*>;  // Of each island, once it has begun.

  template <class Visit>
  void for_each_node(Visit visit) const;
  void step() override;
  void begin_a_node();

  const Graph& graph_;
  std::shared_ptr<SharedTables> tables_;
  Copies& copies_;
  NodeRelaxation relaxation_;
  std::vector<Node> open_;
  Status status_ = Status::kSearching;
  bool is_at_work_ = false;
  std::uint64_t idle_ticks_ = 0;
  Assignment best_ = {INT64_MIN, {}};
  Assignment incumbent_;
};

}  // namespace vlr::semidefinite
