#pragma once

#include <string>
#include <vector>

#include "analysis/report/chapter.hpp"

namespace vlr::analysis {

/// report.html: one page with nothing to fetch, which leads with the verdicts. Its only script
/// sorts the tables.
class Page {
 public:
  /// `pictures` has the SVG of each of the chapter's figures, or nothing where it was not drawn.
  void add(const Chapter& chapter, const std::vector<std::string>& pictures);
  [[nodiscard]] std::string html(const std::string& title,
                                 const std::vector<Verdict>& verdicts) const;

 private:
  std::string notices_;
  std::string contents_;
  std::string body_;
  int chapters_ = 0;
};

}  // namespace vlr::analysis
