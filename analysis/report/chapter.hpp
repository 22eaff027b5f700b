#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analysis/output/figure.hpp"
#include "analysis/output/table.hpp"
#include "analysis/paper/verdicts.hpp"
#include "analysis/study/comparison.hpp"
#include "analysis/study/records.hpp"

namespace vlr::analysis {

/// A longer table is not printed, and is folded away on the page.
inline constexpr std::size_t kMostRowsInView = 120;
/// A longer table is in its own files alone, and not on the page or in tables.tex.
inline constexpr std::size_t kMostRowsInADocument = 5000;

struct ReportPart {
  Study study;
  std::string folder;  ///< For its tables and figures, inside the report's; may be empty.
};

/// Of every tested pair on every instance. As a table they would take far more room.
struct Comparisons {
  Study names;  ///< Only the instances and the variants that they refer to.
  std::vector<Comparison> all;
};

/// All that a report says of one study, before it is put into any format.
struct Chapter {
  std::string name;
  std::string notice;  ///< That it is a trial, if it is.
  std::vector<std::string> description;
  std::vector<Verdict> verdicts;
  std::vector<Table> tables;    ///< Those that a reader came for.
  std::vector<Table> appendix;  ///< Saved, and folded away on the page, but not printed.
  std::vector<Figure> figures;
  std::optional<Comparisons> comparisons;  ///< Unless it is brief.
  std::string headline;                    ///< The verdict over all instances, in a sentence.
  std::vector<std::string> warnings;
  std::vector<std::string> outcomes;
  std::vector<Table> overview;  ///< What backs the headline.
  /// The file of the figure that a page opens with; if there is none, it opens with a table.
  std::string main_figure;
  std::string macros;  ///< The text of macros.tex.

  /// The overview, the tables and the appendix.
  [[nodiscard]] std::vector<const Table*> all_tables() const;
};

/// `whole` has any training instances too. `all` is every study of the report, for tables that draw
/// on two.
Chapter chapter_of(const Study& whole, const std::vector<ReportPart>& all, bool is_brief);

}  // namespace vlr::analysis
