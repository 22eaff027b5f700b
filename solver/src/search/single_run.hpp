#pragma once

#include <string>
#include <utility>
#include <vector>

#include "core/checks.hpp"
#include "search/context.hpp"

namespace vlr {

/// A search of one run. It keeps the incumbent, and the log of how that improved.
class SingleRun : public Search {
 public:
  [[nodiscard]] std::uint64_t evaluations() const final { return result_.evaluations; }
  [[nodiscard]] std::int64_t best(std::size_t /*run*/) const final { return result_.best; }
  [[nodiscard]] RunResult result(std::size_t /*run*/) const final { return result_; }
  [[nodiscard]] std::vector<Improvement> improvements(std::size_t /*run*/) const final {
    return improvements_.entries();
  }
  [[nodiscard]] std::string_view finder() const final { return finder_; }
  void keep(std::size_t count) final { context_.count_to_keep = count; }

 protected:
  /// `first` is something to show at once, in case preparing the search takes all the time.
  SingleRun(SearchContext context, Assignment first, std::string_view finder)
      : context_(std::move(context)), result_{first.value, std::move(first.bits)}, finder_(finder) {
    improvements_.note({0, result_.best}, 1);
  }

  /// Makes a solution that was found after `evaluations` the incumbent, if it is better.
  void improve(Assignment found, std::uint64_t evaluations, std::string_view finder) {
    if (found.value <= result_.best) return;
    if constexpr (kCostlyChecks)
      assert(!context_.graph || context_.graph->cut(found.bits) == found.value);
    result_.best = found.value;
    result_.solution = std::move(found.bits);
    result_.evaluations_to_best = evaluations;
    improvements_.note({evaluations, result_.best}, 1);
    finder_ = finder;
  }
  [[nodiscard]] std::size_t islands() const {
    return static_cast<std::size_t>(context_.parameters.at("islands"));
  }

  SearchContext context_;
  RunResult result_;
  ImprovementLog improvements_;
  std::string finder_;
};

}  // namespace vlr
