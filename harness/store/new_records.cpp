#include "harness/store/new_records.hpp"

#include <fmt/format.h>

namespace vlr {

std::vector<NewRecord> save_new_records(const StoredStudy& stored) {
  std::vector<std::optional<std::int64_t>> best_known;
  for (std::size_t i = 0; i < stored.study().facts.size(); ++i)
    best_known.push_back(best_known_cut(stored.study(), i));
  std::vector<NewRecord> records;
  for (const auto& [key, row] : stored.rows) {
    const std::optional<std::int64_t>& known = best_known[key.instance];
    if (row.status != RunRow::kOk || !known || std::stoll(row.best) <= *known) continue;
    records.push_back(
        {key, *known, stored.folder / fmt::format("record-{}-{}.txt", row.instance, row.best)});
    replace_file(records.back().path, row.solution + "\n");
  }
  return records;
}

}  // namespace vlr
