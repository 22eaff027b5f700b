#include <fmt/format.h>

#include <algorithm>

#include "harness/commands/command.hpp"
#include "harness/commands/reporting.hpp"
#include "harness/store/verification.hpp"
#include "instances/text/input_error.hpp"

namespace vlr {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kFaultsShown = 50;

int verify_solution(const Arguments& arguments) {
  const Instance instance = load_instance(arguments.source());
  describe_instance(arguments.operands[0], instance);
  const Claim claim = read_claim(arguments.operands[1], instance);
  const Number value = instance.problem().value(claim.solution);
  fmt::print("value {}\n", to_text(value));
  const std::vector<std::size_t> broken = instance.problem().broken(claim.solution);
  for (const std::size_t k : broken)
    fmt::print("broken {}\n", instance.problem().constraint_name(k));
  if (!claim.value || claim.states(value)) return broken.empty() ? 0 : kInfeasibleStatus;
  throw std::runtime_error(fmt::format("{} claims {}, but its solution is worth {}",
                                       arguments.operands[1], to_text(*claim.value),
                                       to_text(value)));
}

bool verify_folder(const fs::path& folder, const Arguments& arguments) {
  const StoredStudy stored = read_folder(folder);
  const Findings findings = verify_study(stored);
  for (const std::string& warning : findings.warnings) warn(warning);
  for (std::size_t i = 0; i < std::min(findings.faults.size(), kFaultsShown); ++i) {
    fmt::print(stderr, "{}\n", findings.faults[i]);
  }
  fmt::print("{}: {} runs, {} solutions recomputed: {}\n", folder.string(), stored.rows.size(),
             findings.solutions_checked,
             findings.faults.empty() ? "ok" : fmt::format("{} FAULTS", findings.faults.size()));
  const auto reference = arguments.text("reference");
  return (!reference || announce_agreement(stored, *reference)) && findings.faults.empty();
}

int run_verify(const Arguments& arguments) {
  if (arguments.operands.size() == 2) return verify_solution(arguments);
  const fs::path path = arguments.operands[0];
  if (!fs::is_directory(path))
    throw InputError(path.string(), "not a folder; for one solution, give INSTANCE SOLUTION");
  bool sound = true;
  for (const fs::path& folder : result_folders(path))
    sound = verify_folder(folder, arguments) && sound;
  return sound ? 0 : 1;
}

}  // namespace

Command verify_command() {
  return {"verify",
          "INSTANCE SOLUTION | DIR",
          "Recompute a solution's value, or check a result folder or a folder of them",
          1,
          2,
          with_source_options({kReferenceOption}),
          run_verify};
}

}  // namespace vlr
