#include <nlohmann/json.hpp>

#include "analysis/output/csv.hpp"
#include "analysis/output/escaping.hpp"
#include "harness/store/new_records.hpp"
#include "harness/system/json_file.hpp"
#include "harness/tests/workspace.hpp"

namespace vlr::tests {

using Reporting = Workspace;

TEST_F(Reporting, UsersNamesStayTextEverywhere) {
  const std::vector<std::string> names = {"<script>alert(1)</script>", "=a_b, 50% \"q\" 'r'",
                                          "`touch ran`$(touch ran)\\", "../../up"};
  std::string variants;
  for (const std::string& name : names) {
    variants += std::string(variants.empty() ? "" : ",") + R"({"algorithm": "vlr", "name": )" +
                json_text(name) + "}";
  }
  write("s.json",
        R"({"name": "`touch ran`<b>", "instances": ["G11", "G12"], "runs": 3, "trace_every": 1e4, )"
        R"("budget": {"evaluations": 3e4}, "variants": [)" +
            variants + "]}");
  EXPECT_THAT(sh("vlr run s.json --out a --report && vlr verify a").err, Not(HasSubstr("warning")));
  EXPECT_EQ(ok("find . -name ran -o -name up"), "");
  for (const auto& [path, text] : files("a")) {
    if (path.ends_with(".html") || path.ends_with(".svg") || path.ends_with(".md") ||
        path.ends_with(".tex")) {
      EXPECT_THAT(text, Not(HasSubstr("<script>"))) << path;
    }
    if (!path.ends_with(".csv")) continue;
    const auto lines = analysis::split_lines(text);
    for (const std::string_view line : lines) {
      const auto fields = analysis::split_csv(line).value_or(std::vector<std::string>());
      EXPECT_EQ(fields.size(), analysis::split_csv(lines[0]).value_or(fields).size()) << path;
      EXPECT_THAT(fields, testing::Each(Not(testing::StartsWith("=")))) << path;
    }
  }
  for (const std::string figure : {"a/convergence.svg", "a/critical_difference.svg"}) {
    EXPECT_THAT(read(figure), AllOf(HasSubstr(names[1]), HasSubstr(names[2])));
  }
}

TEST_F(Reporting, ACharacterThatAFontMayLackIsSpeltOutInPictures) {
  write("s.json", R"({"instances": ["G11"], "runs": 1, "budget": {"evaluations": 1e4}, )"
                  R"("variants": [{"name": "α\udbff\udff0", "algorithm": "vlr"}]})");
  EXPECT_THAT(sh("vlr run s.json --out a --report").err, Not(HasSubstr("warning")));
  EXPECT_THAT(read("a/convergence.gp"), HasSubstr("α[U+10FFF0]"));
  EXPECT_THAT(read("a/convergence.svg"), Not(HasSubstr("[U+")));
}

TEST_F(Reporting, ThePapersStudiesGiveEveryTableAndFigure) {
  const Outcome outcome =
      sh("for s in table2 table3 table4 fig1 list-size; do\n"
         "vlr run $s --instances G37 --runs 2 --evaluations 1e5 --out $s || exit; done\n"
         "vlr report table2 table3 table4 fig1 list-size --out r");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_THAT(outcome.err, Not(HasSubstr("warning")));
  for (const char* file :
       {"verdicts.md", "tables.tex", "table2/table2.tex", "table2/ours_minus_published.pdf",
        "table3/table3.csv", "table4/table4.md", "table4/d_sweep.svg", "table4/budget.png",
        "fig1/fig1.svg", "fig1/fig1.gp", "fig1/fig1.dat", "list-size/list_size.csv",
        "list-size/iohanalyzer.csv"}) {
    EXPECT_GT(read(std::string("r/") + file).size(), 40) << file;
  }
  EXPECT_THAT(read("r/table3/comparisons.csv"),
              testing::StartsWith("instance,variant_a,variant_b,mean_difference,pairwise_t,welch_t,"
                                  "welch_p,mann_whitney_p"));
}

TEST_F(Reporting, OneRunAndNoVarianceGiveNoNan) {
  write_study();
  ok("vlr run study.json --runs 1 --instances G11 --out a; vlr run study.json --instances ring.txt "
     "--out a --report");
  EXPECT_THAT(read("a/comparisons.csv"),
              AllOf(HasSubstr("one run"), HasSubstr("no variance"), Not(HasSubstr("nan"))));
}

TEST_F(Reporting, SaysWhetherAStudyEqualsItsReference) {
  write_study();
  EXPECT_THAT(ok("vlr run study.json --out a; vlr archive a --out kept/study; vlr verify kept\n"
                 "vlr report kept/study; vlr verify a --reference kept"),
              AllOf(HasSubstr("4 solutions recomputed"),
                    HasSubstr("Equal to the reference, run for run: all 20")));
  StoredStudy changed = read_folder(root_ / "kept/study");
  ++changed.rows.begin()->second.climbs;
  write_rows(changed.folder, changed.rows);
  const Outcome outcome = sh("vlr verify a --reference kept");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.out, HasSubstr("1 runs differ"));
}

TEST_F(Reporting, AFolderOfStudiesIsTakenAsVerifyTakesIt) {
  write_study("", "1000");
  ok("vlr run study.json --out all/a; mkdir all/notes; touch all/README\n"
     "vlr run fig1 --evaluations 1e4 --runs 2 --out all/z");
  EXPECT_THAT(ok("PATH=$(dirname \"$0\") vlr report all"),
              testing::ContainsRegex("== fig1 ==.*== study =="));
  ok("PATH=$(dirname \"$0\") vlr report all/z all/a --out named");
  EXPECT_EQ(files("all/report"), files("named"));
  EXPECT_THAT(fails(2, "vlr report all/notes"), HasSubstr("not a result folder"));
}

TEST_F(Reporting, TablesAndHelpFitTheTerminal) {
  ok("vlr run table3 --evaluations 1e4 --runs 2 --out a");
  for (const std::size_t width : {60, 80, 132}) {
    const std::string text = ok("export PATH=$(dirname \"$0\") COLUMNS=" + std::to_string(width) +
                                "\nvlr report a; vlr --help; vlr solve --help; vlr run --help");
    EXPECT_THAT(text, AllOf(HasSubstr("G52"), HasSubstr("--min-distance")));
    for (const std::string_view line : analysis::split_lines(text))
      EXPECT_LE(analysis::character_count(line), width) << line;
  }
}

TEST_F(Reporting, ACutAboveTheBestKnownIsSaved) {
  write_study();
  ok("vlr run study.json --instances G11 --out a");
  StoredStudy stored = read_folder(root_ / "a");
  stored.rows.begin()->second.best = "565";
  EXPECT_EQ(save_new_records(stored).size(), 1);
  EXPECT_EQ(ok("cd a; cat record-*"), stored.rows.begin()->second.solution + "\n");
}

}  // namespace vlr::tests
