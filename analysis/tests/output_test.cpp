#include <gmock/gmock.h>

#include <sstream>

#include "analysis/output/csv.hpp"
#include "analysis/output/escaping.hpp"
#include "analysis/output/number_text.hpp"
#include "analysis/study/curves.hpp"
#include "analysis/study/study_tables.hpp"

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
  EXPECT_EQ(latex_text("5%_\\input{x}é→"), "5\\%\\_\\textbackslash{}input\\{x\\}é{[}U+2192{]}");
  EXPECT_EQ(gnuplot_text("`ls`\"@"), "\"\\140ls\\140\\0042\\100\"");
}

TEST(Table, CarriesThePapersMarksInEveryFormButCsv) {
  const Table table = {"t",
                       "T",
                       {{"ID", Column::kText}, {"best", Column::kNumber, "ours"}},
                       {{{"=G1"}, {"-582", true, true}}}};
  EXPECT_THAT(to_terminal(table), HasSubstr("[-582]*"));
  EXPECT_THAT(to_markdown(table), HasSubstr("**\\[-582\\]**"));
  EXPECT_THAT(to_latex(table), HasSubstr("\\textbf{{[}-{}582{]}}"));
  EXPECT_THAT(to_html(table), HasSubstr("<b>[-582]</b>"));
  EXPECT_EQ(to_csv(table), "ID,ours best\n'=G1,-582\n");
}

TEST(NumberText, ShortensOnlyWhatLosesNothing) {
  EXPECT_EQ(count_text(3e9), "3e9");
  EXPECT_EQ(count_text(2.5e7), "2.5e7");
  EXPECT_EQ(count_text(3000001), "3000001");
  EXPECT_EQ(fixed_text(0.00004, 2), "4e-05");
}

TEST(Curves, ExportPutsAllRunsOnOneGrid) {
  std::ostringstream out;
  export_traces(two_traces(), out);
  EXPECT_EQ(out.str(),
            "neval,fval,fname,algname,dim,run\n10,6,g,v,5,1\n20,2,g,v,5,1\n25,2,g,v,5,1\n"
            "10,4,g,v,5,2\n20,4,g,v,5,2\n25,4,g,v,5,2\n");
}

TEST(Curves, FollowTheSenseOfTheProblem) {
  const std::vector<Point> gaps = convergence_figure(two_traces()).panels[0].series[0].points;
  EXPECT_EQ(gaps.front().y, 3);  // The median of 6 - 2 and 4 - 2.
  EXPECT_EQ(gaps.back().y, 1);
  const std::vector<Point> reached = time_to_target_figure(two_traces()).panels[0].series[0].points;
  EXPECT_EQ(reached[1].x, 12);
  EXPECT_EQ(reached.back().y, 0.5);
}

TEST(Records, TimeToSolutionNeedsThreeSuccesses) {
  EXPECT_FALSE(time_to_solution(30, 2));
  EXPECT_NEAR(time_to_solution(30, 3).value_or(0), 46.0517, 1e-4);
}

}  // namespace vlr::analysis::tests
