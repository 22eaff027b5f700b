#include "harness/tests/workspace.hpp"

namespace vlr::tests {

class Views : public Workspace {
 protected:
  static constexpr const char* kA = R"({"name": "A", "algorithm": "vlr"})";
  static constexpr const char* kB = R"({"name": "B, d=2", "algorithm": "vlr", "d_factor": 2})";
  static constexpr const char* kC = R"({"name": "C", "algorithm": "sa"})";

  /// Runs a study into the folder `name`.
  void run(const std::string& name, const std::vector<std::string>& variants,
           const std::string& instances = R"("G11-G13")", const std::string& more = "") const {
    std::string list;
    for (const std::string& variant : variants) list += (list.empty() ? "" : ",") + variant;
    write(
        name + ".json",
        R"({"runs": 4, "trace_every": 1e4, "instances": [)" + instances + R"(], "variants": [)" +
            list + "], " +
            (more.find("budget") == std::string::npos ? R"("budget": {"evaluations": 3e4})" : "") +
            more + "}");
    ok("vlr run " + name + ".json --out " + name);
  }

  /// Without gnuplot, which takes most of a report's time.
  std::string report(const std::string& words) const {
    return ok("PATH=$(dirname \"$0\") vlr report " + words);
  }
  std::string refusal(const std::string& words) const { return fails(2, "vlr report " + words); }

  /// Every table and every figure's data, but for the one table with timings.
  [[nodiscard]] std::map<std::string, std::string> numbers(const std::string& folder) const {
    auto all = files(folder);
    std::erase_if(all, [](const auto& file) {
      const fs::path path = file.first;
      return path.stem() == "summary" || (path.extension() != ".csv" &&
                                          path.extension() != ".dat" && path.extension() != ".tex");
    });
    EXPECT_GT(all.size(), 20);
    return all;
  }
};

TEST_F(Views, GiveTheNumbersOfAFreshStudyAndChangeNoFolder) {
  run("all", {kA, kB, kC}, R"("G11-G14", "labs-20")");
  run("fresh", {kC, kB}, R"("labs-20", "G12", "G13")");
  const auto before = files("all");
  report("all --variants 'C,B, d=2' --instances 'labs*,G12-G13'");
  report("fresh --out expected");
  EXPECT_EQ(numbers("all-view"), numbers("expected"));
  EXPECT_TRUE(files("all") == before);
  report("all --variants C --variants 'B, d=2' --instances 'labs*' --instances G12-G13 --out two");
  EXPECT_EQ(numbers("two"), numbers("expected"));
  report("all --instances G13-G16 --brief");
  EXPECT_THAT(read("all-view/report.html"), HasSubstr("lists them: G15, G16."));
  EXPECT_THAT(refusal("all --variants D"), HasSubstr("--variants: all has no 'D'"));
  EXPECT_THAT(refusal("all --instances G1"), HasSubstr("nearest"));
}

TEST_F(Views, OfSeveralFoldersGiveTheNumbersOfOneStudy) {
  const std::string paired = R"(, "pair_seeds": true)";
  ok("vlr instance G12 >twelve.txt");
  run("a", {kA, kB}, R"("G11-G14")", paired);
  run("b", {kA, kC}, R"("G13", "twelve.txt", "G11")", paired);
  run("fresh", {kA, kB, kC}, R"("G11-G13")", paired);
  EXPECT_THAT(report("a b --combine --out both"),
              HasSubstr("left out, since not every variant's study lists them: G14."));
  report("fresh --out expected");
  EXPECT_EQ(numbers("both"), numbers("expected"));

  ok("vlr archive a --out small");
  report("small b --combine --out trimmed");
  EXPECT_EQ(read("trimmed/results.csv"), read("expected/results.csv"));
  run("seeded", {kA}, R"("G11-G13")", paired + R"(, "seed": 1)");
  report("a seeded --combine --out apart");
  EXPECT_THAT(column("apart/ranks.csv", "variant"),
              testing::UnorderedElementsAre("A (a)", "A (seeded)", "B, d=2"));
  EXPECT_THAT(column("apart/comparisons.csv", "paired_p"), testing::Each(""));
}

TEST_F(Views, JudgeATunedGridOnOtherInstancesInEitherOrderOfFolders) {
  run("tuned", {R"({"name": "V", "algorithm": "vlr", "d_factor": [1, 2]})"}, R"("G11-G13")",
      R"(, "train": ["G13"])");
  run("plain", {kC});
  report("plain tuned --combine --out first");
  report("tuned plain --combine --out second");
  EXPECT_THAT(column("first/results.csv", "instance"), ElementsAre("G11", "G12"));
  EXPECT_EQ(read("first/gaps.csv"), read("second/gaps.csv"));
}

TEST_F(Views, RefuseToCombineWhatCannotBeCompared) {
  ok("vlr instance G12 >twelve.txt");
  run("a", {kA});
  run("other", {kC}, R"("G13", {"name": "G11", "path": "twelve.txt"})");
  EXPECT_THAT(refusal("a other --combine"), AllOf(HasSubstr("G11"), HasSubstr("digest")));
  report("a other --combine --instances G13");
  run("longer", {kC}, R"("G11", {"path": "G12", "budget": {"evaluations": 4e4}})");
  EXPECT_THAT(refusal("a longer --combine"),
              HasSubstr("budgets on 'G12' are 30000 evaluations and 40000"));
  run("elsewhere", {kC}, R"("G14")");
  EXPECT_THAT(refusal("a elsewhere --combine"), HasSubstr("no instance in common"));
  for (const std::string name : {"tabu", "ea"})
    run(name, {R"({"algorithm": ")" + name + "\"}"}, R"("G11")",
        R"("budget": {"core_seconds": 0.002})");
  EXPECT_THAT(refusal("a tabu --combine"), HasSubstr("core-seconds"));
  report("tabu ea --combine");
  ok(R"(cp -r ea older; sed -i 's/^  "kernel": .*/"kernel": "another",/' older/manifest.json)");
  EXPECT_THAT(refusal("tabu older --combine"), HasSubstr("unlike processors"));
  const std::string stops = R"(, "stop_at_best_known": true)";
  run("far", {kA}, R"("G11")", stops);
  run("near", {kC}, R"({"path": "G11", "best_known": 100})", stops);
  EXPECT_THAT(refusal("far near --combine"), HasSubstr("stop at different best-known values"));
  ok(R"(sed -i 's/"processor": .*/"processor": "Another",/' ea/manifest.json other/manifest.json)");
  EXPECT_THAT(refusal("tabu ea --combine"), HasSubstr("unlike processors"));
  report("a other --combine --instances G13");
}

