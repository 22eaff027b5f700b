#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <string>

#include "harness/study/study.hpp"

namespace vlr {

/// The format of result folder that this program writes, as in docs/reference/folders.md.
inline constexpr std::uint64_t kFormatVersion = 3;

/// What last worked on a folder. None of it affects the results.
struct Provenance {
  std::string version;
  std::string commit;
  std::string compiler;
  std::string processor;
  std::string kernel;
  std::uint64_t threads = 0;
};

/// manifest.json.
struct Manifest {
  Study study;
  Provenance provenance;
  std::string started;   ///< UTC.
  std::string finished;  ///< UTC; empty while runs are missing.
  double seconds = 0;    ///< By the clock, over all sittings that ended in good order.
  bool trimmed = false;  ///< No traces, and solutions only for the best run of each cell.
  /// Drawn when the folder is made, and kept by its archives.
  std::string id;
  /// How many runs had watched values, so that a line missing from watched.csv is noticed.
  std::uint64_t logging_runs = 0;
};

Provenance this_program(std::string_view kernel, std::size_t threads);
std::string utc_now();

/// Throws InputError if `folder` has none, or one that this version cannot read.
Manifest read_manifest(const std::filesystem::path& folder);
void write_manifest(const std::filesystem::path& folder, const Manifest& manifest);

}  // namespace vlr
