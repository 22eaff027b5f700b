// The claims of Table 4: how the results depend on d.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "analysis/output/number_text.hpp"
#include "analysis/paper/paper_rows.hpp"
#include "analysis/paper/verdicts.hpp"

namespace vlr::analysis {
namespace {

/// The five averages of one graph, and which differences among them are significant.
class Sweep {
 public:
  Sweep(const Study& study, std::size_t instance, const std::vector<std::size_t>& variants,
        const std::vector<Comparison>& comparisons) {
    const auto step = [&](std::size_t variant) {
      return static_cast<std::size_t>(std::find(variants.begin(), variants.end(), variant) -
                                      variants.begin());
    };
    for (std::size_t k = 0; k < kSteps; ++k) {
      means_[k] = summarise(values_of(study.cells[instance][variants[k]])).mean;
    }
    for (const Comparison& c : comparisons) {
      if (c.instance != instance || step(c.a) == kSteps || step(c.b) == kSteps) continue;
      beats_[step(c.a)][step(c.b)] = c.a_is_higher();
      beats_[step(c.b)][step(c.a)] = c.b_is_higher();
      widest_ = std::max({widest_, -c.test.interval.low, c.test.interval.high});
    }
  }

  [[nodiscard]] std::size_t peak() const {
    return place(std::max_element(means_.begin(), means_.end()));
  }
  [[nodiscard]] std::size_t worst() const {
    return place(std::min_element(means_.begin(), means_.end()));
  }
  [[nodiscard]] double range() const { return means_[peak()] - means_[worst()]; }
  [[nodiscard]] bool is_sensitive() const { return beats_[peak()][worst()]; }
  [[nodiscard]] bool is_flat() const { return widest_ < 1; }
  [[nodiscard]] bool peaks_near_root() const {
    return std::max({means_[1], means_[2], means_[3]}) == means_[peak()];
  }
  [[nodiscard]] bool peaks_at_an_end() const {
    return !peaks_near_root() && beats_[peak()][1] && beats_[peak()][2] && beats_[peak()][3];
  }
  [[nodiscard]] bool has_dip() const {
    for (std::size_t k = 1; k + 1 < kSteps; ++k) {
      std::array<bool, 2> beaten_from{};
      for (std::size_t other = 0; other < kSteps; ++other)
        beaten_from[other < k ? 0 : 1] |= beats_[other][k];
      if (beaten_from[0] && beaten_from[1]) return true;
    }
    return false;
  }

 private:
  static constexpr std::size_t kSteps = kDFactors.size();
  [[nodiscard]] std::size_t place(const double* at) const {
    return static_cast<std::size_t>(at - means_.data());
  }

  std::array<double, kSteps> means_{};
  std::array<std::array<bool, kSteps>, kSteps> beats_{};
  double widest_ = 0;
};

}  // namespace

std::vector<Verdict> judge_table4(const Study& study) {
  const std::vector<std::size_t> variants = d_sweep_variants(study);
  if (variants.empty()) return {};
  const std::vector<Comparison> comparisons = compare_all(study);
  std::vector<Sweep> sweeps;
  std::vector<std::string> ranges;
  std::vector<std::string> peaks;
  for (const PaperRow& row : paper_rows(study, "table4", variants)) {
    const Sweep& sweep = sweeps.emplace_back(study, row.instance, variants, comparisons);
    const std::string& name = study.instances[row.instance].name;
    ranges.push_back(fmt::format("{} {:.2f}", name, sweep.range()));
    peaks.push_back(fmt::format("{} {}", name, kDFactors[sweep.peak()]));
  }
  const auto count = [&](bool (Sweep::*is)() const) {
    return std::count_if(sweeps.begin(), sweeps.end(), [&](const Sweep& s) { return (s.*is)(); });
  };
  const auto sensitive = count(&Sweep::is_sensitive);
  return {{"Results are sensitive to d",
           decide(sensitive == 5, sensitive == 0 && count(&Sweep::is_flat) == 5),
           fmt::format("Best d minus worst: {}. Significant on {}.", fmt::join(ranges, ", "),
                       sensitive),
           "The claim holds if the best d beats the worst on all five graphs, after Holm's "
           "correction over "
           "every pair. It does not hold if no difference is significant and every interval is "
           "within 1."},
          {"There is one peak, near d = sqrt|V|",
           decide(sensitive == 5 && count(&Sweep::peaks_near_root) == 5,
                  count(&Sweep::has_dip) + count(&Sweep::peaks_at_an_end) > 0),
           fmt::format("Best d over sqrt|V|: {}. Graphs with a significant dip: {}.",
                       fmt::join(peaks, ", "), count(&Sweep::has_dip)),
           "The claim holds if d matters on all five graphs, and the best factor is from 1/2 to 2 "
           "on each. It does not hold if on "
           "any graph a factor is significantly beaten from both sides, or if 1/4 or 4 beats the "
           "middle "
           "three."}};
}

}  // namespace vlr::analysis
