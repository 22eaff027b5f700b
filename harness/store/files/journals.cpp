#include "harness/store/files/journals.hpp"

#include <fmt/format.h>

#include <fstream>

#include "analysis/output/csv.hpp"
#include "harness/store/files/watched_values.hpp"
#include "instances/text/lines.hpp"
#include "instances/text/number.hpp"

namespace vlr {

std::string Journal::header() const {
  return fmt::format("instance,variant,run,{},check\n", column);
}

std::string Journal::line(const RunRow& row) const {
  if ((row.*field).empty()) return "";
  return fmt::format("{},{},{},{},{}\n", analysis::csv_text(row.instance),
                     analysis::csv_text(row.variant), row.run, analysis::csv_text(row.*field),
                     run_digest(row.check(), row.*field));
}

bool Journal::is_ours(const std::filesystem::path& path) const {
  std::string first;
  std::getline(std::ifstream(path), first);
  return header().starts_with(trim(first));  // A crash may have cut the header short.
}

std::optional<JournalLine> JournalLine::parse(std::string_view line) {
  const auto fields = analysis::split_csv(line).value_or(std::vector<std::string>());
  if (fields.size() != 5) return std::nullopt;
  return JournalLine{analysis::csv_text_of(fields[0]), analysis::csv_text_of(fields[1]),
                     parse_count(fields[2]).value_or(0), analysis::csv_text_of(fields[3]),
                     fields[4]};
}

bool JournalLine::belongs_to(const RunRow& row) const {
  return check == run_digest(row.check(), field);
}

void add_improvement(RunRow& row, std::uint64_t effort, std::string_view value) {
  row.improvements += fmt::format("{}{}:{}", row.improvements.empty() ? "" : " ", effort, value);
}

std::vector<analysis::TracePoint> improvements_of(const RunRow& row) {
  return points_in(row.improvements);
}

}  // namespace vlr
