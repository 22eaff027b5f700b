// `vlr submit` against a stand-in for Slurm that only takes notes. `make test-slurm` uses the real
// one.
#include "harness/tests/workspace.hpp"

namespace vlr::tests {

class Submitting : public Workspace {
 protected:
  Submitting() {
    write_study();
    write("sbatch",
          "#!/bin/sh\nprintf '[%s]' \"$@\" >>\"$NOTES\"; echo >>\"$NOTES\"\n"
          "case \"$*\" in *\"${REFUSE:-nothing}\"*) echo over quota >&2; exit 1;; esac; echo "
          "\"41$CLUSTER\"\n");
    write("scancel", "#!/bin/sh\necho \"cancelled $*\" >>\"$NOTES\"\n");
    ok("chmod +x sbatch scancel; touch notes");
  }
  static std::string submit(const std::string& more = "") {
    return "PATH=$PWD:$PATH NOTES=$PWD/notes vlr submit study.json --shards 2 --out a " + more;
  }
};

TEST_F(Submitting, PassesOnAnyFlagOfSbatch) {
  ok(submit("--cpus 3 --account lab --mem 4G -- --qos=long --comment 'two words'"));
  EXPECT_THAT(read("notes"), AllOf(HasSubstr("[--cpus-per-task=3]"), HasSubstr("[--account=lab]")));
  EXPECT_EQ(ok("grep -cF '[--mem=4G][--qos=long][--comment][two words]' notes"), "2\n");
}

TEST_F(Submitting, NeverRewritesTheStudyOfQueuedJobs) {
  ok(submit());
  const std::string queued = read("a/shards-2/study.json");
  ok(submit("--runs 9"));
  EXPECT_THAT(fails(2, submit("--seed 1")), HasSubstr("another study was submitted"));
  EXPECT_EQ(read("a/shards-2/study.json"), queued);
  EXPECT_EQ(ok("wc -l <notes; cat a/shards-2-*/study.json | grep -c '\"runs\":9'"), "4\n1\n");
}

TEST_F(Submitting, RefusesAFolderOfAnotherStudyBeforeAnyWork) {
  ok("vlr run study.json --seed 1 --out a");
  EXPECT_THAT(fails(2, submit()), HasSubstr("holds another study"));
  EXPECT_EQ(read("notes"), "");
}

TEST_F(Submitting, SendsOnlyTheVariantThatTheFolderLacks) {
  ok("vlr run study.json --out a; sed -i 's/\"name\": \"B\"/\"name\": \"C\"/' study.json\n" +
     submit() +
     "\ncd a/shards-2; for i in 1 2; do SLURM_ARRAY_TASK_ID=$i sh shard.sh; done; sh merge.sh");
  EXPECT_THAT(read("a/shards-2/study.json"), Not(HasSubstr("\"name\":\"A\"")));
  EXPECT_THAT(ok("vlr verify a"), HasSubstr("30 runs"));
}

TEST_F(Submitting, CancelsAndNamesTheArrayIfTheMergeIsRefused) {
  EXPECT_THAT(fails(1, "REFUSE=merge.sh " + submit()),
              AllOf(HasSubstr("over quota"), HasSubstr("array 41 was cancelled")));
  EXPECT_THAT(read("notes"), HasSubstr("cancelled 41"));
}

TEST_F(Submitting, KeepsToTheClusterThatTookTheArray) {
  fails(1, "CLUSTER=';other' REFUSE=merge.sh " + submit("-- -M home,other"));
  EXPECT_THAT(read("notes"), AllOf(HasSubstr("[--dependency=afterany:41][--clusters=other]"),
                                   HasSubstr("cancelled --clusters=other 41")));
}

TEST_F(Submitting, GivesAUsersArrayToTheShardsAlone) {
  for (const std::string flag : {"--array=1-2%1", "--array 1-2%1", "-a1-2%1", "-a 1-2%1"}) {
    ok(": >notes; " + submit("-- " + flag));
    EXPECT_EQ(ok("grep -c 1-2 notes; grep -cF '[--array=1-2%1]' notes; grep 1-2 notes | grep -c "
                 "shard.sh"),
              "1\n1\n1\n");
  }
  EXPECT_THAT(fails(2, submit("-- --array=1-4%2")), HasSubstr("as in --shards"));
}

}  // namespace vlr::tests
