#include <gmock/gmock.h>

#include <random>
#include <set>
#include <sstream>

#include "analysis/output/csv.hpp"
#include "analysis/output/escaping.hpp"
#include "analysis/output/gnuplot.hpp"
#include "analysis/output/latex.hpp"
#include "analysis/output/latex_table.hpp"
#include "analysis/output/number_text.hpp"
#include "analysis/output/table_text.hpp"
#include "analysis/output/terminal_text.hpp"
#include "analysis/output/ticks.hpp"
#include "analysis/report/trace_export.hpp"
#include "analysis/study/curves.hpp"
#include "analysis/study/tables/study_tables.hpp"

namespace vlr::analysis::tests {
namespace {

using ::testing::HasSubstr;

/// Two runs that minimise, one of which ends early.
Study two_traces() {
  Study study = {.name = "s", .budget = 30, .trace_every = 10};
  study.instances = {{.name = "g", .variables = 5, .minimize = true}};
  study.variants = {{"v", "vlr"}};
  study.cells = {{{{.number = 1,
                    .evaluations = 25,
                    .best = 2,
                    .evaluations_to_best = 12,
                    .trace = {{10, 6}, {20, 2}, {25, 2}}},
                   {.number = 2,
                    .evaluations = 10,
                    .best = 4,
                    .evaluations_to_best = 3,
                    .trace = {{10, 4}}}}}};
  return study;
}

}  // namespace

TEST(Csv, TextSurvivesARoundTripAndIsNoFormula) {
  for (const std::string text :
       {"plain", "a,b", "say \"hi\"", "=1+1", " @x", "-2", "'quoted", "=\"a\",b"}) {
    const auto fields = split_csv(csv_text(text) + ",next").value_or(std::vector<std::string>());
    ASSERT_EQ(fields.size(), 2);
    EXPECT_EQ(csv_text_of(fields[0]), text);
    EXPECT_NE(fields[0].find_first_of("=+-@ "), 0) << text;
  }
}

TEST(Escaping, LeavesNothingThatALanguageWouldRun) {
  EXPECT_EQ(html_text("<script>\"&'"), "&lt;script&gt;&quot;&amp;&#39;");
  EXPECT_EQ(markdown_text("a|b_`c`<"), "a\\|b\\_\\`c\\`&lt;");
  EXPECT_EQ(latex_text("5%_\\input{x}é→"),
            "5\\%\\_\\textbackslash{}input\\{x\\}é\\ensuremath{{\\rightarrow}}");
  EXPECT_EQ(latex_number("<2.2e-16"),
            "\\ensuremath{<}2.2\\ensuremath{{\\times}}10\\ensuremath{{}^{-16}}");
  EXPECT_EQ(latex_text("α=0.5 Łódź 中"), "\\ensuremath{{\\alpha}}=0.5 Łódź \\vlrchar{4E2D}{中}");
  EXPECT_EQ(gnuplot_text("`ls`\"@"), "\"\\140ls\\140\\0042\\100\"");
}

TEST(Table, CarriesThePapersMarksInEveryFormButCsv) {
  const Table table = {"t",
                       "T",
                       {{"ID", Column::kText}, {"best", Column::kNumber, "ours"}},
                       {{{"=G1"}, {"-582", true, true}}}};
  EXPECT_THAT(to_terminal(table), HasSubstr("[-582]*"));
  EXPECT_THAT(to_markdown(table), HasSubstr("**\\[-582\\]**"));
  EXPECT_THAT(to_latex(table, "t"), HasSubstr("\\textbf{\\boldmath {[}\\ensuremath{{-}}582{]}}"));
  EXPECT_THAT(to_html(table), HasSubstr("<b>[-582]</b>"));
  EXPECT_EQ(to_csv(table), "ID,ours best\n'=G1,-582\n");
}

TEST(NumberText, ShortensOnlyWhatLosesNothing) {
  EXPECT_EQ(count_text(3e9), "3e9");
  EXPECT_EQ(count_text(2.5e7), "2.5e7");
  EXPECT_EQ(count_text(3000001), "3000001");
  EXPECT_EQ(fixed_text(0.00004, 2), "4e-05");
}

TEST(NumberText, DigitsSuitTheValues) {
  const auto shown = [](const std::vector<double>& values) {
    return Digits(values).text(values[0]);
  };
  EXPECT_EQ(shown({3051, 3049}), "3051.00");
  EXPECT_EQ(shown({-0.2718814}), "-0.271881");
  EXPECT_EQ(shown({1000.000123, 1000.000456}), "1000.000123");
  EXPECT_EQ(shown({1.2345678e-20}), "1.23457e-20");
  EXPECT_EQ(shown({1.2345678e200}), "1.23457e+200");
}

TEST(Table, AWideOneComesInPartsThatRepeatItsFirstColumn) {
  const Table table = {
      "t", "T", {{"id"}, {"aaaa"}, {"bbbb"}, {"cccc"}}, {{{"x"}, {"1"}, {"2"}, {"3"}}}};
  const std::vector<Table> parts = side_by_side(table, 12, 1);
  ASSERT_EQ(parts.size(), 2);
  EXPECT_EQ(to_csv(parts[0]) + to_csv(parts[1]), "id,aaaa,bbbb\nx,1,2\nid,cccc\nx,3\n");
}

TEST(Table, ItsPartsRepeatAllThatNamesARowAndKeepAGroupTogether) {
  const Table table = {
      "t",
      "T",
      {{"id"}, {"of"}, {"a"}, {"b", Column::kNumber, "G"}, {"c", Column::kNumber, "G"}},
      {{{"x"}, {"u"}, {"1"}, {"2"}, {"3"}}, {{"x"}, {"v"}, {"4"}, {"5"}, {"6"}}}};
  const std::vector<Table> parts = side_by_side(table, 9, 1);
  ASSERT_EQ(parts.size(), 2);
  EXPECT_EQ(to_csv(parts[0]), "id,of,a\nx,u,1\nx,v,4\n");
  EXPECT_EQ(to_csv(parts[1]), "id,of,G b,G c\nx,u,2,3\nx,v,5,6\n");
}

TEST(Table, OnATerminalThatIsTooNarrowAConstantColumnBecomesANote) {
  const Table table = {"t",
                       "T",
                       {{"instance", Column::kText}, {"sense", Column::kText}, {"a_long_heading"}},
                       {{{"x"}, {"maximize"}, {"1"}}, {{"y"}, {"maximize"}, {"1"}}}};
  EXPECT_THAT(to_terminal(table, 34), HasSubstr("y         maximize"));
  EXPECT_EQ(to_terminal(table, 33),
            "T\n\ninstance  a long heading\nx                      1\ny                      1\n\n"
            "In every row, sense is maximize.\n\n");
}

TEST(Table, FitsAnyTerminalAndLosesNoEntry) {
  std::mt19937 random(7);
  const auto words = [&](std::size_t most) {
    std::string text = "é";
    for (std::size_t k = random() % most; k > 0; --k) text += " word";
    return text;
  };
  for (int trial = 0; trial < 200; ++trial) {
    Table table = {.title = words(40), .rows = {{}, {}, {}}, .notes = {words(40)}};
    std::vector<std::string> entries;
    std::string group;
    for (std::size_t columns = 1 + random() % 15; columns > 0; --columns) {
      if (random() % 3 == 0) group = random() % 2 == 0 ? "" : words(9);
      table.columns.push_back({words(6), static_cast<Column::Kind>(random() % 2), group});
      for (std::vector<Entry>& row : table.rows) {
        entries.push_back("<" + std::to_string(entries.size()) + ">");
        row.push_back({entries.back() + words(3), random() % 2 == 0});
      }
    }
    const std::size_t width = 20 + random() % 140;
    const std::string text = to_terminal(table, width);
    for (const std::string_view line : split_lines(text))
      ASSERT_LE(character_count(line), width) << text;
    for (const std::string& entry : entries) ASSERT_THAT(text, HasSubstr(entry));
  }
}

TEST(Figure, FortyLinesLookDifferentInGreyAndTheKeyIsOutsideThePlot) {
  Figure figure = {.panels = {{}}};
  for (std::size_t k = 0; k < 40; ++k)
    figure.panels[0].series.push_back({"v", Series::kSteps, k, {{1, 1}, {2, 2}}});
  const std::string script = figure_script(figure);
  std::set<std::string_view> looks;  // In a manuscript, and without their colours.
  for (const std::string_view line :
       split_lines(std::string_view(script).substr(script.find("88 mm")))) {
    if (line.find("keyentry") != std::string_view::npos)
      looks.insert(line.substr(0, line.find(" lc ")));
  }
  EXPECT_EQ(looks.size(), 40);
  EXPECT_THAT(script, HasSubstr("unset key"));
}

TEST(Figure, TicksAreRoundAndDifferAndHavePowersOfTen) {
  const auto labels = [](double from, double to, Axis::Scale scale) {
    const Panel panel = {.series = {{.points = {{from}, {to}}}}};
    return join_each(x_extent({.x = {.scale = scale}}, panel, 25).ticks, " ",
                     [](const Extent::Tick& tick, auto) { return tick.label; });
  };
  EXPECT_EQ(labels(0, 3e9, Axis::kLinear), "0 10⁹ 2×10⁹ 3×10⁹");
  EXPECT_EQ(labels(1e6, 3e9, Axis::kLogarithmic), "10⁶ 10⁷ 10⁸ 10⁹");
  EXPECT_EQ(labels(1e-5, 2e-2, Axis::kLogarithmic), "10⁻⁵ 10⁻⁴ 10⁻³ 10⁻²");
  EXPECT_EQ(labels(-1000003, -1000000, Axis::kLinear), "−1000003 −1000002 −1000001 −1000000");
  EXPECT_EQ(labels(0.1, 0.4, Axis::kLinear), "0.1 0.15 0.2 0.25 0.3 0.35 0.4");
  EXPECT_EQ(with_powers("<2.2e-16, 21e+03 or 1e9 evaluations"),
            "<2.2×10⁻¹⁶, 21×10³ or 10⁹ evaluations");
}

TEST(Export, PutsAllRunsOnOneGrid) {
  std::ostringstream out;
  EXPECT_THAT(export_traces(two_traces(), out), HasSubstr("maximization off"));
  std::string expected = "neval,fval,fname,algname,dim,run,sense,negated,unit\n";
  for (const char* row : {"10,6,g,v,5,1", "20,2,g,v,5,1", "25,2,g,v,5,1", "10,4,g,v,5,2",
                          "20,4,g,v,5,2", "25,4,g,v,5,2"}) {
    expected += std::string(row) + ",minimize,0,1 evaluations\n";
  }
  EXPECT_EQ(out.str(), expected);
}

TEST(Export, KeepsCountsWithin31BitsAndAFileInOneSense) {
  Study study = two_traces();
  study.trace_every = 3'000'000'000;
  study.instances.push_back({.name = "cut"});
  study.cells.push_back({{{.number = 1,
                           .evaluations = study.trace_every,
                           .best = 5e9,
                           .trace = {{study.trace_every, 5e9}}}}});
  std::ostringstream out;
  EXPECT_THAT(export_traces(study, out), HasSubstr("negated"));
  EXPECT_THAT(out.str(),
              HasSubstr("\n300000000,-5000000000.0,cut,v,0,1,minimize,1,10 evaluations\n"));
}

TEST(Export, GoesByTimeToHoldOutsidePrograms) {
  Study study = two_traces();
  study.budget_kind = BudgetKind::kCoreSeconds;
  for (analysis::Run& run : study.cells[0][0]) run.core_seconds = 1;
  study.variants.push_back({"theirs"});
  study.cells[0].push_back({{.number = 1, .best = 1, .core_seconds = 1}});
  std::ostringstream out;
  export_traces(study, out);
  EXPECT_THAT(out.str(), AllOf(HasSubstr("\n100,6,g,theirs,"), HasSubstr("\n1000000,1,g,theirs,")));
}

TEST(Curves, FollowTheSenseOfTheProblem) {
  const std::vector<Point> gaps = convergence_figure(two_traces()).panels[0].series[0].points;
  EXPECT_EQ(gaps.front().y, 3);  // The median of 6 - 2 and 4 - 2.
  EXPECT_EQ(gaps.back().y, 1);
  const std::vector<Point> reached = time_to_target_figure(two_traces()).panels[0].series[0].points;
  EXPECT_EQ(reached[1].x, 12);
  EXPECT_EQ(reached.back().y, 0.5);
}

}  // namespace vlr::analysis::tests
