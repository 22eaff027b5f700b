#include "analysis/report/trace_export.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "analysis/output/csv.hpp"
#include "analysis/output/number_text.hpp"
#include "analysis/study/comparison.hpp"
#include "analysis/study/curves.hpp"
#include "analysis/study/effort.hpp"

namespace vlr::analysis {
namespace {

// R's integers end at 2^31, and IOHanalyzer adds a tenth to a count for its axes.
constexpr double kMostCount = 1.9e9;

/// A timed run of an outside solver is stamped by time, so a study that has one goes by time.
struct Grid {
  bool is_by_time = false;
  double unit = 1;  // In evaluations or microseconds.
  std::vector<std::uint64_t> counts;
};

Grid grid_for(const Study& study) {
  Grid grid = {study.is_timed() &&
               std::any_of(study.variants.begin(), study.variants.end(),
                           [](const Variant& v) { return v.algorithm.empty(); })};
  double last = 1;
  for (const std::vector<Cell>& row : study.cells) {
    for (const Cell& cell : row) {
      for (const Run& run : cell)
        last = std::max(
            last, grid.is_by_time ? 1e6 * run.core_seconds : static_cast<double>(run.evaluations));
    }
  }
  while (last / grid.unit > kMostCount) grid.unit *= 10;
  const auto add = [&](double effort) {
    const auto count = static_cast<std::uint64_t>(std::ceil(effort / grid.unit));
    if (grid.counts.empty() || count > grid.counts.back()) grid.counts.push_back(count);
  };
  if (grid.is_by_time || last <= static_cast<double>(study.trace_every)) {
    for (int k = 100; k > 0; --k) add(last * std::pow(10.0, -k / 25.0));
  } else {
    // Timed runs differ widely in length, and a full grid would be mostly repeated last values.
    for (std::uint64_t at = study.trace_every; static_cast<double>(at) < last;
         at += study.trace_every) {
      add(static_cast<double>(at));
      if (study.is_timed()) at += at / study.trace_every / 100 * study.trace_every;
    }
  }
  add(last);
  if (grid.counts.size() == 1) add(last + grid.unit);  // IOHanalyzer cannot load a single count.
  return grid;
}

std::optional<double> best_on_grid(const Study& study, const Run& run, const Grid& grid,
                                   std::uint64_t count) {
  const double effort = static_cast<double>(count) * grid.unit;
  return grid.is_by_time ? best_at_effort(study, run, effort / 1e6) : best_after(run, effort);
}

/// It stands in where a run has no value yet. IOHanalyzer would fill a gap with the run's best.
double worst_on_grid(const Study& study, std::size_t i, const Grid& grid) {
  const double sign = study.instances[i].sign();
  double worst = HUGE_VAL;
  for (const Cell& cell : study.cells[i]) {
    for (const Run& run : cell) {
      std::optional<double> first;
      for (std::size_t k = 0; k < grid.counts.size() && !first; ++k)
        first = best_on_grid(study, run, grid, grid.counts[k]);
      worst = std::min(worst, sign * first.value_or(run.best));
    }
  }
  return sign * worst;
}

/// The value of a lost run, at every count. It is `steps` worse than the worst value, and a step is
/// the whole range of the values, so that a mean feels it too.
double lost_value(const Study& study, std::size_t i, double worst, double steps) {
  if (std::isinf(worst)) worst = study.instances[i].best_known.value_or(0);
  double step = std::max(1.0, std::abs(worst) / 100);
  for (const double value : values_of(study, i)) step = std::max(step, std::abs(value - worst));
  return worst - study.instances[i].sign() * steps * step;
}

std::string value_text(double value) {
  const std::string text = exact_text(value);
  // With a point, R reads a large whole number as a double and not as an integer64.
  const bool needs_point =
      std::abs(value) > kMostCount && text.find_first_of(".e") == std::string::npos;
  return needs_point ? text + ".0" : text;
}

}  // namespace

std::string export_traces(const Study& study, std::ostream& out) {
  const Grid grid = grid_for(study);
  const auto minimized =
      static_cast<std::size_t>(std::count_if(study.instances.begin(), study.instances.end(),
                                             [](const Instance& i) { return i.minimize; }));
  const std::string effort = grid.is_by_time ? "core-microseconds" : "evaluations";
  const std::string unit = count_text(grid.unit) + " " + effort;
  out << "neval,fval,fname,algname,dim,run,sense,negated,unit\n";
  for (std::size_t i = 0; i < study.instances.size(); ++i) {
    const Instance& instance = study.instances[i];
    const bool is_negated = minimized > 0 && !instance.minimize;  // A file has one sense.
    const double worst = worst_on_grid(study, i, grid);
    for (std::size_t v = 0; v < study.variants.size(); ++v) {
      const auto write = [&](std::uint64_t run, const auto& value_at) {
        const std::string rest =
            fmt::format("{},{},{},{},{},{},{}\n", csv_text(instance.name),
                        csv_text(study.variants[v].name), instance.variables, run,
                        minimized > 0 ? "minimize" : "maximize", is_negated ? 1 : 0, unit);
        for (const std::uint64_t count : grid.counts)
          out << count << ',' << value_text((is_negated ? -1 : 1) * value_at(count)) << ',' << rest;
      };
      for (const Run& run : study.cells[i][v]) {
        write(run.number, [&](std::uint64_t count) {
          return best_on_grid(study, run, grid, count).value_or(worst);
        });
      }
      const LostRuns& lost = study.lost_runs(i, v);
      for (const auto* runs : {&lost.infeasible, &lost.failed}) {
        if (runs->empty()) continue;
        const double value = lost_value(study, i, worst, runs == &lost.failed ? 2 : 1);
        for (const std::uint64_t run : *runs) write(run, [&](std::uint64_t) { return value; });
      }
    }
  }
  return fmt::format(
      "iohanalyzer.csv counts {}. Load it with maximization {}{}.{}",
      grid.unit == 1 ? effort : "in units of " + unit, minimized > 0 ? "off" : "on",
      minimized > 0 && minimized < study.instances.size()
          ? "; the values of maximized instances are negated"
          : "",
      study.has_lost_runs()
          ? " Failed and infeasible runs are in it, with a value that is worse than any other."
          : "");
}

}  // namespace vlr::analysis
