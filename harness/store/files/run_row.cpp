#include "harness/store/files/run_row.hpp"

#include <fcntl.h>
#include <fmt/format.h>

#include <cmath>
#include <stdexcept>

#include "analysis/output/csv.hpp"
#include "harness/system/files.hpp"
#include "instances/text/digest.hpp"
#include "instances/text/input_error.hpp"
#include "instances/text/number.hpp"

namespace vlr {
namespace {

constexpr std::size_t kDigits = 16;
constexpr std::size_t kColumns = 16;

std::uint64_t to_count(const std::string& field) {
  if (const auto count = parse_count(field)) return *count;
  throw std::invalid_argument(excerpt(field) + " is not a whole number");
}

double to_real(const std::string& field) {
  const auto number = parse_number(field);
  if (number && std::isfinite(to_double(*number))) return to_double(*number);
  throw std::invalid_argument(excerpt(field) + " is not a number");
}

std::string leading_fields(const RunRow& row) {
  return fmt::format("{},{},{},{},{},{},{},{},{}", analysis::csv_text(row.instance),
                     analysis::csv_text(row.variant), row.run, row.seed, row.evaluations, row.best,
                     row.evaluations_to_best, row.climbs, row.revisits);
}

std::string trailing_fields(const RunRow& row) {
  return fmt::format("{},{},{}", row.status, analysis::csv_text(row.reason), row.digest);
}

std::filesystem::path cell_folder(const Study& study, const RunKey& key) {
  return std::filesystem::path(file_name_for(study.config.instances[key.instance].name)) /
         file_name_for(study.config.variants[key.variant].name);
}

}  // namespace

std::string RunRow::check() const {
  return sha256(leading_fields(*this) + "," + trailing_fields(*this)).substr(0, kDigits);
}

std::string RunRow::line() const {
  return fmt::format("{},{:.6g},{},{:.6g},{},{}\n", leading_fields(*this), seconds, solution,
                     core_seconds, trailing_fields(*this), check());
}

RunRow RunRow::parse(std::string_view line) {
  const auto split = analysis::split_csv(line);
  if (!split || split->size() != kColumns) {
    throw std::invalid_argument(fmt::format("the row does not have {} fields", kColumns));
  }
  const std::vector<std::string>& fields = *split;
  RunRow row = {analysis::csv_text_of(fields[0]),
                analysis::csv_text_of(fields[1]),
                to_count(fields[2]),
                to_count(fields[3]),
                to_count(fields[4]),
                fields[5],
                to_count(fields[6]),
                to_count(fields[7]),
                to_count(fields[8]),
                to_real(fields[9]),
                fields[10],
                to_real(fields[11]),
                fields[12],
                analysis::csv_text_of(fields[13]),
                fields[14]};
  if (row.check() != fields[15]) {
    throw std::invalid_argument(
        fmt::format("the row of {}, {}, run {} was altered: it fails its check", row.instance,
                    row.variant, row.run));
  }
  if (row.status != kFailed && !(row.status == kInfeasible && row.best.empty())) to_real(row.best);
  return row;
}

std::filesystem::path trace_path(const std::filesystem::path& folder, const Study& study,
                                 const RunKey& key) {
  return folder / "traces" / cell_folder(study, key) / fmt::format("{}.csv", key.run);
}

std::filesystem::path log_path(const std::filesystem::path& folder, const Study& study,
                               const RunKey& key) {
  return folder / "logs" / cell_folder(study, key) / fmt::format("{}.txt", key.run);
}

void write_log(const std::filesystem::path& path, std::string_view printed, RunRow& row) {
  row.log_digest = printed.empty() ? "" : run_digest("", printed);
  if (printed.empty()) {
    std::filesystem::remove(path);  // An earlier try at this run may have left one.
    return;
  }
  std::filesystem::create_directories(path.parent_path());
  File(path, O_WRONLY | O_CREAT | O_TRUNC).write(printed);
}

std::string run_digest(std::string_view solution, std::string_view trace) {
  return Digest().add(solution).add("\n").add(trace).hex().substr(0, kDigits);
}

}  // namespace vlr
