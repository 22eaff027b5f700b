#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "harness/runners/function_call.hpp"
#include "harness/study/outlook.hpp"
#include "vlr/kernel.hpp"

namespace vlr {

/// Of the runs that a call of run_study() has to make.
struct StudyProgress {
  double share = 0;  ///< That is done, by their expected cost.
  double evaluations = 0;
  double seconds = 0;
};

/// How a study is run, and how its caller hears of it. None of this changes a repeatable result.
struct RunSettings {
  Kernel kernel = Kernel::kScalar;
  std::size_t threads = 1;
  double checkpoint_seconds = 55;
  std::vector<std::string> replaced;  ///< The variants whose stored runs are dropped first.
  CallFunction call_function;         ///< Empty if there is no Python.

  /// Asked often, from several threads at once. Once true, it must stay so.
  std::function<bool()> should_stop = [] { return false; };
  /// On the caller's thread, once the folder is open and before any run.
  std::function<void(const Outlook&)> on_start = [](const auto&) {};
  /// From any thread, one call at a time.
  std::function<void(const StudyProgress&)> on_progress = [](const auto&) {};
  /// From any thread, perhaps from several at once.
  std::function<void(const std::string&)> on_warning = [](const auto&) {};
};

}  // namespace vlr
