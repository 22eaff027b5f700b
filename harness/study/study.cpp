#include "harness/study/study.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "instances/builtin/best_known.hpp"
#include "instances/builtin/problem_kinds.hpp"
#include "instances/text/digest.hpp"
#include "instances/text/input_error.hpp"

namespace vlr {
namespace {

std::map<std::string, std::size_t> index_instances(const Study& study) {
  std::map<std::string, std::size_t> indices;
  for (const InstanceEntry& entry : study.config.instances) {
    indices.emplace(entry.name, indices.size());
  }
  return indices;
}

const Variant* find_variant(const Study& study, const std::string& name) {
  const std::vector<Variant>& variants = study.config.variants;
  const auto found = std::find_if(variants.begin(), variants.end(),
                                  [&](const Variant& variant) { return variant.name == name; });
  return found == variants.end() ? nullptr : &*found;
}

std::string solver_of(const Variant& variant) {
  const std::string digest = variant.function.folder.filename().string();
  if (variant.is_function())
    return "the Python function whose code and values have the digest " + digest;
  const OutsideProgram& program = variant.program;
  if (variant.is_program()) {
    return fmt::format("{} ({}{} output)", fmt::join(program.command, " "),
                       program.input.empty() ? "" : program.input + " input, ", program.output);
  }
  return variant.algorithm + (variant.is_scalar ? " on the scalar kernel" : "") +
         (variant.has_python() ? " with the escape rule that has the digest " + digest : "");
}

/// The settings that must agree with `other`'s, each under the name that a message gives it.
std::map<std::string, std::string> settings_of(const Study& study, const Study& other) {
  const Config& config = study.config;
  const bool leaves_it_open = config.budget.amount() == 0 || other.config.budget.amount() == 0;
  std::map<std::string, std::string> settings = {
      {"name", config.name},
      {"seed", std::to_string(config.seed)},
      {"budget", (leaves_it_open ? config.largest_budget() : config.budget).text()},
      {"trace_every", std::to_string(config.trace_every)},
      {"pair_seeds", fmt::format("{}", config.pair_seeds)},
      {"plain_seeds", fmt::format("{}", config.plain_seeds)},
      {"stop_at_best_known", fmt::format("{}", config.stop_at_best_known)},
      {"random stream", study.random_stream},
  };
  if (leaves_it_open && config.budget.kind == other.config.budget.kind) settings.erase("budget");
  if (study.shard) settings["shard"] = fmt::format("{}/{}", study.shard->index, study.shard->count);
  if (config.budget.is_timed()) {
    settings["the accounting of time"] =
        study.charges_lanes() ? "by the lane" : "that of format version 1";
  }
  for (const Variant& variant : config.variants) {
    if (find_variant(other, variant.name) == nullptr) continue;
    const std::string name = "variant " + excerpt(variant.name);
    settings[name] += solver_of(variant);
    settings[name + ": the algorithm's revision"] = std::to_string(variant.revision);
    for (const auto& [key, value] : variant.parameters) {
      settings[fmt::format("{}: {}", name, key)] += fmt::format("{}", value);
    }
    for (const auto& [key, text] : variant.texts)
      settings[fmt::format("{}: {}", name, key)] += "'" + text + "'";
    if (variant.memory_mb > 0) settings[name + ": memory_mb"] = std::to_string(variant.memory_mb);
  }
  return settings;
}

/// The list that a shard's share is computed from.
std::string outline(const Study& study) {
  std::string text;
  for (std::size_t i = 0; i < study.facts.size(); ++i) {
    text += fmt::format("{} {}\n", study.config.instances[i].name, study.facts[i].runs);
  }
  for (const Variant& variant : study.config.variants) text += variant.name + "\n";
  return text + std::to_string(study.config.kept_batch);
}

}  // namespace

Study describe_study(const Config& config, const std::vector<Instance>& instances) {
  constexpr std::size_t kMostTermsToProve = 5'000'000;
  Study study = {config};
  for (const Instance& instance : instances) {
    const AnyProblem& problem = instance.problem();
    study.facts.push_back({.digest = instance.digest(),
                           .variables = problem.variables(),
                           .terms = problem.term_count(),
                           .sense = problem.sense(),
                           .runs = config.runs,
                           .is_quadratic = problem.quadratic() != nullptr,
                           .is_black_box = problem.is_black_box(),
                           .has_constraints = problem.has_constraints()});
    if (problem.quadratic() == nullptr || problem.term_count() > kMostTermsToProve ||
        best_known_value(study, study.facts.size() - 1))
      continue;
    study.facts.back().optimum = proved_optimum(instance.space());
    instance.forget_large_space();
  }
  for (Variant& variant : study.config.variants) {
    if (variant.has_users_code()) variant.files.used = declared_files(variant);
  }
  return study;
}

std::uint64_t run_seed(const Study& study, const RunKey& key) {
  const Config& config = study.config;
  const Variant& variant = config.variants[key.variant];
  const auto hashed = [&](std::uint64_t run) -> std::uint64_t {
    const std::string text =
        fmt::format("{}\n{}\n{}\n{}", config.seed, study.facts[key.instance].digest,
                    config.pair_seeds ? "" : variant.name, run);
    // 52 bits survive any program that reads numbers as doubles.
    return std::stoull(sha256(text).substr(0, 13), nullptr, 16);
  };
  if (!variant.is_outside())
    return config.plain_seeds ? config.seed + key.run - 1 : hashed(key.run);
  // An outside solver's seed has so few bits that two hashes could collide. So its seeds count up
  // from one hash for the cell.
  const std::uint64_t seed = (config.plain_seeds ? config.seed - 1 : hashed(0)) + key.run;
  return seed % (std::uint64_t{1} << (variant.program.output == "mqlib" ? 16 : 31));
}

bool is_as_published(const Study& study, std::size_t instance) {
  const InstanceEntry& entry = study.config.instances[instance];
  return entry.name == entry.source.location && is_built_in(entry.name) &&
         study.facts[instance].sense == Sense::kMaximize;
}

std::optional<std::int64_t> best_known_cut(const Study& study, std::size_t instance) {
  if (!is_as_published(study, instance)) return std::nullopt;
  const std::optional<BestKnown> known = best_known(study.config.instances[instance].name);
  return known ? std::optional(known->cut) : std::nullopt;
}

std::optional<Number> best_known_value(const Study& study, std::size_t instance) {
  if (const std::optional<Number>& own = study.config.instances[instance].best_known) return own;
  if (const auto& optimum = study.facts[instance].optimum) return optimum->value;
  if (study.facts[instance].sense == Sense::kMinimize)
    return known_optimum(study.config.instances[instance].source.location);
  return best_known_cut(study, instance);
}

std::optional<Number> stopping_value(const Study& study, std::size_t instance) {
  return study.config.stop_at_best_known ? best_known_value(study, instance) : std::nullopt;
}

std::string run_name(const Study& study, const RunKey& key) {
  return fmt::format("{}, {}, run {}", study.config.instances[key.instance].name,
                     study.config.variants[key.variant].name, key.run);
}

std::vector<std::string> differences(const Study& stored, const Study& asked) {
  std::map<std::string, std::pair<std::string, std::string>> both;
  for (const auto& [key, value] : settings_of(stored, asked)) both[key] = {value, "absent"};
  for (const auto& [key, value] : settings_of(asked, stored)) {
    both.try_emplace(key, "absent", "").first->second.second = value;
  }
  std::vector<std::string> found;
  for (const auto& [key, values] : both) {
    if (values.first == values.second) continue;
    found.push_back(fmt::format("{} is {} there and {} here", key, values.first, values.second));
  }
  for (const Variant& variant : asked.config.variants) {
    const Variant* old = find_variant(stored, variant.name);
    if (old == nullptr || !old->files.used || !variant.files.used ||
        solver_of(*old) != solver_of(variant))
      continue;
    for (const std::string& file : changed_files(*old->files.used, *variant.files.used)) {
      found.push_back(fmt::format(
          "variant {} was run with another '{}' ({})", excerpt(variant.name), file,
          variant.files.used->at(file).digest == "absent" ? "it is gone" : "its digest differs"));
    }
  }
  const auto stored_instances = index_instances(stored);
  for (const auto& [name, index] : index_instances(asked)) {
    const auto there = stored_instances.find(name);
    if (there == stored_instances.end()) continue;
    if (stored.facts[there->second].digest != asked.facts[index].digest) {
      found.push_back(
          fmt::format("the instance {} {} (its digest differs)", excerpt(name),
                      asked.facts[index].is_black_box
                          ? "is a black box whose function, or what that refers to, has changed"
                          : "is another graph, or is read differently"));
    }
    const Budget& old_budget = stored.config.budget_of(there->second);
    if ((stored.config.instances[there->second].budget || asked.config.instances[index].budget) &&
        old_budget != asked.config.budget_of(index)) {
      found.push_back(fmt::format("the budget of {} is {} there and {} here", excerpt(name),
                                  old_budget.text(), asked.config.budget_of(index).text()));
    }
    // Stopping at a proved optimum changes no run's value, so stored runs that were made before the
    // proof may be joined by runs that stop there.
    const bool is_newly_proved =
        asked.facts[index].optimum && !best_known_value(stored, there->second);
    if (asked.config.stop_at_best_known && !is_newly_proved &&
        best_known_value(stored, there->second) != best_known_value(asked, index)) {
      found.push_back(
          fmt::format("the runs on {} stop at another best-known value", excerpt(name)));
    }
  }
  if (found.empty() && stored.shard && outline(stored) != outline(asked)) {
    found.emplace_back(
        "the instances, variants or runs differ, and a shard's share depends on them");
  }
  return found;
}

std::vector<std::string> subjects_of(const Study& study) {
  const Config& config = study.config;
  const std::string shared =
      fmt::format("{} {} {} ", config.name, config.seed, config.budget.text());
  std::vector<std::string> subjects;
  for (const InstanceFacts& facts : study.facts) subjects.push_back(sha256(shared + facts.digest));
  for (const Variant& variant : config.variants) {
    std::string text = shared + variant.name + " " + solver_of(variant);
    for (const auto& [key, value] : variant.parameters) text += fmt::format(" {}={}", key, value);
    for (const auto& [key, value] : variant.texts) text += fmt::format(" {}={}", key, value);
    subjects.push_back(sha256(text));
  }
  return subjects;
}

Study with_present_files(const Study& stored, Study asked) {
  for (Variant& variant : asked.config.variants) {
    const Variant* old = find_variant(stored, variant.name);
    if (old == nullptr || !old->files.used || !variant.files.used) continue;
    UsedFiles& files = *variant.files.used;
    for (const auto& [name, file] : *old->files.used) {
      if (files.contains(name) || file.digest.empty()) continue;
      UsedFile now = as_it_is_now(path_of(variant, name), file);
      // A script may be started from another folder, and still import the same modules.
      if (now.stamp.empty() && !file.module.empty()) now = as_it_is_now(path_of(*old, name), file);
      files[name] = now;
    }
  }
  return asked;
}

Study without_variants(Study study, const std::vector<std::string>& names) {
  std::erase_if(study.config.variants, [&](const Variant& variant) {
    return std::find(names.begin(), names.end(), variant.name) != names.end();
  });
  return study;
}

Study unite(const Study& stored, const Study& asked) {
  const auto asked_instances = index_instances(asked);
  const bool asks_for_all =
      std::all_of(stored.config.instances.begin(), stored.config.instances.end(),
                  [&](const InstanceEntry& entry) { return asked_instances.contains(entry.name); });
  // If `asked` has every stored instance, its order is used, as if the study had run in one go.
  Study united = asks_for_all ? asked : stored;
  united.config.directory = asked.config.directory;
  united.config.quoted = asked.config.quoted;
  Config listing = asked.config;
  listing.list_its_own();
  united.config.listed_instances = listing.listed_instances;
  united.config.listed_variants = listing.listed_variants;
  united.config.budget = (asked.config.budget.amount() > 0 ? asked : stored).config.budget;
  united.config.kept_batch = std::max(stored.config.kept_batch, asked.config.kept_batch);
  // The stored baseline stays, unless `asked` names a baseline or lists that variant without one.
  const bool keeps_baseline =
      asked.config.baseline.empty() && find_variant(asked, stored.config.baseline) == nullptr;
  united.config.baseline = (keeps_baseline ? stored : asked).config.baseline;
  const auto is_asked = [&](const Variant& variant) {
    return find_variant(asked, variant.name) != nullptr;
  };
  const std::vector<Variant>& old = stored.config.variants;
  united.config.variants =
      std::all_of(old.begin(), old.end(), is_asked) ? asked.config.variants : old;
  for (const Variant& variant : asked.config.variants) {
    if (find_variant(united, variant.name) == nullptr) united.config.variants.push_back(variant);
  }
  for (Variant& variant : united.config.variants) {
    const Variant* before = find_variant(stored, variant.name);
    const Variant* now = find_variant(asked, variant.name);
    if (now != nullptr) variant.is_watched = now->is_watched;
    if (before == nullptr || now == nullptr || !now->files.used) continue;
    variant.files = now->files;
    for (const auto& [name, file] : before->files.used.value_or(UsedFiles())) {
      UsedFile& kept = variant.files.used->try_emplace(name, file).first->second;
      kept.is_code |= file.is_code;
      if (file.digest.empty()) kept = file;
    }
  }
  auto indices = index_instances(united);
  for (const Study* part : {&stored, &asked}) {
    for (std::size_t i = 0; i < part->facts.size(); ++i) {
      const InstanceEntry& entry = part->config.instances[i];
      const auto [place, is_new] = indices.emplace(entry.name, united.facts.size());
      if (is_new) {
        united.config.instances.push_back(entry);
        united.facts.push_back(part->facts[i]);
      }
      united.config.instances[place->second] = entry;
      std::uint64_t& runs = united.facts[place->second].runs;
      runs = std::max(runs, part->facts[i].runs);
      united.config.runs = std::max(united.config.runs, runs);
    }
  }
  return united;
}

}  // namespace vlr
