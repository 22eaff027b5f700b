#pragma once

#include <gmock/gmock.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <map>
#include <string>

#include "analysis/output/csv.hpp"
#include "harness/store/result_folder.hpp"
#include "harness/system/process.hpp"

namespace vlr::tests {

namespace fs = std::filesystem;
using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;

struct Outcome {
  int status;
  std::string out;
  std::string err;
};

/// An empty folder in which to use the built program as a user would.
inline std::vector<Instance> instances_of(const Config& config) {
  std::vector<Instance> instances;
  for (const InstanceEntry& entry : config.instances)
    instances.push_back(load_instance(entry.source));
  return instances;
}

class Workspace : public ::testing::Test {
 protected:
  Workspace() {
    std::string pattern = (fs::temp_directory_path() / "vlr tést XXXXXX").string();
    root_ = mkdtemp(pattern.data());
  }
  ~Workspace() override { fs::remove_all(root_); }

  /// Runs a shell script, in which `vlr` is the program and $SOURCE the checkout.
  Outcome sh(
      const std::string& script,
      const std::function<bool()>& kill_when = [] { return false; }) const {
    const ProcessResult result = run_process(
        {"bash", "-c", "PATH=$(dirname \"$0\"):$PATH SOURCE=$1; unset COLUMNS\n" + script,
         VLR_PROGRAM, VLR_SOURCE_DIR},
        root_, 500, kill_when);
    const std::string exited = "crashed: exit status ";
    const int status = result.failure.empty() ? 0
                       : result.failure.starts_with(exited)
                           ? std::stoi(result.failure.substr(exited.size()))
                           : -1;
    return {status, result.output, result.errors};
  }

  /// The standard output of a script that must succeed.
  std::string ok(const std::string& script) const {
    const Outcome outcome = sh("set -e\n" + script);
    EXPECT_EQ(outcome.status, 0) << script << "\n" << outcome.out << outcome.err;
    return outcome.out;
  }

  /// The message of a script that must end with `status`.
  std::string fails(int status, const std::string& script) const {
    const Outcome outcome = sh(script);
    EXPECT_EQ(outcome.status, status) << script << "\n" << outcome.err;
    return outcome.err;
  }

  void write(const std::string& name, const std::string& text) const {
    std::ofstream(root_ / name, std::ios::binary) << text;
  }
  [[nodiscard]] std::string read(const std::string& name) const { return read_bytes(root_ / name); }

  /// One column of a CSV file, by its heading.
  [[nodiscard]] std::vector<std::string> column(const std::string& file,
                                                const std::string& heading) const {
    const std::string text = read(file);
    std::vector<std::string> values;
    std::optional<std::size_t> index;
    for (const std::string_view line : analysis::split_lines(text)) {
      const auto fields = analysis::split_csv(line).value_or(std::vector<std::string>());
      if (index) values.push_back(fields.at(*index));
      if (!index) index = std::find(fields.begin(), fields.end(), heading) - fields.begin();
    }
    return values;
  }

  /// Every file under a folder, by its relative path.
  [[nodiscard]] std::map<std::string, std::string> files(const std::string& folder) const {
    std::map<std::string, std::string> all;
    for (const auto& entry : fs::recursive_directory_iterator(root_ / folder)) {
      if (entry.is_regular_file())
        all[entry.path().lexically_relative(root_ / folder)] = read_bytes(entry);
    }
    return all;
  }

  /// The traces, the improvements, and runs.csv without its two columns of timings.
  [[nodiscard]] std::map<std::string, std::string> results(const std::string& folder) const {
    auto all = files(folder + "/traces");
    all["runs.csv"] = ok("cut -d, -f1-9,11,13- " + folder + "/runs.csv");
    all["improvements.csv"] = read(folder + "/improvements.csv");
    return all;
  }

  /// Writes study.json: 2 graphs, 2 variants, 5 runs. `more` adds keys.
  void write_study(const std::string& more = "", const std::string& evaluations = "300001") const {
    write("ring.txt", "5 5\n1 2 3\n2 3 1\n3 4 -2\n4 5 1\n5 1 7\n");
    write(
        "study.json",
        R"({"instances": ["G11", "ring.txt"], "runs": 5, "trace_every": 5e4, )" + more +
            R"("budget": {"evaluations": )" + evaluations +
            R"(}, "variants": [)"
            R"({"name": "A", "algorithm": "vlr", "list_size": 50}, {"name": "B", "algorithm": "vlh"}]})");
  }

  fs::path root_;
};

}  // namespace vlr::tests
