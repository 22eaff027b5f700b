#include "analysis/study/description.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <span>

#include "analysis/output/number_text.hpp"
#include "analysis/study/gaps.hpp"

namespace vlr::analysis {
namespace {

constexpr std::size_t kMostVariantsInPairs = 8;
constexpr std::size_t kMostNamed = 3;  // In an opening sentence.

std::string held_equal(const Study& study) {
  const std::string budget = study.budget_text();
  if (!study.is_timed())
    return fmt::format("Held equal: {} a run. Their cost in core-seconds was not.", budget);
  if (study.budget_kind == BudgetKind::kSeconds) {
    return fmt::format(
        "Held equal: {} by the clock a run, and not its cost in core-seconds: runs in "
        "lanes share one core, and a population takes several.",
        budget);
  }
  if (study.has_old_accounting) {
    return fmt::format(
        "Held equal: {} a run. A batch of runs in lanes shares one core, so it ran "
        "for that long times its number of runs.",
        budget);
  }
  return fmt::format(
      "Held equal: {} a run. A run in a vector lane is charged one lane of a full batch, however "
      "many runs there are: "
      "the batch's processor time over its lanes. That is its cost in a full batch, not the wait "
      "for one run, which is as long as the whole batch takes.",
      budget);
}

/// How many runs of a variant were well off a budget of time.
struct Misfit {
  std::size_t runs = 0;  ///< Those that had their whole budget.
  std::size_t under = 0;
  std::size_t over = 0;
  double mean = 0;

