#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/study/records.hpp"
#include "harness/study/study.hpp"

namespace vlr {

/// The trace of one run. Rows wait in memory until `flush`, and no descriptor is held between
/// flushes, since thousands of runs may be under way.
class TraceWriter {
 public:
  TraceWriter(const std::filesystem::path& folder, const Study& study, const RunKey& key);

  /// Has the file at least `bytes`, as a checkpoint says it should?
  [[nodiscard]] bool can_resume_at(std::uint64_t bytes) const;
  void resume_at(std::uint64_t bytes);

  void add(std::uint64_t evaluations, std::string_view best);
  void flush(bool durably);
  [[nodiscard]] std::uint64_t flushed_bytes() const { return flushed_; }
  [[nodiscard]] std::size_t waiting_bytes() const { return waiting_.size(); }
  /// Flushes, and returns the whole file.
  std::string finish(bool durably);

 private:
  std::filesystem::path path_;
  std::string row_start_;
  std::string waiting_;
  std::uint64_t flushed_ = 0;
};

/// Throws InputError.
std::vector<analysis::TracePoint> read_trace(const std::filesystem::path& path);

}  // namespace vlr