TEST_F(Views, FailAClaimOfAProofThatAnotherFolderRefutes) {
  run("a", {kA}, R"("G11")");
  run("c", {kC}, R"("G11")");
  StoredStudy boastful = read_folder(root_ / "a");
  boastful.rows.begin()->second.reason = RunRow::kOptimal;
  boastful.rows.begin()->second.improvements.clear();
  write_rows(boastful.folder, boastful.rows);
  report("a c --combine --out both");
  EXPECT_THAT(column("both/incidents.csv", "reason"), ElementsAre(HasSubstr("false claim")));
  EXPECT_EQ(column("a/runs.csv", "status")[0], "ok");
}

TEST_F(Views, RenameAnyNameAndKeepWhatItStoodFor) {
  run("s", {R"({"name": "V", "algorithm": "vlr", "d_factor": [1, 2]})", kB, kC}, R"("G11-G13")",
      R"(, "train": ["G13"], "baseline": "C")");
  report("s --out plain");
  report(
      "s --out named --rename 'V d_factor=1=one,V d_factor=2=two, really' --rename 'B, d=2=C' "
      "--rename 'C==x' --rename G11=G1");
  EXPECT_THAT(column("named/choices.csv", "variant"),
              testing::UnorderedElementsAre("one", "two, really"));
  EXPECT_THAT(column("named/pairs.csv", "a"), testing::Each("'=x"));
  EXPECT_THAT(column("named/results.csv", "instance"), ElementsAre("G1", "G12"));
  EXPECT_EQ(column("named/gaps.csv", "mean_gap"), column("plain/gaps.csv", "mean_gap"));
  EXPECT_THAT(refusal("s --rename G11=G12"), HasSubstr("used twice"));
  EXPECT_THAT(refusal("s --rename C=D --rename C=E"), HasSubstr("renamed twice"));
  EXPECT_THAT(refusal("s --rename C"), HasSubstr("OLD=NEW"));
}

TEST_F(Views, ShowByDefaultWhatTheConfigListsNow) {
  run("s", {kA, kB, kC});
  report("s");
  ok("echo edited >>s/pairs.md");
  run("s", {kC}, R"("G13", "G11")");
  ok("vlr run s.json --out s --instances G11; vlr archive s --out small");
  EXPECT_THAT(report("s"), HasSubstr("no longer lists them: A, B, d=2."));
  EXPECT_THAT(column("s/summary.csv", "instance"), ElementsAre("G13", "G11"));
  EXPECT_FALSE(fs::exists(root_ / "s/pairs.csv"));
  EXPECT_TRUE(fs::exists(root_ / "s/pairs.md"));
  report("small");
  report("s --all");
  EXPECT_EQ(read("small/results.csv"), read("s/results.csv"));
  EXPECT_EQ(column("s-view/summary.csv", "instance").size(), 9);
}

