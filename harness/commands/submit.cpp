// Sends a study to Slurm: a job array of shards, and a job that merges and reports after them.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

#include "harness/commands/study_request.hpp"
#include "harness/jobs/job_context.hpp"
#include "harness/system/files.hpp"
#include "harness/system/interrupt.hpp"
#include "harness/system/process.hpp"
#include "instances/text/digest.hpp"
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
  for (const char* passed : {"partition", "account", "time", "mem"}) {
    if (const auto value = arguments.text(passed)) {
      command.push_back(fmt::format("--{}={}", passed, *value));
    }
  }
  // Ours come last, so that they win where the jobs depend on them.
  command.insert(command.end(), arguments.operands.begin() + 1, arguments.operands.end());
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

/// Throws InputError unless `out` can take the study, beside what earlier submissions will bring.
void check_destination(const fs::path& out, const Study& study) {
  for (const InstanceEntry& entry : study.config.instances) {
    if (entry.source.location == "-")
      throw InputError("a job cannot read an instance from standard input");
  }
  require_room_for(out, study);
  std::error_code no_folder;
  for (const auto& entry : fs::directory_iterator(out, no_folder)) {
    if (!fs::exists(entry.path() / "submitted" / "manifest.json", no_folder)) continue;
    const auto found = differences(read_manifest(entry.path() / "submitted").study, study);
    if (found.empty()) continue;
    throw InputError(
        out.string(),
        fmt::format(
            "another study was submitted into this folder: {}. Nothing was submitted; choose "
            "another --out, or cancel those jobs and remove {}",
            fmt::join(found, "; "), entry.path().string()));
  }
}

/// Without the variants that `out` has in full, unless that is all of them.
Config what_is_left(const fs::path& out, const Study& study) {
  if (!fs::exists(out / "manifest.json")) return study.config;
  std::map<std::string, std::uint64_t> finished;
  const std::vector<std::string_view> names = names_of(study.config.instances);
  const std::set<std::string_view> asked(names.begin(), names.end());
  for (const auto& [key, row] : read_folder(out).rows) {
    if (row.run <= study.config.runs && asked.contains(row.instance)) ++finished[row.variant];
  }
  Config left = study.config;
  std::erase_if(left.variants, [&](const Variant& variant) {
    return finished[variant.name] == left.runs * asked.size();
  });
  return left.variants.empty() ? study.config : left;
}

/// The jobs read the study as it is now, whatever becomes of the config while they wait. So a
/// study.json is never rewritten, and another study gets another folder.
fs::path prepare_work(const fs::path& out, std::uint64_t shards, const Config& config) {
  const std::string json = config_json(config);
  fs::path work = out / fmt::format("shards-{}", shards);
  if (fs::exists(work / "study.json") && read_bytes(work / "study.json") != json)
    work += "-" + sha256(json).substr(0, 8);
  fs::create_directories(work / "submitted");
  if (!fs::exists(work / "study.json")) replace_file(work / "study.json", json);
  return work;
}

/// Shards without a merge would run for nothing.
[[noreturn]] void cancel_array(const std::string& array, const fs::path& work,
                               const std::exception& cause) {
  const bool is_cancelled =
      run_process({"scancel", array}, work, 300, [] { return false; }).failure.empty();
  throw std::runtime_error(fmt::format(
      "{}. The job array {} {}", cause.what(), array,
      is_cancelled ? "was cancelled"
                   : "could not be cancelled and is still queued; end it with scancel " + array));
}

int submit(const Arguments& arguments) {
  if (arguments.operands.size() > 1 && !arguments.operands[1].starts_with('-')) {
    throw InputError("usage: vlr submit CONFIG [OPTION...] [-- FLAG OF SBATCH...]");
  }
  if (find_program("sbatch", ".").empty()) throw InputError("there is no sbatch on the PATH");
  const std::uint64_t shards = arguments.count("shards", 1, 10'000).value_or(8);
  const std::uint64_t cpus = arguments.count("cpus", 1, 4096).value_or(1);
  const StudyRequest request = request_study(arguments);
  const fs::path out = fs::absolute(request.folder);
  check_destination(out, request.study);
  const fs::path work = prepare_work(out, shards, what_is_left(out, request.study));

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
  std::string last;
  try {
    // After any outcome, so that a failed shard is named in the log and no job waits for ever.
    last = sbatch(arguments, work, "merge", merge,
                  {"--dependency=afterany:" + array, "--output=merge.log"});
  } catch (const std::exception& error) {
    cancel_array(array, work, error);
  }
  write_manifest(work / "submitted", {request.study, this_program("auto", cpus), utc_now()});
  fmt::print(
      "Submitted job array {} ({} shards), and job {} to merge and report into {}\n"
      "The logs are in {}\n",
      array, shards, last, out.string(), work.string());
  return 0;
}

}  // namespace

Command submit_command() {
  std::vector<Option> options = study_options();
  options.insert(
      options.end(),
      {{"shards", "N", "tasks in the job array (default: 8)"},
       {"cpus", "C", "cores for each task (default: 1)"},
       {"partition", "P", "Slurm's partition"},
       {"account", "A", "Slurm's account"},
       {"time", "T", "Slurm's time limit for each job"},
       {"mem", "M", "Slurm's memory for each job; any other flag of sbatch goes after --"}});
  return {"submit", "CONFIG", "Run a study as a Slurm job array", 1, SIZE_MAX, options, submit};
}

}  // namespace vlr
