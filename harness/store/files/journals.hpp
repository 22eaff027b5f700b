// The files that hold a further field for some of the rows of runs.csv. They are journals like it,
// and a run's lines are written before its row there.
#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/study/records.hpp"
#include "harness/store/files/run_row.hpp"

namespace vlr {

struct Journal {
  const char* file;
  const char* column;
  std::string RunRow::*field;

  /// These two end with the line end. A row whose field is empty has no line.
  [[nodiscard]] std::string header() const;
  [[nodiscard]] std::string line(const RunRow& row) const;
  /// False for a file of the user's that only has its name.
  [[nodiscard]] bool is_ours(const std::filesystem::path& path) const;
};

inline constexpr std::array kJournals = {
    Journal{"improvements.csv", "improvements", &RunRow::improvements},
    Journal{"watched.csv", "values", &RunRow::watched},
    Journal{"logs.csv", "digest", &RunRow::log_digest}};

struct JournalLine {
  std::string instance;
  std::string variant;
  std::uint64_t run = 0;
  std::string field;
  std::string check;

  /// Nothing if the line is malformed.
  static std::optional<JournalLine> parse(std::string_view line);
  /// Is it unaltered, and was it written for this very row?
  [[nodiscard]] bool belongs_to(const RunRow& row) const;
};

/// Appends to `RunRow::improvements`.
void add_improvement(RunRow& row, std::uint64_t effort, std::string_view value);
std::vector<analysis::TracePoint> improvements_of(const RunRow& row);

}  // namespace vlr
