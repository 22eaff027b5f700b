// Where another reading would change the value, a file is refused, and a flag settles it.
#include <gmock/gmock.h>

#include "instances/tests/readings.hpp"

namespace vlr::tests {
namespace {

using ::testing::HasSubstr;
using ::testing::IsEmpty;

struct Guess {
  std::string text;
  std::string words;  // Of the refusal, which has only the problem of `settled`.
  ReadOptions settled;
  double optimum;
};

void expect_each_to_need_its_flag(const std::vector<Guess>& guesses) {
  for (const auto& [text, words, settled, optimum] : guesses) {
    EXPECT_THAT(refusal_for(text, {.problem = settled.problem}), HasSubstr(words)) << text;
    EXPECT_EQ(optimum_of(instance_of(text, settled).model()), optimum) << text;
  }
}

constexpr Objective kQubo = Objective::kBinary;
constexpr Objective kIsing = Objective::kSpin;

}  // namespace

TEST(Guesses, OfAMissingWeightAreRefused) {
  expect_each_to_need_its_flag({
      {"a,b,2\nb,c,\n", "f:2: 'b,c,' has no weight", {.missing = 4}, 6},
      {"a b\nb c 2\n", "f:1:", {.missing = 0}, 2},
      {"a b {'weight': 5}\nb c", "--missing", {.missing = 1}, 6},
      {"from,to,weight\na,b,\nb,c,\n", "--missing", {.missing = 3}, 6},
      {"0 0 -1\n0 1 2\n1 2 -4\n2 3", "--missing", {.problem = kQubo, .missing = -1}, -5},
      {"0 1 -2\n1 2 -4\n2 3\n", "--format", {.format = "edgelist", .problem = kQubo}, -3},
      {"ZZI 1\nIZZ -1\n", "Pauli", {.format = "edgelist", .problem = kIsing}, -2},
      {"from,to,toll\na,b,USD 5\n", "'toll'", {.columns = {"from", "to"}}, 1},
      {"from,to,strength\na,b,high\n", "'strength'", {.columns = {"1", "2"}}, 1},
      {"a b {'km': 5}\n", "'km'", {.columns = {"1", "2", "km"}}, 5},
      {"-1,2,0,1\n0,,5,0\n0,0,3,1\n0,0,0,4\n",
       "f:2: the cell in column 2 is empty",
       {.problem = kQubo, .missing = -7},
       -7},
      {",a,b,c\na,-1,,1\nb,,-2,1\nc,1,1,1\n", "--missing 0", {.problem = kQubo, .missing = 0}, -3},
  });
}

TEST(Guesses, AtACountOrAHeaderAreRefused) {
  expect_each_to_need_its_flag({
      {"# Nodes: 3 Edges: 3\n0\t1\n1\t2\n", "promises 3 edges", {.has_comments = true}, 2},
      {"% sym unweighted\n% 3 3 3\n1 2\n2 3\n", "promises 3 edges", {.has_comments = true}, 2},
      {"9\n1 2 5\n2 3 7\n", "cut short", {.has_header = false}, 12},
      {"0,1,2\n1,2,5\n2,3,7\n3,0,1\n", "--header", {.has_header = true}, 13},
      {"0\t1\n0\t1\n1\t2\n", "--header", {.has_header = true}, 2},
      {"0 1 2\nann bob 5\nbob cy 7\nbob dee 1\n", "--header", {.has_header = true}, 13},
      {"Zo\u00e9 Bob\nZoe\u0301 Cy\n", "encoded", {.format = "edgelist"}, 2},
  });
}

TEST(Guesses, AtACommentAreRefused) {
  expect_each_to_need_its_flag({
      {"#ai bob 5\nann bob 1\n", "f:1:", {.has_comments = false}, 6},
      {"ann,bob\n#ai,#ml\nbob,ann2\n", "f:2:", {.has_comments = false}, 3},
      {"salt,sugar,1\n% fat,sugar,5\n", "--comments no", {.has_comments = false}, 6},
      {"1 2 1\n#2 3 5\n", "--comments yes", {.has_comments = true}, 1},
      {"# scale: 20\n2 1\n1 2 1\n", "scale", {.has_comments = true}, 1},
      {"# minimum cut\n1 2 1\n", "--minimize", {.has_comments = true}, 1},
      {"# add 12.5 to every energy\n0 0 -1\n",
       "offset",
       {.problem = kQubo, .has_comments = true},
       -1},
      {"My QUBO, with an offset of 3\n0 0 -1\n",
       "offset",
       {.problem = kQubo, .has_comments = true},
       -1},
      {"c to be maximised\np qubo 0 1 1 0\n0 0 3\n", "--maximize", {.has_comments = true}, 0},
      {"# objective: max\n0 0 -1\n", "sense", {.problem = kQubo, .has_comments = true}, -1},
      {R"({"variable_type": "SPIN", "variable_labels": [], "linear_terms": [], )"
       R"("quadratic_terms": [], "constant": 4})",
       "'constant'",
       {.has_comments = true},
       0},
  });
  EXPECT_EQ(
      optimum_of(
          read_instance(Stream::of("f", "# maximise\n0 0 3\n"), kAsQubo, Sense::kMaximize).model()),
      3);
}

TEST(Guesses, AtPairsInBothDirectionsAreRefused) {
  expect_each_to_need_its_flag({
      {"a b 2\nb a 2.0625\nb c 1\nc b 1\n", "f:2:", {.adds_both_ways = false}, 3.03125},
      {"a b 1\nb a 1\nb c 2\nc b 7\nc d 1\nd c 1\n", "f:4:", {.adds_both_ways = true}, 13},
      {"3 4\n1 2 50\n2 1 51\n2 3 1\n3 2 1\n", "--both-ways", {.adds_both_ways = true}, 103},
      {"0 1 4\n1 0 4\n1 1 1\n", "--both-ways", {.problem = kIsing, .adds_both_ways = false}, -5},
      {"h 1 1\nJ 0 1 4\nJ 1 0 4\n", "--both-ways", {.adds_both_ways = true}, -9},
  });
}

TEST(OrdinaryFiles, NeedNoFlagAndGetNoWarning) {
  const std::vector<std::pair<std::string, double>> graphs = {
      {"# my graph\n# source target weight\n1 2 5\n# 2 3 7\n# the end\n", 5},
      {"#my graph\n1 2\n2 3\n", 2},
      {"# made by ann, in 2024\n# a,c\na,b\nb,c\n", 2},
      {"3 1\n#1 3 4\n1 2 5\n", 5},
      {"# constant degree 3, shifted by 1 from a large scale 2 graph\n1 2 5\n", 5},
      {"c minimizing the colours is what this was made for\np edge 2 1\ne 1 2\n", 1},
      {"# sense: min\n1 2 -5\n", -5},
      {"a b {'weight': 5}\nb c {}\n", 6},
      {"a b 3\nb a 4\nb c 1\n", 8},
      {"# Nodes: 3 Edges: 2\n0\t1\t2\n1\t0\t2\n1\t2\t1\n2\t1\t1\n", 3},
      {"0 1 2\n1 2 3\n2 3 4\n0 3 1\n", 10},
      {"# Max-cut of G1 as a QUBO, to be minimised\n# vartype=BINARY\n0 0 -1\n", -1},
      {"# maximum clique\n# vartype=BINARY\n-1,2,0,1\n,2,5,0\n,,3,1\n,,,4\n", -1}};
  for (const auto& [text, optimum] : graphs) {
    ASSERT_EQ(refusal_for(text), "accepted") << text;
    EXPECT_EQ(optimum_of(instance_of(text).model()), optimum) << text;
    EXPECT_THAT(instance_of(text).warnings(), IsEmpty()) << text;
  }
}

}  // namespace vlr::tests
