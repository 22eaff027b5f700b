#include "harness/store/files/setup_file.hpp"

#include <fmt/format.h>

#include <map>

#include "analysis/output/csv.hpp"
#include "harness/system/files.hpp"

namespace vlr {
namespace {

std::string run_fields(const RunRow& row) {
  return fmt::format("{},{},{}", analysis::csv_text(row.instance), analysis::csv_text(row.variant),
                     row.run);
}

}  // namespace

std::string setup_line(const RunRow& row) {
  return row.setup_seconds > 0 ? fmt::format("{},{:.6g}\n", run_fields(row), row.setup_seconds)
                               : "";
}

void read_setups(const std::filesystem::path& folder, Rows& rows) {
  if (!std::filesystem::exists(folder / "setups.csv")) return;
  const std::string text = read_bytes(folder / "setups.csv");
  std::map<std::string_view, double> seconds;
  for (const std::string_view line :
       analysis::split_lines(std::string_view(text).substr(0, text.rfind('\n') + 1))) {
    const std::size_t comma = line.rfind(',');
    seconds[line.substr(0, comma)] = to_double(parse_number(line.substr(comma + 1)).value_or(0.0));
  }
  for (auto& [key, row] : rows) {
    const auto found = seconds.find(run_fields(row));
    if (found != seconds.end()) row.setup_seconds = found->second;
  }
}

}  // namespace vlr
