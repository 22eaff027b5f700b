#include "instances/formats/formats.hpp"

#include <gmock/gmock.h>

#include "instances/instance.hpp"
#include "instances/reading/solution_file.hpp"
#include "instances/tests/readings.hpp"
#include "instances/tests/saved_forms.hpp"
#include "instances/text/input_error.hpp"

namespace vlr::tests {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

}  // namespace

TEST(Formats, AreDetectedFromTheContent) {
  const std::map<std::string, std::string> expected = {
      {"square.gset", "gset"},    {"square.mtx", "mtx"},           {"square.dimacs", "dimacs"},
      {"square.csv", "edgelist"}, {"square.networkx", "edgelist"}, {"three.qubo", "qbsolv"},
      {"three.coo", "dimod-coo"}};
  for (const auto& [name, format] : expected) EXPECT_EQ(instance_of(sample(name)).format(), format);
  EXPECT_EQ(instance_of("1 2\n2 3\n3 1\n").format(), "edgelist");
  EXPECT_EQ(instance_of("3 2\n1 2\n2 3\n").format(), "gset");
}

TEST(Formats, GiveTheSameGraphForTheSameEdges) {
  for (const char* name : {"square.mtx", "square.csv", "square.networkx"}) {
    EXPECT_EQ(digest_from(sample(name)), digest_from(sample("square.gset"))) << name;
  }
}

TEST(Formats, ReadFilesAsPeopleSaveThem) {
  for (const char* name : {"square.gset", "square.mtx", "square.dimacs", "square.networkx",
                           "three.qubo", "three.coo", "three.sparse"}) {
    const std::string text = sample(name);
    const std::string format = std::string_view(name).ends_with("sparse") ? "biqmac-qubo" : "";
    auto forms = saved_forms(text);
    forms["commas"] = replaced(replaced(text, " ", ","), ":,", ": ");
    forms["semicolons"] = replaced(replaced(text, " ", ";"), ":;", ": ");
    for (const auto& [form, bytes] : forms) {
      EXPECT_EQ(digest_from(bytes, {format}), digest_from(text, {format})) << name << ", " << form;
    }
  }
}

TEST(Formats, ReadNumbersAndEdgesHoweverTheyAreWritten) {
  const std::string clean = digest_from("3 2\n1 2 1000\n2 3 1\n");
  for (const char* text :
       {"3 2\n1 2 1e3\n2 3 1.0\n", "3.0 2\n1.0 2 +1000\n2 3 1\n", "3 2\n3 2 1\n2 1 1000\n",
        "3 3\n1 2 1000\n2 3 1\n1 3 0\n", "3,2,\n\"1\",\"2\",\"1000\"\n2,3,1\n,,\n",
        "3;2\n1;2;1000,0\n2;3;1\n", "3 2\n1 2 1000 # heavy\n2 3 1\n",
        "Weight,Target,Source,Id\n1000,2,1,a\n1,3,2,b\n",
        "1 2 {'colour': 'red', 'weight': np.float64(1000.0)}\n2 3 {}\n"}) {
    EXPECT_EQ(digest_from(text), clean) << text;
  }
  EXPECT_EQ(digest_from("3 2\n1 2\n2 3\n"), digest_from("3 2\n1 2 1\n2 3 1\n"));
}

TEST(Formats, AddUpRepeatedEdgesAndSaySo) {
  const Instance instance = instance_of("2 2\n1 2 3\n2 1 4\n");
  Bits sides(2);
  sides.flip(0);
  EXPECT_EQ(to_text(instance.model().value(sides)), "7");
  EXPECT_THAT(instance.description(), HasSubstr("repeated"));
}

TEST(Formats, KeepTheUsersLabels) {
  EXPECT_THAT(instance_of(sample("square.csv")).labels(),
              ElementsAre("Aix", "Le Mans", "Nîmes", "Pau"));
  EXPECT_THAT(instance_of("10 9 1\n9 0 1\n").labels(), ElementsAre("0", "9", "10"));
  EXPECT_THAT(instance_of("\"a \"\"b\"\", c\",d\n").labels(), ElementsAre("a \"b\", c", "d"));
}

