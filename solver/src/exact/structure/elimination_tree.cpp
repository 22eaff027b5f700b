#include "exact/structure/elimination_tree.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <queue>

namespace vlr::exact {
namespace {

// Each entry keeps a bit to the end, which makes 256 MB, and 8 bytes while it is alive.
constexpr double kMostEntries = 0x1p31;
constexpr double kMostAlive = 0x1p25;

/// A graph as its vertices are eliminated. Only the edges that this adds take memory.
class FilledGraph {
 public:
  FilledGraph(const Graph& graph, std::uint32_t root, WorkLimit& work_limit)
      : graph_(graph), work_limit_(work_limit), is_gone_(graph.size()), last_fill_(graph.size()) {
    for (std::size_t v = 0; v < graph.size(); ++v) degrees_.push_back(graph.degree(v));
    is_gone_.flip(root);
    for (const std::uint32_t v : graph.neighbours(root)) --degrees_[v];
    work_limit.count(graph.size());
  }

  [[nodiscard]] bool is_narrow(std::uint32_t v) const {
    return !is_gone_[v] && degrees_[v] <= EliminationTree::kWidest;
  }
  [[nodiscard]] std::size_t degree(std::uint32_t v) const { return degrees_[v]; }

  /// It is valid until the next call.
  std::span<const std::uint32_t> neighbours(std::uint32_t v) {
    scope_.clear();
    work_limit_.count(8 + graph_.degree(v));
    for (const std::uint32_t u : graph_.neighbours(v)) {
      if (!is_gone_[u]) scope_.push_back(u);
    }
    for (std::uint32_t* link = &last_fill_[v]; *link != 0; work_limit_.count(2)) {
      Fill& fill = fills_[*link];
      if (!is_gone_[fill.neighbour]) scope_.push_back(fill.neighbour);
      is_gone_[fill.neighbour] ? static_cast<void>(*link = fill.earlier)
                               : static_cast<void>(link = &fill.earlier);
    }
    return scope_;
  }

  /// The edges that eliminating it would add.
  std::size_t fill_of(std::uint32_t v) {
    std::size_t count = 0;
    for_each_gap(neighbours(v), [&](auto /*a*/, auto /*b*/) { ++count; });
    return count;
  }

  /// Returns its scope.
  std::span<const std::uint32_t> eliminate(std::uint32_t v) {
    is_gone_.flip(v);
    for (const std::uint32_t u : neighbours(v)) --degrees_[u];
    for_each_gap(scope_, [&](std::uint32_t a, std::uint32_t b) {
      if (2 * fills_.size() > filled_.size()) grow();
      *slot_of(key_of(a, b)) = key_of(a, b);
      for (const auto& [from, to] : {std::pair(a, b), std::pair(b, a)}) {
        ++degrees_[from];
        fills_.push_back({to, std::exchange(last_fill_[from], fills_.size())});
      }
      work_limit_.count(8);
    });
    return scope_;
  }

 private:
  struct Fill {
    std::uint32_t neighbour = 0;
    std::uint32_t earlier = 0;
  };

  static std::uint64_t key_of(std::uint32_t a, std::uint32_t b) {
    return std::uint64_t{std::max(a, b)} << 32 | std::min(a, b);
  }
  std::uint64_t* slot_of(std::uint64_t key) {
    std::size_t place = key * 0x9e3779b97f4a7c15 >> 32;
    while (filled_[place &= filled_.size() - 1] != key && filled_[place] != 0) ++place;
    return &filled_[place];
  }
  void grow() {
    const std::vector<std::uint64_t> old = std::exchange(filled_, {});
    assign_zeros(filled_, 4 * old.size(), work_limit_);
    for (const std::uint64_t key : old) {
      work_limit_.count(2);
      if (key != 0) *slot_of(key) = key;
    }
  }
  template <class Visit>
  void for_each_gap(std::span<const std::uint32_t> scope, Visit visit) {
    work_limit_.count(3 * scope.size() * scope.size());
    for (std::size_t i = 0; i < scope.size(); ++i) {
      for (const std::uint32_t b : scope.first(i)) {
        if (*slot_of(key_of(scope[i], b)) == 0 && graph_.weight_between(scope[i], b) == 0)
          visit(scope[i], b);
      }
    }
  }

