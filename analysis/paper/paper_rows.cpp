#include "analysis/paper/paper_rows.hpp"

#include <algorithm>

namespace vlr::analysis {

std::vector<PaperRow> paper_rows(const Study& study, std::string_view table,
                                 const std::vector<std::size_t>& variants) {
  std::vector<PaperRow> rows;
  for (std::size_t i = 0; i < study.instances.size() && !variants.empty(); ++i) {
    const PublishedRow* paper = published(table, study.instances[i]);
    const auto is_empty = [&](std::size_t variant) { return study.cells[i][variant].empty(); };
    if (paper != nullptr && std::none_of(variants.begin(), variants.end(), is_empty)) {
      rows.push_back({i, *paper});
    }
  }
  return rows;
}

std::vector<std::size_t> d_sweep_variants(const Study& study) {
  std::vector<std::size_t> variants;
  for (const double factor : kDFactors) {
    const auto variant = paper_variant(study, "vlr", factor);
    if (!variant) return {};
    variants.push_back(*variant);
  }
  return variants;
}

std::pair<std::size_t, std::size_t> worst_and_best(const std::vector<Cell>& cells,
                                                   const std::vector<std::size_t>& variants) {
  const auto [worst, best] =
      std::minmax_element(variants.begin(), variants.end(),
                          [&](auto a, auto b) { return average(cells[a]) < average(cells[b]); });
  return {*worst, *best};
}

}  // namespace vlr::analysis
