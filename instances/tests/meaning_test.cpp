// What a file declares, what is refused by name, and the limits.
#include <gmock/gmock.h>

#include "instances/tests/readings.hpp"
#include "instances/tests/saved_forms.hpp"

namespace vlr::tests {
namespace {

using ::testing::Contains;
using ::testing::HasSubstr;

/// `start`, and then `block` without end. `given` counts the bytes that were asked for.
Stream endless(const std::string& start, const std::string& block, std::size_t& given) {
  return {"f", [start, block, &given]() -> std::string_view {
            const std::string& next = given == 0 ? start : block;
            given += next.size();
            return next;
          }};
}

}  // namespace

TEST(Declarations, AreUsedAndNamed) {
  const std::vector<std::tuple<std::string, double, std::string>> cases = {
      {"# vartype=SPIN, offset=-2.5\n0 1 1\n", -3.5, "offset -2.5"},
      {"# vartype=BINARY\n0 0 -1\n# Energy offset: 1e3\n", 999, "offset 1000"},
      {"c scale : 0.5\nc sense : max\np qubo 0 1 1 0\n0 0 3\n", 1.5, "scale 0.5"},
      {"c domain : spin\np qubo 0 1 1 0\n0 0 3\n", -3, "problem ising"},
      {"# vartype=BINARY\na a -1\na b -1\n", -2, "problem qubo"},
      {"h a 1\nh b -2\nJ a b -4\n", -5, "problem ising"},
      {"h:\n0 1\n1 -2\nJ:\n0 1 -4\n", -5, "problem ising"},
      {R"({"variable_domain": "boolean", "variable_ids": [3, 7], "scale": 2, "offset": 1,)"
       R"("linear_terms": [{"id": 7, "coeff": -2}], "quadratic_terms":)"
       R"([{"id_tail": 3, "id_head": 7, "coeff": -1}]})",
       -4, "scale 2"},
      {"Maximize\n 3x + 2 y - [ 2 x^2 + 10 x * y ] / 2 + 4 one\nBounds\n one = 1\n y <= 1\n"
       "Bin\n x\nGenerals\n y\nEnd\n",
       6, "offset 4"}};
  for (const auto& [text, optimum, words] : cases) {
    const Instance instance = instance_of(text);
    EXPECT_EQ(optimum_of(instance.model()), optimum) << text;
    EXPECT_THAT(instance.description(), HasSubstr(words)) << text;
  }
}

TEST(Declarations, OfWeightsOfVerticesAreNamedInAWarning) {
  for (const char* text : {"2 1 10\n5 2\n6 1\n", "p edge 2 1\nn 1 5\ne 1 2\n"})
    EXPECT_THAT(instance_of(text).warnings(), Contains(HasSubstr("not used"))) << text;
}

TEST(Declarations, MayNotBeContradicted) {
  EXPECT_THAT(refusal_for("# vartype=SPIN\n0 1 1\n", kAsQubo),
              HasSubstr("is ising, not --problem qubo"));
  EXPECT_THAT(refusal_for("# vartype=SPIN\n# offset=1\n# offset=2\n0 1 1\n"), HasSubstr("f:3:"));
  EXPECT_THAT(refusal_for("p edge 2 1\ne 1 2\n", {.columns = {"1", "2"}}),
              HasSubstr("--columns is for"));
}

TEST(Declarations, OfABipartiteGraphLeaveNoRoomForLinearTerms) {
  EXPECT_THAT(refusal_for("% bip weighted\n1,,3\n", kAsQubo), HasSubstr("two labels"));
  EXPECT_EQ(
      instance_of("% bip weighted\n.0 2\n1 3 4\n", {.problem = Objective::kBinary, .missing = 1})
          .model()
          .variables(),
      4);
}

TEST(Declarations, OfNothingLeaveTheDigestAlone) {
  const std::string terms = "p qubo 0 1 1 0\n0 0 3\n";
  EXPECT_EQ(digest_from("c scale : 1.0\nc offset : 0.0\n" + terms), digest_from(terms));
  EXPECT_NE(digest_from("c offset : 1\n" + terms), digest_from(terms));
}

TEST(ForeignFiles, AreRefusedByName) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"graph [\n  node [\n    id 0\n  ]\n]\n", "GML"},
      {"Creator \"igraph\"\nVersion 1\ngraph\n[\n]\n", "GML"},
      {"<graphml><graph></graph></graphml>", "GraphML"},
      {"\n<!DOCTYPE html>\n<title>404", "HTML"},
      {archived("zip", {{"[Content_Types].xml", "<Types/>"}, {"xl/workbook.xml", ""}}), "Excel"},
      {"\xd0\xcf\x11\xe0\xa1\xb1", "Excel"},
      {archived("zip", {{"README", "Read me"}, {"g.txt", "2 1\n1 2\n"}}), "several files"},
      {"01101\n", "solution"},
      {"1\n-1\n1\n1\n", "solution"},
      {R"({"value":3,"solution":"011"})", "solution"},
      {R"({"nodes": [], "links": []})", "networkx"},
      {"{(0, 1): 2, (1, 1): -1}\n", "Python"},
      {"[[0 1]\n [1 0]]\n", "savetxt"},
      {"  (0, 1)\t2.0\n  :\t:\n  (5, 1)\t2.0\n", "left entries out"},
      {"Minimize\n obj: x + y\nBinary\n x\nEnd\n", "'y' is not binary"},
      {"Minimize\n obj: x\nBinary\n x\n", "cut short"}};
  for (const auto& [bytes, words] : cases)
    EXPECT_THAT(refusal_for(bytes), HasSubstr(words)) << bytes;
}

