// The figures of Yun, Ha and McKay (2014), Tables 2 to 4. Nothing here was measured by us.
#pragma once

#include <array>
#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/study/records.hpp"

namespace vlr::analysis {

inline constexpr double kPaperRuns = 50;
/// The multiples of d that are the columns of Table 4.
inline constexpr std::array<double, 5> kDFactors = {0.25, 0.5, 1, 2, 4};

/// A row of a published table, by the column names in analysis/paper.
struct PublishedRow {
  std::map<std::string, std::string, std::less<>> fields;

  [[nodiscard]] const std::string& text(std::string_view column) const;
  /// Nothing where the paper has no figure, or an illegible one.
  std::optional<double> operator[](std::string_view column) const;
  /// Of Table 4.
  [[nodiscard]] double average_at(double d_factor) const;
};

/// "table2", "table3" or "table4".
const std::vector<PublishedRow>& published(std::string_view table);
/// Null unless `instance` is a Gset graph in that table.
const PublishedRow* published(std::string_view table, const Instance& instance);

/// The variant that is the paper's algorithm with these settings. A list size of 0 is the default.
std::optional<std::size_t> paper_variant(const Study& study, std::string_view algorithm,
                                         double d_factor = 1, double list_size = 0,
                                         bool is_scalar = false);

}  // namespace vlr::analysis
