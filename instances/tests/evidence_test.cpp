// Files that are easily taken for something else: each is read rightly, or refused with its cause.
#include <gmock/gmock.h>

#include "instances/conversion.hpp"
#include "instances/reading/solution_file.hpp"
#include "instances/tests/readings.hpp"
#include "instances/tests/saved_forms.hpp"

namespace vlr::tests {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

std::string case_file(const std::string& name) {
  return read_bytes(VLR_SOURCE_DIR "/instances/tests/cases/" + name);
}

std::string written_as(const Instance& instance, std::string_view format) {
  const Writer& writer = find_format(format).writer;
  std::string text;
  Output output([&](std::string_view block) { text += block; });
  writer.write(
      {convert(instance.model(), writer).model, instance.labels(), instance.typed_labels()},
      output);
  output.flush();
  return text;
}

}  // namespace

TEST(Lists, AreReadAsTheirWritersMeantThem) {
  const std::string path = digest_from("3 2\n1 2 5\n2 3 7\n");
  for (const char* text :
       {"Stop # 1,Stop # 2,5\nStop # 2,Stop # 3,7\n", "Stop #1; Stop #2; 5\nStop #2; Stop #3; 7\n",
        "from\tto\tweight\nRoom #1\tRoom #2\t5\nRoom #2\tRoom #3\t7\n", "C#,F#,5\nF#,G{1},7\n",
        "a b 5 # first, as it were\nb c 7 # second, too\n", "1 2 5 #x,y\n2 3 7 #y,z\n",
        "a,b,5 # first, as it were\nb,c,7\n",
        "u,v,w,note\n1,2,5,\"one\n\n# \"\"two\"\", three\"\n2,3,7,\"x\"\n", "\"a\nb\",c,5\nc,d,7\n",
        "a -> b 5\nb -> c 7\n", "1 -- 2 5\n2 -- 3 7\n", "3\n1 2 5\n2 3 7\n", "2\n0,1,5\n1,2,7\n"}) {
    EXPECT_EQ(refusal_for(text), "accepted") << text;
    EXPECT_EQ(digest_from(text), path) << text;
  }
}

TEST(Lists, AreRefusedIfTheirLabelsLookLikeSomethingElse) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"1,2 5\n2,3 7\n", "f:1:"},
      {"1: 2 3\n2: 1 3\n3: 1 2\n4: 1 2\n", "an edge is `u v weight`"},
      {"1->2 5\n2->3 7\n", "a name and the other a number"},
      {"0.5 1 2\n0.25 2 3\n1.5 3 4\n2.5 1 4\n", "looks like a weight"},
      {"e 1 2\ne 2 3\ne 3 1\ne 3 4\n", "--columns 2,3"},
      {"1 to 2\n2 to 3\n", "--columns 1,3"},
      {"ann 0.5\nbob 2.0\n", "--problem"},
      {"ann 1\nbob 2\ncy 2\n", "list of values"},
      {"1 2 5\n2 NA 7\n3 4 1\n4 1 1\n", "f:2: 'NA' stands among numbers"},
      {"0.5 * ZZI\n-1.0 * IZZ\n", "Pauli"},
      {"ZZII 1\nIZZI 1\n", "Pauli"},
      {"(1+0j) ZZI\n(2+0j) IZZ\n", "another syntax"},
      {"\uff08a,b\uff09,5\n\uff08b,c\uff09,7\n", "another syntax"},
      {"Graph number 5\n1 2 3\n2 3 4\n3 4 5\n", "may be a title"},
      {"# vartype=BINARY\nO 1 5\n0 1 3\n1 2 4\n2 2 1\n", "f:2: 'O' stands among numbers"},
      {"ann,bob,5,late\nbob,cy,3\ncy,dee,4\n", "f:1: expected two labels"},
      {"ann,bob,n/a\ncy,dee,3\n", "f:1: the weight 'n/a'"},
      {"(1+0j) [Z0 Z1] +\n-0.5 [Z1]\n", "Pauli"},
      {"9\na b\nb c\n", "f:1:"},
      {"u,v,note\n1,2,\"open\n2,3,\"x\"\n", "f:2: a quote is not closed"},
      {"* made by hand\nNAME\nOBJSENSE\n MAX\nROWS\n N cost\nCOLUMNS\n", "ENDATA"}};
  for (const auto& [text, words] : cases) EXPECT_THAT(refusal_for(text), HasSubstr(words)) << text;
}

