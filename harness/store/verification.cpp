#include "harness/store/verification.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <tuple>

#include "harness/store/files/journals.hpp"
#include "harness/store/files/trace_file.hpp"
#include "harness/study/stored_reading.hpp"
#include "instances/reading/solution_file.hpp"
#include "instances/text/input_error.hpp"
#include "vlr/encoding.hpp"

namespace vlr {

std::string solution_fault(const RunRow& row, const AnyProblem& problem) {
  if (row.solution.size() != problem.variables() ||
      row.solution.find_first_not_of("01") != std::string::npos) {
    return fmt::format("the solution is not {} digits of 0 and 1", problem.variables());
  }
  const Bits solution = read_solution({"", row.solution}, problem.variables()).solution;
  if (problem.broken(solution).empty() == (row.status == RunRow::kInfeasible))
    return fmt::format("its status is {}, but its solution says otherwise", row.status);
  if (problem.is_black_box()) return "";
  const Number value = problem.value(solution);
  if (same_value(value, parse_number(row.best).value_or(0.0))) return "";
  return fmt::format("the row says {}, but its solution is worth {}", row.best, to_text(value));
}

std::string log_fault(const StoredStudy& stored, const RunKey& key, const RunRow& row) {
  if (!stored.study().config.variants[key.variant].has_users_code()) return "";
  const std::filesystem::path path = log_path(stored.folder, stored.study(), key);
  const bool exists = std::filesystem::exists(path);
  if ((exists ? run_digest("", read_bytes(path)) : "") == row.log_digest) return "";
  return fmt::format("what it printed ({}) {}", path.string(),
                     !exists                  ? "is missing"
                     : row.log_digest.empty() ? "has no line in logs.csv"
                                              : "was altered");
}

namespace {

/// 1, or the size of a weight that is nearest to it.
double unit_of(const AnyProblem& problem) {
  const Model* model = problem.quadratic();
  if (model == nullptr) return 1;
  double smallest = HUGE_VAL;
  double largest = 0;
  model->for_each_term([&](auto, auto, const Number& weight) {
    const double size = std::abs(to_double(weight));
    if (size > 0) smallest = std::min(smallest, size);
    largest = std::max(largest, size);
  });
  return largest == 0 ? 1 : std::clamp(1.0, smallest, largest);
}

std::string trace_fault(const StoredStudy& stored, const RunKey& key, const RunRow& row,
                        double unit) {
  const double best = to_double(parse_number(row.best).value_or(0.0));
  const Sense sense = stored.study().facts[key.instance].sense;
  if (!stored.manifest.trimmed) {
    const auto path = trace_path(stored.folder, stored.study(), key);
    if (!std::filesystem::exists(path)) return fmt::format("{} is missing", path.string());
    if (run_digest(row.solution, read_bytes(path)) != row.digest)
      return fmt::format("the solution or the trace ({}) was altered", path.string());
    if (row.status == RunRow::kFailed) return "";  // It has no best for a trace to pass.
    if (const std::string fault = history_fault(read_trace(path), best, sense, unit);
        !fault.empty())
      return fmt::format("its trace ({}) {}", path.string(), fault);
  }
  const std::string fault = history_fault(improvements_of(row), best, sense, unit);
  return fault.empty() ? "" : "its trace in improvements.csv " + fault;
}

/// The problem that the study ran on; or nothing, and a fault that says why.
std::optional<Instance> stored_instance(const Study& study, std::size_t index, Findings& findings) {
  const InstanceEntry& entry = study.config.instances[index];
  const InstanceFacts& facts = study.facts[index];
  Source source = entry.source;
  std::string today;
  try {
    StoredReading reading = read_as_stored(source, facts.digest);
    if (!reading.added_flags.empty()) findings.warnings.push_back(reading.notice(entry.name));
    if (reading.instance.digest() == facts.digest) return std::move(reading.instance);
    today = "read as " + reading.instance.description();
  } catch (const InputError& error) {
    if (std::error_code ignored; !std::filesystem::exists(source.location, ignored)) throw;
    today = fmt::format("refused: {}", error.what());
  }
  findings.faults.push_back(fmt::format(
      "{} is not the graph that the study ran on, which had {} variables and {} terms. Its file "
      "has changed, or was misread by the vlr that made the runs. It is now {}",
      entry.name, facts.variables, facts.terms, today));
  return std::nullopt;
}

void verify_instance(const StoredStudy& stored, std::size_t index, Findings& findings) {
  const Study& study = stored.study();
  const InstanceEntry& entry = study.config.instances[index];
  const std::optional<Instance> loaded = stored_instance(study, index, findings);
  if (!loaded) return;
  const Instance& instance = *loaded;
  if (instance.problem().is_black_box())
    findings.warnings.push_back(entry.name + " is a black box, so its values are not recomputed");
  const double unit = unit_of(instance.problem());
  std::map<std::size_t, bool> has_solution;
  const auto end = stored.rows.lower_bound({index + 1, 0, 0});
  for (auto it = stored.rows.lower_bound({index, 0, 0}); it != end; ++it) {
    const auto& [key, row] = *it;
    const auto note = [&, &key = key](const std::string& fault) {
      if (!fault.empty()) findings.faults.push_back(run_name(study, key) + ": " + fault);
    };
    if (row.seed != run_seed(study, key)) note("its seed is not this study's");
    const Budget& budget = study.config.budget_of(index);
    const bool may_end_early = study.config.stop_at_best_known || row.status == RunRow::kFailed ||
                               instance.problem().is_black_box() ||
                               study.config.variants[key.variant].is_function();
    if (!budget.is_timed() && (may_end_early ? row.evaluations > budget.evaluations
                                             : row.evaluations != budget.evaluations)) {
      note("its evaluations are not this study's budget");
    }
    note(trace_fault(stored, key, row, unit));
    note(log_fault(stored, key, row));
    if (row.best.empty() || row.status == RunRow::kLate) continue;
    const bool is_kept =
        !stored.manifest.trimmed || !row.solution.empty() || instance.problem().variables() == 0;
    has_solution[key.variant] |= is_kept;
    if (!is_kept) continue;
    note(solution_fault(row, instance.problem()));
    findings.solutions_checked += instance.problem().is_black_box() ? 0 : 1;
  }
  for (const auto& [variant, has] : has_solution) {
    if (has) continue;
    findings.faults.push_back(fmt::format("{}, {}: the best run's solution is missing", entry.name,
                                          study.config.variants[variant].name));
  }
}

}  // namespace

std::string history_fault(const std::vector<analysis::TracePoint>& history, double best,
                          Sense sense, double unit) {
  const auto clearly_beats = [&](double a, double b) {
    return (sense == Sense::kMaximize ? a - b : b - a) >
           2 * Encoding::kTolerance * std::max({std::abs(a), std::abs(b), unit});
  };
  for (std::size_t k = 1; k < history.size(); ++k) {
    if (clearly_beats(history[k - 1].best, history[k].best))
      return fmt::format("falls back from {} to {}", history[k - 1].best, history[k].best);
  }
  const bool passes = !history.empty() && clearly_beats(history.back().best, best);
  return passes
             ? fmt::format("has {}, which passes the run's best of {}", history.back().best, best)
             : "";
}

Findings verify_study(const StoredStudy& stored) {
  Findings findings = {0, stored.damage};
  if (stored.ends_torn) findings.faults.emplace_back("runs.csv ends in a torn line");
  if (stored.logging_runs() < stored.manifest.logging_runs) {
    findings.faults.push_back(
        fmt::format("watched.csv has the values of {} runs, and had those of {}",
                    stored.logging_runs(), stored.manifest.logging_runs));
  }
  for (const RunKey& key : stored.missing_runs()) {
    findings.faults.push_back(run_name(stored.study(), key) + " is missing");
  }
  for (std::size_t index = 0; index < stored.study().facts.size(); ++index) {
    verify_instance(stored, index, findings);
  }
  return findings;
}

Agreement compare_studies(const StoredStudy& ours, const StoredStudy& reference) {
  Agreement agreement;
  std::map<std::tuple<std::string, std::string, std::uint64_t>, const RunRow*> theirs;
  for (const auto& [key, row] : reference.rows) theirs[{row.instance, row.variant, row.run}] = &row;
  for (const auto& [key, row] : ours.rows) {
    const auto found = theirs.find({row.instance, row.variant, row.run});
    if (found == theirs.end()) continue;
    if (found->second->check() == row.check()) {
      ++agreement.equal;
    } else {
      agreement.different.push_back(run_name(ours.study(), key));
    }
  }
  return agreement;
}

}  // namespace vlr
