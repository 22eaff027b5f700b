// The commands that take result folders and never search: report, merge and archive.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <iterator>

#include "harness/commands/command.hpp"
#include "harness/commands/reporting.hpp"
#include "harness/report/study_report.hpp"
#include "harness/store/folder_copies.hpp"
#include "instances/text/input_error.hpp"

namespace vlr {
namespace {

namespace fs = std::filesystem;

constexpr std::array<Option, 6> kViewOptions = {
    {{"combine", "", "report on the variants of all the folders as one study"},
     {"variants", "X,Y", "only these, in this order: names, grids or patterns"},
     {"instances", "G1,G2", "only these, in this order: names, ranges or patterns"},
     {"rename", "OLD=NEW", "show a variant or an instance under another name; may be repeated"},
     {"quoted", "FILE", "figures from other papers, as instance,variant,best,average,source"},
     {"all", "", "also the variants and instances that the config no longer lists"}}};

fs::path required_out(const Arguments& arguments) {
  if (const auto out = arguments.text("out")) return *out;
  throw InputError("--out DIR is needed");
}

/// Each value is OLD=NEW, or several with commas between them. Names may have both signs in them,
/// so OLD is the longest name that fits.
std::map<std::string, std::string> renamings(const Arguments& arguments,
                                             const std::vector<std::string_view>& known) {
  const auto old_name_at = [&](std::string_view text) {
    std::string_view longest;
    for (const std::string_view name : known) {
      if (name.size() > longest.size() && text.starts_with(std::string(name) + "=")) longest = name;
    }
    return longest;
  };
  std::map<std::string, std::string> names;
  for (const auto& [option, value] : arguments.repeats) {
    for (std::string_view text = value; option == "rename" && !text.empty();) {
      const std::string_view old_name =
          old_name_at(text).empty() ? text.substr(0, text.find('=')) : old_name_at(text);
      if (old_name == text) throw InputError("--rename takes OLD=NEW, not " + excerpt(text));
      text.remove_prefix(old_name.size() + 1);
      std::size_t end = text.find(',');
      while (end < text.size() && old_name_at(text.substr(end + 1)).empty())
        end = text.find(',', end + 1);
      if (!names.emplace(old_name, text.substr(0, end)).second)
        throw InputError(fmt::format("--rename: {} is renamed twice", excerpt(old_name)));
      text = end < text.size() ? text.substr(end + 1) : "";
    }
  }
  return names;
}

View as_asked(const View& view, const Arguments& arguments) {
  const std::vector<std::string> names = view.all_names();
  const std::vector<std::string_view> known(names.begin(), names.end());
  const auto listed = [&](std::string_view flag) {
    std::vector<std::string> words;
    for (const auto& [option, value] : arguments.repeats) {
      if (option == flag) std::ranges::copy(split_names(value, known), std::back_inserter(words));
    }
    return words;
  };
  if (arguments.repeats.count("quoted") > 1)
    throw InputError("--quoted takes one file, which may have the rows of several papers");
  return view.selected({.variants = listed("variants"),
                        .instances = listed("instances"),
                        .rename = renamings(arguments, known),
                        .quoted = arguments.text("quoted").value_or(""),
                        .shows_all = arguments.has("all")});
}

int report(const Arguments& arguments) {
  std::vector<View::Folder> folders;
  for (const std::string& operand : arguments.operands) {
    for (StoredStudy& stored : studies_in(operand))
      folders.push_back(std::make_shared<const StoredStudy>(std::move(stored)));
  }
  std::vector<View> views;
  if (arguments.has("combine")) {
    views = {as_asked(View(folders), arguments)};
  } else {
    for (const View::Folder& folder : folders)
      views.push_back(as_asked(View(std::vector{folder}), arguments));
  }
  const fs::path& first = folders[0]->folder;
  const bool is_a_view =
      std::ranges::any_of(kViewOptions, [&](const Option& o) { return arguments.has(o.name); });
  const fs::path beside = is_a_view             ? default_view_folder(first)
                          : folders.size() == 1 ? first
                                                : (first / ".." / "report").lexically_normal();
  report_on(views, arguments.text("out").value_or(beside.string()), !arguments.has("no-export"),
            arguments.has("brief"));
  return 0;
}

int merge(const Arguments& arguments) {
  const fs::path out = required_out(arguments);
  const std::vector<StoredStudy> merged = {
      merge_shards({arguments.operands.begin(), arguments.operands.end()}, out)};
  fmt::print(stderr, "Merged {} shards: {} has {} runs\n", arguments.operands.size(), out.string(),
             merged[0].rows.size());
  return conclude_study(merged, arguments);
}

int archive(const Arguments& arguments) {
  StoredStudy stored = read_folder(arguments.operands[0]);
  if (arguments.has("full")) {
    const fs::path out = required_out(arguments);
    const Inventory inventory =
        archive_in_full(std::move(stored), out, arguments.text("directory").value_or(""));
    fmt::print("The archive is {}. {}{}", out.string(), inventory.taken, inventory.left);
  } else {
    archive_study(std::move(stored), required_out(arguments));
  }
  return 0;
}

}  // namespace

int conclude_study(const std::vector<StoredStudy>& study, const Arguments& arguments) {
  if (arguments.has("report")) {
    report_on({study[0]}, study[0].folder);
  } else {
    announce_unfairness(study[0]);
  }
  announce_outcome(study[0]);
  const auto reference = arguments.text("reference");
  return !reference || announce_agreement(study[0], *reference) ? 0 : 1;
}

Command report_command() {
  std::vector<Option> options = {
      {"out", "DIR",
       "where to write (default: the folder; for several, `report` beside them; for a view, "
       "DIR-view)"},
      {"no-export", "", "leave out the traces for IOHanalyzer, which are large"},
      {"brief", "", "also leave out the long tables and the curves of effort"}};
  options.insert(options.end(), kViewOptions.begin(), kViewOptions.end());
  return {"report",
          "DIR...",
          "Write the tables, figures and verdicts of result folders, or of a folder of them",
          1,
          SIZE_MAX,
          options,
          report};
}

Command merge_command() {
  return {"merge",
          "DIR... --out DIR",
          "Join the shards of a study",
          1,
          SIZE_MAX,
          {{"out", "DIR", "the result folder"}, kReportOption, kReferenceOption},
          merge};
}

Command archive_command() {
  return {"archive",
          "DIR --out DIR",
          "Copy a study: trimmed for keeping, or with all that it needs to run again",
          1,
          1,
          {{"out", "DIR", "the folder of the copy"},
           {"full", "", "keep everything, and add study.json, the instances and the solvers"},
           {"directory", "DIR", "where the solvers' files are, if they have moved"}},
          archive};
}

}  // namespace vlr
