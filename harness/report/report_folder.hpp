// Putting a report into a folder that may hold other things. We replace only files that we wrote,
// for the same study, so each folder of a report has a list of them with their digests.
#pragma once

#include <filesystem>

#include "analysis/report/report.hpp"

namespace vlr {

/// A hidden folder inside `out`, in which a report is written first. It goes with this object.
class ReportDraft {
 public:
  explicit ReportDraft(std::filesystem::path out);
  ReportDraft(const ReportDraft&) = delete;
  ReportDraft& operator=(const ReportDraft&) = delete;
  ~ReportDraft();

  [[nodiscard]] const std::filesystem::path& path() const { return draft_; }
  /// Moves the files into `out`. Throws InputError, and moves none, if one would replace a file
  /// that is not ours, that was edited, or that is of another study.
  void publish(const analysis::Report& report) const;

 private:
  std::filesystem::path out_;
  std::filesystem::path draft_;
};

}  // namespace vlr
