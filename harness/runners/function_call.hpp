// What passes between the harness and whoever calls a variant's Python function.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "harness/study/config.hpp"
#include "harness/system/file_watch.hpp"
#include "instances/text/input_error.hpp"
#include "vlr/incumbent.hpp"

namespace vlr {

/// One run to make.
struct FunctionCall {
  const Variant& variant;
  const InstanceEntry& entry;
  const Instance& instance;
  std::uint64_t seed = 0;
  Budget budget;
  std::optional<Number> target;  ///< The run ends on reaching it.
  /// To be asked often while waiting. Once it is true, the outcome no longer matters.
  std::function<bool()> should_stop;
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

/// What a solver that is not ours has reported within its budget.
struct ReportedRun {
  /// Each improvement, with the evaluations that it came after. Under a budget of time they are
  /// microseconds of processor time instead.
  std::vector<Incumbent::Step> steps;
  Bits solution;  ///< That of the last step.
  std::uint64_t evaluations = 0;
  std::uint64_t evaluations_to_best = 0;
  double seconds = 0;
  double core_seconds = 0;
  std::string failure;  ///< Empty if it ended well.
  FilesOfARun files;
};

/// Called from several threads at once. It throws only for what must end the whole study.
using CallFunction = std::function<ReportedRun(const FunctionCall&)>;

/// A study has a Python function, and nobody to call it.
struct NeedsPython : InputError {
  using InputError::InputError;
};

}  // namespace vlr
