// Running studies, and the command line. Unlike other jobs these call Python from their threads.
#include <fmt/format.h>
#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/function.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/tuple.h>

#include <algorithm>

#include "analysis/output/number_text.hpp"
#include "harness/commands/command.hpp"
#include "harness/runners/preparation.hpp"
#include "harness/runners/run_study.hpp"
#include "harness/store/folder_copies.hpp"
#include "harness/store/kept_inputs.hpp"
#include "harness/store/new_records.hpp"
#include "harness/study/instance_list.hpp"
#include "harness/system/interrupted.hpp"
#include "python/src/bindings.hpp"
#include "python/src/job.hpp"
#include "vlr/thread_pool.hpp"

namespace vlr::python {
namespace {

namespace fs = std::filesystem;

/// The bytes of the ReportedRuns. If there are none: why, after how many seconds and core-seconds.
/// Last comes what was printed.
using RunFields = std::tuple<Text, std::string, double, double, Text>;
/// The fields of a FilesOfARun: the files that a run opened, whether they were watched, and the
/// modules that it imported.
using FileFields = std::tuple<std::vector<std::tuple<fs::path, std::string, bool, bool>>, bool,
                              std::vector<std::tuple<fs::path, fs::path, Text>>>;
/// Python's functions. Each takes the GIL when it is called, copied or destroyed.
using Caller = std::function<std::pair<RunFields, FileFields>(const FunctionCall*)>;
using Notify = std::function<void(std::string_view kind, double amount, const Text& text)>;
/// By the instance's name: each model that is in memory, with its pickled labels.
using Models = std::map<std::string, std::pair<Problem, Text>>;

CallFunction through(Caller caller) {
  return [caller = std::move(caller)](const FunctionCall& call) {
    const auto [run_fields, file_fields] = caller(&call);
    const auto& [reported, failure, seconds, core_seconds, printed] = run_fields;
    FunctionOutcome run = {.printed = printed.bytes};
    if (!reported.bytes.empty()) run.runs = from_bytes<std::vector<ReportedRun>>(reported.bytes);
    if (run.runs.empty()) {
      const auto lanes = static_cast<double>(call.batch ? call.batch->seeds.size() : 1);
      run.runs = {{.seconds = seconds, .core_seconds = core_seconds / lanes, .failure = failure}};
    }
    const auto& [opened, is_watched, modules] = file_fields;
    for (const auto& [path, stamp, may_be_written, is_executed] : opened)
      run.files.opened[path.string()] = {stamp, may_be_written, is_executed};
    run.files.is_watched = is_watched;
    for (const auto& [name, path, code] : modules)
      run.files.modules.push_back({name.string(), path, code.bytes});
    return run;
  };
}

void tell_of_inputs(const PreparedStudy& prepared, const Notify& notify) {
  for (std::size_t i = 0; i < prepared.instances.size(); ++i) {
    const InstanceEntry& entry = prepared.study.config.instances[i];
    if (entry.is_kept) continue;
    for (const std::string& warning : prepared.instances[i].warnings())
      notify("warning", 0, {entry.name + ": " + warning});
  }
  for (const std::string& warning : prepared.warnings) notify("warning", 0, {warning});
}

void tell_of_outcome(const StoredStudy& stored, const Notify& notify) {
  const auto has_failed = [](const auto& entry) { return entry.second.status == RunRow::kFailed; };
  const auto first = std::find_if(stored.rows.begin(), stored.rows.end(), has_failed);
  if (first != stored.rows.end()) {
    notify("warning", 0,
           {fmt::format("{} of {} runs failed. The first is {}: {}",
                        std::count_if(first, stored.rows.end(), has_failed), stored.rows.size(),
                        run_name(stored.study(), first->first), first->second.reason)});
  }
  if (const auto warning = stored.infeasibility_warning()) notify("warning", 0, {*warning});
  for (const auto& [key, known, path] : save_new_records(stored)) {
    notify("warning", 0,
           {fmt::format("NEW RECORD: {} is above the best known {}, and is saved in {}",
                        run_name(stored.study(), key), known, path.string())});
  }
}

Job start_study(const std::string& text, const fs::path& directory, const fs::path& out,
                const std::optional<std::string>& shard, std::size_t threads,
                std::string_view kernel, std::vector<std::string> replaced, const Models& models,
                Caller caller, Notify notify) {
  Config config = parse_config({"", text}, directory);
  for (InstanceEntry& entry : config.instances) {
    const auto model = models.find(entry.name);
    if (model == models.end()) continue;
    const auto& [problem, labels] = model->second;
    entry.given = std::make_shared<GivenProblem>(GivenProblem{problem.held, labels.bytes});
    entry.source.options = {};  // A study's keys for reading files are not for the copy of a model.
  }
  RunSettings settings = {.kernel = choose_kernel(kernel),
                          .threads = affordable_threads(
                              threads == 0 ? available_threads() : std::min(threads, kMaxThreads)),
                          .replaced = std::move(replaced),
                          .call_function = through(std::move(caller))};
  const auto part = shard ? std::optional(parse_shard(*shard)) : std::nullopt;
  return Job([=, notify = std::move(notify)](Job::Line& line) mutable {
    settings.should_stop = [stop = line.stop()] { return stop.stop_requested(); };
    settings.on_warning = [&](const Message& warning) {
      notify("warning", 0, {warning.for_python});
    };
    settings.on_start = [&](const Outlook& outlook) {
      // A few spare runs are not worth a warning in every notebook.
      if (outlook.spare_runs > outlook.lane_runs) settings.on_warning(outlook.spare_notice());
      notify("start", outlook.seconds.value_or(0), {config.name});
    };
    settings.on_progress = [&, told = 0.0](const StudyProgress& progress) mutable {
      if (progress.seconds < told + 0.1) return;
      told = progress.seconds;
      notify("progress", progress.share, {});
    };
    try {
      const PreparedStudy prepared = prepare_study(config, out, part, settings.kernel);
      tell_of_inputs(prepared, notify);
      tell_of_outcome(run_study(prepared.study, prepared.instances, out, settings), notify);
    } catch (const Interrupted&) {
      notify("interrupted", 0, {});
    }
    return [] { return nb::none(); };
  });
}

Job digest_of(const Problem& model) {
  return Job([=](Job::Line& /*line*/) {
    return [digest = Instance(model.held, "").digest()] { return nb::cast(digest); };
  });
}

void bind_calls(nb::module_& module) {
  using Call = const FunctionCall&;
  nb::class_<FunctionCall>(module, "Call")
      .def_prop_ro("variant", [](Call call) { return call.variant.name; })
      .def_prop_ro("folder", [](Call call) { return call.variant.function.folder; })
      .def_prop_ro("parameters", [](Call call) { return call.variant.users_parameters(); })
      .def_prop_ro("texts", [](Call call) { return call.variant.texts; })
      .def_prop_ro("memory_mb", [](Call call) { return call.variant.memory_mb; })
      .def_prop_ro("batch",
                   [](Call call) { return call.batch ? to_bytes(*call.batch) : nb::bytes(""); })
      .def_prop_ro(
          "seeds",
          [](Call call) { return call.batch ? call.batch->seeds : std::vector{call.seed}; })
      .def_prop_ro("grace_seconds", [](Call call) { return call.variant.grace_seconds; })
      .def_prop_ro("directory", [](Call call) { return call.variant.files.directory; })
      .def_prop_ro("imports",
                   [](Call call) {
                     // In a folder of format version 2, they are in the function's own.
                     const PythonFunction& function = call.variant.function;
                     return function.imports.empty() ? function.folder / "modules"
                                                     : function.imports;
                   })
      .def_prop_ro("instance", [](Call call) { return call.entry.name; })
      .def_prop_ro("kept_file",
                   [](Call call) {
                     return call.entry.is_kept ? std::optional<fs::path>(call.entry.source.location)
                                               : std::nullopt;
                   })
      .def_prop_ro("budget",
                   [](Call call) {
                     return nb::make_tuple(static_cast<int>(call.budget.kind),
                                           call.budget.evaluations, call.budget.seconds);
                   })
      .def_ro("target", &FunctionCall::target)
      .def("reading", [](Call call) { return reading_of(call.instance); })
      .def(
          "should_stop", [](Call call) { return call.should_stop(); },
          nb::call_guard<nb::gil_scoped_release>());
}

}  // namespace

void bind_studies(nb::module_& module) {
  bind_calls(module);
  module.def("study", start_study, nb::arg(), nb::arg(), nb::arg(), nb::arg().none(), nb::arg(),
             nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg());
  module.attr("labels_ending") = kLabelsEnding;
  module.def("digest", digest_of);
  module.def("config",
             [](const fs::path& path) { return config_json(load_config(path.string())); });
  module.def("variant_names", [](const std::string& text, const fs::path& directory) {
    std::map<std::string, std::string> names;  // Each with that of its grid.
    for (const Variant& variant : parse_config({"", text}, directory).variants)
      names[variant.name] =
          analysis::Variant{
              .name = variant.name, .parameters = variant.parameters, .texts = variant.texts}
              .grid_name();
    return names;
  });
  module.def("names_many", [](const fs::path& path) { return names_many(path.string(), "."); });
  module.def("file_name_for", file_name_for);
  module.def("duration_text", analysis::duration_text);
  module.def("merge", [](const std::vector<fs::path>& folders, const fs::path& out) {
    return Job([=](Job::Line& /*line*/) {
      merge_shards(folders, out);
      return [] { return nb::none(); };
    });
  });
  module.def("main", [](const std::vector<fs::path>& words, const std::vector<fs::path>& command,
                        Caller caller) {
    const Launcher launcher = {{command.begin(), command.end()}, through(std::move(caller))};
    const nb::gil_scoped_release release;
    return run_command_line({words.begin(), words.end()}, launcher);
  });
}

}  // namespace vlr::python
