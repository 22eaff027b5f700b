// Sends a study to Slurm: a job array of shards, and a job that merges and reports after them.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

#include "harness/commands/study_request.hpp"
#include "harness/commands/terminal/signals.hpp"
#include "harness/system/files.hpp"
#include "harness/system/process.hpp"
#include "instances/text/digest.hpp"
#include "instances/text/input_error.hpp"
#include "instances/text/lines.hpp"

namespace vlr {
namespace {

namespace fs = std::filesystem;

constexpr std::uint64_t kMostShards = 10'000;

struct SlurmJob {
  std::string number;
  std::string cluster;  ///< Empty for the default one.

  /// The number alone may be another job's on the default cluster.
  [[nodiscard]] std::vector<std::string> with_cluster(std::vector<std::string> words) const {
    if (!cluster.empty()) words.insert(words.begin() + 1, "--clusters=" + cluster);
    return words;
  }
  [[nodiscard]] std::string text() const {
    return cluster.empty() ? number : number + " on " + cluster;
  }
};

/// What the user has after `--`.
struct SbatchFlags {
  std::vector<std::string> for_both;
  std::optional<std::uint64_t> shards;  ///< From an --array, which is for the shards alone.
  std::string throttle;                 ///< Its `%N`.
};

SbatchFlags read_sbatch_flags(const Arguments& arguments) {
  SbatchFlags flags;
  const std::vector<std::string>& words = arguments.operands;
  for (std::size_t k = 1; k < words.size(); ++k) {
    const std::string& word = words[k];
    const std::string name =
        word.starts_with("--") ? word.substr(0, word.find('=')) : word.substr(0, 2);
    const auto is = [&](std::string_view letter, std::string_view flag, std::size_t shortest) {
      return name == letter ||
             (name.size() >= shortest && flag.starts_with(name));  // sbatch takes any unique start.
    };
    if (is("-o", "--output", 4) || is("-c", "--cpus-per-task", 12)) {
      fmt::print(stderr,
                 "warning: vlr's own setting overrides {} for the shards; it names their logs, and "
                 "takes --cpus\n",
                 name);
    }
    if (!is("-a", "--array", 4)) {
      flags.for_both.push_back(word);
      continue;
    }
    const std::string value = word != name ? word.substr(name.size() + (name.size() > 2 ? 1 : 0))
                              : ++k < words.size() ? words[k]
                                                   : "";
    const std::size_t percent = std::min(value.find('%'), value.size());
    flags.shards =
        value.starts_with("1-") ? parse_count(value.substr(2, percent - 2)) : std::nullopt;
    flags.throttle = value.substr(percent);
    if (flags.shards.value_or(0) == 0 || flags.shards > kMostShards ||
        flags.shards != arguments.count("shards", 1, kMostShards).value_or(*flags.shards)) {
      throw InputError(
          "--array",
          fmt::format(
              "the shards are the array, so it must be 1-N or 1-N%M, with N as in --shards, not {}",
              excerpt(value)));
    }
  }
  return flags;
}

/// Submits `script` from inside `folder`.
SlurmJob sbatch(const Arguments& arguments, const fs::path& folder, const std::string& name,
                const std::string& script, const std::vector<std::string>& options) {
  replace_file(folder / (name + ".sh"), "#!/bin/sh\n" + script + "\n");
  std::vector<std::string> command = {"sbatch", "--parsable", "--requeue", "--open-mode=append",
                                      "--job-name=vlr-" + name};
  for (const char* passed : {"partition", "account", "time", "mem"}) {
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
  const std::string_view job = trim(result.output);
  const std::size_t mark = std::min(job.find(';'), job.size());
  return {std::string(job.substr(0, mark)),
          std::string(job.substr(std::min(mark + 1, job.size())))};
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
  std::set<std::string> finished;
  const StoredStudy stored = read_folder(out);
  for (const auto& [key, row] : stored.rows) finished.insert(run_name(stored.study(), key));
  std::set<std::string> unfinished;
  for (const RunKey& key : planned_runs(study)) {
    if (!finished.contains(run_name(study, key)))
      unfinished.insert(study.config.variants[key.variant].name);
  }
  Config left = study.config;
  std::erase_if(left.variants, [&](const Variant& variant) {
    // The baseline stays, since the shards' config must be able to name it.
    return !unfinished.contains(variant.name) && variant.name != left.baseline;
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
[[noreturn]] void cancel_array(const SlurmJob& array, const fs::path& work,
                               const std::exception& cause) {
  const std::vector<std::string> command = array.with_cluster({"scancel", array.number});
  const bool is_cancelled = run_process(command, work, 300, [] { return false; }).failure.empty();
  throw std::runtime_error(fmt::format(
      "{}. The job array {} {}", cause.what(), array.text(),
      is_cancelled ? "was cancelled"
                   : fmt::format("could not be cancelled and is still queued; end it with {}",
                                 fmt::join(command, " "))));
}

int submit(const Arguments& arguments) {
  if (arguments.operands.size() > 1 && !arguments.operands[1].starts_with('-')) {
    throw InputError("usage: vlr submit CONFIG [OPTION...] [-- FLAG OF SBATCH...]");
  }
  if (find_program("sbatch", ".").empty()) throw InputError("there is no sbatch on the PATH");
  const SbatchFlags flags = read_sbatch_flags(arguments);
  const std::uint64_t shards =
      arguments.count("shards", 1, kMostShards).value_or(flags.shards.value_or(8));
  // Ours come last, so that they win where the jobs depend on them.
  const auto after_the_users = [&](const std::vector<std::string>& ours) {
    std::vector<std::string> all = flags.for_both;
    all.insert(all.end(), ours.begin(), ours.end());
    return all;
  };
  const std::uint64_t cpus = arguments.count("cpus", 1, 4096).value_or(1);
  const StudyRequest request = request_study(arguments);
  const fs::path out = fs::absolute(request.folder);
  check_destination(out, request.study);
  const fs::path work = prepare_work(out, shards, what_is_left(out, request.study));

  std::string program = "exec";
  for (const std::string& word : arguments.launcher.command) program += " " + shell_word(word);
  const std::string run = fmt::format(
      R"({} run study.json --shard "$SLURM_ARRAY_TASK_ID/{}" --out "$SLURM_ARRAY_TASK_ID" )"
      "--threads {} --kernel {} --checkpoint-every {} --directory {}",
      program, shards, cpus, shell_word(arguments.text("kernel").value_or("auto")),
      arguments.seconds("checkpoint-every").value_or(RunSettings().checkpoint_seconds),
      shell_word(request.study.config.directory.string()));
  const SlurmJob array =
      sbatch(arguments, work, "shard", run,
             after_the_users({fmt::format("--array=1-{}{}", shards, flags.throttle),
                              fmt::format("--cpus-per-task={}", cpus), "--output=%a.log"}));
  std::string merge = fmt::format("{} merge $(seq {}) --out {} --report", program, shards,
                                  shell_word(out.string()));
  if (const auto reference = arguments.text("reference")) {
    merge += " --reference " + shell_word(fs::absolute(*reference).string());
  }
  SlurmJob last;
  try {
    // After any outcome, so that a failed shard is named in the log and no job waits for ever.
    last = sbatch(arguments, work, "merge", merge,
                  after_the_users(array.with_cluster(
                      {"--dependency=afterany:" + array.number, "--output=merge.log"})));
  } catch (const std::exception& error) {
    cancel_array(array, work, error);
  }
  write_manifest(work / "submitted", {request.study, this_program("auto", cpus), utc_now()});
  fmt::print(
      "Submitted job array {} ({} shards), and job {} to merge and report into {}\n"
      "The logs are in {}\n",
      array.text(), shards, last.text(), out.string(), work.string());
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
