#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "harness/runners/function_call.hpp"
#include "harness/study/outlook.hpp"
#include "harness/system/message.hpp"
#include "vlr/kernel.hpp"

namespace vlr {

/// How far one call of run_study() has come with the runs that it has to make.
struct StudyProgress {
  double share = 0;  ///< The share of their expected cost that is done.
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
  std::function<void(const Message&)> on_warning = [](const auto&) {};
};

}  // namespace vlr
