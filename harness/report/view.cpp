#include "harness/report/view.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <fnmatch.h>

#include <algorithm>
#include <numeric>
#include <set>
#include <span>
#include <tuple>

#include "harness/store/false_claims.hpp"
#include "harness/study/instance_list.hpp"
#include "harness/study/published_values.hpp"
#include "harness/system/message.hpp"

namespace vlr {
namespace {

namespace fs = std::filesystem;
using Names = std::vector<std::string>;

/// The indices of `entries`. If the config no longer lists them all, those that it lists come
/// first, in its order.
template <class Entries>
std::vector<std::size_t> in_listed_order(const Entries& entries, const Names& listed) {
  std::map<std::string_view, std::size_t> places;
  for (const std::string& name : listed) places.emplace(name, places.size());
  const auto place_of = [&](std::size_t i) {
    return places.contains(entries[i].name) ? places.at(entries[i].name) : SIZE_MAX;
  };
  std::vector<std::size_t> order(entries.size());
  std::iota(order.begin(), order.end(), 0);
  if (std::ranges::count(order, SIZE_MAX, place_of) > 0)
    std::ranges::stable_sort(order, {}, place_of);
  return order;
}

bool lists(const Names& listed, const std::string& name) {
  return listed.empty() || std::ranges::find(listed, name) != listed.end();
}

std::vector<View::Item> items_at(const std::vector<View::Item>& items,
                                 const std::vector<std::size_t>& indices) {
  std::vector<View::Item> picked;
  for (const std::size_t i : indices) picked.push_back(items[i]);
  return picked;
}

/// The item of that name, or else those of `shown` that the word stands for.
template <class Also>
std::vector<std::size_t> items_named(const std::string& word, const std::vector<View::Item>& items,
                                     std::vector<std::size_t> shown, Also also_fits) {
  if (const auto found = std::ranges::find(items, word, &View::Item::name); found != items.end())
    return {static_cast<std::size_t>(found - items.begin())};
  std::erase_if(shown, [&](std::size_t i) {
    return fnmatch(word.c_str(), items[i].name.c_str(), 0) != 0 && !also_fits(items[i]);
  });
  return shown;
}

void add_new(std::vector<std::size_t>& indices, const std::vector<std::size_t>& more) {
  for (const std::size_t i : more) {
    if (std::ranges::count(indices, i) == 0) indices.push_back(i);
  }
}

[[noreturn]] void refuse_name(const char* option, const std::string& study, const std::string& word,
                              const std::vector<std::string_view>& known) {
  throw OptionError(option_text(option) + fmt::format(": {} has no {}; the nearest is {}", study,
                                                      excerpt(word),
                                                      excerpt(nearest_word(word, known))));
}

std::string first_few(const Names& names) {
  constexpr std::size_t kMost = 5;
  return fmt::format("{}{}", fmt::join(std::span(names).first(std::min(kMost, names.size())), ", "),
                     names.size() > kMost ? fmt::format(" and {} more", names.size() - kMost) : "");
}

/// Why the runs of two folders cannot be ranked together on any instance; empty if they can.
std::string unlike_settings(const StoredStudy& a, const StoredStudy& b) {
  const Config& ours = a.study().config;
  const Config& theirs = b.study().config;
  if (ours.budget.kind != theirs.budget.kind)
    return fmt::format("their budgets are {} and {}", ours.budget_text(), theirs.budget_text());
  if (ours.stop_at_best_known != theirs.stop_at_best_known)
    return "only one of them has stop_at_best_known, so their budgets differ";
  if (!ours.budget.is_timed()) return "";
  // A virtual machine may give one name to several processors, which then differ in their kernels.
  const auto machine = [](const StoredStudy& stored) {
    const Provenance& by = stored.manifest.provenance;
    return std::pair(by.processor, by.kernel);
  };
  if (machine(a) != machine(b)) {
    return fmt::format(
        "their runs were timed on unlike processors, {} with the kernel {} and {} with {}. Run "
        "both on one machine, or under a budget of evaluations, or give the figures of one as "
        "quoted",
        excerpt(machine(a).first), machine(a).second, excerpt(machine(b).first), machine(b).second);
  }
  return a.study().has_old_accounting == b.study().has_old_accounting
             ? ""
             : "only one of them has the old accounting of time, from format version 1";
}

/// The same for one instance, whose index in each is given.
std::string unlike_instances(const Study& a, std::size_t i, const Study& b, std::size_t j) {
  const std::string name = excerpt(a.config.instances[i].name);
  if (a.facts[i].digest != b.facts[j].digest || a.facts[i].sense != b.facts[j].sense)
    return fmt::format("the instance {} is another problem in each (its digest differs)", name);
  if (a.config.stop_at_best_known) {
    const std::optional<Number> ours = best_known_value(a, i);
    const std::optional<Number> theirs = best_known_value(b, j);
    if (ours && theirs ? !same_value(*ours, *theirs) : ours || theirs)
      return fmt::format("their runs on {} stop at different best-known values", name);
  }
  if (a.config.budget_of(i) == b.config.budget_of(j)) return "";
  return fmt::format("their budgets on {} are {} and {}", name, a.config.budget_of(i).text(),
                     b.config.budget_of(j).text());
}

fs::path without_ending_slash(const fs::path& folder) {
  const fs::path path = folder.lexically_normal();
  if (path.filename() == "." || path.filename() == ".." || path == "../")
    return fs::canonical(path);
  return path.has_filename() ? path : path.parent_path();
}

}  // namespace

View::View(std::vector<Folder> folders) : folders_(std::move(folders)) {
  for (std::size_t f = 0; f < folders_.size(); ++f) {
    add_instances(f);
    add_variants(f);
  }
  tell_variants_apart();
}

/// An instance is that of an earlier folder if it has its name, or else its digest.
void View::add_instances(std::size_t folder) {
  const Study& study = folders_[folder]->study();
  std::map<std::string, std::size_t> by_name;
  std::multimap<std::pair<std::string, Sense>, std::size_t> by_digest;
  const std::vector<std::string_view> own = names_of(study.config.instances);
  for (std::size_t k = 0; k < instances_.size(); ++k) {
    const auto [first, index] = *instances_[k].places.begin();
    const InstanceFacts& facts = folders_[first]->study().facts[index];
    by_name[instances_[k].name] = k;
    if (std::ranges::count(own, instances_[k].name) == 0)
      by_digest.insert({{facts.digest, facts.sense}, k});
  }
  std::vector<analysis::QuotedSolver> quoted = study.config.quoted;
  for (const std::size_t i :
       in_listed_order(study.config.instances, study.config.listed_instances)) {
    const std::string& name = study.config.instances[i].name;
    const auto twin = by_digest.find({study.facts[i].digest, study.facts[i].sense});
    if (by_name.contains(name)) {
      instances_[by_name[name]].places[folder] = i;
    } else if (twin == by_digest.end()) {
      instances_.push_back({name, {{folder, i}}});
    } else {
      Item& item = instances_[by_digest.extract(twin).mapped()];
      item.places[folder] = i;
      for (analysis::QuotedSolver& solver : quoted) {
        if (solver.quotes.contains(name)) solver.quotes[item.name] = solver.quotes[name];
      }
    }
  }
  take_quotes(std::move(quoted));
}

void View::add_variants(std::size_t folder) {
  const Config& config = folders_[folder]->study().config;
  for (const std::size_t v : in_listed_order(config.variants, config.listed_variants)) {
    const auto same = std::ranges::find_if(variants_, [&](const Item& item) {
      return item.name == config.variants[v].name && is_same_variant(item, folder, v);
    });
    (same != variants_.end() ? *same : variants_.emplace_back(Item{config.variants[v].name}))
        .places[folder] = v;
  }
}

/// It is if it is defined alike, and each run that two folders have is the same run. That run then
/// counts once.
bool View::is_same_variant(const Item& variant, std::size_t folder, std::size_t index) const {
  const StoredStudy& stored = *folders_[folder];
  const auto alone = [](const StoredStudy& from, std::size_t v) {
    return Study{{.variants = {from.study().config.variants[v]}}};
  };
  for (const auto& [other, v] : variant.places) {
    if (!differences(alone(*folders_[other], v), alone(stored, index)).empty()) return false;
  }
  for (const Item& instance : instances_) {
    if (!instance.places.contains(folder)) continue;
    const std::size_t i = instance.places.at(folder);
    for (const auto& [other, cell] : origins(instance, variant)) {
      for (auto row = stored.rows.lower_bound({i, index, 0});
           row != stored.rows.lower_bound({i, index + 1, 0}); ++row) {
        const auto twin = other.rows.find({cell.instance, cell.variant, row->first.run});
        const auto outcome = [](const RunRow& run) {
          return std::tie(run.seed, run.evaluations, run.best, run.status);
        };
        if (twin != other.rows.end() && outcome(twin->second) != outcome(row->second)) return false;
      }
    }
  }
  return true;
}

/// Unlike variants of one name get their study's name after it, or else their folder's.
void View::tell_variants_apart() {
  std::multiset<std::string> names;
  std::multiset<std::string> studies;
  for (const Item& variant : variants_) names.insert(variant.name);
  for (const Folder& folder : folders_) studies.insert(folder->study().config.name);
  for (Item& variant : variants_) {
    const std::string name = variant.name;
    if (names.count(name) == 1) continue;
    if (std::ranges::count(namesakes_, name) == 0) namesakes_.push_back(name);
    const std::size_t f = variant.places.begin()->first;
    const std::string& study = folders_[f]->study().config.name;
    variant.name +=
        fmt::format(" ({})", studies.count(study) == 1
                                 ? study
                                 : without_ending_slash(folders_[f]->folder).filename().string());
    if (!is_usable_name(variant.name)) variant.name = name;
    while (names.contains(variant.name)) variant.name += fmt::format(" ({})", f + 1);
    names.insert(variant.name);
  }
}

/// A later figure replaces an earlier one of the same solver and instance.
void View::take_quotes(std::vector<analysis::QuotedSolver> solvers) {
  for (analysis::QuotedSolver& solver : solvers) {
    const auto known = std::ranges::find(quoted_, solver.name, &analysis::QuotedSolver::name);
    if (known == quoted_.end()) {
      quoted_.push_back(std::move(solver));
    } else {
      for (auto& [instance, quote] : solver.quotes) known->quotes[instance] = std::move(quote);
    }
  }
}

View View::selected(const Selection& selection) const {
  View view = *this;
  view.shows_all_ |= selection.shows_all;
  if (!selection.quoted.empty()) {
    std::vector<InstanceEntry> entries;
    for (const auto& [name, places] : instances_) {
      const Config& config = folders_[places.begin()->first]->study().config;
      entries.push_back({name, config.instances[places.begin()->second].source});
    }
    view.take_quotes(read_quoted(read_text_file(selection.quoted), entries, view.warnings_));
  }
  // A list may have the new name of what is renamed with it.
  const Names names = view.all_names();
  const auto by_old_names = [&](Names words) {
    for (std::string& word : words) {
      for (const auto& [old_name, new_name] : selection.rename) {
        if (word == new_name && std::ranges::count(names, word) == 0) word = old_name;
      }
    }
    return words;
  };
  if (!selection.variants.empty()) view.choose_variants(by_old_names(selection.variants));
  Indices chosen;
  const Indices shown = view.shown_instances();
  for (const std::string& word : by_old_names(selection.instances)) {
    const Names range = built_in_range(word);
    const Indices found = items_named(word, instances_, shown, [&](const Item& item) {
      return std::ranges::count(range, item.name) > 0;
    });
    if (found.empty()) refuse_name("instances", name(), word, names_of(instances_));
    add_new(chosen, found);
    Names lacking = range;
    for (const std::size_t i : found) std::erase(lacking, instances_[i].name);
    if (!lacking.empty()) {
      view.warnings_.push_back(fmt::format(
          "These instances of {} are left out, since not every variant's study lists them: {}.",
          word, first_few(lacking)));
    }
  }
  if (!chosen.empty()) view.chosen_instances_ = chosen;
  view.rename(selection.rename);
  view.require_comparable();
  return view;
}

/// The quoted solvers all stay, unless the list names some of them.
void View::choose_variants(const Names& words) {
  Indices chosen;
  std::vector<analysis::QuotedSolver> quoted;
  for (const std::string& word : words) {
    const Indices found = items_named(word, variants_, shown_variants(), [&](const Item& item) {
      const auto [folder, v] = *item.places.begin();
      const Variant& variant = folders_[folder]->study().config.variants[v];
      return analysis::Variant{
                 .name = variant.name, .parameters = variant.parameters, .texts = variant.texts}
                 .grid_name() == word;
    });
    const auto solver = std::ranges::find_if(quoted_, [&](const analysis::QuotedSolver& s) {
      return s.name == word || s.heading() == word;
    });
    const bool is_a_variant = std::ranges::count(variants_, word, &Item::name) > 0;
    if (solver != quoted_.end() && !is_a_variant) {
      if (std::ranges::count(quoted, solver->name, &analysis::QuotedSolver::name) == 0)
        quoted.emplace_back(*solver).place = chosen.size();
    } else if (found.empty()) {
      std::vector<std::string_view> known = names_of(variants_);
      for (const analysis::QuotedSolver& other : quoted_) known.push_back(other.name);
      refuse_name("variants", name(), word, known);
    } else {
      add_new(chosen, found);
    }
  }
  if (chosen.empty())
    throw OptionError(option_text("variants") + ": name at least one that has runs");
  chosen_variants_ = chosen;
  if (!quoted.empty()) quoted_ = quoted;
}

void View::rename(const std::map<std::string, std::string>& names) {
  const Names known = all_names();
  for (const auto& [old_name, new_name] : names) {
    if (std::ranges::count(known, old_name) == 0)
      refuse_name("rename", name(), old_name, {known.begin(), known.end()});
    if (!is_usable_name(new_name))
      throw OptionError(option_text("rename") + ": a name must be one line of 1 to 1,000 bytes");
  }
  const auto renamed = [&](const std::string& name) {
    return names.contains(name) ? names.at(name) : name;
  };
  for (analysis::QuotedSolver& solver : quoted_) {
    std::map<std::string, analysis::Quote> quotes;
    for (const std::size_t i : shown_instances()) {
      if (auto quote = solver.quotes.extract(instances_[i].name))
        quotes[renamed(quote.key())] = std::move(quote.mapped());
    }
    // Those of instances that are not shown stay for a later selection, unless their name is taken.
    for (const auto& [old_name, new_name] : names) solver.quotes.erase(new_name);
    solver.quotes.merge(quotes);
    const bool is_a_variant = std::ranges::count(variants_, solver.name, &Item::name) > 0;
    solver.name = names.contains(solver.heading()) ? names.at(solver.heading())
                  : is_a_variant                   ? solver.name
                                                   : renamed(solver.name);
  }
  for (std::vector<Item>* items : {&instances_, &variants_}) {
    for (Item& item : *items) item.name = renamed(item.name);
  }
}

View::Indices View::shown_variants() const {
  if (chosen_variants_) return *chosen_variants_;
  Indices shown;
  for (std::size_t v = 0; v < variants_.size(); ++v) {
    const auto is_listed = [&](const auto& place) {
      const Config& config = folders_[place.first]->study().config;
      return lists(config.listed_variants, config.variants[place.second].name);
    };
    if (shows_all_ || std::ranges::any_of(variants_[v].places, is_listed)) shown.push_back(v);
  }
  return shown;
}

/// Unless the user has chosen, they are those that every shown variant has in some folder.
View::Indices View::shown_instances() const {
  if (chosen_instances_) return *chosen_instances_;
  const Indices variants = shown_variants();
  Indices shown;
  for (std::size_t i = 0; i < instances_.size(); ++i) {
    std::set<std::size_t> listing;
    for (const auto& [folder, index] : instances_[i].places) {
      const Config& config = folders_[folder]->study().config;
      if (shows_all_ || lists(config.listed_instances, config.instances[index].name))
        listing.insert(folder);
    }
    const auto has_it = [&](std::size_t v) {
      return std::ranges::any_of(listing,
                                 [&](std::size_t f) { return variants_[v].places.contains(f); });
    };
    if (std::ranges::all_of(variants, has_it)) shown.push_back(i);
  }
  return shown;
}

void View::require_comparable() const {
  const std::vector<Item> shown = instances();
  const std::vector<std::size_t> used = used_folders();
  if (used.empty())
    throw InputError(fmt::format("{}: these variants have no instance in common", name()));
  for (const std::size_t a : used) {
    for (const std::size_t b : used) {
      std::string fault = a < b ? unlike_settings(*folders_[a], *folders_[b]) : "";
      for (const auto& [name, places] : shown) {
        if (a < b && fault.empty() && places.contains(a) && places.contains(b))
          fault = unlike_instances(folders_[a]->study(), places.at(a), folders_[b]->study(),
                                   places.at(b));
      }
      if (fault.empty()) continue;
      throw InputError(fmt::format("cannot combine {} and {}: {}", folders_[a]->folder.string(),
                                   folders_[b]->folder.string(), fault));
    }
  }
  const auto require_distinct = [](const auto& items) {
    std::set<std::string_view> names;
    for (const auto& item : items) {
      if (!names.insert(item.name).second)
        throw OptionError(option_text("rename") +
                          fmt::format(": the name {} is used twice", excerpt(item.name)));
    }
  };
  require_distinct(shown);
  require_distinct(variants());
  require_distinct(quoted_);
}

std::string View::name() const {
  Names names;
  for (const Folder& folder : folders_) {
    if (std::ranges::count(names, folder->study().config.name) == 0)
      names.push_back(folder->study().config.name);
  }
  return fmt::format("{}", fmt::join(names, " + "));
}

std::vector<std::size_t> View::used_folders() const {
  const std::vector<Item> shown_instances = instances();
  const std::vector<Item> shown_variants = variants();
  std::vector<std::size_t> used;
  for (std::size_t f = 0; f < folders_.size(); ++f) {
    const auto is_there = [&](const Item& item) { return item.places.contains(f); };
    if (std::ranges::any_of(shown_instances, is_there) &&
        std::ranges::any_of(shown_variants, is_there))
      used.push_back(f);
  }
  return used;
}

std::vector<View::Item> View::instances() const {
  return items_at(instances_, shown_instances());
}

std::vector<View::Item> View::variants() const {
  return items_at(variants_, shown_variants());
}

Names View::all_names() const {
  Names names;
  for (const std::vector<Item>* items : {&instances_, &variants_}) {
    for (const Item& item : *items) names.push_back(item.name);
  }
  for (const analysis::QuotedSolver& solver : quoted_)
    names.insert(names.end(), {solver.name, solver.heading()});
  return names;
}

std::vector<analysis::QuotedSolver> View::quoted() const {
  const std::vector<Item> shown = instances();
  std::vector<analysis::QuotedSolver> solvers = quoted_;
  for (analysis::QuotedSolver& solver : solvers) {
    std::erase_if(solver.quotes, [&](const auto& quote) {
      return std::ranges::find(shown, quote.first, &Item::name) == shown.end();
    });
  }
  std::erase_if(solvers,
                [](const analysis::QuotedSolver& solver) { return solver.quotes.empty(); });
  return solvers;
}

Names View::remarks() const {
  Names remarks;
  const auto tell_of = [&](const std::vector<Item>& items, const Indices& shown,
                           const char* sentence) {
    Names left;
    for (std::size_t i = 0; i < items.size(); ++i) {
      if (std::ranges::count(shown, i) == 0) left.push_back(items[i].name);
    }
    if (!left.empty()) remarks.push_back(fmt::format("{}: {}.", sentence, first_few(left)));
  };
  if (!chosen_variants_)
    tell_of(variants_, shown_variants(),
            "These variants are stored, but left out since the config no longer lists them");
  if (!chosen_instances_) {
    tell_of(instances_, shown_instances(),
            folders_.size() == 1
                ? "These instances are stored, but left out since the config no longer lists them"
                : "These instances are left out, since not every variant's study lists them");
  }
  if (!namesakes_.empty()) {
    remarks.push_back(
        fmt::format("These names stand for other settings or other runs in each folder, so those "
                    "are kept apart: {}.",
                    first_few(namesakes_)));
  }
  return remarks;
}

std::vector<View::Origin> View::origins(const Item& instance, const Item& variant) const {
  std::vector<Origin> found;
  for (const auto& [folder, v] : variant.places) {
    if (instance.places.contains(folder))
      found.push_back({*folders_[folder], {instance.places.at(folder), v}});
  }
  return found;
}

Rows View::rows() const {
  const std::vector<Item> shown_variants = variants();
  Study judged;
  Rows rows;
  for (const Item& instance : instances()) {
    const std::size_t i = judged.facts.size();
    InstanceFacts& facts = judged.facts.emplace_back();
    for (std::size_t v = 0; v < shown_variants.size(); ++v) {
      for (const auto& [stored, cell] : origins(instance, shown_variants[v])) {
        if (!facts.optimum) facts = stored.study().facts[cell.instance];
        const auto end = stored.rows.lower_bound({cell.instance, cell.variant + 1, 0});
        for (auto found = stored.rows.lower_bound(cell); found != end; ++found) {
          RunRow& row = rows.emplace(RunKey{i, v, found->first.run}, found->second).first->second;
          row.instance = instance.name;
          row.variant = shown_variants[v].name;
        }
      }
    }
  }
  fail_false_claims(judged, rows);
  return rows;
}

fs::path default_view_folder(const fs::path& first) {
  return without_ending_slash(first).string() + "-view";
}

}  // namespace vlr
