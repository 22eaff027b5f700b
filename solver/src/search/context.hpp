#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <typeindex>
#include <vector>

#include "core/split_mix.hpp"
#include "vlr/kernel.hpp"
#include "vlr/search.hpp"
#include "vlr/search_space.hpp"

namespace vlr {

/// The tables that several subsolvers derive from one problem, each made once, on first use.
class SharedTables {
 public:
  /// The table of type T. `make` returns a pointer to a new one. Any thread may call it.
  template <class T, class Make>
  T* get(Make make) {
    const std::lock_guard guard(mutex_);
    auto table = tables_.find(typeid(T));
    if (table == tables_.end()) table = tables_.emplace(typeid(T), make()).first;
    return static_cast<T*>(table->second.get());
  }

 private:
  std::mutex mutex_;
  std::map<std::type_index, std::shared_ptr<void>> tables_;
};

/// What a search or a subsolver is started with. The problem must outlive what is started, and so
/// must some copy of the context, which keeps the host and the tables alive.
struct SearchContext {
  const Graph* graph = nullptr;        ///< The problem, if it is quadratic.
  const SearchSpace* space = nullptr;  ///< The problem, if it is not.
  Parameters parameters;               ///< All of the algorithm's, checked.
  std::vector<std::uint64_t> seeds;    ///< One for each run.
  Kernel kernel = Kernel::kScalar;
  std::shared_ptr<const Host> host = std::make_shared<Host>();
  std::size_t island = 0;
  std::size_t count_to_keep = 0;  ///< How many good solutions are wanted besides the best.
  std::shared_ptr<SharedTables> tables = std::make_shared<SharedTables>();
  const SearchSpace* encoding = nullptr;  ///< What `graph` stands for, unless it was given bare.
  EscapeRule escape;                      ///< Empty for the paper's.

  [[nodiscard]] std::size_t size() const {
    return graph != nullptr ? graph->size() : space->size();
  }
  /// The space that says what a score is worth; null for a bare graph.
  [[nodiscard]] const SearchSpace* user_space() const {
    return space != nullptr ? space : encoding;
  }
  [[nodiscard]] bool is_black_box() const {
    return space != nullptr && space->problem().is_black_box();
  }
  [[nodiscard]] WorkLimit work_limit() const { return host->work_limit(); }
  /// The seed of this island's subsolver.
  [[nodiscard]] std::uint64_t island_seed() const {
    std::uint64_t state = seeds[0];
    for (std::size_t earlier = 0; earlier < island; ++earlier) split_mix(state);
    return split_mix(state);
  }
};

using SearchFactory = std::function<std::unique_ptr<Search>(const SearchContext&)>;

}  // namespace vlr
