#pragma once

#include <filesystem>
#include <vector>

#include "harness/commands/command.hpp"
#include "harness/study/study.hpp"

namespace vlr {

/// A config with the command line's changes, read and checked, and where its results go.
struct StudyRequest {
  Study study;
  std::vector<Instance> instances;
  std::filesystem::path folder;
};

/// The options that change a study.
std::vector<Option> study_options();
StudyRequest request_study(const Arguments& arguments);

}  // namespace vlr