TEST(Formats, RefuseWhatIsBrokenWithTheLineAndTheCause) {
  const std::string mtx = "%%MatrixMarket matrix coordinate ";
  const std::vector<std::array<std::string, 3>> cases = {
      {"", "f:1:", "no data"},
      {"3 3\n1 2 1\n2 3 1\n", "f:3:", "cut short"},
      {"3 3\n1 2\n2 3\n", "f:1:", "cut short"},
      {"3 2\n1 2 5\n2 3", "f:3:", "cut short"},
      {"3 1\n1 2 1\n2 3 1\n", "f:3:", "more entries"},
      {"3 1\n1 4 1\n", "f:2:", "out of range"},
      {"3 2\n0 2 1\n1 3 1\n", "f:3:", "count from 0"},
      {"3 1\n1.5 2 1\n", "f:2:", "whole number"},
      {"3 1\n1 2 NaN\n", "f:2:", "not finite"},
      {"3 1\n1 2 1e999\n", "f:2:", "not finite"},
      {"3 1\n1 2 one\n", "f:2:", "not a number"},
      {"3 1\n1 2 3 4\n", "f:2:", "two indices"},
      {"3;1\n1;2;1,234\n", "f:2:", "thousands"},
      {"3;2\n1;2;1.234\n2;3;0,5\n", "f:2:", "thousands"},
      {"3 2\n1 2 9000000000000000000\n2 3 9000000000000000000\n", "f:3:", "overflow"},
      {"3 2\n1 2 1e307\n2 3 1e308\n", "f:3:", "overflow"},
      {"3 1\n1 2 99999999999999999999\n", "f:2:", "overflow"},
      {"3 2\n1 2 1\n3 3 1\n", "f:3:", "--format"},
      {"99999999999 1\n1 2 1\n", "f:1:", "limit"},
      {"5 99999999999\n1 2 1\n", "f:1:", "limit"},
      {"p edge 3 1\nx 1 2\n", "f:2:", "e u v"},
      {"p qubo 0 3 1 1\n0 1 1\n1 2 1\n", "f:1:", "nodes"},
      {"p qubo 0 3 18446744073709551615 2\n0 1 1\n", "f:1:", "limit"},
      {"# vartype=SPIN\n0 99999999999 1\n", "f:2:", "out of range"},
      {"# vartype=INTEGER\n0 1 1\n", "f:1:", "BINARY"},
      {mtx + "complex general\n2 2 0\n", "f:1:", "pattern, integer or real"},
      {mtx + "real general\n2 3 0\n", "f:2:", "not square"},
      {mtx + "real general\n2 2 2\n1 2 1\n2 1 2\n", "f:4:", "ambiguous"},
      {"source,target,weight\na,b,#N/A\n", "f:2:", "not a number"},
      {"source,weight\na,3\n", "f:1:", "column is missing"},
      {"source,target,weight\n", "f:1:", "no edges"},
      {"a b 1\nc\n", "f:2:", "two labels"},
      {"a b {'weight': 3", "f:1:", "cut short"},
      {std::string("3 1\n1 2 \0\n", 10), "f:2:", "not a text file"},
      {utf16("3 1\n1 2 1\n", true).substr(2), "f:1:", "byte-order mark"},
      {gzipped("3 1\n1 2 1\n").substr(0, 15), "f:", "cut short"}};
  for (const auto& item : cases) {
    EXPECT_THAT(refusal_of([&] { instance_of(item[0]); }),
                AllOf(testing::StartsWith(item[1]), HasSubstr(item[2])))
        << item[0];
  }
}

TEST(Solutions, AreReadInEveryForm) {
  auto forms = saved_forms("1 0 0 1\n");
  for (const char* text : {"1001", "10\n01\n", "1,0,0,1", "1;0;0;1", "[1, -1, -1, +1]",
                           "1\n-1\n-1\n1\n", "1.0 0.0 0.0 1.0", "value 7\nsolution 1001\n# 1 Aix\n",
                           "value 7\nsolution 1001\nvalue 6\nsolution 1000\n"}) {
    forms[text] = text;
  }
  for (const auto& [form, bytes] : forms) {
    EXPECT_EQ(read_solution(decode("s", bytes), 4).solution.to_string(), "1001") << form;
  }
}

TEST(Solutions, AreRefusedIfTheyAreAmbiguousOrOfAnotherSize) {
  const auto refusal = [](const char* text) {
    return refusal_of([&] { read_solution({"s", text}, 4); });
  };
  EXPECT_THAT(refusal("101"), HasSubstr("3 entries"));
  EXPECT_THAT(refusal("1 0\n-1 1"), AllOf(HasSubstr("s:2:"), HasSubstr("both")));
  EXPECT_THAT(refusal("1 2 0 1"), HasSubstr("'2'"));
}

}  // namespace vlr::tests
