#include "analysis/report/macros.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "analysis/output/latex.hpp"
#include "analysis/output/number_text.hpp"
#include "analysis/study/description.hpp"
#include "analysis/study/gaps.hpp"

namespace vlr::analysis {
namespace {

// The values are kept under a number that grows with each file of macros that is read, so that a
// second study never answers with a figure of the first.
constexpr std::string_view kLookUp =
    R"(\edef\vlrstudy{\ifdefined\vlrstudy\the\numexpr\vlrstudy+1\relax\else1\fi}
\def\vlrkey#1{vlr\vlrstudy:\detokenize{#1}}
\def\vlrset#1{\expandafter\def\csname\vlrkey{#1}\endcsname}
\def\vlrget#1{\ifcsname\vlrkey{#1}\endcsname\csname\vlrkey{#1}\endcsname
  \else\PackageError{vlr}{macros.tex has no \detokenize{#1}}{}\fi}
)";

/// The names by which a manuscript asks for the variants. TeX and its packages give some
/// characters a meaning in an argument, and take two blanks for one.
std::vector<std::string> macro_keys(const std::vector<GapSummary>& summaries) {
  std::vector<std::string> keys;
  std::multiset<std::string> seen;
  for (const GapSummary& summary : summaries) seen.insert(summary.name);
  for (const GapSummary& summary : summaries) {
    std::string key;
    for (const char c : summary.name) {
      const bool is_left_out = std::string_view("\\{}%#^<>\"").find(c) != std::string_view::npos;
      if (!is_left_out && !(c == ' ' && key.ends_with(' '))) key += c;
    }
    while (key != summary.name && seen.contains(key)) key += '+';
    seen.insert(key);
    keys.push_back(key);
  }
  return keys;
}

class Macros {
 public:
  /// A later file of macros replaces an earlier one's.
  void define(std::string_view name, const std::string& value, int arguments = 0) {
    commands_ += fmt::format("\\let\\vlr{0}\\relax\\newcommand{{\\vlr{0}}}{1}{{{2}}}\n", name,
                             arguments > 0 ? fmt::format("[{}]", arguments) : "", value);
  }

  /// For a figure that this study lacks, so that an earlier file's does not pass for it.
  void withdraw(std::string_view name) {
    commands_ += fmt::format("\\let\\vlr{}\\undefined\n", name);
  }

  /// What the command gives for one variant or for a pair, whose keys are its arguments.
  void set(const std::string& name, const std::vector<std::string>& keys,
           const std::string& number) {
    const bool is_of_a_pair = keys.size() == 2;
    if (defined_.insert(name).second) {
      define(name, fmt::format("\\vlrget{{{} of #1{}}}", name, is_of_a_pair ? " against #2" : ""),
             is_of_a_pair ? 2 : 1);
    }
    values_ += fmt::format("\\vlrset{{{} of {}{}}}{{{}}}\n", name, keys[0],
                           is_of_a_pair ? " against " + keys[1] : "", latex_number(number));
  }

  [[nodiscard]] std::string text() const {
    return with_latex_helpers(commands_ + std::string(kLookUp) + values_);
  }

 private:
  std::set<std::string> defined_;
  std::string commands_;
  std::string values_;
};

void add_pair_macros(const Study& study, const Ranking& ranking, const Tallies& tallies,
                     const std::vector<std::string>& keys, Macros& macros) {
  constexpr std::size_t kMostInAllPairs = 30;  // With more, only the first place's pairs are kept.
  for (const GapDuel& by_gaps : gap_duels(study, ranking)) {
    if (by_gaps.a > 0 && keys.size() > kMostInAllPairs && !ranking.baseline) break;
    for (const auto& [a, b] : {std::pair(by_gaps.a, by_gaps.b), std::pair(by_gaps.b, by_gaps.a)}) {
      const Duel& duel = ranking.duels[a][b];
      const Tally& runs = tallies[ranking.places[a].variant][ranking.places[b].variant];
      const std::vector<std::string> pair = {keys[a], keys[b]};
      macros.set("Wins", pair, std::to_string(duel.wins));
      macros.set("Ties", pair, std::to_string(duel.ties));
      macros.set("Losses", pair, std::to_string(duel.losses));
      macros.set("SignificantWins", pair, std::to_string(runs.better));
      macros.set("SignHolmP", pair, p_text(duel.holm_p));
      macros.set("WilcoxonP", pair, p_text(by_gaps.test.p));
      macros.set("WilcoxonHolmP", pair, p_text(by_gaps.holm_p));
    }
  }
}

}  // namespace

std::string macros_of(const Study& study, const Ranking& ranking, const Tallies& tallies,
                      std::string headline) {
  Macros macros;
  const std::string p = p_text(ranking.friedman.p);
  if (const std::size_t at = headline.find("p " + p + ")"); at != std::string::npos)
    headline.replace(at + 2, p.size(),
                     p[0] == '<' ? "< " + with_powers(p.substr(1)) : "= " + with_powers(p));
  macros.define("Headline", latex_prose(headline));
  macros.define("Instances", std::to_string(ranking.counted.size()));
  macros.define("Variants", std::to_string(study.variants.size()));
  const auto [fewest, most] = study.run_counts();
  macros.define("Runs",
                fewest == most ? std::to_string(most) : fmt::format("{} to {}", fewest, most));
  macros.define("Budget", latex_text(with_powers(study.budget_text())));
  macros.define("FriedmanP", latex_number(p));
  std::vector<GapSummary> summaries = summarise_gaps(study, ranking);
  const bool is_ranked = summaries.size() > (study.variants.size() > 1 ? 1U : 0U);
  if (is_ranked && !unfairness(study)) {
    std::string first = latex_prose(summaries[0].name);
    for (std::size_t k = 1; k < summaries.size() && ranking.place_of(k) == 1; ++k)
      first += " and " + latex_prose(summaries[k].name);
    macros.define("First", first);
  } else {
    macros.withdraw("First");
  }
  const std::vector<std::string> keys = macro_keys(summaries);
  for (std::size_t k = 0; k < summaries.size(); ++k) {
    macros.set("MeanGap", {keys[k]}, percent_text(summaries[k].mean()));
    macros.set("MeanRank", {keys[k]}, fixed_text(ranking.places[k].mean_rank, 2));
    macros.set("Place", {keys[k]}, std::to_string(ranking.place_of(k)));
    macros.set("ReachedOn", {keys[k]}, std::to_string(summaries[k].reached));
    macros.set("Hits", {keys[k]}, std::to_string(summaries[k].hits));
  }
  add_pair_macros(study, ranking, tallies, keys, macros);
  return "% Written by vlr report. A gap is in percent. A command that is asked for a variant or a "
         "pair\n"
         "% that is not listed below stops LaTeX.\n" +
         macros.text();
}

}  // namespace vlr::analysis
