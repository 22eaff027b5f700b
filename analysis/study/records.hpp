// What the analysis knows of a study. It never sees a result folder or a graph.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

namespace vlr::analysis {

struct TracePoint {
  std::uint64_t evaluations = 0;
  double best = 0;
};

struct Run {
  std::uint64_t number = 0;
  std::uint64_t evaluations = 0;
  double best = 0;
  std::uint64_t evaluations_to_best = 0;
  std::uint64_t climbs = 0;
  std::uint64_t revisits = 0;
  double seconds = 0;
  double core_seconds = 0;
  std::vector<TracePoint> trace;  ///< Empty if the traces were not kept.
  /// When the best improved; empty if that was not recorded.
  std::vector<TracePoint> improvements;
  bool is_stamped = false;  ///< Its improvements count microseconds, and not evaluations.
  bool is_cut_off = false;  ///< Whatever it reported past the budget was not counted.
  /// Of its core-seconds, those that passed before its first evaluation; 0 if that was not
  /// recorded.
  double setup_seconds = 0;
  std::optional<double> own_budget;  ///< That of its instance, if that has one.
  bool is_done = false;              ///< It ended on purpose, so it needed no more of its budget.
  /// The values that it logged, by their names. They are counted as its improvements are.
  std::map<std::string, std::vector<TracePoint>> watched;
};

/// The runs of one variant on one instance that gave a feasible solution, by run number.
using Cell = std::vector<Run>;

/// The numbers of the runs of one variant on one instance that have no value, and so are in no
/// cell. An infeasible run ranks below every run with a value, and a failed one below that.
struct LostRuns {
  std::vector<std::uint64_t> infeasible;
  std::vector<std::uint64_t> failed;

  [[nodiscard]] std::size_t count() const { return infeasible.size() + failed.size(); }
};

struct Instance {
  std::string name;
  std::size_t variables = 0;
  bool minimize = false;
  /// The constructed graph of that name, maximised; not just a file so named.
  bool is_gset = false;
  std::optional<double> best_known;
  std::string best_known_source;  ///< Empty for the user's own value.
  std::string family;             ///< Empty if it has none.
  double size = 0;                ///< Within its family.
  bool is_for_training = false;   ///< It only chooses the best of each grid.

  bool has_constraints = false;
  bool is_proved = false;                     ///< Its best-known value is the optimum.
  std::map<std::string, LostRuns> lost_runs;  ///< By the variant's name.
  std::optional<double> budget;               ///< If it has none, it has the study's.

  /// 1 if larger values are better, and -1 if not.
  [[nodiscard]] double sign() const { return minimize ? -1 : 1; }
  [[nodiscard]] const char* sense() const { return minimize ? "minimize" : "maximize"; }
  /// Is `value` at least as good as `target`, allowing for rounding?
  [[nodiscard]] bool reaches(double value, double target) const;
};

struct Variant {
  std::string name;
  std::string algorithm;  ///< Empty for an outside program or a Python function.
  std::map<std::string, double, std::less<>> parameters;
  std::set<std::string> not_given;  ///< Parameters whose value only stands for their default rule.
  std::string evaluation;           ///< What it counts as one.
  std::string label;                ///< What it is, if it only stands for a published method.
  bool is_scalar = false;
  bool is_baseline = false;  ///< The others are tested against it, and not against each other.
  bool is_function = false;
  bool has_a_rule = false;   ///< Its algorithm followed a user's escape rule.
  bool is_in_lanes = false;  ///< On some instance, its runs shared a core in the lanes of a vector.
  std::map<std::string, std::string, std::less<>> texts;  ///< The parameters that are no numbers.
  std::string former_name;  ///< The one in its config, if a view shows it under another.

  [[nodiscard]] bool is_program() const { return algorithm.empty() && !is_function; }
  [[nodiscard]] const std::string& config_name() const {
    return former_name.empty() ? name : former_name;
  }
  /// That name without the values of a grid, which follow as in "VLR d_factor=2 list_size=10".
  [[nodiscard]] std::string grid_name() const;
};

/// What another paper gives for a solver on one instance. The figures keep the digits that were
/// printed, and either may be empty.
struct Quote {
  std::string best;
  std::string average;
  std::string source;
};
/// The number in such a text, or nothing if it is empty.
std::optional<double> value_in(const std::string& figure);

struct QuotedSolver {
  std::string name;
  std::map<std::string, Quote> quotes;  ///< By the instance's name.
  std::size_t place = SIZE_MAX;         ///< How many of the variants come before it in a table.

  [[nodiscard]] std::string heading() const { return name + " (quoted)"; }
};

/// A run that failed, or that counts only with a caveat.
struct Incident {
  std::string instance;
  std::string variant;
  std::uint64_t run = 0;
  std::string status;
  std::string reason;
};

enum class BudgetKind { kEvaluations, kSeconds, kCoreSeconds };

/// "3e9 evaluations", "1620 seconds" or "20 core-seconds".
std::string budget_text(BudgetKind kind, double amount);

/// One of the paper's studies, as the project's config of that name defines it.
struct Design {
  std::string name;
  std::set<std::string> graphs;
  std::vector<Variant> variants;
  std::uint64_t runs = 0;  ///< Of each variant on each graph.
  double budget = 0;       ///< Of each run: evaluations, or core-seconds for the rivals.
};

struct Study {
  std::string name;
  BudgetKind budget_kind = BudgetKind::kEvaluations;
  double budget = 0;  ///< The largest of any instance.
  std::uint64_t trace_every = 1;
  bool paired = false;
  bool stops_at_best_known = false;
  std::size_t missing_runs = 0;
  std::string machine;
  std::vector<Instance> instances;
  std::vector<Variant> variants;
  std::vector<std::vector<Cell>> cells;  ///< [instance][variant]
  std::vector<Incident> incidents;
  bool has_old_accounting = false;    ///< Timed runs shared their batch's time, as in format 1.
  bool is_thinned = false;            ///< Its runs have only some of their improvements.
  std::vector<std::string> warnings;  ///< What the harness found wrong with the stored runs.
  std::vector<std::string> remarks;   ///< What a view of result folders left out or told apart.
  std::vector<QuotedSolver> quoted;
  std::vector<std::string> origins;  ///< The ids of its result folders.
  /// A digest of each instance and variant, under the study's settings.
  std::vector<std::string> subjects;
  std::vector<Design> designs;  ///< The paper's studies, any of which this one may be.

  [[nodiscard]] bool is_timed() const { return budget_kind != BudgetKind::kEvaluations; }
  [[nodiscard]] double budget_of(std::size_t instance) const {
    return instances[instance].budget.value_or(budget);
  }
  [[nodiscard]] bool has_one_budget() const;
  /// As "20 core-seconds", or "1 to 20 core-seconds" if the instances have their own.
  [[nodiscard]] std::string budget_text() const;
  [[nodiscard]] std::optional<std::size_t> baseline() const;
  [[nodiscard]] const LostRuns& lost_runs(std::size_t instance, std::size_t variant) const;
  /// With the lost ones.
  [[nodiscard]] std::size_t run_count(std::size_t instance, std::size_t variant) const;
  /// The fewest and the most runs of the cells that have any.
  [[nodiscard]] std::pair<std::size_t, std::size_t> run_counts() const;
  /// The share of all the runs that have a value; nothing if there is no run.
  [[nodiscard]] std::optional<double> feasible_share(std::size_t instance,
                                                     std::size_t variant) const;
  [[nodiscard]] bool has_lost_runs() const;
};

}  // namespace vlr::analysis