TEST(Lists, WithUnusualLabelsThatMeetAgainAreStillLists) {
  for (const char* text :
       {"0,1 0,2 5\n0,2 1,2 7\n", "hub a 1\nhub b 2\nhub c 3\n", "ann 1\nann 2\nbob 2\n",
        "0.5 1.5 1\n1.5 2.5 1\n2.5 0.5 1\n3.5 0.5 1\n", "-1 0 4\n0 1 2\n1 5 1\n5 -1 1\n",
        "NA EU 3\nEU AS 2\n", "ZZ XY 3\nXY II 2\n"}) {
    EXPECT_EQ(refusal_for(text), "accepted") << text;
  }
}

TEST(Comments, AreRowsOnRequest) {
  EXPECT_EQ(
      optimum_of(
          instance_of(case_file("labels_like_comments.csv"), {.has_comments = false}).model()),
      55);
  EXPECT_THAT(instance_of("#a #b 5\n#b %c 7\n", {.has_comments = false}).labels(),
              ElementsAre("#a", "#b", "%c"));
}

TEST(Comments, ThatDeclareAConstantInWordsAreUsed) {
  for (const char* comment :
       {"constant term: 4", "The offset of the Hamiltonian is 4", "const = 4"})
    EXPECT_EQ(optimum_of(instance_of(std::string("# ") + comment + "\n0 0 -1\n", kAsQubo).model()),
              3)
        << comment;
}

TEST(Matrices, ThatAreDamagedAreRefusedWithTheCellAtFault) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"n/a,2,0,1\n0,-2,5,0\n0,0,-3,1\n0,0,0,-4\n", "f:1: the matrix has 'n/a' in row 1, column 1"},
      {"1 2 0 1\n0 -2 5 0\n0 0 -3 1\n0 0 x -4\n",
       "f:4: the weight 'x' is not a number (the cell in column 3)"},
      {"a,b,c,d\n1,2,0,1\n0,?,5,0\n0,0,-3,1\n0,0,0,-4\n",
       "f:3: the matrix has '?' in row 2, column 2"},
      {"1,2,0,1\n0,-2,5\n0,0,-3,1\n0,0,0,-4\n", "f:2: row 2 of the matrix has 3 cells"},
      {"1,2,0,1\n0,-2,5,1\n0,0,-3,1\n", "3 rows and 4 columns"},
      {"1,2,0,1\n#N/A,-2,5,1\n0,0,-3,1\n0,0,0,-4\n", "3 rows and 4 columns"},
      {",a,b,c\na,1,2,0\nb,0,-2,5\n", "2 rows and 3 columns"},
      {",a,b\na,1,2\nb,0,-2\nc,0,0\n", "3 rows and 2 columns"},
      {"1,2,0\n0,oops,5\n0,0,-3\n", "f:2: 'oops' stands among numbers"},
      {"-1,2,0\n0,-2,5\n", "square"}};
  for (const auto& [text, words] : cases)
    EXPECT_THAT(refusal_for(text, kAsQubo), HasSubstr(words)) << text;
}

TEST(RepeatedEntries, LoseNoSmallPart) {
  EXPECT_EQ(optimum_of(instance_of("a a -1e12\na a -0.3972245\na a 1e12\n", kAsQubo).model()),
            -0.3972245);
  EXPECT_EQ(
      optimum_of(
          instance_of("0 0 -1e9\n0 0 -0.1\n1 1 1e9\n0 1 -2e9\n# offset=2e9\n", kAsQubo).model()),
      -0.1);
  EXPECT_EQ(instance_of("a b 0.1\nb a 0.2\na b 1e-15\n", kAsQubo).model().term_count(), 1);
  const Instance huge = instance_of(case_file("repeated_huge.txt"), kAsQubo);
  EXPECT_EQ(convert(huge.model(), find_format("matrix").writer).rounding, 8);
}

TEST(LpFiles, KeepTheNamesThatGurobiWrites) {
  const Instance instance = instance_of(
      "\\ A model\nMinimize\n  %y - min - 2nd - a,b + 3 x[c/d] + 4.5 Constant + [ - 2 x[-1] * x-2 "
      "] / 2\n"
      "Subject To\nBounds\n Constant = 1\nBinaries\n %y x[-1] x-2\n min a,b 2nd x[c/d]\nEnd\n");
  EXPECT_THAT(instance.labels(), ElementsAre("%y", "min", "2nd", "a,b", "x[c/d]", "x[-1]", "x-2"));
  EXPECT_EQ(optimum_of(instance.model()), 0.5);
  EXPECT_EQ(optimum_of(instance_of("# by hand\nmin\n x-3y+10\nbin\n x y\nend\n").model()), 7);
}

