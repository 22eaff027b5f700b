#pragma once

#include <filesystem>
#include <vector>

#include "harness/commands/command.hpp"
#include "harness/runners/preparation.hpp"

namespace vlr {

/// A config with the command line's changes, read and checked, and where its results go.
struct StudyRequest : PreparedStudy {
  std::filesystem::path folder;
};

/// The options that change a study.
std::vector<Option> study_options();
StudyRequest request_study(const Arguments& arguments);

}  // namespace vlr
