#include "harness/store/files/trace_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>

#include "analysis/output/csv.hpp"
#include "harness/store/files/run_row.hpp"
#include "harness/system/files.hpp"
#include "instances/text/input_error.hpp"

namespace vlr {

namespace fs = std::filesystem;

TraceWriter::TraceWriter(const fs::path& folder, const Study& study, const RunKey& key)
    : path_(trace_path(folder, study, key)),
      row_start_(fmt::format("{},{},{}",
                             analysis::csv_text(study.config.instances[key.instance].name),
                             analysis::csv_text(study.config.variants[key.variant].name), key.run)),
      waiting_("instance,variant,run,evaluations,best\n") {}

bool TraceWriter::can_resume_at(std::uint64_t bytes) const {
  std::error_code error;
  const std::uintmax_t size = fs::file_size(path_, error);
  return !error && size >= bytes;
}

void TraceWriter::resume_at(std::uint64_t bytes) {
  fs::resize_file(path_, bytes);
  flushed_ = bytes;
  waiting_.clear();
}

void TraceWriter::add(std::uint64_t evaluations, std::string_view best) {
  waiting_ += fmt::format("{},{},{}\n", row_start_, evaluations, best);
}

void TraceWriter::flush(bool durably) {
  if (waiting_.empty() && !durably) return;
  if (flushed_ == 0) fs::create_directories(path_.parent_path());
  const File file(path_, O_WRONLY | O_CREAT | (flushed_ == 0 ? O_TRUNC : O_APPEND));
  file.write(waiting_);
  if (durably) file.sync();
  flushed_ += waiting_.size();
  waiting_.clear();
}

std::string TraceWriter::finish(bool durably) {
  std::string whole = flushed_ == 0 ? waiting_ : "";
  flush(durably);
  return whole.empty() ? read_bytes(path_) : whole;
}

std::vector<analysis::TracePoint> read_trace(const fs::path& path) {
  const std::string text = read_bytes(path);
  const std::vector<std::string_view> lines = analysis::split_lines(text);
  std::vector<analysis::TracePoint> points;
  for (std::size_t i = 1; i < lines.size(); ++i) {
    const std::string_view head = lines[i].substr(0, lines[i].rfind(','));
    const auto evaluations = parse_count(head.substr(head.rfind(',') + 1));
    const auto best = parse_number(lines[i].substr(lines[i].rfind(',') + 1));
    if (!evaluations || !best) throw InputError(path.string(), i + 1, "this is no row of a trace");
    points.push_back({*evaluations, to_double(*best)});
  }
  return points;
}

}  // namespace vlr
