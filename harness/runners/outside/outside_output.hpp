// What an outside program says, in each of the ways that it may say it.
#pragma once

#include <filesystem>

#include "harness/runners/outside/timed_output.hpp"
#include "harness/runners/reported_run.hpp"
#include "instances/export.hpp"

namespace vlr {

/// Collects what one run of a program hands over. Its values are in the terms of the file that it
/// was given. Each call throws InputError for what is unreadable or false.
class ProgramReports {
 public:
  /// All four must outlive it.
  ProgramReports(const Instance& instance, const Export& input, const TimedOutput& timed,
                 const Budget& budget)
      : instance(instance),
        input(input),
        timed(timed),
        budget(budget),
        best_(instance.problem(), run) {
    run.seconds = timed.cost().seconds;
    run.core_seconds = timed.cost().core_seconds;
  }

  /// A stream need not have claims. Those between two solutions must start with the value of the
  /// earlier one, or end with that of the later.
  void take_claim(const Number& value);
  /// Checks the claims since the last solution, and returns this one's value. Unless it is
  /// `in_time`, it does not count.
  Number take_solution(const Bits& sides, const Cost& cost, bool is_in_time);
  /// Checks the claims after the last solution.
  void check_last_claims();
  /// Puts values that came without a solution into the history, with their seconds of processor
  /// time. They are on the program's word, so those that pass its best solution are left out.
  void take_history(const std::vector<std::pair<double, Number>>& finds);
  /// Takes a line `done` or `log NAME VALUE`, and passes over any other.
  void take_remark(const StampedLine& line);

  const Instance& instance;
  const Export& input;
  const TimedOutput& timed;
  const Budget& budget;
  ReportedRun run;

 private:
  void check_claim(const Number& value);

  BestSoFar best_;
  std::optional<Number> claim_;
  std::optional<Number> last_value_;
  bool is_upheld_ = false;
};

/// What follows the key, if the line starts with that word.
std::optional<std::string_view> after_key(std::string_view line, std::string_view key);
Number number_in_output(std::string_view text);
Bits sides_in_output(std::string_view text, std::size_t variables);

/// The lines `solution` and `value`.
void read_plain_output(ProgramReports& reports);
/// The lines `o`, `v` and `s` of the MaxSAT Evaluation and the pseudo-Boolean competition.
void read_competition_output(ProgramReports& reports);
void read_mqlib_output(ProgramReports& reports);
/// The file that a program has written in the place `{solution}`, as MIP solvers do.
void read_solution_output(const std::filesystem::path& file, ProgramReports& reports);

}  // namespace vlr
