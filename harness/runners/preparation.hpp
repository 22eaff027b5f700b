#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "harness/study/study.hpp"
#include "vlr/kernel.hpp"

namespace vlr {

/// A config whose instances have been read, and whose variants can all run on them.
struct PreparedStudy {
  Study study;
  std::vector<Instance> instances;
  std::vector<std::string> warnings;  ///< About its settings.
};

/// Reads "I/N". Throws InputError.
Shard parse_shard(std::string_view text);

/// Reads and checks the instances of a study whose runs go to `folder`, which may hold some
/// already. Throws InputError, and writes nothing.
PreparedStudy prepare_study(Config config, const std::filesystem::path& folder,
                            const std::optional<Shard>& shard, Kernel kernel);

}  // namespace vlr
