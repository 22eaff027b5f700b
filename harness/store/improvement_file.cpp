#include "harness/store/improvement_file.hpp"

#include <fmt/format.h>

#include "analysis/output/csv.hpp"
#include "instances/text/digest.hpp"
#include "instances/text/number.hpp"

namespace vlr {

void add_improvement(RunRow& row, std::uint64_t effort, std::string_view value) {
  row.improvements += fmt::format("{}{}:{}", row.improvements.empty() ? "" : " ", effort, value);
}

std::vector<analysis::TracePoint> improvements_of(const RunRow& row) {
  std::vector<analysis::TracePoint> points;
  for (std::string_view rest = row.improvements; !rest.empty();) {
    const std::string_view entry = rest.substr(0, rest.find(' '));
    rest.remove_prefix(std::min(entry.size() + 1, rest.size()));
    const std::size_t colon = entry.find(':');
    points.push_back({parse_count(entry.substr(0, colon)).value_or(0),
                      to_double(parse_number(entry.substr(colon + 1)).value_or(0.0))});
  }
  return points;
}

std::string improvement_line(const RunRow& row) {
  if (row.improvements.empty()) return "";
  return fmt::format("{},{},{},{},{}\n", analysis::csv_text(row.instance),
                     analysis::csv_text(row.variant), row.run, row.improvements,
                     run_digest(row.check(), row.improvements));
}

std::optional<ImprovementLine> ImprovementLine::parse(std::string_view line) {
  auto fields = analysis::split_csv(line).value_or(std::vector<std::string>());
  if (fields.size() != 5) return std::nullopt;
  return ImprovementLine{analysis::csv_text_of(fields[0]), analysis::csv_text_of(fields[1]),
                         parse_count(fields[2]).value_or(0), std::move(fields[3]), fields[4]};
}

bool ImprovementLine::belongs_to(const RunRow& row) const {
  return check == run_digest(row.check(), improvements);
}

}  // namespace vlr
