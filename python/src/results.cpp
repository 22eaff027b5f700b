// Stored studies, and their reports as data.
#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/shared_ptr.h>

#include "analysis/output/csv.hpp"
#include "analysis/output/table_text.hpp"
#include "analysis/output/ticks.hpp"
#include "analysis/study/effort.hpp"
#include "harness/report/records.hpp"
#include "harness/report/study_report.hpp"
#include "harness/store/files/watched_values.hpp"
#include "harness/store/folder_copies.hpp"
#include "python/src/bindings.hpp"
#include "python/src/job.hpp"

namespace vlr::python {
namespace {

using analysis::Report;

template <class Make>
Job job_that_makes(Make make) {
  return Job(
      [make](Job::Line& line) { return [made = make(line.stop())] { return nb::cast(made); }; });
}

/// In the order of runs.csv's columns.
nb::list rows_of(const View& view) {
  nb::list rows;
  for (const auto& [key, row] : view.rows()) {
    rows.append(nb::make_tuple(row.instance, row.variant, row.run, row.seed, row.evaluations,
                               parse_number(row.best), row.evaluations_to_best, row.climbs,
                               row.revisits, row.seconds, row.solution, row.core_seconds,
                               row.status, Text{row.reason}, row.digest, row.check()));
  }
  return rows;
}

/// The instance, the variant, the run, the evaluations if they are known, core-seconds, the value.
nb::list improvements_in(const View& view) {
  const analysis::Study study = to_records(view);
  nb::list rows;
  for (std::size_t i = 0; i < study.instances.size(); ++i) {
    for (std::size_t v = 0; v < study.variants.size(); ++v) {
      const nb::object instance = nb::cast(study.instances[i].name);
      const nb::object variant = nb::cast(study.variants[v].name);
      for (const analysis::Run& run : study.cells[i][v]) {
        for (const auto& [count, best] : analysis::history(run)) {
          rows.append(nb::make_tuple(instance, variant, run.number,
                                     run.is_stamped ? std::nullopt : std::optional(count),
                                     analysis::core_seconds_at(run, count), best));
        }
        if (!run.is_stamped || !run.improvements.empty()) continue;
        rows.append(
            nb::make_tuple(instance, variant, run.number, nb::none(), run.core_seconds, run.best));
      }
    }
  }
  return rows;
}

/// The instance, the variant, the run, the effort, the name and the value.
nb::list logs_in(const View& view) {
  const std::vector<View::Item> instances = view.instances();
  const std::vector<View::Item> variants = view.variants();
  nb::list rows;
  for (const auto& [key, row] : view.rows()) {
    const View::Origin origin = view.origins(instances[key.instance], variants[key.variant])[0];
    const Config& config = origin.stored.study().config;
    const bool is_timed = config.budget.is_timed();
    const analysis::Run run = {.evaluations = row.evaluations,
                               .core_seconds = row.core_seconds,
                               .is_stamped = config.is_stamped(origin.key.variant),
                               .setup_seconds = row.setup_seconds};
    const nb::object instance = nb::cast(row.instance);
    const nb::object variant = nb::cast(row.variant);
    for (const auto& [name, points] : watched_values_in(row.watched)) {
      const nb::object title = nb::cast(Text{name});
      for (const auto& [count, value] : points) {
        const Number effort = is_timed ? Number(analysis::core_seconds_at(run, count))
                                       : static_cast<std::int64_t>(count);
        rows.append(nb::make_tuple(instance, variant, row.run, effort, title, value));
      }
    }
  }
  return rows;
}

nb::dict parameters_in(const View& view) {
  nb::dict all;
  for (const auto& [name, places] : view.variants()) {
    const auto [folder, index] = *places.begin();
    const Variant& variant = view.folders()[folder]->study().config.variants[index];
    Parameters given = variant.parameters;
    if (!variant.is_outside()) {
      for (const Parameter& parameter : find_algorithm(variant.algorithm).parameters) {
        if (given.find(parameter.name)->second < parameter.least)
          given.erase(std::string(parameter.name));
      }
    }
    all[nb::cast(name)] = nb::make_tuple(variant.algorithm, given, variant.texts);
  }
  return all;
}

/// The headings and rows of its CSV file, and which columns are numbers.
nb::tuple described(const analysis::Table& table) {
  const std::string text = analysis::to_csv(table);
  nb::list lines;
  for (const std::string_view line : analysis::split_lines(text)) {
    std::vector<Text> fields;
    for (const std::string& field : analysis::split_csv(line).value_or(std::vector<std::string>()))
      fields.push_back({analysis::csv_text_of(field)});
    lines.append(fields);
  }
  nb::list are_numbers;
  for (const analysis::Column& column : table.columns)
    are_numbers.append(column.kind == analysis::Column::kNumber);
  return nb::make_tuple(lines, are_numbers, table.title, table.notes);
}

nb::dict described(const analysis::Extent& extent) {
  nb::list ticks;
  for (const auto& [at, label] : analysis::labelled(extent.ticks))
    ticks.append(nb::make_tuple(at, label));
  nb::dict fields;
  fields["limits"] = nb::make_tuple(extent.from, extent.to);
  fields["ticks"] = ticks;
  return fields;
}

nb::dict described(const analysis::Axis& axis) {
  nb::dict fields = described(axis.extent);
  fields["label"] = axis.label;
  fields["is_log"] = axis.scale == analysis::Axis::kLogarithmic;
  fields["names"] = axis.names;
  return fields;
}

nb::dict described(const analysis::Panel& panel, const analysis::Series& series) {
  constexpr std::array kStyles = {"line",           "steps", "band", "dotted band", "bars",
                                  "line with bars", "rings", "dots", "guide",       "bar"};
  std::vector<double> numbers;
  for (const auto& [x, y, low, high] : series.points)
    numbers.insert(numbers.end(), {x, y, low, high});
  nb::dict fields;
  fields["title"] = series.title;
  fields["style"] = kStyles.at(series.style);
  fields["colour"] = series.colour;
  fields["shows_band"] = panel.shows_band(series);
  fields["points"] = to_numpy(std::move(numbers), {series.points.size(), 4});
  return fields;
}

nb::dict described(const analysis::Figure& figure) {
  nb::list panels;
  for (const analysis::Panel& panel : figure.panels) {
    nb::list series;
    for (const analysis::Series& one : panel.series) series.append(described(panel, one));
    panels.append(nb::make_tuple(panel.title, series, described(panel.x), described(panel.y)));
  }
  nb::dict fields;
  fields["title"] = figure.title;
  fields["caption"] = figure.caption;
  fields["notice"] = figure.notice;
  fields["x"] = described(figure.x);
  fields["y"] = described(figure.y);
  fields["panels"] = panels;
  fields["columns"] = figure.columns();
  fields["has_zero_line"] = figure.has_zero_line;
  fields["colours"] =
      std::vector<std::string>(analysis::kColours.begin(), analysis::kColours.end());
  return fields;
}

/// The opening sentence, the warnings, the description, and the first table as HTML.
nb::tuple summary_of(const Report& report) {
  const analysis::Chapter& chapter = report.chapters[0];
  const std::vector<analysis::Table>& tables =
      chapter.overview.empty() ? chapter.tables : chapter.overview;
  std::vector<Text> warnings;
  if (!chapter.notice.empty()) warnings.push_back({chapter.notice});
  for (const std::string& warning : chapter.warnings) warnings.push_back({warning});
  const bool shows_table = !tables.empty() && tables[0].rows.size() <= analysis::kMostRowsInView;
  return nb::make_tuple(chapter.headline, warnings, chapter.description,
                        shows_table ? analysis::to_html(tables[0]) : "");
}

void bind_reports(nb::module_& module) {
  nb::class_<Report>(module, "Report")
      .def("summary", summary_of)
      .def("table_names", &Report::table_names)
      .def("table", [](const Report& report,
                       std::string_view name) { return described(report.table(name).value()); })
      .def("figure_names",
           [](const Report& report) {
             nb::list names;
             for (const auto& figure : report.chapters[0].figures) names.append(figure.file);
             return names;
           })
      .def("figure", [](const Report& report, std::size_t k) {
        return described(report.chapters[0].figures.at(k));
      });
}

}  // namespace

void bind_results(nb::module_& module) {
  bind_reports(module);
  using Path = const std::filesystem::path&;
  using Words = std::vector<std::string>;
  nb::class_<View>(module, "View")
      .def_prop_ro("name", &View::name)
      .def(
          "selected",
          [](const View& view, Words variants, Words instances,
             std::map<std::string, std::string> rename,
             const std::optional<std::filesystem::path>& quoted, bool shows_all) {
            return view.selected({std::move(variants), std::move(instances), std::move(rename),
                                  quoted.value_or(""), shows_all});
          },
          nb::arg(), nb::arg(), nb::arg(), nb::arg().none(), nb::arg())
      .def("rows", rows_of)
      .def("improvements", improvements_in)
      .def("logs", logs_in)
      .def("parameters", parameters_in)
      .def("report",
           [](const View& view) {
             return job_that_makes([all = std::vector{view}](const auto& /*stop*/) {
               return std::make_shared<Report>(report_of(all));
             });
           })
      .def("archive", [](const View& view, Path out, bool is_full) {
        return job_that_makes([=](const auto& /*stop*/) {
          const StoredStudy& stored = *view.folders()[0];
          if (is_full) return Text{archive_in_full(stored, out).left};
          archive_study(stored, out);
          return Text();
        });
      });
  module.def("load", [](const std::vector<std::filesystem::path>& paths) {
    return job_that_makes([=](const auto& /*stop*/) {
      std::vector<View::Folder> folders;
      for (Path path : paths)
        folders.emplace_back(std::make_shared<const StoredStudy>(read_folder(path)))
            ->require_sound();
      return std::make_shared<View>(folders);
    });
  });
  module.def("default_view_folder", default_view_folder);
  // The caller keeps the report alive until the job is done.
  module.def("save_report", [](const Report* report, Path out) {
    return job_that_makes([=](const std::stop_token& stop) {
      std::vector<Text> warnings;
      const auto should_stop = [&] { return stop.stop_requested(); };
      for (std::string& warning : save_report(*report, out, true, should_stop).warnings)
        warnings.push_back({std::move(warning)});
      return warnings;
    });
  });
  module.attr("run_columns") = RunRow::kHeader;
}

}  // namespace vlr::python
