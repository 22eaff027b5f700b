#include "harness/runners/continuation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "harness/store/kept_inputs.hpp"
#include "harness/store/result_folder.hpp"
#include "harness/store/verification.hpp"
#include "harness/study/plan.hpp"
#include "harness/system/message.hpp"
#include "instances/reading/solution_file.hpp"
#include "instances/text/input_error.hpp"

namespace vlr {
namespace {

// How many stored solutions of a black box are evaluated again. Its function may be slow.
constexpr std::size_t kMostProbes = 3;

/// A black box may read a file or a library that no digest covers, so its values are asked again.
void require_the_same_values(const StoredStudy& stored, const std::string& name,
                             const AnyProblem& box, const std::vector<std::string>& replaced) {
  std::set<std::string> probed;
  for (const auto& [key, row] : stored.rows) {
    if (row.instance != name || row.status != RunRow::kOk ||
        row.solution.size() != box.variables() || std::ranges::count(replaced, row.variant) > 0 ||
        !probed.insert(row.solution).second)
      continue;
    const Number value = box.value(read_solution({"", row.solution}, box.variables()).solution);
    if (!same_value(value, parse_number(row.best).value_or(0.0))) {
      throw OptionError(
          stored.folder.string(),
          fmt::format(
              "the black box {} has changed: the solution of {} was worth {}, and is now worth {}. "
              "Nothing was changed; give it a new name, or choose another ",
              excerpt(name), run_name(stored.study(), key), row.best, to_text(value)) +
              option_text("out"));
    }
    if (probed.size() == kMostProbes) return;
  }
}

/// An earlier vlr may have judged rows and valued clauses otherwise, and its runs would then not
/// compare with new ones.
void require_sound_runs(const StoredStudy& stored, const InstanceEntry& entry,
                        const InstanceFacts& facts, const AnyProblem& problem,
                        const std::vector<std::string>& replaced) {
  for (const auto& [key, row] : stored.rows) {
    if (row.instance != entry.name || stored.study().facts[key.instance].digest != facts.digest ||
        (row.status != RunRow::kOk && row.status != RunRow::kInfeasible) || row.solution.empty() ||
        std::ranges::count(replaced, row.variant) > 0)
      continue;
    const std::string fault = solution_fault(row, problem);
    if (fault.empty()) continue;
    throw OptionError(
        stored.folder.string(),
        fmt::format("{} does not verify: {}. So the folder takes no new runs. Nothing "
                    "was changed; use a new folder, with ",
                    run_name(stored.study(), key), fault) +
            option_text("out"));
  }
}

/// Timed runs of format version 1 were charged by another rule, so no new run may join them.
void require_no_new_runs(const StoredStudy& stored, const Study& asked,
                         const std::vector<std::string>& replaced) {
  std::set<std::string> finished;
  for (const auto& [key, row] : stored.rows) finished.insert(run_name(stored.study(), key));
  const auto is_finished = [&](const RunKey& key) {
    return finished.contains(run_name(asked, key));
  };
  if (replaced.empty() && std::ranges::all_of(planned_runs(asked), is_finished)) return;
  throw OptionError(stored.folder.string(),
                    "its timed runs have the old accounting of format version 1, in which the work "
                    "of a run depended on how many runs shared its batch, so it takes no new runs. "
                    "Nothing was changed, and it still verifies and reports; choose another " +
                        option_text("out"));
}

}  // namespace

Study as_continued(Study study, const std::vector<Instance>& instances,
                   const std::filesystem::path& folder, const std::vector<std::string>& replaced) {
  const auto is_quadratic = [](const Instance& instance) {
    return instance.problem().quadratic() != nullptr;
  };
  StoredStudy stored = {folder, read_manifest(folder)};
  study.has_old_accounting = study.config.budget.is_timed() && stored.study().has_old_accounting;
  if (!std::ranges::all_of(instances, is_quadratic) || study.has_old_accounting)
    stored = read_folder(folder);
  std::map<std::string, const InstanceEntry*> stored_entries;
  for (const InstanceEntry& entry : stored.study().config.instances)
    stored_entries[entry.name] = &entry;
  for (std::size_t i = 0; i < instances.size(); ++i) {
    InstanceEntry& entry = study.config.instances[i];
    // Up to format version 2, a file that was given by its absolute path had that as its name.
    if (entry.matched_as.starts_with('/') && stored_entries.contains(entry.matched_as))
      entry.name = entry.matched_as;
    if (entry.given && stored_entries.contains(entry.name))
      reuse_copy(entry, *stored_entries.at(entry.name), folder);
    if (study.facts[i].is_black_box)
      require_the_same_values(stored, entry.name, instances[i].problem(), replaced);
    else if (!is_quadratic(instances[i]))
      require_sound_runs(stored, entry, study.facts[i], instances[i].problem(), replaced);
  }
  if (study.has_old_accounting) require_no_new_runs(stored, study, replaced);
  return study;
}

}  // namespace vlr
