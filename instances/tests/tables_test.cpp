// Lists and matrices, where the content alone must tell what a file means.
#include <gmock/gmock.h>

#include "instances/tests/readings.hpp"

namespace vlr::tests {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

TEST(Tables, TakeTheirColumnsByName) {
  const std::string path = digest_from("3 2\n1 2 5\n2 3 7\n");
  for (const char* text : {
           ",source,target,weight\n0,a,b,5\n1,b,c,7\n",
           "Unnamed: 0,U,V,Weight\n7,a,b,5\n3,b,c,7\n",
           "\tsource\ttarget\tweight\n0\t1\t2\t5\n1\t2\t3\t7\n",
           "\"from\" \"to\" \"weight\"\n\"4\" \"a\" \"b\" 5\n\"9\" \"b\" \"c\" 7\n",
           "Source,Target,Type,Id,Label,Weight\na,b,Undirected,8,,5\nb,c,Undirected,9,,7\n",
           ":START_ID(Person),:END_ID(Person),:TYPE,weight:float\n1,2,KNOWS,5\n2,3,KNOWS,7\n",
           "a.name,b.name,r.weight\nann,bob,5\nbob,cy,7\n",
           "time,weight,gene1,gene2\n99,5,x,y\n98,7,y,z\n",
           "source,target,cost,weight\na,b,1,5\nb,c,1,7\n",
           "source_type,target_type,source_id,target_id,distance\nt,t,1,2,5\nt,t,2,3,7\n",
           "weight;person;friend\n5;ann;bob\n7,0;bob;cy\n",
           "row,col,data\n0,1,5\n1,2,7\n",
           ",0,1,2\n0,a,b,5\n1,b,c,7\n",
           "# weight u v\n5 1 2\n7 2 3\n",
           "(0, 0) (0, 1) 5\n(0, 1) (1, 1) 7\n",
           "x[0,1] x[1,1] 5\nx[1,1] x[2,1] 7\n",
           "('a', 'b', {'weight': 5})\n('b', 'c', {'id': 3, 'WEIGHT': 7})\n",
           "[1, 2, 5],\n[2, 3, 7],\n",
           "('a', 'b'): 5,\n('b', 'c'): 7\n",
           "a b 5,0\nb c 7,0\n",
           "weight,target,source,\n5,b,a,0\n7,c,b,1\n",
           "1E+00 2 5\n2.00 3 7\n",
           "(0; 1) 5\n(1; 2) 7\n",
           "a;b;5,000\nb;c;7,0\n",
           "a|b|5\nb|c|7\n",
           "% sym positive\n% 2 3 3\n1 2 5 1200000000\n2 3 7 1200000001\n",
       }) {
    EXPECT_EQ(refusal_for(text), "accepted") << text;
    EXPECT_EQ(digest_from(text), path) << text;
  }
}

TEST(Tables, TakeNoOtherColumnForAWeight) {
  const std::string path = digest_from("3 2\n1 2\n2 3\n");
  for (const char* text : {"source,target,timestamp\na,b,5\nb,c,7\n", "id,u,v\n5,1,2\n7,2,3\n",
                           "from,to,what\na,b,red\nb,c,blue\n", "# SRC DST UNIXTS\n1 2 5\n2 3 7\n",
                           "a b {'year': 1999}\nb c {'year': 2001}\n"}) {
    EXPECT_EQ(digest_from(text), path) << text;
    EXPECT_THAT(instance_of(text).warnings(), Contains(HasSubstr("not used"))) << text;
  }
}

TEST(Tables, DoNotTakeAnEdgeForNames) {
  for (const char* text :
       {"u v\nv w\n", "a,b\nb,c\n", "n1,n2\nn3,n4\n", "a b\nc d\n", "ann,bob\nbob,cy\n"}) {
    EXPECT_EQ(instance_of(text).model().term_count(), 2) << text;
  }
}

TEST(Tables, DoNotTakeACommaInALabelForADecimalMark) {
  for (const char* text : {"(1, 2, {'weight': 1.125})\n", "1,2\t3,4\t1.125\n3,4\t5,6\t0\n"}) {
    EXPECT_EQ(optimum_of(instance_of(text).model()), 1.125) << text;
  }
}

TEST(Tables, KeepLabelsApartThatDifferInCaseOrInAnAccent) {
  for (const char* text :
       {"Ann Bob\nann Cy\n", "Zo\u00e9 Bob\nZoe Cy\n", "Zoe\u0301 Bob\nZoe Cy\n"})
    EXPECT_EQ(instance_of(text).model().variables(), 4) << text;
}

TEST(Tables, NameTheFlagThatSettlesAnAmbiguity) {
  struct Ambiguity {
    std::string text;
    std::string flag;
    ReadOptions answer;
    double optimum;
  };
  const std::vector<Ambiguity> ambiguities = {
      {"source,target,km\na,b,5\nb,c,7\n",
       "--columns",
       {.columns = {"Source", "target", "km"}},
       12},
      {"from,to,count,score\na,b,5,1\nb,c,7,2\n", "--columns", {.columns = {"1", "2", "score"}}, 3},
      {"a b {'capacity': 5}\n", "--columns", {.columns = {"1", "2", "capacity"}}, 5},
      {"0,10,11\n1,11,12\n2,12,10\n3,12,13\n", "--columns", {.columns = {"2", "3"}}, 3},
      {"1 2 1082040961\n2 3 1082155839\n", "--columns", {.columns = {"1", "2"}}, 2},
      {"1 2 5 9\n2 3 7 9\n", "--columns", {.columns = {"1", "2", "3"}}, 12},
      {"\"(0\",\" 1)\"\n\"(1\",\" 2)\"\n", "--columns", {.columns = {"1", "2"}}, 2},
      {"a,b,friend\nb,c,enemy\n", "--columns", {.columns = {"1", "2"}}, 2},
      {"person,friend\nann,bob\nbob,cy\n", "--header", {.has_header = true}, 2},
      {"0,1,2\n0,1,0.5\n1,2,1.5\n", "--header", {.has_header = true}, 2},
      {"4 4 3\n1 2 5\n2 3 1\n3 4 1\n", "--header", {.has_header = true}, 7},
      {"a b\nb a\nb c\n", "--both-ways", {.adds_both_ways = false}, 2},
      {"a b\nb a\nb c\n", "--both-ways", {.adds_both_ways = true}, 3},
      {"0 1\n1 2\n0 1 -1\n", "--problem", kAsIsing, -4},
      {"a 0.5\nb -1\n", "--problem", kAsIsing, -1.5},
      {"0 -1\n-1 0\n", "--problem", kAsIsing, -2},
      {"0 1 2 0\n0 0 3 0\n0 0 0 1\n0 0 0 0\n", "--problem", kAsGraph, 6},
      {"2 2\n1 1 -3\n1 2 -1\n", "--problem", kAsQubo, -4},
      {"# offset=3\n0 1 -1\n", "--problem", kAsQubo, 2},
      {"2 1 0\n1 3 1\n0 1 4\n", "--format", {.format = "edgelist"}, 5},
      {"4 4\n2 4\n1 3\n2 4\n1 3\n", "--format metis", {.format = "metis"}, 4},
      {"2\n1 1\n1 1 4\n1 1\n1 1 6\n", "--pick", {.pick = 2}, 6}};
  for (const Ambiguity& ambiguity : ambiguities) {
    EXPECT_THAT(refusal_for(ambiguity.text), HasSubstr(ambiguity.flag)) << ambiguity.text;
    EXPECT_EQ(optimum_of(instance_of(ambiguity.text, ambiguity.answer).model()), ambiguity.optimum)
        << ambiguity.text;
  }
}

TEST(Matrices, MeanWhatTheyMeanInNumPy) {
  const std::string terms = digest_from("# vartype=BINARY\n0 0 -3\n1 1 -4\n2 2 -2\n0 1 4\n1 2 6\n");
  for (const char* text :
       {"-3 2 0\n2 -4 3\n0 3 -2\n", "-3 4 0\n0 -4 6\n0 0 -2\n", "-3 5 1\n-1 -4 0\n-1 6 -2\n",
        "3\n-3 2 0\n2 -4 3\n0 3 -2\n", "-3,4,\n,-4,6\n,,-2\n", "0,1,2\n-3,2,0\n2,-4,3\n0,3,-2\n",
        "a,b,c\n-3,2,0\n2,-4,3\n0,3,-2\n", "a,-3,2,0\nb,2,-4,3\nc,0,3,-2\n",
        ",a,b,c\nc,0,3,-2\na,-3,2,0\nb,2,-4,3\n", "Q of last week\n-3;2,0;0\n2;-4;3\n0;3;-2\n",
        "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",-3,2,0\n\"2\",2,-4,3\n\"3\",0,3,-2\n",
        "  (0, 0)\t-3\n  (1, 1)\t-4\n  (2, 2)\t-2\n  (1, 0)\t4\n  (1, 2)\t3\n  (2, 1)\t3\n"}) {
    EXPECT_THAT(refusal_for(text), HasSubstr("--problem")) << text;
    EXPECT_EQ(digest_from(text, kAsQubo), terms) << text;
  }
}

TEST(Matrices, AreGraphsIfSymmetricAndWithoutADiagonal) {
  const Instance instance = instance_of(",p,q,r\np,0,5,0\nq,5,0,7\nr,0,7,0\n");
  EXPECT_EQ(instance.digest(), digest_from("3 2\n1 2 5\n2 3 7\n"));
  EXPECT_THAT(instance.labels(), ElementsAre("p", "q", "r"));
}

TEST(Matrices, DoNotSwallowShortLists) {
  for (const char* text :
       {"1 2 3\n2 3 1\n3 1 2\n", "1 2 3\n2 3 4\n3 4 5\n", "0,1,4\n1,2,3\n0,2,1\n",
        "10 20 1\n20 30 1\n10 30 1\n", "0 1\n1 2\n", "0,1\n1,2\n2,0\n"}) {
    EXPECT_EQ(instance_of(text).format(), "edgelist") << text;
  }
  EXPECT_EQ(optimum_of(instance_of("0 0 -1\n1 1 -2\n0 1 1\n", kAsQubo).model()), -2);
}

}  // namespace vlr::tests
