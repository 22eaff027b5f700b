#include "analysis/paper/claims/generality.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "analysis/study/comparison.hpp"

namespace vlr::analysis {
namespace {

constexpr std::array kForms = {"vlr", "vlr-scaled"};
constexpr std::array kGeneralRivals = {"sa", "tabu", "ea"};

using Names = std::vector<std::string>;

/// The first variant of an algorithm, with a list of one entry or without.
std::optional<std::size_t> variant_of(const Study& study, std::string_view algorithm,
                                      bool forgets = false) {
  for (std::size_t v = 0; v < study.variants.size(); ++v) {
    const Variant& variant = study.variants[v];
    const auto list = variant.parameters.find("list_size");
    const bool has_one_entry = list != variant.parameters.end() && list->second == 1;
    if (variant.algorithm == algorithm && has_one_entry == forgets) return v;
  }
  return std::nullopt;
}

std::string listed(const Names& names) {
  return names.empty() ? "none" : fmt::format("{}", fmt::join(names, ", "));
}

/// On each kind, who is significantly better on more of its instances.
class Matches {
 public:
  Matches(const Study& study, const VariantPairs& pairs) {
    for (const Instance& instance : study.instances) {
      if (!instance.family.empty() && std::ranges::find(kinds, instance.family) == kinds.end())
        kinds.push_back(instance.family);
    }
    for (const Comparison& c : compare(study, pairs)) {
      if (const auto better = winner(study, c))
        leads_[{study.instances[c.instance].family, c.a, c.b}] += *better == c.a ? 1 : -1;
    }
  }

  /// Above 0 if a is ahead of b, and below 0 if it is behind.
  [[nodiscard]] int lead(const std::string& kind, std::size_t a, std::size_t b) const {
    const auto found = leads_.find({kind, a, b});
    return found == leads_.end() ? 0 : found->second;
  }

  Names kinds;

 private:
  std::map<std::tuple<std::string, std::size_t, std::size_t>, int> leads_;
};

/// Adds two columns to the table.
Verdict judge_form(const Study& study, const Matches& matches, std::size_t form,
                   const std::vector<std::size_t>& others, Table& table) {
  const std::string& name = study.variants[form].name;
  table.columns.insert(table.columns.end(),
                       {{"beats", Column::kText, name}, {"loses to", Column::kText, name}});
  Names wins;
  Names level;
  Names losses;
  for (std::size_t k = 0; k < matches.kinds.size(); ++k) {
    Names beaten;
    Names better;
    int least_lead = 1;
    for (const std::size_t other : others) {
      const int lead = matches.lead(matches.kinds[k], form, other);
      if (lead != 0) (lead > 0 ? beaten : better).push_back(study.variants[other].name);
      if (study.variants[other].algorithm != "vlh") least_lead = std::min(least_lead, lead);
    }
    extend(table.rows[k], {{listed(beaten)}, {listed(better)}});
    (least_lead > 0 ? wins : least_lead == 0 ? level : losses).push_back(matches.kinds[k]);
  }
  const bool is_mostly_beaten = 2 * losses.size() > matches.kinds.size();
  return {
      fmt::format("VLR is a general-purpose method, {}", study.variants[form].algorithm == "vlr"
                                                             ? "as published"
                                                             : "with a measured unit"),
      decide(!is_mostly_beaten && !wins.empty(), is_mostly_beaten),
      fmt::format("Of {} kinds it wins on {} ({}), is level with the best on {} ({}), and loses on "
                  "{} ({}).",
                  matches.kinds.size(), wins.size(), listed(wins), level.size(), listed(level),
                  losses.size(), listed(losses)),
      "VLR wins on a kind if it beats annealing, tabu search and the (1+1) EA there, and loses if "
      "one of them beats it. The claim holds if VLR wins on some kind and loses on at most half. "
      "It does not "
      "hold if VLR loses on more."};
}

/// Adds a column to the table.
Verdict judge_list(const Matches& matches, std::size_t with, std::size_t without, Table& table) {
  table.columns.push_back({"its list", Column::kText});
  Names helps;
  Names harms;
  for (std::size_t k = 0; k < matches.kinds.size(); ++k) {
    const int lead = matches.lead(matches.kinds[k], with, without);
    table.rows[k].push_back({lead > 0 ? "helps" : lead < 0 ? "harms" : "not shown"});
    if (lead != 0) (lead > 0 ? helps : harms).push_back(matches.kinds[k]);
  }
  return {"The list matters beyond the Gset",
          decide(helps.size() > harms.size(), harms.size() > helps.size()),
          fmt::format(
              "Against a list of one entry, it helps on {} of {} kinds ({}), and harms on {} ({}).",
              helps.size(), matches.kinds.size(), listed(helps), harms.size(), listed(harms)),
          "We judge the form with a measured unit. The claim holds if the list helps on more kinds "
          "than it harms, and does not "
          "hold if it helps on fewer."};
}

}  // namespace

Generality judge_generality(const Study& study) {
  const auto is_there = [&](const char* algorithm) {
    return variant_of(study, algorithm).has_value();
  };
  if (study.name != "general" || !std::ranges::all_of(kForms, is_there) ||
      !std::ranges::all_of(kGeneralRivals, is_there))
    return {};
  std::vector<std::size_t> forms;
  std::vector<std::size_t> others;
  for (const char* form : kForms) forms.push_back(variant_of(study, form).value());
  if (const auto vlh = variant_of(study, "vlh")) others.push_back(*vlh);
  for (const char* rival : kGeneralRivals) others.push_back(variant_of(study, rival).value());
  VariantPairs pairs;
  for (const std::size_t form : forms) {
    for (const std::size_t other : others) pairs.emplace_back(form, other);
  }
  const std::optional<std::size_t> forgetful = variant_of(study, "vlr-scaled", true);
  if (forgetful) pairs.emplace_back(forms[1], *forgetful);
  const Matches matches(study, pairs);

  Generality found = {{"generality", "Where VLR wins and loses", {{"kind", Column::kText}}}};
  for (const std::string& kind : matches.kinds) found.by_kind.rows.push_back({{kind}});
  for (const std::size_t form : forms)
    found.verdicts.push_back(judge_form(study, matches, form, others, found.by_kind));
  if (forgetful) found.verdicts.push_back(judge_list(matches, forms[1], *forgetful, found.by_kind));
  for (Verdict& verdict : found.verdicts) {
    if (study.budget_kind == BudgetKind::kCoreSeconds) break;
    verdict.outcome = Outcome::kNotShown;
    verdict.rule = "Only a budget of core-seconds is equal for all.";
  }
  found.by_kind.notes = {
      "One variant beats another on a kind if it is significantly better on more of its instances "
      "than the other is, with Holm's correction over all these tests. The last column is for the "
      "form with a measured unit, against the same with a list of one entry."};
  return found;
}

}  // namespace vlr::analysis
