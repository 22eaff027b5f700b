#pragma once

#include <string>
#include <vector>

#include "analysis/report/report.hpp"

namespace vlr::analysis {

/// report.html: one page with nothing to fetch. Its first screen has the outcome, the contents, and
/// the main figure or table. Its only script sorts the tables.
class Page {
 public:
  explicit Page(const Report& report) : report_(report) {}

  /// The chapter's files are in `folder`. `pictures` has the SVG of each of its figures, or nothing
  /// where that was not drawn.
  void add(const Chapter& chapter, const std::string& folder,
           const std::vector<std::string>& pictures);
  [[nodiscard]] std::string html() const;

 private:
  const Report& report_;
  std::string notices_;
  std::string contents_;
  std::string opening_;  // The main figure, with the first table if no verdicts stand beside it.
  std::string body_;
};

}  // namespace vlr::analysis
