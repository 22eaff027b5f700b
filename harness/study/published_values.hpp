#pragma once

#include <string>
#include <vector>

#include "harness/study/config.hpp"

namespace vlr {

/// Gives the entries that have no best-known value the one that a table of names and values has
/// for them. A row names an instance by its name, or by the end of its path, with or without
/// extensions. Returns warnings, and throws InputError.
std::vector<std::string> take_best_known(const TextFile& table,
                                         std::vector<InstanceEntry>& entries);

/// Reads other papers' figures, from the columns `instance,variant,best,average,source`. It adds a
/// warning if rows name no instance while an instance has no row. Throws InputError.
std::vector<analysis::QuotedSolver> read_quoted(const TextFile& table,
                                                const std::vector<InstanceEntry>& entries,
                                                std::vector<std::string>& warnings);

}  // namespace vlr