TEST_F(Views, TakeQuotedFiguresFromAConfigOrAFlag) {
  write("q.csv",
        "\xef\xbb\xbfInstance;Variant;Best;Average;Source\r\nG11;SS;564;563,8;Martí, 2009\r\n"
        "G12;SS;554;-;Martí, 2009\r\nG1;SS;11624;;\r\nG13;A;580;;\r\n");
  run("s", {kA, kC}, R"("G11-G13")", R"(, "quoted": "q.csv")");
  run("plain", {kA, kC});
  report("plain --quoted q.csv");
  ok("rm q.csv");
  report("s");
  EXPECT_THAT(column("s/results.csv", "SS (quoted) average"), ElementsAre("563.8", "", ""));
  EXPECT_EQ(read("s/results.tex"), read("plain-view/results.tex"));
  report("s --variants SS,A --rename SS=Scatter --rename G11=torus");
  EXPECT_THAT(read("s-view/results.csv"),
              testing::StartsWith(
                  "instance,sense,best_known,Scatter (quoted) best,Scatter (quoted) average,A best,"
                  "A average,A hits\ntorus,maximize,564,564,563.8,"));
  for (const char* rows :
       {"G11,SS,many,,\n", "G11,SS,1,,\nG11,SS,2,,\n", "G11,SS,1,1,Martí, 2009\n", "G1,SS,1,,\n"}) {
    write("bad.csv", std::string("instance,variant,best,average,source\n") + rows);
    EXPECT_THAT(refusal("s --quoted bad.csv"), HasSubstr("bad.csv")) << rows;
  }
}

TEST_F(Views, WarnOfQuotedFiguresThatNoRoundingExplains) {
  run("s", {kA}, R"("G14", "labs-20")");  // The least energy of labs-20 is 26.
  const auto page_with = [&](const std::string& rows) {
    write("q.csv", "instance,variant,best,average\n" + rows);
    report("s --quoted q.csv --brief");
    return read("s-view/report.html");
  };
  EXPECT_THAT(page_with("G14,X,3064,3064.3\nlabs-20,X,26,30.5\nG14,Y,3100,\n"),
              Not(HasSubstr("cannot be right")));
  EXPECT_THAT(page_with("G14,X,3062.4,3064\nlabs-20,X,-26,\n"),
              HasSubstr("X on G14 beats its best, X on labs-20 beats the proved optimum."));
  EXPECT_THAT(refusal("s --quoted q.csv --quoted q.csv"), HasSubstr("one file"));
}

TEST_F(Views, SetASolverBesideTheStoredRunsOfThePaper) {
  ok("cp -r \"$SOURCE/results/reference/table2\" stored");
  StoredStudy mine = read_folder(root_ / "stored");  // Real runs at this budget would take minutes.
  mine.manifest.study.config.name = "my-study";
  mine.manifest.study.config.variants[0].name = "mine";
  mine.manifest.study.config.listed_variants.clear();
  for (InstanceFacts& facts : mine.manifest.study.facts) facts.runs = 3;
  std::erase_if(mine.rows, [](const auto& row) { return row.first.run > 3; });
  for (auto& [key, row] : mine.rows) row.variant = "mine";
  fs::create_directory(root_ / "mine");
  write_manifest(root_ / "mine", mine.manifest);
  write_rows(root_ / "mine", mine.rows);
  EXPECT_THAT(report("stored mine --combine --brief"),
              AllOf(HasSubstr("Over 54 instances"), HasSubstr("50/50"), Not(HasSubstr("TRIAL"))));
  EXPECT_THAT(report("mine stored --combine --brief"),
              AllOf(HasSubstr("Over 54 instances"), Not(HasSubstr("TRIAL"))));
  EXPECT_THAT(report("mine --brief"), HasSubstr("TRIAL with 3 runs"));
  for (const std::string other : {"table3", "table4"}) {
    report("stored \"$SOURCE/results/reference/" + other + "\" --combine --brief --out " + other);
    EXPECT_THAT(column(other + "/versus_published.csv", "instance"), testing::Contains("G16"));
  }
  EXPECT_THAT(report("stored --out alone"), HasSubstr("2014: 19 of 20 reproduced"));
}

TEST_F(Views, ATimedRerunSaysWhetherItAgreesWithinTheNoise) {
  run("a", {R"({"algorithm": "tabu"})"}, R"("G11-G13")", R"("budget": {"core_seconds": 0.002})");
  ok("vlr archive a --out kept");
  EXPECT_THAT(ok("vlr verify a --reference kept"),
              HasSubstr("Agrees with the reference within the noise"));
  StoredStudy better = read_folder(root_ / "kept");
  for (auto& [key, row] : better.rows) {
    row.best = std::to_string(1000 + key.run);
    row.improvements.clear();
  }
  write_rows(better.folder, better.rows);
  EXPECT_THAT(ok("vlr verify a --reference kept"),
              AllOf(HasSubstr("DIFFERS"), HasSubstr("tabu is worse over all")));
}

}  // namespace vlr::tests
