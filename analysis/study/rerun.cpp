#include "analysis/study/rerun.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/output/number_text.hpp"
#include "analysis/study/comparison.hpp"

namespace vlr::analysis {
namespace {

/// A study whose two variants are the runs of one variant in each study. It is not paired, since
/// the question is whether they differ by more than runs with other seeds do.
Study side_by_side_runs(const Study& again, std::size_t v, const Study& reference, std::size_t w) {
  Study both = {.variants = {{"again"}, {"reference"}}};
  for (std::size_t i = 0; i < again.instances.size(); ++i) {
    const auto found =
        std::ranges::find(reference.instances, again.instances[i].name, &Instance::name);
    const auto j = static_cast<std::size_t>(found - reference.instances.begin());
    if (found == reference.instances.end() || again.run_count(i, v) == 0 ||
        reference.run_count(j, w) == 0)
      continue;
    both.instances.emplace_back(*found).lost_runs = {{"again", again.lost_runs(i, v)},
                                                     {"reference", reference.lost_runs(j, w)}};
    both.cells.push_back({again.cells[i][v], reference.cells[j][w]});
  }
  return both;
}

/// Combines the tests of the instances. With single runs they have no p, so their signs are tested.
Test over_instances(const std::vector<Test>& tests, bool has_single_runs) {
  if (!has_single_runs) {
    std::vector<Test> telling = tests;  // An instance on which all runs are equal tells nothing.
    std::erase_if(telling, [](const Test& test) { return test.t == 0 && test.interval.high == 0; });
    return combine(telling);
  }
  const auto wins = std::ranges::count_if(tests, [](const Test& t) { return t.difference > 0; });
  const auto losses = std::ranges::count_if(tests, [](const Test& t) { return t.difference < 0; });
  return {.t = static_cast<double>(wins - losses),
          .p = sign_test(static_cast<std::size_t>(wins), static_cast<std::size_t>(losses))};
}

}  // namespace

Rerun compare_rerun(const Study& again, const Study& reference) {
  Rerun rerun;
  std::vector<std::string> findings;
  std::vector<double> p_values;
  const auto note = [&](const std::string& name, const Test& test, const std::string& where) {
    findings.push_back(fmt::format("{} is {} {}", name, test.t > 0 ? "better" : "worse", where));
    p_values.push_back(test.p);
  };
  double least = 1;
  for (std::size_t v = 0; v < again.variants.size(); ++v) {
    const std::string& name = again.variants[v].name;
    const auto found = std::ranges::find(reference.variants, name, &Variant::name);
    if (found == reference.variants.end()) continue;
    const Study both = side_by_side_runs(
        again, v, reference, static_cast<std::size_t>(found - reference.variants.begin()));
    rerun.cells += both.instances.size();
    std::vector<Test> tests;
    std::vector<Test> clearest;  // As they would be if every run had got better.
    for (const Comparison& c : compare(both, {{0, 1}})) {
      const Instance& instance = both.instances[c.instance];
      const auto a = static_cast<double>(both.run_count(c.instance, 0));
      const auto b = static_cast<double>(both.run_count(c.instance, 1));
      tests.push_back({instance.sign() * c.test.difference, instance.sign() * c.test.t, c.test.p,
                       c.test.interval});
      clearest.push_back({1, 1, std::min(a, b) < 2 ? 1 : least_p(a, b)});
      if (clearest.back().p < kAlpha) note(name, tests.back(), "on " + instance.name);
      least = std::min(least, clearest.back().p);
    }
    if (tests.size() < 2) continue;
    const bool has_single_runs = std::ranges::count(clearest, 1, &Test::p) == std::ssize(tests);
    note(name, over_instances(tests, has_single_runs), "over all its instances");
    least = std::min(least, over_instances(clearest, has_single_runs).p);
  }
  rerun.can_tell = least * static_cast<double>(std::max<std::size_t>(p_values.size(), 1)) < kAlpha;
  const std::vector<double> adjusted = holm(p_values);
  for (std::size_t k = 0; k < adjusted.size(); ++k) {
    if (adjusted[k] < kAlpha)
      rerun.differences.push_back(fmt::format("{} (p {})", findings[k], p_text(adjusted[k])));
  }
  return rerun;
}

}  // namespace vlr::analysis
