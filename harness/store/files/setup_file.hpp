// setups.csv: the core-seconds that each run of a timed search spent before its first evaluation.
// They are timings, so no check covers them, and a line that cannot be read is passed over.
#pragma once

#include <filesystem>
#include <string>

#include "harness/store/files/run_row.hpp"

namespace vlr {

inline constexpr const char* kSetupsHeader = "instance,variant,run,core_seconds\n";

/// With the line end; empty if the row has no set-up.
std::string setup_line(const RunRow& row);
/// Adds those that a folder has to its rows.
void read_setups(const std::filesystem::path& folder, Rows& rows);

}  // namespace vlr
