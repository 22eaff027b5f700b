#pragma once

#include <vector>

#include "harness/store/result_folder.hpp"

namespace vlr {

/// A run whose cut is above the best known.
struct NewRecord {
  RunKey key;
  std::int64_t known;
  std::filesystem::path path;  ///< Of its solution.
};

/// Saves the solution of each in a file of its own, in the study's folder.
std::vector<NewRecord> save_new_records(const StoredStudy& stored);

}  // namespace vlr