  const Graph& graph_;
  WorkLimit& work_limit_;
  Bits is_gone_;
  std::vector<std::uint32_t> degrees_;
  std::vector<std::uint32_t> last_fill_;  // The head of each vertex's list, which ends with 0.
  std::vector<Fill> fills_ = {{}};
  std::vector<std::uint64_t> filled_ = std::vector<std::uint64_t>(1024);  // Their hash set.
  std::vector<std::uint32_t> scope_;
};

/// Calls `eliminate` for a narrow vertex of the lowest score, for as long as there is one. Scores
/// are renewed only at the neighbours of the last.
template <class Score, class Eliminate>
void eliminate_greedily(const FilledGraph& filled, std::size_t size, WorkLimit& work_limit,
                        Score score_of, Eliminate eliminate) {
  using Entry = std::pair<std::uint32_t, std::uint32_t>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  std::vector<std::uint32_t> scores(size, UINT32_MAX);
  const auto renew = [&](std::uint32_t v) {
    work_limit.count();
    if (!filled.is_narrow(v)) return;
    const auto score = static_cast<std::uint32_t>(score_of(v));
    if (std::exchange(scores[v], score) != score) queue.emplace(score, v);
    work_limit.count(30);
  };
  for (std::uint32_t v = 0; v < size; ++v) renew(v);
  while (!queue.empty()) {
    const auto [score, v] = queue.top();
    queue.pop();
    if (score != scores[v]) continue;
    scores[v] = UINT32_MAX;
    if (!filled.is_narrow(v)) continue;
    for (const std::uint32_t u : eliminate(v)) renew(u);
  }
}

}  // namespace

EliminationTree::EliminationTree(const Graph& graph, std::uint32_t root, Rule rule,
                                 WorkLimit& work_limit) {
  FilledGraph filled(graph, root, work_limit);
  const auto eliminate = [&](std::uint32_t v) {
    const std::span<const std::uint32_t> scope = filled.eliminate(v);
    vertices.push_back(v);
    scopes.items.insert(scopes.items.end(), scope.begin(), scope.end());
    scopes.end_row();
    return scopes[size() - 1];
  };
  if (rule == Rule::kSweep) {
    const std::uint32_t far = breadth_first_order(graph, 0, root, work_limit).back();
    for (const std::uint32_t v : breadth_first_order(graph, far, root, work_limit)) {
      if (!filled.is_narrow(v)) break;
      eliminate(v);
    }
  } else {
    const auto score_of = [&](std::uint32_t v) {
      return (rule == Rule::kMinFill ? (kWidest + 1) * filled.fill_of(v) : 0) + filled.degree(v);
    };
    eliminate_greedily(filled, graph.size(), work_limit, score_of, eliminate);
  }
  steps.resize(graph.size());
  std::iota(steps.begin(), steps.end(), size());
  for (std::uint32_t step = 0; step < size(); ++step) steps[vertices[step]] = step;
  // Of each step: the entries of the tables that wait for it, and the most that making those took.
  std::vector<std::pair<double, double>> waiting(size());
  for (std::uint32_t step = 0; step < size(); ++step) {
    const auto first = scopes.items.begin() + scopes.starts[step];
    std::sort(first, first + std::ssize(scopes[step]),
              [&](std::uint32_t a, std::uint32_t b) { return steps[a] < steps[b]; });
    work_limit.count(4 + 6 * scopes[step].size());
    const double own = std::ldexp(1.0, static_cast<int>(scopes[step].size()));
    const double peak = std::max(waiting[step].second, waiting[step].first + own);
    entries += own;
    most_alive = std::max(most_alive, peak);
    if (parent(step) >= size()) continue;
    auto& [tables, most] = waiting[parent(step)];
    most = std::max(most, tables + peak);
    tables += own;
  }
}

double EliminationTree::cost() const {
  const bool fits = entries <= kMostEntries && most_alive <= kMostAlive;
  return fits && size() + 1 == steps.size() ? entries : HUGE_VAL;
}

Jagged<std::uint32_t> EliminationTree::children(WorkLimit& work_limit) const {
  return Jagged<std::uint32_t>::gathered(size(), work_limit, [&](const auto& put) {
    for (std::uint32_t step = 0; step < size(); ++step) {
      if (parent(step) < size()) put(parent(step), step);
    }
  });
}

}  // namespace vlr::exact
