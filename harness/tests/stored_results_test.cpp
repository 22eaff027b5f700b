// What released versions stored must open, and come out the same, in this one.
#include <cmath>
#include <sstream>

#include "harness/tests/workspace.hpp"
#include "instances/text/number.hpp"

namespace vlr::tests {

using StoredResults = Workspace;

static std::vector<double> numbers_in(const std::string& text) {
  std::vector<double> numbers;
  std::istringstream words(text);
  for (std::string word; words >> word;) {
    if (const auto number = parse_number(word); number && std::isfinite(to_double(*number)))
      numbers.push_back(to_double(*number));
  }
  return numbers;
}

TEST_F(StoredResults, AFolderOfFormat1OpensAndGrows) {
  ok("cp -r \"$SOURCE/harness/tests/fixtures/format1\" .; cd format1; vlr verify study; vlr report "
     "study\n"
     "vlr run study.json --out fresh; vlr verify fresh --reference study | grep Equal\n"
     "vlr run study.json --out study --runs 3; vlr verify study");
  EXPECT_EQ(read_folder(root_ / "format1/study").rows.size(), 18);
}

TEST_F(StoredResults, ATimedFolderOfFormat1OpensWholeButTakesNoNewRuns) {
  ok("cp -r \"$SOURCE\"/harness/tests/fixtures/format1/timed* .; touch timed/.lock\n"
     "vlr run timed.json --shard 1/1 --runs 5 --out new");
  const auto before = files("timed");
  for (const std::string more : {"--runs 3", "--instances G12", "--replace vlr"}) {
    EXPECT_THAT(fails(2, "vlr run timed.json --out timed " + more), HasSubstr("takes no new runs"));
  }
  EXPECT_THAT(fails(2, "vlr merge new --out timed"), HasSubstr("accounting"));
  EXPECT_TRUE(files("timed") == before);
  for (const char* command : {"vlr report timed", "vlr run timed.json --out timed",
                              "vlr archive timed --out small; vlr report small"})
    EXPECT_THAT(ok("exec 2>&1; " + std::string(command)), HasSubstr("old accounting")) << command;
  EXPECT_THAT(ok("vlr verify timed"), HasSubstr("2 runs"));
}

// That format split a timed cell among the shards, where today's keeps a batch whole.
TEST_F(StoredResults, TimedShardsOfFormat1Merge) {
  ok(R"(for i in 1 2; do
          cp -r "$SOURCE/harness/tests/fixtures/format1/timed" s$i
          sed -i "s/\"trimmed\"/\"shard\": {\"index\": $i, \"count\": 2}, &/" s$i/manifest.json
          sed -i $((4 - i))d s$i/runs.csv
        done
        vlr merge s1 s2 --out whole)");
  EXPECT_THAT(ok("vlr verify whole"), HasSubstr("2 runs"));
  EXPECT_THAT(ok("vlr report whole 2>&1"), HasSubstr("old accounting"));
}

TEST_F(StoredResults, KeepAParameterThatTheAlgorithmHasLost) {
  ok("cp -r \"$SOURCE/harness/tests/fixtures/format2/parts\" .; vlr verify parts; vlr report "
     "parts");
  EXPECT_THAT(fails(2, "vlr run parts/study.json --out again"), HasSubstr("regions"));
  ok("sed -i 's/\"regions\": 0/\"regions\": 1/' parts/study.json\n"
     "vlr run parts/study.json --out again");
  write("more.json", R"({"name": "parts", "instances": ["G11"], "runs": 1, "budget":
    {"evaluations": 1e6}, "variants": [{"algorithm": "auto"}, {"algorithm": "sa"}]})");
  ok("vlr run more.json --out parts; vlr verify parts");
  const std::vector<Variant> variants = read_folder(root_ / "parts").study().config.variants;
  EXPECT_EQ(variants.at(0).parameters.at("regions"), 1);
  EXPECT_EQ(variants.at(1).parameters.at("regions"), 0);
}

TEST_F(StoredResults, AFolderOfFormat2OpensAndGrows) {
  ok("cp -r \"$SOURCE/harness/tests/fixtures/format2\" .; cd format2; vlr verify study; vlr report "
     "study\n"
     "vlr run study.json --out study --runs 2; vlr run study.json --out fresh --runs 2");
  EXPECT_TRUE(results("format2/study") == results("format2/fresh"));
}

TEST_F(StoredResults, AFolderOfFormat2WithFunctionsAndAProgramOpensAndHasItsReportReplaced) {
  ok("cp -r \"$SOURCE/harness/tests/fixtures/format2/solvers\" .; cd solvers; touch "
     "study/report.html\n"
     "vlr verify study; vlr report study; vlr archive study --out small; vlr verify small\n"
     "vlr archive study --full --out full; vlr verify full; test -s full/programs/mine/mine.sh");
  EXPECT_THAT(column("solvers/study/ranks.csv", "variant"),
              ElementsAre("mine", "alternate", "broken"));
  EXPECT_THAT(column("solvers/study/summary.csv", "without_value"), ElementsAre("0", "2", "0"));
}

TEST_F(StoredResults, AnInstanceThatAFolderOfFormat2NamesByItsWholePathKeepsThatName) {
  write_study("", "1000");
  const std::string path = (root_ / "ring.txt").string();
  const auto with_ring_as = [&](const std::string& entry) {
    ok("sed 's|\"ring.txt\"|" + entry + "|' study.json >s.json");
  };
  with_ring_as(R"({"path": ")" + path + R"(", "name": ")" + path + R"("})");
  ok("vlr run s.json --out a");
  with_ring_as('"' + path + '"');
  ok("vlr verify a; vlr run s.json --out a --runs 6; vlr verify a; vlr run s.json --out b");
  EXPECT_EQ(read_folder(root_ / "a").rows.size(), 24);
  EXPECT_EQ(column("a/runs.csv", "instance").back(), path);
  EXPECT_EQ(column("b/runs.csv", "instance").back(), "ring.txt");
}

