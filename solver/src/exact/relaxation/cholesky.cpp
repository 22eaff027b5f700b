#include "exact/relaxation/cholesky.hpp"

#include <algorithm>
#include <numeric>

#include "exact/relaxation/linear_algebra.hpp"
#include "vlr/large_vectors.hpp"

namespace vlr::relaxation {
namespace {

constexpr std::size_t kLargestFront = 11'000;
constexpr std::size_t kMostRemainders = 1 << 27;  // Numbers that wait for their parents.
// The ordering cannot pause, and takes up to about 0.2 s for this many edges and vertices.
constexpr std::size_t kMostToOrder = 200'000;

/// By degree, which suits a graph that is too dense for a better order to matter.
std::vector<std::uint32_t> plain_order(const Graph& graph) {
  std::vector<std::uint32_t> order(graph.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](auto a, auto b) { return graph.degree(a) < graph.degree(b); });
  return order;
}

}  // namespace

std::optional<Cholesky> Cholesky::plan(const Graph& graph, WorkLimit work_limit) {
  const bool can_order = graph.size() + graph.edge_count() <= kMostToOrder;
  if (!can_order && graph.size() > kLargestFront) return std::nullopt;
  Cholesky cholesky(graph);
  if (!cholesky.find_fronts(can_order ? elimination_order(graph) : plain_order(graph),
                            work_limit)) {
    return std::nullopt;
  }
  std::vector<double> remainders;
  double waiting = 0;
  for (const Front& front : cholesky.fronts_) {
    const auto size = static_cast<double>(front.vertices.size());
    const double rest = size - static_cast<double>(front.pivots);
    cholesky.work_ += (size * size * size - rest * rest * rest) / 6 + 4 * size * size;
    waiting += remainders.emplace_back(rest * (rest + 1) / 2);
    if (waiting > kMostRemainders) return std::nullopt;
    for (const std::size_t child : front.children) waiting -= remainders[child];
  }
  return cholesky;
}

// A vertex's front is its later neighbours and its children's remainders. It takes over the pivots
// of its widest child if that adds few zeros, or the dense end of a graph would be copied again for
// each of its vertices.
bool Cholesky::find_fronts(const std::vector<std::uint32_t>& order, WorkLimit work_limit) {
  turns_.resize(order.size());
  for (std::uint32_t turn = 0; turn < order.size(); ++turn) turns_[order[turn]] = turn;
  fronts_.resize(order.size());
  std::vector<std::size_t> seen_at(order.size(), order.size());
  const auto rest_of = [&](std::size_t child) {
    return std::span(fronts_[child].vertices).subspan(fronts_[child].pivots);
  };
  for (std::size_t turn = 0; turn < order.size(); ++turn) {
    Front& front = fronts_[turn];
    const auto widest =
        std::max_element(front.children.begin(), front.children.end(),
                         [&](auto a, auto b) { return rest_of(a).size() < rest_of(b).size(); });
    const auto take = [&](std::span<const std::uint32_t> vertices) {
      work_limit.count(vertices.size());
      for (const std::uint32_t v : vertices) {
        if (turns_[v] >= turn && std::exchange(seen_at[v], turn) != turn)
          front.vertices.push_back(v);
      }
    };
    if (widest != front.children.end()) take(rest_of(*widest));
    const auto sorted = static_cast<std::ptrdiff_t>(front.vertices.size());
    take({&order[turn], 1});
    take(graph_->neighbours(order[turn]));
    for (const std::size_t child : front.children) take(rest_of(child));
    const auto is_earlier = [&](std::uint32_t a, std::uint32_t b) { return turns_[a] < turns_[b]; };
    std::sort(front.vertices.begin() + sorted, front.vertices.end(), is_earlier);
    std::inplace_merge(front.vertices.begin(), front.vertices.begin() + sorted,
                       front.vertices.end(), is_earlier);
    front.pivots = 1;

    const std::size_t size = front.vertices.size();
    if (sorted > 0 && (size - rest_of(*widest).size()) * fronts_[*widest].pivots <= 2 * size) {
      const Front child = std::exchange(fronts_[*widest], {});
      front.children.erase(widest);
      front.children.insert(front.children.end(), child.children.begin(), child.children.end());
      front.vertices.insert(front.vertices.begin(), child.vertices.begin(),
                            child.vertices.begin() + static_cast<std::ptrdiff_t>(child.pivots));
      front.pivots += child.pivots;
      work_limit.count(front.children.size() + front.pivots);
    }
    if (front.vertices.size() > kLargestFront) return false;
    if (size > 1) fronts_[turns_[front.vertices[front.pivots]]].children.push_back(turn);
  }
  return true;
}

// The computed factor is exact for a matrix whose entry (i, j) is off by at most about (n + 1) u
// times the root of the two diagonal entries, in whatever order the sums are made (Demmel; Higham,
// Accuracy and Stability of Numerical Algorithms, chapter 10). Such an error lies below n (n + 1) u
// times the diagonal. The rest covers reciprocals, underflow, and weights that no double holds.
double Cholesky::margin() const {
  const auto n = static_cast<double>(graph_->size());
  return 2 * n * (n + 8) * 0x1p-53;
}

void Cholesky::add_weights(const Front& front, std::span<const double> diagonal,
                           const std::vector<std::size_t>& rows, double* matrix,
                           WorkLimit& work_limit) const {
  for (std::size_t pivot = 0; pivot < front.pivots; ++pivot) {
    const std::uint32_t v = front.vertices[pivot];
    work_limit.count(*graph_, v);
    double* column = matrix + pivot * front.vertices.size();
    column[pivot] = graph_->degree(v) == 0 ? 1 : diagonal[v];
    const std::int64_t* weights = graph_->weights(v).data();
    for (const std::uint32_t u : graph_->neighbours(v)) {
      const auto weight = static_cast<double>(*weights++);
      if (turns_[u] > turns_[v]) column[rows[u]] = weight;
    }
  }
}

bool Cholesky::succeeds(std::span<const double> diagonal, WorkLimit work_limit) const {
  std::vector<std::vector<double>> remainders(fronts_.size());  // Lower halves, by columns.
  std::vector<std::size_t> rows(graph_->size());
  std::vector<double> matrix;
  for (std::size_t turn = 0; turn < fronts_.size(); ++turn) {
    const Front& front = fronts_[turn];
    const std::size_t size = front.vertices.size();
    work_limit.count(size * size);
    assign_zeros(matrix, size * size, work_limit);
    for (std::size_t row = 0; row < size; ++row) rows[front.vertices[row]] = row;
    add_weights(front, diagonal, rows, matrix.data(), work_limit);
    for (const std::size_t child : front.children) {
      const std::vector<std::uint32_t>& vertices = fronts_[child].vertices;
      const std::vector<double> remainder = std::move(remainders[child]);
      const double* entry = remainder.data();
      for (std::size_t j = fronts_[child].pivots; j < vertices.size(); ++j) {
        work_limit.count(vertices.size() - j);
        double* column = &matrix[rows[vertices[j]] * size];
        for (std::size_t i = j; i < vertices.size(); ++i) column[rows[vertices[i]]] += *entry++;
      }
    }
    if (!eliminate(matrix.data(), size, front.pivots, work_limit)) return false;
    reserve_large(remainders[turn], (size - front.pivots) * (size - front.pivots + 1) / 2);
    for (std::size_t j = front.pivots; j < size; ++j) {
      work_limit.count(size - j);
      const double* column = &matrix[j * size];
      remainders[turn].insert(remainders[turn].end(), column + j, column + size);
    }
  }
  return true;
}

}  // namespace vlr::relaxation
