// The island model (Cohoon and colleagues, 1987): subsolvers that work apart, one a thread, and now
// and then pass on their best. It is how one run uses many threads and stays repeatable. Islands
// share the evaluations equally and migrate at fixed counts, and a find counts only once every
// island has come as far. So threads and pauses change nothing.
#pragma once

#include <memory>
#include <vector>

#include "search/single_run.hpp"
#include "search/solution_pool.hpp"
#include "search/subsolver.hpp"

namespace vlr {

/// The context's parameter `islands` is their number. An evaluation is a tick of any of them.
class Islands final : public SingleRun {
 public:
  struct Plan {
    SubsolverFactory make;
    Assignment opening;  ///< What it shows until a subsolver finds something better.
    bool imports_opening = false;
    std::string_view opener{};                ///< The finder of the opening.
    std::uint64_t first_migration = 1 << 26;  ///< In ticks of each island: some milliseconds.
  };

  Islands(const SearchContext& context, Plan plan);

  /// It returns early, and for good, once a subsolver has reduced the problem.
  void advance(std::uint64_t evaluations, const ShouldPause& should_pause) override;
  [[nodiscard]] bool is_reduced() const { return status_ == Status::kReduced; }
  [[nodiscard]] bool is_optimal() const override { return status_ == Status::kProved; }
  [[nodiscard]] bool is_exhausted() const override { return status_ == Status::kExhausted; }
  [[nodiscard]] std::string_view prover() const override {
    return prover_ == SIZE_MAX ? bound().method : SingleRun::prover();
  }
  [[nodiscard]] ScoreBound bound() const override {
    return islands_.empty() ? ScoreBound() : islands_[0]->bound();
  }
  [[nodiscard]] SearchProfile profile() const override;
  void offer(const Bits& start) override;
  [[nodiscard]] std::vector<Assignment> kept() const override;
  void transfer(Serialiser& serialiser) override;

 private:
  using Status = Subsolver::Status;

  void prepare();
  std::uint64_t advance_all(std::uint64_t stop, const ShouldPause& should_pause);
  void collect(std::uint64_t ticks);
  void check_bound();
  std::vector<Find> take_due(std::vector<Find> Subsolver::*list, std::uint64_t ticks);

  Plan plan_;
  std::vector<std::shared_ptr<Subsolver>> islands_;  // None until `prepare`, and then all.
  std::uint64_t next_migration_;
  SolutionPool local_optima_;
  Status status_ = Status::kSearching;
  std::size_t prover_ = SIZE_MAX;  // The island whose proof ended the run.
};

/// Adds each method's work to that of the same name.
void add_to(SearchProfile& all, const std::vector<SearchProfile::Method>& methods);

/// The solution that a search shows at once: a short descent, as the problem's space makes it.
Assignment opening_of(const SearchContext& context);

/// One method alone, on islands. A random solution is far from keeping rows, so beside rows it goes
/// on from the opening.
std::unique_ptr<Search> start_islands(const SearchContext& context, SubsolverFactory make);

}  // namespace vlr