TEST(LpFiles, SayWhatTheyCannotBeSureOf) {
  const std::string bracket = case_file("bracket_without_half.lp");
  EXPECT_THAT(refusal_for(bracket), HasSubstr("f:2: this bracket has no `/ 2`; give --brackets"));
  EXPECT_EQ(optimum_of(instance_of(bracket, {.halves_brackets = false}).model()), -4);
  EXPECT_EQ(optimum_of(instance_of(bracket, {.halves_brackets = true}).model()), -1);
  const std::string start = "Minimize\n - x - y\nSubject To\n";
  for (const char* section : {"PWLObj\n x: (0, 1) (1, -2)\n", "Novelty\n x\n"})
    EXPECT_THAT(refusal_for(start + "Binaries\n x y\n" + section + "End\n"),
                HasSubstr("f:6: the section"));
  EXPECT_EQ(optimum_of(instance_of(start + " c: -2 x >= -1\nBinaries\n x y\nEnd\n").model()), -1);
  EXPECT_THAT(refusal_for(start + "Bounds\n x >= 2\nBinaries\n x y\nEnd\n"), HasSubstr("no value"));
  EXPECT_THAT(refusal_for(start + " x = 1 -> y = 0\nBinaries\n x y\nEnd\n"),
              HasSubstr("constraints"));
}

TEST(Writers, WriteWhatOtherProgramsReadAlike) {
  const Instance constant = instance_of("# offset=10\n0 0 -1\n0 1 2\n", kAsQubo);
  EXPECT_THAT(written_as(constant, "lp"),
              testing::AllOf(HasSubstr("+ 10 Constant\n"), HasSubstr("Bounds\n Constant = 1\n")));
  EXPECT_THAT(instance_of(written_as(constant, "lp")).warnings(), IsEmpty());
  EXPECT_THAT(refusal_of([] {
                written_as(instance_of("1 2 900000000\n2 3 900000001\n", {.format = "edgelist"}),
                           "metis");
              }),
              HasSubstr("32 bits"));
  EXPECT_THAT(written_as(instance_of(case_file("tuple_labels.json")), "dimod-json"),
              HasSubstr(R"([[0,1],-1,"5",[[0,1],"a"],[7]])"));
  const Instance colliding = instance_of(case_file("colliding_labels.json"));
  EXPECT_THAT(written_as(colliding, "dimod-json"), HasSubstr(R"([1,"1"])"));
  EXPECT_THAT(colliding.labels(), ElementsAre("1", "\"1\""));
}

TEST(PackedFiles, AreCheckedToTheirEndWhereverTheReaderStops) {
  const std::string filler(200'000, '\n');
  for (const std::string& text :
       {case_file("model.lp"), case_file("bqm.json"), std::string("2 1\n1 2 5\n")}) {
    for (std::string packed :
         {gzipped(text + filler), gzipped(archived("ustar", {{"f", text}}) + filler)}) {
      EXPECT_EQ(digest_from(packed + std::string(100, '\0')), digest_from(text));
      packed[packed.size() - 6] ^= 1;
      EXPECT_THAT(refusal_for(packed), HasSubstr("damaged")) << text;
    }
  }
  for (const char* packing : {"xz", "bzip2", "zstd"}) {
    const std::string first = archived(packing, {{"g", "1 2 5\n"}});
    const std::string second = archived(packing, {{"g", "2 3 7\n"}});
    EXPECT_EQ(digest_from(first + second), digest_from("1 2 5\n2 3 7\n"));
    for (std::size_t size = 1; size < second.size(); ++size)
      EXPECT_THAT(refusal_for(first + second.substr(0, size)), HasSubstr("cut short"))
          << packing << size;
  }
}

TEST(Solutions, FollowTheirLabels) {
  const auto sides_for = [](const std::string& text, const std::vector<std::string>& labels) {
    return read_solution({"s", text}, 3, {labels}).solution.to_string();
  };
  const std::string saved = "100\n# 1 a\n# 0 (b, 2)\n# 0 c\n";
  EXPECT_EQ(sides_for(saved, {"c", "(b, 2)", "a"}), "001");
  EXPECT_EQ(sides_for(saved, {}), "100");
  EXPECT_EQ(sides_for(saved, {"0", "1", "2"}), "100");
  EXPECT_EQ(sides_for("100\n# 1 is the left side\n", {"c", "b", "a"}), "100");
  EXPECT_THAT(refusal_of([&] {
                sides_for("100\n# 0 c\n# 0 b\n# 1 a\n", {"a", "b", "c"});
              }),
              HasSubstr("differ"));
}

}  // namespace vlr::tests
