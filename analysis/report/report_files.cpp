#include <fmt/format.h>

#include <cerrno>
#include <fstream>
#include <sstream>
#include <system_error>

#include "analysis/output/escaping.hpp"
#include "analysis/output/gnuplot.hpp"
#include "analysis/output/latex.hpp"
#include "analysis/output/latex_table.hpp"
#include "analysis/output/table_text.hpp"
#include "analysis/output/terminal_text.hpp"
#include "analysis/report/page.hpp"
#include "analysis/report/report.hpp"
#include "analysis/report/trace_export.hpp"
#include "analysis/study/effort.hpp"
#include "analysis/study/tables/comparison_tables.hpp"

namespace vlr::analysis {
namespace {

namespace fs = std::filesystem;

template <class Write>
void save_with(const fs::path& path, Write write) {
  std::ofstream file(path, std::ios::binary);
  write(file);
  file.close();
  if (!file)
    throw std::system_error(errno, std::generic_category(), "cannot write " + path.string());
}

void save(const fs::path& path, const std::string& text) {
  save_with(path, [&](std::ostream& file) { file << text; });
}

/// Saves a table in its three forms, and returns the line that includes it in tables.tex.
std::string save_table(const Table& table, const fs::path& out, const fs::path& folder) {
  const fs::path stem = folder / table.file;
  save(out / (stem.string() + ".csv"), to_csv(table));
  save(out / (stem.string() + ".md"), to_markdown(table));
  save(out / (stem.string() + ".tex"), to_latex(table, "tab:" + stem.generic_string()));
  return table.rows.size() > kMostRowsInADocument
             ? ""
             : "\\input{" + stem.generic_string() + "}\\clearpage\n";
}

/// In blocks, since a large grid has millions.
void save_comparisons(const Study& study, std::span<const Comparison> left,
                      const fs::path& folder) {
  constexpr std::size_t kBlock = 1024;
  save_with(folder / "comparisons.csv", [&](std::ostream& file) {
    const std::string header = to_csv(every_test_table(study, {}));
    for (file << header; !left.empty(); left = left.subspan(std::min(kBlock, left.size())))
      file << to_csv(every_test_table(study, left.first(std::min(kBlock, left.size()))))
                  .substr(header.size());
  });
}

std::string printed(const std::string& sentence, const ReportSettings& settings) {
  return settings.terminal_width ? wrapped(sentence, *settings.terminal_width) : sentence + "\n";
}

std::string printed(const Table& table, const fs::path& folder, const ReportSettings& settings) {
  if (table.rows.size() <= kMostRowsInView && table.columns.size() <= 20)
    return to_terminal(table, settings.terminal_width.value_or(kUsualWidth));
  const std::string path = (folder / table.file).string();
  return printed(fmt::format("{}: {}.csv", title_with_size(table), path), settings) + "\n";
}

/// Returns the SVG, or nothing if gnuplot failed: the rest of the report is still worth having.
std::string save_figure(const Figure& figure, const fs::path& subfolder,
                        const ReportSettings& settings, ReportOutput& output) {
  const fs::path folder = settings.draft / subfolder;
  const std::string stem = (settings.out / subfolder / figure.file).string();
  const fs::path script = folder / (figure.file + ".gp");
  save(folder / (figure.file + ".dat"), figure_data(figure));
  save(script, figure_script(figure));
  if (!settings.draw) return "";
  try {
    settings.draw(script);
  } catch (const std::runtime_error& error) {
    output.warnings.push_back(fmt::format("{}.gp was not drawn: {}", stem, error.what()));
    return "";
  }
  output.terminal += printed(fmt::format("{}: {}.svg, .pdf, .png", figure.title, stem), settings);
  std::ostringstream svg;
  svg << std::ifstream(folder / (figure.file + ".svg")).rdbuf();
  return svg.str();
}

std::string opening(const Chapter& chapter, const ReportSettings& settings) {
  std::string text = "\n== " + chapter.name + " ==\n";
  for (const std::string& line : {chapter.notice, chapter.headline})
    text += line.empty() ? "" : printed(line, settings);
  for (const std::string& line : chapter.description) text += printed(line, settings);
  for (const std::string& line : chapter.outcomes) text += printed(line, settings);
  return text + "\n";
}

/// Its name puts it first in a listing of the folder.
std::string start_page(const Report& report) {
  std::string text = "# " + markdown_text(report.title) + "\n\n";
  for (const Chapter& chapter : report.chapters) {
    if (!chapter.notice.empty())
      text += markdown_text(chapter.name + ": " + chapter.notice) + "\n\n";
  }
  text += markdown_text(report.outcome()) +
          "\n\nOpen [report.html](report.html) to see everything. Of the other files, these matter "
          "most:\n\n";
  for (const auto& [path, content] : report.main_files())
    text += fmt::format("- [{0}]({0}): {1}\n", path, markdown_text(content));
  return text +
         "\nEach table is also there as `.csv` and `.md`, and each figure as `.svg` and `.png`. A "
         "`.pdf` is\n"
         "88 mm wide, and a `_wide.pdf` 122 mm.\n";
}

}  // namespace

ReportOutput write_report(const Report& report, const ReportSettings& settings) {
  ReportOutput output;
  Page page(report);
  std::string inputs;
  for (std::size_t part = 0; part < report.parts.size(); ++part) {
    const auto& [study, subfolder] = report.parts[part];
    const fs::path folder = settings.draft / subfolder;
    fs::create_directories(folder);
    Chapter chapter = report.chapters[part];
    if (settings.exports_traces && has_traces(study)) {
      save_with(folder / "iohanalyzer.csv", [&, &study = study](std::ostream& file) {
        chapter.description.push_back(export_traces(study, file));
      });
    }
    if (!settings.draw && !chapter.figures.empty()) {
      chapter.warnings.emplace_back(
          "The figures are not drawn, since gnuplot is not installed. Install it (on Debian and "
          "Ubuntu: sudo apt install gnuplot-nox; with conda: conda install -c conda-forge "
          "gnuplot), "
          "and write the report again. Every table is here.");
    }
    output.terminal += opening(chapter, settings);
    extend(output.warnings, chapter.warnings);
    for (const std::vector<Table>* tables : {&chapter.overview, &chapter.tables}) {
      for (const Table& table : *tables) {
        output.terminal += printed(table, settings.out / subfolder, settings);
        inputs += save_table(table, settings.draft, subfolder);
      }
    }
    for (const Table& table : chapter.appendix)
      inputs += save_table(table, settings.draft, subfolder);
    save(folder / "macros.tex", chapter.macros);
    if (chapter.comparisons)
      save_comparisons(chapter.comparisons->names, chapter.comparisons->all, folder);

    std::vector<std::string> pictures;
    pictures.reserve(chapter.figures.size());
    for (const Figure& figure : chapter.figures)
      pictures.push_back(save_figure(figure, subfolder, settings, output));
    page.add(chapter, subfolder, pictures);
  }
  // A trial has the files too, for scripts that read them, but they only say that it judges
  // nothing.
  const std::string input =
      report.claims.empty() ? "" : save_table(verdict_table(report.claims), settings.draft, "");
  if (!report.verdicts.empty()) {
    output.terminal += "\n" + printed(verdict_table(report.verdicts), settings.out, settings);
    inputs.insert(0, input);
  }
  save(settings.draft / "tables.tex", latex_document(inputs));
  save(settings.draft / "report.html", page.html());
  save(settings.draft / "00-start-here.md", start_page(report));
  return output;
}

}  // namespace vlr::analysis
