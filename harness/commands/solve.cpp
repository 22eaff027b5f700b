#include <fcntl.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "analysis/output/number_text.hpp"
#include "harness/commands/command.hpp"
#include "harness/commands/terminal/progress_line.hpp"
#include "harness/commands/terminal/signals.hpp"
#include "harness/runners/run_study.hpp"
#include "harness/study/config.hpp"
#include "harness/system/clock.hpp"
#include "harness/system/files.hpp"
#include "harness/system/json_file.hpp"
#include "instances/builtin/best_known.hpp"
#include "instances/text/input_error.hpp"

namespace vlr {
namespace {

Number finite_number(std::string_view option, std::string_view text) {
  const auto number = parse_number(text);
  if (number && std::isfinite(to_double(*number))) return *number;
  throw InputError(fmt::format("--{} takes a number, not {}", option, excerpt(text)));
}

SolveOptions read_solve_options(const Arguments& arguments) {
  SolveOptions options = {
      .seconds = arguments.seconds("seconds"),
      .evaluations = arguments.count("evaluations", 1, kMaxEvaluations),
      .threads = arguments.threads(),
      .seed = arguments.count("seed", 0, UINT64_MAX).value_or(1),
      .algorithm = arguments.text("algorithm").value_or(std::string(kDefaultAlgorithm)),
      .runs = arguments.count("runs", 1, kMaxRunsOfASolve).value_or(0),
      .kernel = arguments.kernel(),
      .solutions = arguments.count("solutions", 1, kMaxSolutions).value_or(1),
      .bound = arguments.has("bound"),
      .min_distance = arguments.count("min-distance", 1, kMaxVariables).value_or(1)};
  if (const auto target = arguments.text("target"))
    options.target = finite_number("target", *target);
  if (const auto settings = arguments.text("set")) {
    for (const std::string& setting : split_list(*settings)) {
      const std::size_t equals = setting.find('=');
      options.parameters[setting.substr(0, equals)] =
          to_double(finite_number("set NAME=", setting.substr(equals + 1)));
    }
  }
  try {
    options.check();
  } catch (const std::invalid_argument& error) {
    throw InputError(error.what());
  }
  return options;
}

/// Finds out before the search whether the answer can be saved, without harming what is there.
void check_writable(const std::string& path) {
  try {
    const File probe(path, O_WRONLY | O_CREAT | O_NONBLOCK);
  } catch (const std::system_error& error) {
    throw InputError("--output", error.what());
  }
}

/// One comment line a labelled vertex: its side, then its label.
std::string label_lines(const Instance& instance, const Bits& solution) {
  std::string text;
  for (std::size_t i = 0; i < instance.labels().size(); ++i) {
    text += fmt::format("# {} {}\n", solution[i] ? 1 : 0, instance.labels()[i]);
  }
  return text;
}

Json answer_json(const Instance& instance, const SolveOptions& options, const Answer& answer,
                 double seconds) {
  const AnyProblem& problem = instance.problem();
  Json object = {{"value", json_number(answer.exact_value)},
                 {"solution", answer.solution.to_string()},
                 {"seconds", json_seconds(seconds)},
                 {"evaluations", answer.evaluations},
                 {"seed", options.seed},
                 {"stop_reason", stop_reason_name(answer.stop_reason)},
                 {"algorithm", options.algorithm},
                 {"runs", answer.runs},
                 {"format", instance.format()},
                 {"problem", problem.kind()},
                 {"sense", sense_name(problem.sense())},
                 {"variables", problem.variables()},
                 {"method", answer.method},
                 {"feasible", answer.is_feasible()},
                 {"broken", Json::array()}};
  for (const std::size_t k : answer.broken) object["broken"].push_back(problem.constraint_name(k));
  if (!answer.proof.empty()) object["proof"] = answer.proof;
  if (const std::string_view label = find_algorithm(options.algorithm).label; !label.empty())
    object["label"] = label;
  if (answer.bound) {
    object.update(bound_json(*answer.bound));
    object.update(
        {{"gap", json_number(answer.gap().value_or(0))}, {"optimal", answer.is_optimal()}});
  }
  if (options.solutions != 1) {
    Json& solutions = object["solutions"] = Json::array();
    for (const auto& [value, bits] : answer.solutions)
      solutions.push_back({{"value", json_number(value)}, {"solution", bits.to_string()}});
  }
  if (!instance.labels().empty()) object["labels"] = instance.labels();
  return object;
}

std::string gap_lines(const Answer& answer) {
  if (!answer.bound) return "";
  const double gap = answer.gap().value_or(0);
  const std::string remark = answer.is_optimal() ? " (optimal)"
                             : answer.value == 0
                                 ? ""
                                 : fmt::format(" ({:.3g}%)", 100 * gap / std::abs(answer.value));
  return bound_line(*answer.bound) + fmt::format("gap {:.10g}{}\n", gap, remark);
}

void print_profile(const WorkProfile& profile) {
  if (profile.edges > 0 || profile.removed_vertices > 0)
    fmt::print(stderr, "Presolve removed {} of {} vertices and {} of {} edges\n",
               profile.removed_vertices, profile.vertices, profile.removed_edges, profile.edges);
  fmt::print(stderr, "{:<18} {:>6}  {}\n", "method", "work", "its own best");
  for (const auto& [name, share, best] : profile.methods)
    fmt::print(stderr, "{:<18} {:>5.1f}%  {}\n", name, 100 * share, best ? to_text(*best) : "-");
}

void announce_record(const Source& source, const Instance& instance, const Answer& answer) {
  const std::optional<BestKnown> known = best_known(source.location);
  if (!known || instance.problem().sense() == Sense::kMinimize ||
      answer.value <= static_cast<double>(known->cut)) {
    return;
  }
  const std::string path =
      fmt::format("record-{}-{}.txt", source.location, to_text(answer.exact_value));
  fmt::print(stderr, "NEW RECORD: {} is above the best known {}. Checked, and saved in {}\n",
             to_text(answer.exact_value), known->cut, path);
  replace_file(path, answer.solution.to_string() + "\n");
}

int print_answer(const Arguments& arguments, const Instance& instance, const SolveOptions& options,
                 const Answer& answer, double spent) {
  const std::string solution =
      answer.solution.to_string() + "\n" + label_lines(instance, answer.solution);
  const Algorithm& algorithm = find_algorithm(options.algorithm);
  const bool has_label = answer.method == algorithm.name && !algorithm.label.empty();
  fmt::print(stderr, "Stopped ({}) after {} and {:.3g} evaluations; found by {}{}{}\n",
             stop_reason_name(answer.stop_reason), analysis::duration_text(spent),
             static_cast<double>(answer.evaluations), answer.method,
             has_label ? fmt::format(" ({})", algorithm.label) : "",
             answer.proof.empty() || answer.proof == answer.method
                 ? ""
                 : ", and proved by " + answer.proof);
  if (arguments.has("json")) {
    fmt::print("{}\n", json_text(answer_json(instance, options, answer, spent)));
  } else if (options.solutions > 1) {
    for (const auto& [value, bits] : answer.solutions) {
      fmt::print("value {}\nsolution {}\n", to_text(value), bits.to_string());
    }
  } else {
    fmt::print("value {}\n{}", to_text(answer.exact_value),
               arguments.has("print-solution") ? "solution " + solution : "");
  }
  std::fflush(stdout);
  if (!arguments.has("json"))
    fmt::print(arguments.has("bound") ? stdout : stderr, "{}", gap_lines(answer));
  if (const auto output = arguments.text("output"))
    File(*output, O_WRONLY | O_CREAT | O_TRUNC).write(solution);
  announce_record(arguments.source(), instance, answer);
  if (!answer.is_feasible()) {
    fmt::print(stderr, "{}. The nearest solution breaks {}\n",
               answer.is_proved ? "Infeasible: it is proved that no solution keeps all constraints"
                                : "None found: no solution that keeps all constraints was found",
               broken_text(instance.problem(), answer.broken));
  }
  return answer.stop_reason == StopReason::kInterrupted ? 130
         : answer.is_feasible()                         ? 0
                                                        : kInfeasibleStatus;
}

/// `began` is when the time limit started.
Answer solve_with_progress(const AnyProblem& problem, SolveOptions options, double began) {
  ProgressLine line(2);
  options.progress = [&](const Progress& progress) {
    const double share =
        std::max(progress.seconds / options.seconds.value_or(HUGE_VAL),
                 static_cast<double>(progress.evaluations) /
                     static_cast<double>(options.evaluations.value_or(kMaxEvaluations)));
    line.show(share, fmt::format("best {} after {}", progress.value + 0.0,
                                 analysis::duration_text(now() - began)));
  };
  catch_interrupts();
  const StopOnInterrupt stop;
  options.stop = stop.token();
  return solve_problem(problem, options);
}

int run_solve(const Arguments& arguments) {
  double began = now();
  SolveOptions options = read_solve_options(arguments);
  std::optional<double> seconds = options.seconds;
  if (!seconds && !options.evaluations) seconds = kDefaultSeconds;
  const Source source = arguments.source();
  const Instance instance = load_instance(source);
  describe_instance(source.location, instance);
  try {
    find_algorithm(options.algorithm).check_fits(instance.problem());
  } catch (const std::invalid_argument& error) {
    throw InputError(source.location, error.what());
  }
  if (options.bound && instance.problem().quadratic() == nullptr)
    throw InputError(source.location, "--bound needs a quadratic problem");
  if (const auto start = arguments.text("start")) {
    options.starts = {read_claim(*start, instance).solution};
  }
  const auto output = arguments.text("output");
  if (output) {
    std::error_code ignored;
    if (std::filesystem::equivalent(*output, source.location, ignored)) {
      throw InputError("--output", "this is the instance itself");
    }
    check_writable(*output);
  }
  if (seconds) options.seconds = seconds_after_reading(*seconds, began);
  const Answer answer = solve_with_progress(instance.problem(), options, began);
  if (answer.lost_precision != 0) warn(precision_warning(source.location, answer.lost_precision));
  if (arguments.has("verbose")) print_profile(answer.profile);
  return print_answer(arguments, instance, options, answer, now() - began);
}

}  // namespace

Command solve_command() {
  return {
      "solve",
      "INSTANCE",
      "Find a good cut of a graph, or a good solution of a QUBO or of another binary problem",
      1,
      1,
      with_source_options(
          {{"algorithm", "A", "see below (default: auto)"},
           {"set", "NAME=V,...", "the algorithm's parameters"},
           {"seconds", "S", "time limit (default: 10, unless --evaluations is given)"},
           {"evaluations", "E", "stop after this many; the answer is then the same on any machine"},
           {"target", "V", "stop on reaching this value"},
           {"seed", "S", "the seed of the search (default: 1)"},
           {"runs", "N", "independent runs, seeded S, S + 1 and so on"},
           {"start", "FILE", "go on from this solution; the answer is never worse"},
           {"solutions", "K", "give the K best distinct solutions that were found"},
           {"min-distance", "D", "any two of those differ in at least D variables"},
           {"bound", "", "first find a bound, in up to half the time; print the gap to it"},
           kThreadsOption,
           kKernelOption,
           {"output", "FILE", "save the solution"},
           {"print-solution", "", "print the solution after the value"},
           {"verbose", "", "say what presolve removed, and each method's share and best value"},
           {"json", "", "print one JSON object instead"}}),
      run_solve};
}

}  // namespace vlr
