// What a study gives away when it is passed on, and what writing it may replace.
#include "harness/system/paths.hpp"
#include "harness/tests/workspace.hpp"

namespace vlr::tests {

class Sharing : public Workspace {
 protected:
  /// A project in the folder of a user, with every path written out in full.
  Sharing() {
    ok("mkdir -p home/alice/project; cd home/alice/project; echo TOKEN=hunter2 >.env\n"
       "echo dear diary >../diary.txt; echo 01 >best; printf '2 1\\n1 2 1\\n' >edge.txt");
    write("home/alice/project/mine.sh",
          "# See .env and ../diary.txt\n[ ! -e .env ] || . ./.env\n"
          "[ $2 = fail ] && { echo \"no $PWD/x for $KEY\" >&2; exit 3; }\necho solution $(cat "
          "best)\n");
    const std::string home = (root_ / "home/alice/project").string();
    const auto program = [&](const std::string& name) {
      return R"({"name": ")" + name + R"(", "files": ["best"], "command": ["sh", ")" + home +
             R"(/mine.sh", "{instance}", ")" + name + R"("]})";
    };
    write("home/alice/project/s.json",
          R"({"instances": [")" + home +
              R"(/edge.txt"], "runs": 2, "budget": {"seconds": 5}, "variants": [)" +
              program("mine") + "," + program("fail") + "]}");
  }

  static constexpr const char* kReport = "PATH=$(dirname \"$0\") vlr report ";
};

TEST_F(Sharing, NoSecretAndNoFolderNameIsInAFolderItsReportOrItsArchives) {
  const std::string listed =
      ok("KEY=hunter2-3 vlr run home/alice/project/s.json --out r --report >/dev/null\n"
         "vlr archive r --out small; vlr archive r --full --out full");
  for (const char* folder : {"r", "small", "full"}) {
    for (const auto& [name, text] : files(folder)) {
      EXPECT_THAT(name + text,
                  AllOf(Not(HasSubstr("alice")), Not(HasSubstr("hunter2")), Not(HasSubstr("dear")),
                        Not(HasSubstr(root_.filename().string()))))
          << folder << "/" << name;
    }
  }
  EXPECT_THAT(column("r/runs.csv", "reason").back(), HasSubstr("no .../x for $KEY"));
  for (const std::string& list : {listed, read("full/README.txt")}) {
    EXPECT_THAT(list, testing::ContainsRegex(
                          "programs/mine/best\n.*programs/mine/mine.sh\n.*left out.*\n  .env"));
    EXPECT_THAT(list, Not(HasSubstr("diary")));
  }
  ok("cd /; vlr verify \"$OLDPWD/r\"; vlr verify \"$OLDPWD/small\"; cd \"$OLDPWD\"\n"
     "vlr run home/alice/project/s.json --out r --runs 3\n"
     "rm -r home r; mv full moved; vlr verify moved; vlr run moved/study.json --out again");
  EXPECT_THAT(column("again/runs.csv", "solution"), ElementsAre("01", "01", "", ""));
}

TEST_F(Sharing, AnyExistingFolderIsVeiledAndFoundAgain) {
  for (const std::string name : {"plain", "a b", "it's", "x=y:z", "é,1", "{00000000}", ".hidden"}) {
    fs::create_directories(root_ / name / "deep");
    const std::string folder = (root_ / name).string();
    for (const std::string& text :
         {folder, folder + "/deep/", folder + "/deep/../new.txt", "--in=" + folder + "/x y",
          "sh '" + folder + "/a.sh' >" + folder + "/log", "-I" + folder}) {
      EXPECT_THAT(veiled(text) + without_folders(text),
                  Not(testing::AnyOf(HasSubstr(name), HasSubstr("tést"))));
      EXPECT_EQ(Unveiler("/")(veiled(text)), text);
    }
  }
  for (const std::string text : {"/usr/bin/env", "s/a/b/", "1 / 2", "{instance}", "./tmp/x"})
    EXPECT_EQ(veiled(text), text);
}

TEST_F(Sharing, AnArchiveReplacesOnlyAnEarlierOneOfItsStudy) {
  write_study("", "1000");
  ok("vlr run study.json --out a; vlr archive a --out small; vlr run study.json --out b --seed 1\n"
     "vlr run study.json --out c --instances G12; mkdir own; echo mine >own/improvements.csv");
  const auto before = files("small");
  for (const std::string other : {"b", "c"})
    EXPECT_THAT(fails(2, "vlr archive " + other + " --out small"), HasSubstr("another study"));
  EXPECT_TRUE(files("small") == before);
  for (const std::string command : {"archive a", "run study.json"})
    EXPECT_THAT(fails(2, "vlr " + command + " --out own"), HasSubstr("improvements.csv"));
  ok("sed -i s/50/7/ study.json; vlr run study.json --out a --replace A --runs 6; vlr archive a "
     "--out small");
  EXPECT_EQ(column("small/runs.csv", "check"), column("a/runs.csv", "check"));
}

TEST_F(Sharing, AReportReplacesOnlyWhatItWroteForTheSameStudy) {
  write_study("", "1000");
  ok("vlr run study.json --out a; vlr run study.json --out b --seed 1; mkdir paper\n"
     "echo mine >paper/tables.tex; echo text >paper/main.tex");
  const std::string report = std::string(kReport) + "a --out paper";
  EXPECT_THAT(fails(2, report), HasSubstr("paper/tables.tex"));
  EXPECT_EQ(ok("ls -A paper; cat paper/tables.tex"), "main.tex\ntables.tex\nmine\n");
  ok("rm paper/tables.tex; " + report + "; vlr run study.json --out a --runs 6; " + report);
  EXPECT_THAT(column("paper/summary.csv", "runs"), testing::Each("6"));
  const auto before = files("paper");
  EXPECT_THAT(fails(2, std::string(kReport) + "b --out paper"), HasSubstr("another study"));
  EXPECT_TRUE(files("paper") == before);
  EXPECT_THAT(fails(2, "echo % >>paper/summary.tex; " + report), HasSubstr("paper/summary.tex"));
}

TEST_F(Sharing, NothingIsWrittenThroughALinkInAFolderFromSomeoneElse) {
  write_study("", "1000");
  ok("vlr run study.json --out theirs; mkdir safe; echo precious >safe/file");
  const std::string more = "vlr run study.json --out a --runs 6";
  for (const auto& [link, command] :
       std::map<std::string, std::string>{{"file a/report.html", kReport + std::string("a")},
                                          {"file a/convergence.gp", kReport + std::string("a")},
                                          {"new a/tables.tex", kReport + std::string("a")},
                                          {". a/study", kReport + std::string("a theirs --out a")},
                                          {"file a/runs.csv.draft", more},
                                          {"file a/traces/G11/A/6.csv", more},
                                          {". a/.checkpoints", more}}) {
    EXPECT_NE(sh("rm -rf a; cp -r theirs a; ln -s \"$PWD\"/safe/" + link + "; " + command).status,
              0)
        << link;
    EXPECT_EQ(ok("ls -A safe; cat safe/file"), "file\nprecious\n") << link;
  }
}

}  // namespace vlr::tests
