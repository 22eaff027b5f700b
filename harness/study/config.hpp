#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "analysis/study/records.hpp"
#include "harness/study/placeholders.hpp"
#include "harness/study/solver_files.hpp"
#include "harness/system/json_file.hpp"
#include "instances/instance.hpp"
#include "instances/text/number.hpp"
#include "instances/text/text_file.hpp"
#include "vlr/solve.hpp"

namespace vlr {

inline constexpr std::uint64_t kMaxRuns = 10'000'000;
inline constexpr double kMaxSeconds = 1e9;
inline constexpr double kGraceSeconds = 10;
/// Earlier revisions of `population` and `auto` had this parameter, so stored studies have it.
inline constexpr const char* kRetiredParameter = "regions";

using analysis::BudgetKind;

struct Budget {
  BudgetKind kind = BudgetKind::kEvaluations;
  std::uint64_t evaluations = 0;
  double seconds = 0;

  [[nodiscard]] bool is_timed() const { return kind != BudgetKind::kEvaluations; }
  /// It is 0 for the budget of a study that leaves the amount to its instances.
  [[nodiscard]] double amount() const {
    return is_timed() ? seconds : static_cast<double>(evaluations);
  }
  /// As "3e9 evaluations" or "20 core-seconds".
  [[nodiscard]] std::string text() const;
  bool operator==(const Budget&) const = default;
};

/// A problem that the caller has in memory, as Python has its models.
struct GivenProblem {
  std::shared_ptr<const AnyProblem> problem;
  std::string labels;  ///< Bytes to be kept beside the folder's copy; empty if it has no labels.
};

struct InstanceEntry {
  std::string name;
  Source source;
  std::optional<Number> best_known;  ///< The value that the user gave.
  /// Its path as the config would write it, if a pattern found it or if that is not its name.
  std::string matched_as;
  std::string family;          ///< The family that the user gave.
  std::optional<double> size;  ///< Its size within that family, if the user gave one.
  bool is_for_training = false;
  bool is_kept = false;  ///< The result folder has a copy of its file.
  /// If set, no file is read, and `source` gives only the name of the folder's copy.
  std::shared_ptr<const GivenProblem> given;
  std::optional<Budget> budget;  ///< Its own, which is of the same kind as the study's.
};

/// Someone else's solver.
struct OutsideProgram {
  std::vector<std::string> command;  ///< With places such as {instance} to be filled in.
  std::string output = "plain";      ///< "plain", "competition" or "mqlib".
  std::string input;  ///< The format of its instance; empty for the usual one of each problem.
};

/// A solver or an escape rule in Python, as `vlr.study()` saved it.
struct PythonFunction {
  std::filesystem::path folder;   ///< Named by the digest of its code.
  std::filesystem::path imports;  ///< Where it looks first for the modules that it imports.
};

struct Variant {
  std::string name;
  std::string algorithm;  ///< Empty for an outside program or a Python function.
  Parameters parameters;
  OutsideProgram program;
  /// The algorithm's revision: this program's, or in a stored study the one that made its runs.
  std::uint64_t revision = 1;
  bool is_scalar = false;  ///< It runs on the scalar kernel, whatever the study's is.
  PythonFunction function;
  // Only a variant with the user's own code has these four.
  SolverFiles files;
  double grace_seconds = kGraceSeconds;  ///< Past the budget, before it counts as hung.
  std::uint64_t memory_mb = 0;           ///< 0 for no limit.
  PlaceValues texts;                     ///< The parameters that are no numbers.
  bool is_watched = false;               ///< Its runs log their dynamics.

  [[nodiscard]] bool is_outside() const { return algorithm.empty(); }
  [[nodiscard]] bool is_program() const { return !program.command.empty(); }
  [[nodiscard]] bool is_function() const { return is_outside() && has_python(); }
  /// It is a function, or an algorithm with an escape rule.
  [[nodiscard]] bool has_python() const { return !function.folder.empty(); }
  [[nodiscard]] bool has_users_code() const { return is_program() || has_python(); }
  /// The numbers that are not its algorithm's, and so are for the user's code.
  [[nodiscard]] Parameters users_parameters() const;
};

/// A study as the user asks for it, with every default filled in.
struct Config {
  std::string name;
  std::vector<InstanceEntry> instances;
  std::uint64_t runs = 50;
  std::uint64_t seed = 2014;
  Budget budget;
  std::uint64_t trace_every = 10'000'000;
  bool pair_seeds = false;
  bool plain_seeds = false;
  bool stop_at_best_known = false;
  std::vector<Variant> variants;
  std::filesystem::path directory;  ///< What the config's paths are relative to.
  std::vector<std::string> warnings;
  std::string baseline;  ///< The name of a variant, or empty.
  /// Timed runs in lanes are kept in whole batches of so many; 1 keeps no spare run.
  std::uint64_t kept_batch = 1;
  std::vector<analysis::QuotedSolver> quoted;
  /// The names that the user's config has now, which are those that a report shows. A stored study
  /// may have more, and one that is run in part has fewer. Empty stands for all.
  std::vector<std::string> listed_instances;
  std::vector<std::string> listed_variants;

  /// Adds its own instances and variants to those that are listed.
  void list_its_own();
  [[nodiscard]] const Budget& budget_of(std::size_t instance) const {
    return instances[instance].budget ? *instances[instance].budget : budget;
  }
  /// For the whole study, as "20 core-seconds" or "up to 20 core-seconds".
  [[nodiscard]] std::string budget_text() const;
  /// The largest that any instance has.
  [[nodiscard]] Budget largest_budget() const;
  /// Do a variant's improvements count microseconds, and not evaluations?
  [[nodiscard]] bool is_stamped(std::size_t variant) const {
    return variants[variant].is_outside() && budget.is_timed();
  }
};

/// For `Config::kept_batch`: as many as the kernel has lanes, until that is known.
inline constexpr std::uint64_t kKernelsBatch = 0;

/// A stored config lists its files one by one, and reading it opens no other file.
enum class Paths { kPatterns, kLiteral };

/// Throws InputError, with the line and the key.
Config parse_config(const TextFile& file, const std::filesystem::path& directory,
                    Paths paths = Paths::kPatterns);
/// A file, "-", or the name of one of the project's own studies. Its paths are relative to
/// `directory` if one is given.
Config load_config(const std::string& name_or_path, const std::filesystem::path& directory = {});
/// One of the project's own studies, whatever files there are. Throws InputError.
Config built_in_config(std::string_view name, const std::filesystem::path& directory = {});
std::vector<std::string> built_in_studies();

/// JSON that `parse_config` reads back: on one line, or with so many spaces a level.
std::string config_json(const Config& config, int indent = -1);
/// The same, as part of a larger document.
Json config_tree(const Config& config);

/// Can this name go into a row of a result file? It must be UTF-8 on one line, and not empty.
bool is_usable_name(std::string_view name);

std::string read_name(const JsonValue& value);
double read_seconds(const JsonValue& value);

}  // namespace vlr
