// What passes between the harness and whoever calls a variant's Python function.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "harness/runners/batch.hpp"
#include "harness/system/file_watch.hpp"
#include "instances/text/input_error.hpp"

namespace vlr {

/// One run of a function to make, or one batch of runs under an escape rule.
struct FunctionCall {
  const Variant& variant;
  const InstanceEntry& entry;
  const Instance& instance;
  std::uint64_t seed = 0;
  Budget budget;                 ///< Of the whole call.
  std::optional<Number> target;  ///< The run ends on reaching it.
  /// To be asked often while waiting. Once it is true, the outcome no longer matters.
  std::function<bool()> should_stop;
  std::optional<BatchOrder> batch;
};

/// One of the user's modules that a run of a function imported.
struct ImportedModule {
  std::string name;  ///< Its path from the root of its package.
  std::filesystem::path path;
  std::string code;  ///< What the result folder keeps of it.
};

struct FilesOfARun {
  OpenedFiles opened;
  bool is_watched = true;  ///< If not, `opened` is empty.
  std::vector<ImportedModule> modules;
};

struct FunctionOutcome {
  /// One for each run of the call, or one for them all if the process failed.
  std::vector<ReportedRun> runs;
  FilesOfARun files;
  std::string printed;
};

/// Called from several threads at once. It throws only for what must end the whole study.
using CallFunction = std::function<FunctionOutcome(const FunctionCall&)>;

/// A study has a Python function, and nobody to call it.
struct NeedsPython : InputError {
  using InputError::InputError;
};

}  // namespace vlr
