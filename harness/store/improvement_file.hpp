// improvements.csv: when the best of each run improved. It is a journal like runs.csv, and a run's
// line is written before its row there.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "analysis/study/records.hpp"
#include "harness/store/run_row.hpp"

namespace vlr {

inline constexpr std::string_view kImprovementsHeader = "instance,variant,run,improvements,check";

/// Appends to `RunRow::improvements`.
void add_improvement(RunRow& row, std::uint64_t effort, std::string_view value);
std::vector<analysis::TracePoint> improvements_of(const RunRow& row);

/// With the line end; empty for a run without improvements.
std::string improvement_line(const RunRow& row);

struct ImprovementLine {
  std::string instance;
  std::string variant;
  std::uint64_t run = 0;
  std::string improvements;
  std::string check;

  /// Nothing if the line is malformed.
  static std::optional<ImprovementLine> parse(std::string_view line);
  /// Is it unaltered, and was it written for this very row?
  [[nodiscard]] bool belongs_to(const RunRow& row) const;
};

}  // namespace vlr
