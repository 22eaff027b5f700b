// Sends a study to Slurm: a job array of shards, and a job that merges and reports after them.
#include <fmt/format.h>

#include "harness/commands/study_request.hpp"
#include "harness/jobs/job_context.hpp"
#include "harness/system/files.hpp"
#include "harness/system/interrupt.hpp"
#include "harness/system/process.hpp"
#include "instances/text/input_error.hpp"
#include "instances/text/lines.hpp"

namespace vlr {
namespace {

namespace fs = std::filesystem;

std::string shell_word(std::string_view text) {
  std::string word = "'";
  for (const char c : text) word += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return word + "'";
}

/// Submits `script` from inside `folder`, and returns the job's number.
std::string sbatch(const Arguments& arguments, const fs::path& folder, const std::string& name,
                   const std::string& script, const std::vector<std::string>& options) {
  replace_file(folder / (name + ".sh"), "#!/bin/sh\n" + script + "\n");
  std::vector<std::string> command = {"sbatch", "--parsable", "--requeue", "--open-mode=append",
                                      "--job-name=vlr-" + name};
  for (const char* passed : {"partition", "account", "time"}) {
    if (const auto value = arguments.text(passed)) {
      command.push_back(fmt::format("--{}={}", passed, *value));
    }
  }
  command.insert(command.end(), options.begin(), options.end());
  command.push_back(name + ".sh");
  const ProcessResult result = run_process(command, folder, 300, is_interrupted);
  if (!result.failure.empty()) {
    throw std::runtime_error(
        fmt::format("Slurm refused the {} job: {}", name,
                    result.errors.empty() ? result.failure : trim(result.errors)));
  }
  return std::string(trim(result.output.substr(0, result.output.find(';'))));
}

int submit(const Arguments& arguments) {
  if (find_program("sbatch", ".").empty()) throw InputError("there is no sbatch on the PATH");
  const std::uint64_t shards = arguments.count("shards", 1, 10'000).value_or(8);
  const std::uint64_t cpus = arguments.count("cpus", 1, 4096).value_or(1);
  const StudyRequest request = request_study(arguments);
  const fs::path out = fs::absolute(request.folder);
  const fs::path work = out / fmt::format("shards-{}", shards);
  fs::create_directories(work);
  // The jobs read the study as it is now, whatever becomes of the config while they wait.
  replace_file(work / "study.json", config_json(request.study.config));

  const std::string program = "exec " + shell_word(fs::canonical("/proc/self/exe").string());
  const std::string run = fmt::format(
      R"({} run study.json --shard "$SLURM_ARRAY_TASK_ID/{}" --out "$SLURM_ARRAY_TASK_ID" )"
      "--threads {} --kernel {} --checkpoint-every {} --directory {}",
      program, shards, cpus, shell_word(arguments.text("kernel").value_or("auto")),
      arguments.seconds("checkpoint-every").value_or(RunSettings().checkpoint_seconds),
      shell_word(request.study.config.directory.string()));
  const std::string array = sbatch(arguments, work, "shard", run,
                                   {fmt::format("--array=1-{}", shards),
                                    fmt::format("--cpus-per-task={}", cpus), "--output=%a.log"});
  std::string merge = fmt::format("{} merge $(seq {}) --out {} --report", program, shards,
                                  shell_word(out.string()));
  if (const auto reference = arguments.text("reference")) {
    merge += " --reference " + shell_word(fs::absolute(*reference).string());
  }
  // After any outcome, so that a failed shard is named in the log and no job waits for ever.
  const std::string last = sbatch(arguments, work, "merge", merge,
                                  {"--dependency=afterany:" + array, "--output=merge.log"});
  fmt::print(
      "Submitted job array {} ({} shards), and job {} to merge and report into {}\n"
      "The logs are in {}\n",
      array, shards, last, out.string(), work.string());
  return 0;
}

}  // namespace

Command submit_command() {
  std::vector<Option> options = study_options();
  options.insert(options.end(), {{"shards", "N", "tasks in the job array (default: 8)"},
                                 {"cpus", "C", "cores for each task (default: 1)"},
                                 {"partition", "P", "Slurm's partition"},
                                 {"account", "A", "Slurm's account"},
                                 {"time", "T", "Slurm's time limit for each job"}});
  return {"submit", "CONFIG", "Run a study as a Slurm job array", 1, 1, options, submit};
}

}  // namespace vlr
