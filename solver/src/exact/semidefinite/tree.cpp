#include "exact/semidefinite/tree.hpp"

#include <algorithm>

namespace vlr::semidefinite {
namespace {

static_assert(Tree::kMostVertices <= kPlaceMask);

// An island takes its highest node first, which lowers the bound and leaves subtrees of like size
// to deal out. With so many open it takes the deepest, which saves memory.
constexpr std::size_t kMostOpenNodes = 64;
// The root is judged after so many rounds, by a share of its gap, since most of its inequalities
// are still to come. Until then the tree of a small graph counts as short, and any other as
// endless.
constexpr std::size_t kRoundsToJudgeTheRoot = 5;
constexpr double kShareOfTheRootsGap = 1.0 / 3;
constexpr std::size_t kMostVerticesToHope = 500;
constexpr double kTicksOfANodePerPair = 3000;
// What a tree asks for if it ends within about half a minute, or within eight minutes. Both grow
// with the time so far.
constexpr double kShortTree = 0x1p38;
constexpr double kShareOfAShortTree = 0.94;
constexpr double kLongTree = 16 * kShortTree;
constexpr double kShareOfALongTree = 0.1;
constexpr double kTicksToDoubleTheHope = 0x1p36;
// Any other has a glance, since the guess may be wrong, and then almost nothing.
constexpr double kGlance = 0x1p26;
constexpr double kShareWithoutHope = 0.02;
constexpr double kEndlessTree = 0x1p52;

}  // namespace

Tree::Tree(const SearchContext& context)
    : graph_(*context.graph),
      tables_(context.tables),
      copies_(*tables_->get<Copies>([&] {
        return std::make_shared<Copies>(static_cast<std::size_t>(context.parameters.at("islands")));
      })),
      relaxation_(graph_, context.kernel),
      incumbent_{0, Bits(graph_.size())} {
  copies_[context.island] = this;
  if (context.island == 0) open_.push_back(Node::root(graph_.size()));
}

template <class Visit>
void Tree::for_each_node(Visit visit) const {
  for (const Node& node : open_) visit(node, node.size());
  if (is_at_work_) visit(relaxation_.node(), relaxation_.size());
}

ScoreBound Tree::bound() const {
  std::int64_t most = copies_[0] == nullptr ? INT64_MAX : 0;
  for (const Tree* copy : copies_) {
    if (copy == nullptr) continue;
    most = std::max(most, copy->incumbent_.value);
    copy->for_each_node([&](const Node& node, auto) { most = std::max(most, node.bound); });
  }
  return {most, "semidefinite"};
}

double Tree::ticks_left() const {
  constexpr double kMostLevels = 100;
  double ticks = 0;
  for_each_node([&](const Node& node, std::size_t size) {
    double levels = (node.estimate - static_cast<double>(incumbent_.value)) / node.drop;
    if (size == graph_.size()) {
      levels = relaxation_.rounds() >= kRoundsToJudgeTheRoot ? levels * kShareOfTheRootsGap
               : size <= kMostVerticesToHope                 ? 0
                                                             : kMostLevels;
    }
    ticks += std::ldexp(kTicksOfANodePerPair * static_cast<double>(size * size),
                        static_cast<int>(std::max(
                            0.0, std::min({kMostLevels, static_cast<double>(size), levels}))));
  });
  return ticks;
}

double Tree::demand(const Others& others) const {
  const auto own = static_cast<double>(ticks());
  const double left =
      ticks_left() / (1 + (own + static_cast<double>(others.ticks)) / kTicksToDoubleTheHope);
  if (left == 0) return 0;
  if (left <= kShortTree) return kShareOfAShortTree;
  return std::max(left <= kLongTree ? kShareOfALongTree : kShareWithoutHope,
                  kGlance / (2 * kGlance + own));
}

void Tree::import(const Assignment& other) {
  if (other.value > incumbent_.value) incumbent_ = other;
}

/// The nodes go round in order of their estimates, to an idle island first.
void Tree::migrate(std::span<Subsolver* const> islands, const Assignment& best) {
  Subsolver::migrate(islands, best);
  std::vector<Tree*> trees;
  std::vector<Node> all;
  for (Subsolver* island : islands) {
    trees.push_back(static_cast<Tree*>(island));
    trees.back()->status_ = status_;
    for (Node& node : std::exchange(trees.back()->open_, {})) all.push_back(std::move(node));
  }
  std::ranges::stable_sort(trees, {}, &Tree::is_at_work_);
  std::ranges::stable_sort(all, std::greater(), &Node::estimate);
  for (std::size_t k = 0; k < all.size(); ++k)
    trees[k % trees.size()]->open_.push_back(std::move(all[k]));
}

void Tree::transfer(Serialiser& serialiser) {
  Subsolver::transfer(serialiser);
  serialiser(relaxation_, open_, status_, is_at_work_, idle_ticks_, best_, incumbent_);
}

void Tree::step() {
  if (!is_at_work_) return begin_a_node();
  const std::int64_t before = incumbent_.value;
  const NodeRelaxation::Verdict verdict = relaxation_.work(incumbent_);
  if (incumbent_.value > before) best_ = incumbent_;
  is_at_work_ = verdict == NodeRelaxation::Verdict::kGoOn;
  if (verdict != NodeRelaxation::Verdict::kBranch) return;
  for (Node& child : relaxation_.children()) open_.push_back(std::move(child));
  if (relaxation_.size() == graph_.size() && ticks_left() > kEndlessTree)
    status_ = Status::kExhausted;
}

void Tree::begin_a_node() {
  std::erase_if(open_, [&](const Node& node) { return node.bound <= incumbent_.value; });
  if (open_.empty()) {
    idle_ticks_ += kTicksPerStep;
    return;
  }
  const auto next = open_.size() < kMostOpenNodes
                        ? std::ranges::max_element(open_, {}, &Node::estimate)
                        : std::ranges::min_element(open_, {}, &Node::size);
  relaxation_.begin(std::move(*next));
  open_.erase(next);
  is_at_work_ = true;
}

}  // namespace vlr::semidefinite
