#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "harness/study/plan.hpp"
#include "vlr/serialiser.hpp"

namespace vlr {

/// How far a job had come. The state of its search follows in the file.
struct Checkpoint {
  Job job;
  std::uint64_t lanes = 0;  ///< Of its search, which may have more than the job has runs.
  bool is_watched = false;
  std::vector<std::uint64_t> trace_bytes;  ///< One a run.
};

/// Saves or loads all that a job's runs are in the middle of.
using TransferState = std::function<void(Serialiser&)>;

std::filesystem::path checkpoint_path(const std::filesystem::path& folder, const Study& study,
                                      const Job& job);

/// Replaces the job's checkpoint in one step. Throws Interrupted once it `should_stop`.
void save_checkpoint(const std::filesystem::path& folder, const Study& study,
                     const Checkpoint& checkpoint, const TransferState& state,
                     const std::function<bool()>& should_stop);

/// Reads a checkpoint, and loads the `state` from it if one is given. A file that is damaged, of
/// another build or of a cell that `study` lacks gives nothing: the job just starts again.
std::optional<Checkpoint> load_checkpoint(const std::filesystem::path& path, const Study& study,
                                          const TransferState& state = {});

}  // namespace vlr
