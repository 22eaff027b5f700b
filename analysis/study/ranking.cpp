#include "analysis/study/ranking.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>

#include "analysis/output/number_text.hpp"
#include "analysis/study/comparison.hpp"

namespace vlr::analysis {
namespace {

using Ranks = std::vector<std::vector<double>>;

/// A row for each of the instances.
Ranks ranks_of(const Study& study, const std::vector<std::size_t>& instances,
               const std::vector<std::size_t>& variants) {
  Ranks ranks;
  for (const std::size_t i : instances) {
    std::vector<Standing> standings;
    for (const std::size_t v : variants) standings.push_back(standing_of(study, i, v));
    // Each part of a standing settles the ties of those before it.
    std::vector<double> row(variants.size());
    for (std::size_t part = 0; part < Standing().size(); ++part) {
      std::vector<double> scores;
      for (const Standing& standing : standings) scores.push_back(standing[part]);
      scores = ranks_from_the_top(scores);
      for (std::size_t k = 0; k < row.size(); ++k)
        scores[k] = -(2 * static_cast<double>(row.size()) * row[k] + scores[k]);
      row = ranks_from_the_top(scores);
    }
    ranks.push_back(std::move(row));
  }
  return ranks;
}

/// The columns of `ranks` are in the order of the places.
std::vector<std::vector<Duel>> duels_of(const Ranks& ranks, std::size_t count, bool has_baseline,
                                        std::optional<std::size_t> baseline) {
  std::vector<std::vector<Duel>> duels(count, std::vector<Duel>(count));
  std::vector<double> p_values;
  for (std::size_t a = 0; a < count; ++a) {
    for (std::size_t b = a + 1; b < count; ++b) {
      Duel& duel = duels[a][b];
      for (const std::vector<double>& row : ranks)
        ++(row[a] < row[b] ? duel.wins : row[a] > row[b] ? duel.losses : duel.ties);
      duel.is_tested = !has_baseline || baseline == a || baseline == b;
      if (duel.is_tested) p_values.push_back(duel.p = sign_test(duel.wins, duel.losses));
    }
  }
  const std::vector<double> adjusted = holm(p_values);
  for (std::size_t a = 0, next = 0; a < count; ++a) {
    for (std::size_t b = a + 1; b < count; ++b) {
      if (duels[a][b].is_tested) duels[a][b].holm_p = adjusted[next++];
      duels[b][a] = duels[a][b];
      std::swap(duels[b][a].wins, duels[b][a].losses);
    }
  }
  return duels;
}

std::string some_of(const std::vector<std::string>& names) {
  if (names.size() > 4) return fmt::format("{} of the others", names.size());
  if (names.size() == 1) return names[0];
  return fmt::format("{} and {}", fmt::join(names.begin(), names.end() - 1, ", "), names.back());
}

std::string against_baseline(const Study& study, const Ranking& ranking, const std::string& name) {
  if (!ranking.baseline) return fmt::format("The baseline, {}, has no runs to test against.", name);
  std::vector<std::string> better;
  std::vector<std::string> worse;
  for (std::size_t k = 0; k < ranking.places.size(); ++k) {
    const std::string& other = study.variants[ranking.places[k].variant].name;
    if (ranking.beats(k, *ranking.baseline)) better.push_back(other);
    if (ranking.beats(*ranking.baseline, k)) worse.push_back(other);
  }
  const auto are = [](const std::vector<std::string>& names) {
    return names.empty() ? "none is" : some_of(names) + (names.size() == 1 ? " is" : " are");
  };
  return fmt::format(
      "Against the baseline, {}, {} significantly better and {} significantly worse (Friedman's p "
      "{}).",
      name, are(better), are(worse), p_text(ranking.friedman.p));
}

}  // namespace

std::size_t Ranking::place_of(std::size_t a) const {
  while (a > 0 && places[a - 1].mean_rank == places[a].mean_rank) --a;
  return a + 1;
}

bool Ranking::beats(std::size_t a, std::size_t b) const {
  return friedman.p < kAlpha && duels[a][b].holm_p < kAlpha &&
         duels[a][b].wins > duels[a][b].losses;
}

Ranking::Pairs Ranking::cliques() const {
  Pairs found;
  if (places.size() > 1 && (baseline || !duels[0][1].is_tested)) return found;
  for (std::size_t first = 0, last = 0; first < places.size(); ++first) {
    const auto fits = [&](std::size_t next) {
      for (std::size_t k = first; k < next; ++k) {
        if (beats(k, next) || beats(next, k)) return false;
      }
      return true;
    };
    for (last = std::max(last, first); last + 1 < places.size() && fits(last + 1);) ++last;
    if (last > first && (found.empty() || last > found.back().second))
      found.emplace_back(first, last);
  }
  return found;
}

Ranking::Pairs Ranking::level_pairs_apart() const {
  const Pairs joined = cliques();
  Pairs found;
  for (std::size_t a = 0; a < places.size(); ++a) {
    for (std::size_t b = a + 1; b < places.size(); ++b) {
      const auto has_both = [&](const auto& run) { return run.first <= a && b <= run.second; };
      if (duels[a][b].is_tested && !beats(a, b) && !beats(b, a) &&
          std::ranges::none_of(joined, has_both))
        found.emplace_back(a, b);
    }
  }
  return found;
}

Ranking rank_variants(const Study& study) {
  std::vector<std::size_t> variants;
  for (std::size_t v = 0; v < study.variants.size(); ++v) {
    bool has_runs = false;
    for (std::size_t i = 0; i < study.instances.size() && !has_runs; ++i)
      has_runs = study.run_count(i, v) > 0;
    if (has_runs) variants.push_back(v);
  }
  Ranking ranking;
  for (std::size_t i = 0; i < study.instances.size() && !variants.empty(); ++i) {
    if (std::ranges::all_of(variants, [&](std::size_t v) { return study.run_count(i, v) > 0; }))
      ranking.counted.push_back(i);
  }
  const Ranks ranks = ranks_of(study, ranking.counted, variants);
  ranking.friedman = friedman_test(ranks);
  for (std::size_t k = 0; k < variants.size() && !ranks.empty(); ++k) {
    Ranking::Place& place = ranking.places.emplace_back(Ranking::Place{variants[k]});
    for (const std::vector<double>& row : ranks) {
      place.mean_rank += row[k];
      place.firsts += row[k] == *std::min_element(row.begin(), row.end()) ? 1 : 0;
    }
    place.mean_rank /= static_cast<double>(ranks.size());
  }
  std::stable_sort(ranking.places.begin(), ranking.places.end(),
                   [](const auto& a, const auto& b) { return a.mean_rank < b.mean_rank; });
  for (std::size_t k = 0; k < ranking.places.size(); ++k) {
    variants[k] = ranking.places[k].variant;
    if (study.variants[variants[k]].is_baseline) ranking.baseline = k;
  }
  ranking.duels = duels_of(ranks_of(study, ranking.counted, variants), ranking.places.size(),
                           study.baseline().has_value(), ranking.baseline);
  return ranking;
}

std::string ranking_sentence(const Study& study, const Ranking& ranking) {
  if (study.variants.size() < 2) return "";
  const std::vector<Ranking::Place>& places = ranking.places;
  if (places.size() < 2)
    return "No ranking: on no instance do all the variants, or even two, have runs.";
  const auto name = [&](std::size_t k) { return study.variants[places[k].variant].name; };
  std::string over = ranking.counted.size() == 1
                         ? "On the one instance"
                         : fmt::format("Over {} instances", ranking.counted.size());
  if (ranking.counted.size() < study.instances.size()) {
    over += fmt::format(" (of {}; on the others some variant has no runs)", study.instances.size());
  }
  if (ranking.friedman.statistic == 0) return over + ", all the variants have the same mean rank.";
  std::size_t sharing = 0;
  std::vector<std::string> beaten;
  std::vector<std::string> unbeaten;
  for (std::size_t k = 1; k < places.size(); ++k) {
    sharing += places[k].mean_rank == places[0].mean_rank ? 1 : 0;
    (ranking.beats(0, k) ? beaten : unbeaten).push_back(name(k));
  }
  const std::string lead =
      fmt::format("{}, {} ranks first{} (mean rank {:.2f} of {})", over, name(0),
                  sharing > 0 ? fmt::format(", level with {} more", sharing) : "",
                  places[0].mean_rank, places.size());
  if (ranking.counted.size() == 1)
    return lead + "; the tests of its runs say whether that is more than chance.";
  if (const auto baseline = study.baseline())
    return lead + ". " + against_baseline(study, ranking, study.variants[*baseline].name);
  const std::string finding =
      ranking.friedman.p >= kAlpha ? "but the ranks do not differ significantly"
      : beaten.empty()
          ? "and the ranks differ, but it is not significantly better than any one other"
      : unbeaten.empty() ? "and is significantly better than every other variant"
                         : "and is significantly better than " + some_of(beaten) +
                               " but not than " + some_of(unbeaten);
  return fmt::format("{}, {} (Friedman's p {}).", lead, finding, p_text(ranking.friedman.p));
}

}  // namespace vlr::analysis
