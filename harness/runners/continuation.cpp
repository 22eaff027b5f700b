#include "harness/runners/continuation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "harness/store/result_folder.hpp"
#include "instances/reading/solution_file.hpp"
#include "instances/text/input_error.hpp"

namespace vlr {
namespace {

// Each costs a call of a function that may be slow.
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
      throw InputError(
          stored.folder.string(),
          fmt::format(
              "the black box {} has changed: the solution of {} was worth {}, and is now worth {}. "
              "Nothing was changed; give it a new name, or choose another --out",
              excerpt(name), run_name(stored.study(), key), row.best, to_text(value)));
    }
    if (probed.size() == kMostProbes) return;
  }
}

}  // namespace

Study as_continued(Study study, const std::vector<Instance>& instances,
                   const std::filesystem::path& folder, const std::vector<std::string>& replaced) {
  const bool has_a_box = std::ranges::any_of(study.facts, &InstanceFacts::is_black_box);
  const StoredStudy stored =
      has_a_box ? read_folder(folder) : StoredStudy{folder, read_manifest(folder)};
  if (study.config.budget.is_timed()) study.accounting = stored.study().accounting;
  std::set<std::string> stored_names;
  for (const InstanceEntry& entry : stored.study().config.instances)
    stored_names.insert(entry.name);
  for (std::size_t i = 0; i < instances.size(); ++i) {
    InstanceEntry& entry = study.config.instances[i];
    // Up to format version 2, a file that was given by its absolute path had that as its name.
    if (entry.matched_as.starts_with('/') && stored_names.contains(entry.matched_as))
      entry.name = entry.matched_as;
    if (study.facts[i].is_black_box)
      require_the_same_values(stored, entry.name, instances[i].problem(), replaced);
  }
  return study;
}

}  // namespace vlr