TEST(PackedFiles, AreRefusedIfCutShortAnywhere) {
  std::string text;
  for (int i = 0; i < 300; ++i)
    text += std::to_string(i) + " " + std::to_string(i * i % 97 + 300) + "\n";
  for (const char* packing : {"xz", "bzip2", "zstd"}) {
    const std::string packed = archived(packing, {{"g", text}});
    EXPECT_EQ(digest_from(packed), digest_from(text));
    for (std::size_t size = 16; size < packed.size(); size += 7) {
      EXPECT_THAT(refusal_for(packed.substr(0, size)), HasSubstr("cut short")) << packing << size;
    }
  }
}

TEST(Text, IsDecodedAlikeWhereverABlockEnds) {
  const std::string bytes =
      "\xef\xbb\xbf"
      "a\xc2\xa0\xc3\xa9 \xe2\x88\x92"
      "2\r\n\r\n# c\rb a 1\r\n\x1a";
  for (const std::string& form : {bytes, utf16("a c -2\r\nb a 1\r\n", true)}) {
    Stream one_by_one("f", [&, at = std::size_t{0}]() mutable {
      return std::string_view(form).substr(std::min(at++, form.size()), 1);
    });
    EXPECT_EQ(read_instance(std::move(one_by_one)).digest(), digest_from("3 2\n1 2 -2\n1 3 1\n"));
  }
}

TEST(Limits, EndAnEndlessFile) {
  const std::string comments = "# " + std::string(1 << 16, 'x') + "\n";
  const std::vector<std::tuple<std::string, std::string, std::size_t, std::string>> cases = {
      {"2 1\n1 2 1\n", comments, Document::kMaxFiller, "f:3: from here on"},
      {"2 1\n", std::string(1 << 16, '1'), Document::kMaxLine, "f:2: the line is longer"},
      {"2 1\n", replaced(std::string(1 << 12, '\n'), "\n", "1 2 1\n"), 0, "f:3: more entries"},
      {"99999999999 1\n", replaced(std::string(1 << 12, '\n'), "\n", "1 2 1\n"), 0, "limit"}};
  for (const auto& item : cases) {
    const auto& [start, block, limit, words] = item;
    std::size_t given = 0;
    EXPECT_THAT(
        refusal_of([&] { read_instance(endless(std::get<0>(item), std::get<1>(item), given)); }),
        HasSubstr(words));
    EXPECT_LT(given, limit + (2 << 20)) << words;
  }
}

}  // namespace vlr::tests