  [[nodiscard]] bool is_frequent(std::size_t count) const { return 10 * count > runs; }
};

Misfit misfit_of(const Study& study, std::size_t v) {
  Misfit misfit;
  const bool is_by_clock = study.budget_kind == BudgetKind::kSeconds;
  for (std::size_t i = 0; i < study.instances.size() && study.is_timed(); ++i) {
    const Instance& instance = study.instances[i];
    const bool may_stop = study.stops_at_best_known && !study.variants[v].is_program();
    for (const Run& run : study.cells[i][v]) {
      if (may_stop && instance.best_known && instance.reaches(run.best, *instance.best_known))
        continue;
      const double cost = is_by_clock ? run.seconds : run.core_seconds;
      misfit.mean += (cost - misfit.mean) / static_cast<double>(++misfit.runs);
      misfit.under += cost < 0.8 * study.budget_of(i) && !run.is_done ? 1 : 0;
      misfit.over += cost > 1.25 * study.budget_of(i) && !run.is_cut_off ? 1 : 0;
    }
  }
  return misfit;
}

/// The outside programs whose start-up was charged, since they never said `ready`.
std::vector<std::string> charged_for_start(const Study& study) {
  std::vector<std::string> names;
  for (std::size_t v = 0; v < study.variants.size(); ++v) {
    const auto has_such_a_run = [&](const std::vector<Cell>& row) {
      return !row[v].empty() && !row[v][0].is_cut_off && row[v][0].improvements.empty();
    };
    if (study.variants[v].is_program() &&
        std::any_of(study.cells.begin(), study.cells.end(), has_such_a_run))
      names.push_back(study.variants[v].name);
  }
  return names;
}

/// A sentence, if some runs of the variant said that they had finished.
std::optional<std::string> early_endings(const Study& study, std::size_t v) {
  std::size_t done = 0;
  std::size_t beaten = 0;
  for (std::size_t i = 0; i < study.instances.size(); ++i) {
    const Instance& instance = study.instances[i];
    double best = -instance.sign() * HUGE_VAL;
    for (const Cell& cell : study.cells[i]) {
      for (const Run& run : cell) best = instance.sign() * (run.best - best) > 0 ? run.best : best;
    }
    for (const Run& run : study.cells[i][v]) {
      done += run.is_done ? 1 : 0;
      beaten += run.is_done && !instance.reaches(run.best, best) ? 1 : 0;
    }
  }
  if (done == 0) return std::nullopt;
  return fmt::format(
      "Runs of {} that finished on purpose: {}.{}", study.variants[v].name, done,
      beaten == 0 ? ""
                  : fmt::format(" Another run beat {} of them, so those had no proof.", beaten));
}

/// A sentence, if there are too few runs for any one comparison to be significant.
std::optional<std::string> lack_of_power(const Study& study,
                                         const std::vector<Comparison>& comparisons) {
  double least = 1;
  for (const Comparison& c : comparisons) {
    const auto a = static_cast<double>(study.run_count(c.instance, c.a));
    const auto b = static_cast<double>(study.run_count(c.instance, c.b));
    least =
        std::min(least, c.paired && !c.is_by_ranks ? std::exp2(1 - std::min(a, b)) : least_p(a, b));
  }
  if (comparisons.empty() || least * static_cast<double>(comparisons.size()) < kAlpha)
    return std::nullopt;
  return fmt::format(
      "With so few runs no p can be below {}, so after correcting for {} comparisons none on a "
      "single instance can be significant.",
      p_text(least), comparisons.size());
}

/// A sentence, if equal budgets of evaluations mean different things.
std::optional<std::string> unlike_evaluations(const Study& study) {
  std::map<std::string, std::vector<std::string>> by_unit;
  for (const Variant& variant : study.variants) {
    if (!variant.is_program()) by_unit[variant.evaluation].push_back(variant.name);
  }
  if (study.is_timed() || by_unit.size() < 2) return std::nullopt;
  std::vector<std::string> items;
  for (const auto& [unit, names] : by_unit) {
    items.push_back(
        fmt::format("{} for {}{}", unit, names[0],
                    names.size() > 1 ? fmt::format(" and {} more", names.size() - 1) : ""));
  }
  return fmt::format(
      "The budget of evaluations of {} compares unlike things: an evaluation is {}. For a fair "
      "comparison, give a budget of core-seconds.",
      study.name, fmt::join(items, "; "));
}

std::string some_named(std::span<const std::string> items) {
  const std::size_t told = std::min(items.size(), kMostNamed);
  return fmt::format("{}{}", fmt::join(items.first(told), ", "),
                     told < items.size() ? fmt::format(" and {} more", items.size() - told) : "");
}

/// A sentence, if some quoted figures cannot be true, as when two columns or the sign are mixed up.
std::optional<std::string> impossible_quotes(const Study& study) {
  std::vector<std::string> items;
  for (const QuotedSolver& solver : study.quoted) {
    for (const Instance& instance : study.instances) {
      const auto quote = solver.quotes.find(instance.name);
      if (quote == solver.quotes.end()) continue;
      const std::string& best = quote->second.best;
      const std::string& average = quote->second.average;
      // A paper rounds its figures, so each may be off by half of its last digit.
      const auto rounding = [](const std::string& figure) {
        const std::size_t end = std::min(figure.find_first_of("eE"), figure.size());
        const auto decimals = static_cast<double>(end - std::min(figure.find('.'), end - 1) - 1);
        const double exponent = end < figure.size() ? std::stod(figure.substr(end + 1)) : 0;
        return std::pow(10.0, exponent - decimals) / 2;
      };
      const auto beats = [&](const std::string& figure, double limit, double slack) {
        return !figure.empty() &&
               !instance.reaches(limit + instance.sign() * (rounding(figure) + slack),
                                 value_in(figure).value_or(limit));
      };
      const std::string where = fmt::format("{} on {}", solver.name, instance.name);
      if (const auto top = value_in(best); top && beats(average, *top, rounding(best))) {
        items.push_back(fmt::format("the average of {} beats its best", where));
      } else if (const auto optimum = instance.is_proved ? instance.best_known : std::nullopt;
                 optimum && (beats(best, *optimum, 0) || beats(average, *optimum, 0))) {
        items.push_back(fmt::format("{} beats the proved optimum", where));
      }
    }
  }
  if (items.empty()) return std::nullopt;
  return fmt::format("Some quoted figures cannot be right, so check their columns and signs: {}.",
                     some_named(items));
}

/// What the ranks say, for when the tests can say nothing.
std::string by_ranks(const Ranking& ranking, std::size_t a, std::size_t b) {
  const auto place = [&](std::size_t variant) {
    return static_cast<std::size_t>(
        std::find_if(ranking.places.begin(), ranking.places.end(),
                     [&](const Ranking::Place& p) { return p.variant == variant; }) -
        ranking.places.begin());
  };
  if (std::max(place(a), place(b)) >= ranking.duels.size()) return "";
  const Duel& duel = ranking.duels[place(a)][place(b)];
  return fmt::format(" It ranks higher on {}, and lower on {}.", duel.wins, duel.losses);
}

}  // namespace

std::string label_note(const Study& study) {
  std::map<std::string, std::vector<std::string>> by_label;
  for (const Variant& variant : study.variants) {
    if (variant.label.empty() || variant.name.find(variant.label) != std::string::npos) continue;
    by_label[variant.algorithm + ", " + variant.label].push_back(variant.name);
  }
  std::vector<std::string> items;
  for (const auto& [label, names] : by_label)
    items.push_back(fmt::format("{}: {}.", fmt::join(names, ", "), label));
  return fmt::format("{}", fmt::join(items, " "));
}

std::vector<std::string> describe(const Study& study) {
  std::vector<std::string> lines = {held_equal(study)};
  if (const std::string note = label_note(study); !note.empty()) lines.push_back(note);
  lines.insert(lines.end(), study.remarks.begin(), study.remarks.end());
  if (study.variants.size() > 1 && study.budget_kind != BudgetKind::kEvaluations) {
    std::vector<std::string> costs;
    for (std::size_t v = 0; v < study.variants.size(); ++v) {
      std::vector<double> spent;
      for (const std::vector<Cell>& row : study.cells) {
        for (const Run& run : row[v]) spent.push_back(run.core_seconds);
      }
      if (spent.empty()) continue;
      costs.push_back(fmt::format("{} {:.3g}", study.variants[v].name, summarise(spent).mean));
    }
    lines.push_back(fmt::format("Measured core-seconds a run: {}.", fmt::join(costs, "; ")));
  }
  if (const auto names = charged_for_start(study); !names.empty()) {
    lines.push_back(
        fmt::format("A program that does not print `ready` is charged for its start-up: {}.",
                    fmt::join(names, ", ")));
  }
  if (!study.has_one_budget())
    lines.emplace_back("Each instance has its own budget, which is the same for every variant.");
  for (std::size_t v = 0; v < study.variants.size(); ++v) {
    if (const auto line = early_endings(study, v)) lines.push_back(*line);
  }
  if (study.stops_at_best_known)
    lines.emplace_back("A run stops on reaching the best-known value.");
  if (study.paired && study.variants.size() > 1) {
    lines.emplace_back("Seeds are paired across variants.");
  }
  if (study.missing_runs > 0) {
    lines.push_back(fmt::format("INCOMPLETE: {} runs are missing.", study.missing_runs));
  }
  if (!study.incidents.empty()) {
    lines.push_back(
        fmt::format("{} runs failed, were late or found nothing feasible; see their table.",
                    study.incidents.size()));
  }
  lines.push_back("Machine: " + study.machine + ".");
  return lines;
}

std::vector<std::string> fairness_warnings(const Study& study) {
  std::vector<std::string> lines = study.warnings;
  if (const auto unlike = unlike_evaluations(study)) lines.push_back(*unlike);
  if (const auto quotes = impossible_quotes(study)) lines.push_back(*quotes);
  if (study.has_old_accounting) {
    lines.push_back(
        fmt::format("The runs of {} have the old accounting of format version 1, in which the work "
                    "of a timed run depends on how many runs shared its batch.",
                    study.name));
  }
  for (std::size_t v = 0; v < study.variants.size(); ++v) {
    const Variant& variant = study.variants[v];
    const Misfit misfit = misfit_of(study, v);
    if (!misfit.is_frequent(misfit.under + misfit.over) ||
        (study.budget_kind == BudgetKind::kSeconds && !variant.algorithm.empty()))
      continue;
    lines.push_back(fmt::format(
        "The measured cost of {} is well off the budget of {} in {} of {} runs, with a mean of "
        "{:.3g}, so it was not compared on equal terms.{}",
        variant.name, study.budget_text(), misfit.under + misfit.over, misfit.runs, misfit.mean,
        variant.is_program()
            ? " A program that stops by the clock gets less on a loaded machine, and more if it "
              "has threads. Its start-up is free only if it prints `ready`, and flushes its output."
            : ""));
  }
  return lines;
}

std::optional<std::string> losses(const Study& study) {
  std::vector<std::string> items;
  for (std::size_t v = 0; v < study.variants.size(); ++v) {
    std::size_t lost = 0;
    std::size_t runs = 0;
    for (std::size_t i = 0; i < study.instances.size(); ++i) {
      lost += study.lost_runs(i, v).count();
      runs += study.run_count(i, v);
    }
    if (lost > 0)
      items.push_back(fmt::format("{} of the {} of {}", lost, runs, study.variants[v].name));
  }
  if (items.empty() || study.variants.size() < 2) return std::nullopt;
  return fmt::format(
      "Runs that failed or were infeasible ({}) decide the ranks before any value does, so a "
      "variant with more of them ranks lower even where most of its runs are better.",
      some_named(items));
}

std::optional<std::string> lane_advantage(const Study& study) {
  std::vector<std::string> names;
  for (const Variant& variant : study.variants) {
    if (variant.is_in_lanes) names.push_back(variant.name);
  }
  if (!study.is_timed() || names.empty() || names.size() == study.variants.size())
    return std::nullopt;
  return fmt::format(
      "{} ran in vector lanes and the other variants did not: {}", some_named(names),
      study.budget_kind == BudgetKind::kSeconds
          ? "each run in a lane had only a share of a core."
          : "lanes give a search many times the speed that it has in plain code, and "
            "\"kernel\": \"scalar\" compares it without them.");
}

std::optional<std::string> unfairness(const Study& study) {
  std::vector<std::string> items;
  for (std::size_t v = 0; v < study.variants.size(); ++v) {
    const Variant& variant = study.variants[v];
    const Misfit misfit = misfit_of(study, v);
    // One of our own searches ends early only with a proof, which is no handicap.
    if (!misfit.is_frequent(misfit.over + (variant.algorithm.empty() ? misfit.under : 0))) continue;
    items.push_back(fmt::format("{} took {:.3g}", variant.name, misfit.mean));
  }
  if (items.empty() || study.variants.size() < 2) return std::nullopt;
  const std::size_t told = std::min(items.size(), kMostNamed);
  return fmt::format(
      "This comparison is unfair, so no winner is named: against a budget of {} a run, {}{} on "
      "average{}.",
      study.budget_text(), fmt::join(std::span(items).first(told), " and "),
      told < items.size() ? fmt::format(" (and {} more were off)", items.size() - told) : "",
      charged_for_start(study).empty() ? "" : ", and a program's start-up was charged");
}

std::string gap_sentence(const Study& study, const Ranking& ranking) {
  const std::vector<GapSummary> summaries = summarise_gaps(study, ranking);
  if (summaries.empty()) return "This study has no runs yet.";
  const GapSummary& first = summaries[0];
  const auto known = std::ranges::count_if(
      ranking.counted, [&](std::size_t i) { return study.instances[i].best_known.has_value(); });
  const std::string over = ranking.counted.size() == 1
                               ? "On the one instance"
                               : fmt::format("Over {} instances", ranking.counted.size());
  if (first.lost == first.runs)
    return fmt::format("{}, no run of {} has a value.", over, first.name);
  return fmt::format("{}, {} has a mean gap of {}% to {}, which {} of its {} runs reached.", over,
                     first.name, percent_text(first.mean()),
                     known == 0 ? "its own best"
                     : known < std::ssize(ranking.counted)
                         ? "the best known, or else to its own best"
                         : "the best known",
                     first.hits, first.runs);
}

std::vector<std::string> outcomes(const Study& study, const Ranking& ranking,
                                  const std::vector<Comparison>& comparisons) {
  const Tallies tallies = tally(study, comparisons);
  const bool has_all_pairs = study.variants.size() <= kMostVariantsInPairs;
  const std::size_t leader = ranking.places.empty() ? 0 : ranking.places[0].variant;
  const std::optional<std::size_t> baseline = study.baseline();
  std::vector<std::string> lines;
  const auto lack = lack_of_power(study, comparisons);
  if (lack) lines.push_back(*lack);
  for (std::size_t a = 0; a < tallies.size(); ++a) {
    for (std::size_t b = 0; b < tallies.size(); ++b) {
      const bool is_told = baseline ? b == *baseline : has_all_pairs ? a < b : a == leader;
      if (tallies[a][b].compared == 0 || !is_told) continue;
      lines.push_back(fmt::format(
          "Outcome: {} is significantly better than {} on {} of {} instances, and worse on {}.{}",
          study.variants[a].name, study.variants[b].name, tallies[a][b].better,
          tallies[a][b].compared, tallies[b][a].better, lack ? by_ranks(ranking, a, b) : ""));
    }
  }
  for (const GapDuel& duel : gap_duels(study, ranking)) {
    const bool is_told = baseline || has_all_pairs || duel.a == 0;
    const auto [better, worse] = duel.test.positive > duel.test.negative
                                     ? std::pair(duel.a, duel.b)
                                     : std::pair(duel.b, duel.a);
    if (!is_told || duel.holm_p >= kAlpha || ranking.beats(better, worse)) continue;
    lines.push_back(
        fmt::format("Wilcoxon's test, which weighs the gaps, finds {} better than {} over the "
                    "instances (Holm p "
                    "{}), though the ranks alone do not show it.",
                    study.variants[ranking.places[better].variant].name,
                    study.variants[ranking.places[worse].variant].name, p_text(duel.holm_p)));
  }
  if (!has_all_pairs && !baseline)
    lines.emplace_back("The outcome of every other pair is in pairs.csv.");
  return lines;
}

}  // namespace vlr::analysis