TEST_F(StoredResults, AFolderWhoseRunsBreakABigMRowTakesNoNewRuns) {
  ok("cp -r \"$SOURCE/harness/tests/fixtures/format2/big_m\" .");
  const auto before = files("big_m/study");
  EXPECT_THAT(fails(2, "cd big_m; vlr run study.json --out study --runs 3"),
              AllOf(HasSubstr("does not verify"), HasSubstr("new folder")));
  EXPECT_TRUE(files("big_m/study") == before);
}

TEST_F(StoredResults, AFolderOfFormat3OpensAndGrows) {
  ok("cp -r \"$SOURCE/harness/tests/fixtures/format3\" .; cd format3; vlr verify study; vlr report "
     "study\n"
     "vlr run study.json --out study --runs 2; vlr verify study");
  EXPECT_THAT(fails(2, "cd format3; echo >>best.txt; vlr run study.json --out study"),
              HasSubstr("best.txt"));
}

TEST_F(StoredResults, AFolderOfALaterFormatIsRefused) {
  EXPECT_THAT(
      fails(2,
            "cp -r \"$SOURCE/harness/tests/fixtures/format1/study\" .\n"
            "sed -i 's/\"format_version\": [0-9]*/\"format_version\": 99/' study/manifest.json; "
            "vlr verify study"),
      HasSubstr("later vlr"));
}

TEST_F(StoredResults, RunsOfAnotherRevisionStayButGetNoCompany) {
  write_study();
  ok("vlr run study.json --out a; sed -i 's/\"B\": 1/\"B\": 7/' a/manifest.json\n"
     "vlr run study.json --out a --report; vlr verify a; grep '\"B\": 7' a/manifest.json");
  const auto before = files("a");
  for (const std::string more : {"--runs 6", "--instances G12"}) {
    EXPECT_THAT(
        fails(2, "vlr run study.json --out a " + more),
        AllOf(HasSubstr("revision 7 of vlh"), HasSubstr("has revision 1"), HasSubstr("--out")));
  }
  EXPECT_TRUE(files("a") == before);
  EXPECT_THAT(ok("vlr run study.json --out b --reference a"), HasSubstr("Not compared"));
  EXPECT_THAT(fails(2,
                    "for i in 1 2; do vlr run study.json --shard $i/2 --out s$i; done\n"
                    "sed -i 's/\"B\": 1/\"B\": 7/' s2/manifest.json; vlr merge s1 s2 --out m"),
              HasSubstr("revision is 1 there and 7 here"));
}

TEST_F(StoredResults, EveryReferenceSolutionVerifies) {
  EXPECT_THAT(ok("vlr verify \"$SOURCE/results/reference\""),
              HasSubstr("table2: 2700 runs, 54 solutions"));
}

// After raising a revision, run the studies that this names, and then `make reference`.
TEST_F(StoredResults, EveryReferenceStudyIsOfTheCurrentRevisions) {
  for (const fs::path& folder : result_folders(VLR_SOURCE_DIR "/results/reference")) {
    const Manifest manifest = read_manifest(folder);
    for (const Variant& variant : manifest.study.config.variants)
      EXPECT_EQ(variant.revision, find_algorithm(variant.algorithm).revision) << folder;
  }
}

TEST_F(StoredResults, EveryReferenceFigureAndTableComesFromTheStoredRuns) {
  ok("ln -s \"$SOURCE/results/reference\" stored\n"
     "PATH=$(dirname \"$0\") vlr report stored --brief --out again");
  const auto again = files("again");
  for (const auto& [name, text] : files("stored/")) {
    if (name.starts_with("report/")) continue;  // What a reader has drawn since.
    const fs::path path = name;
    if (path.extension() == ".png") {
      EXPECT_TRUE(again.contains(fs::path(path).replace_extension(".gp"))) << name;
    } else if (path.extension() == ".md") {
      EXPECT_TRUE(again.contains(name) && again.at(name) == text) << name;
    } else if (path.extension() == ".dat") {
      EXPECT_THAT(numbers_in(read("again/" + name)),
                  testing::Pointwise(testing::DoubleNear(1e-6), numbers_in(text)))
          << name;
    }
  }
  for (const char* figure : {"fig1/fig1", "table4/budget", "rivals/lead_by_budget"})
    EXPECT_TRUE(again.contains(std::string(figure) + ".dat")) << figure;
}

TEST_F(StoredResults, ReferenceRunsReplayBitForBit) {
  for (const char* name : {"table2", "records"}) {
    const StoredStudy stored = read_folder(fs::path(VLR_SOURCE_DIR "/results/reference") / name);
    const Variant& variant = stored.study().config.variants[0];
    const std::uint64_t most = variant.algorithm == "vlr" ? 10'000'000 : 100'000'000;
    int replayed = 0;
    for (const auto& [key, row] : stored.rows) {
      if (row.solution.empty() || row.evaluations_to_best > most || replayed == 3) continue;
      const Instance instance = load_instance({row.instance});
      const auto search = start_search(instance.graph(), variant.algorithm, std::vector{row.seed},
                                       variant.parameters);
      search->advance(row.evaluations_to_best);
      EXPECT_EQ(search->result(0).solution.to_string(), row.solution) << row.instance;
      EXPECT_EQ(search->result(0).evaluations_to_best, row.evaluations_to_best);
      ++replayed;
    }
    EXPECT_GT(replayed, 0) << name;
  }
}

}  // namespace vlr::tests
