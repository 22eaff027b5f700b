#include "exact/structure/lattice_faces.hpp"

#include <algorithm>

namespace vlr::exact {
namespace {

constexpr std::size_t kLongestFace = 6;
// A face passes no vertex of a higher degree, so a search for one takes bounded time.
constexpr std::size_t kMostDegree = 8;
// A graph is a lattice only if a sample of so many vertices is mostly on short cycles, and if the
// faces leave few cycles. Each of those weakens the bound.
constexpr std::size_t kSampleSize = 16;
constexpr std::size_t kMostWindingCycles = 12;

class DisjointSets {
 public:
  explicit DisjointSets(std::size_t size) : parents_(size) {
    std::iota(parents_.begin(), parents_.end(), 0);
  }
  std::uint32_t root_of(std::uint32_t item) {
    while (parents_[item] != item) item = parents_[item] = parents_[parents_[item]];
    return item;
  }
  /// False if they were together.
  bool join(std::uint32_t a, std::uint32_t b) {
    const std::uint32_t root = root_of(b);
    return std::exchange(parents_[root_of(a)], root) != root;
  }

 private:
  std::vector<std::uint32_t> parents_;
};

/// Does some walk of `steps` more, which never turns back, lead to `goal`?
bool leads_to(const Graph& graph, std::uint32_t before, std::uint32_t at, std::uint32_t goal,
              std::size_t steps, WorkLimit& work_limit) {
  work_limit.count(3);
  if (steps == 0 || graph.degree(at) > kMostDegree) return false;
  return std::ranges::any_of(graph.neighbours(at), [&](std::uint32_t next) {
    return next != before &&
           (next == goal || leads_to(graph, at, next, goal, steps - 1, work_limit));
  });
}

bool is_mostly_on_short_cycles(const Graph& graph, WorkLimit& work_limit) {
  std::size_t count = 0;
  for (std::size_t k = 0; k < kSampleSize; ++k) {
    const auto v = static_cast<std::uint32_t>(k * graph.size() / kSampleSize);
    const std::size_t steps = graph.degree(v) > 3 ? 4 : kLongestFace;
    count += graph.degree(v) == 0 || leads_to(graph, v, v, v, steps, work_limit) ? 1 : 0;
  }
  return 4 * count >= 3 * kSampleSize;
}

/// Takes the cycles without a chord, the shortest first, while their edges have room.
class FaceFinder {
 public:
  FaceFinder(Surface& surface, WorkLimit& work_limit)
      : surface_(surface), work_limit_(work_limit), uses_(surface.edges.size()) {}

  void add_faces(std::size_t length) {
    for (std::uint32_t v = 0; v < surface_.originals.size(); ++v) {
      path_.assign(1, v);
      extend(length);
    }
  }

  void add_rims() {
    const std::vector<Link>& edges = surface_.edges;
    DisjointSets rims(surface_.originals.size());
    for (std::size_t k = 0; k < edges.size(); ++k) {
      if (uses_[k] < 2) rims.join(edges[k].a, edges[k].b);
    }
    const auto all =
        Jagged<std::uint32_t>::gathered(surface_.originals.size(), work_limit_, [&](auto put) {
          for (std::uint32_t dart = 0; dart < 2 * edges.size(); ++dart) {
            if (dart % 2 >= uses_[dart / 2]) put(rims.root_of(edges[dart / 2].a), dart);
          }
        });
    for (std::size_t rim = 0; rim < all.size(); ++rim) {
      surface_.faces.items.insert(surface_.faces.items.end(), all[rim].begin(), all[rim].end());
      if (!all[rim].empty()) surface_.faces.end_row();
    }
  }

 private:
  /// A cycle is met once: from its least vertex, towards the lesser of that one's neighbours.
  void extend(std::size_t length) {
    const auto darts = surface_.darts_from[path_.back()];
    if (darts.size() > kMostDegree) return;
    work_limit_.count(8 * darts.size());
    const std::size_t size = path_.size();
    const auto is_a_chord = [&](std::uint32_t dart) {
      const auto place =
          static_cast<std::size_t>(std::ranges::find(path_, surface_.head(dart)) - path_.begin());
      return place + 2 < size && (place > 0 || size < length);
    };
    if (std::ranges::any_of(darts, is_a_chord)) return;
    for (const std::uint32_t dart : darts) {
      const std::uint32_t next = surface_.head(dart);
      if (uses_[dart / 2] == 2) continue;
      sides_[size - 1] = dart / 2;
      if (size == length && next == path_[0] && path_[1] < path_.back()) take(length);
      if (size == length || next <= path_[0] || (size > 1 && next == path_[size - 2])) continue;
      path_.push_back(next);
      extend(length);
      path_.pop_back();
    }
  }

  void take(std::size_t length) {
    const std::span sides(sides_.data(), length);
    if (std::ranges::any_of(sides, [&](std::uint32_t edge) { return uses_[edge] == 2; })) return;
    for (const std::uint32_t edge : sides) surface_.faces.items.push_back(2 * edge + uses_[edge]++);
    surface_.faces.end_row();
  }

  Surface& surface_;
  WorkLimit& work_limit_;
  std::vector<std::uint8_t> uses_;  // Of each edge: the faces that it is in.
  std::vector<std::uint32_t> path_;
  std::array<std::uint32_t, kLongestFace> sides_{};  // The edge after each of those vertices.
};

}  // namespace

std::optional<Surface> lattice_of(const Graph& graph, WorkLimit& work_limit) {
  if (graph.edge_count() == 0 || graph.edge_count() > 3 * graph.size() + kMostWindingCycles ||
      !is_mostly_on_short_cycles(graph, work_limit) || !Surface::is_small_enough(graph, work_limit))
    return std::nullopt;
  Surface surface(graph, work_limit);
  FaceFinder finder(surface, work_limit);
  for (std::size_t length = 3; length <= kLongestFace; ++length) finder.add_faces(length);
  finder.add_rims();
  if (winding_cycles(surface, surface.forest(0, {}, work_limit), work_limit).size() >
      kMostWindingCycles)
    return std::nullopt;
  return surface;
}

// The edges outside the forest join the faces into a forest of their own, the farthest first.
std::vector<std::uint32_t> winding_cycles(const Surface& surface, const Surface::Forest& forest,
                                          WorkLimit& work_limit) {
  std::vector<std::uint32_t> face_of(2 * surface.edges.size());
  for (std::uint32_t face = 0; face < surface.faces.size(); ++face) {
    for (const std::uint32_t dart : surface.faces[face]) face_of[dart] = face;
  }
  DisjointSets regions(surface.faces.size());
  std::vector<bool> is_past(forest.order.size());
  std::vector<std::uint32_t> left;
  for (auto v = forest.order.rbegin(); v != forest.order.rend(); ++v) {
    work_limit.count(40);
    is_past[*v] = true;
    for (const std::uint32_t dart : surface.darts_from[*v]) {
      if (!is_past[surface.head(dart)] && dart != forest.darts_up[*v] &&
          !regions.join(face_of[dart], face_of[dart ^ 1]))
        left.push_back(dart / 2);
    }
  }
  return left;
}

}  // namespace vlr::exact
