// What a release offered must still be there. fixtures/released/ lists it, and those lists are
// never edited: a release that adds names gets lists of its own.
#include <sstream>

#include "analysis/output/csv.hpp"
#include "harness/system/json_file.hpp"
#include "harness/tests/workspace.hpp"

namespace vlr::tests {

class ReleasedInterface : public Workspace, public testing::WithParamInterface<std::string> {
 protected:
  ReleasedInterface() {
    ok("cp \"$SOURCE\"/harness/tests/fixtures/released/" + GetParam() + "/* .");
  }

  /// The lines of a list: a subject, a colon, and its names with commas between.
  [[nodiscard]] std::map<std::string, std::vector<std::string>> list(
      const std::string& name) const {
    std::map<std::string, std::vector<std::string>> lines;
    std::istringstream text(read(name));
    for (std::string subject, names;
         std::getline(text, subject, ':') && std::getline(text, names);) {
      lines[subject] = analysis::split_csv(names).value_or(std::vector<std::string>());
    }
    EXPECT_FALSE(lines.empty());
    return lines;
  }
};

TEST_P(ReleasedInterface, EveryCommandStillTakesEveryFlag) {
  for (const auto& [command, flags] : list("flags.txt")) {
    // With too many operands, or for lack of them, a command that knows its flags gives its usage.
    const std::string operands = command == "report" || command == "merge" ? "" : " a b c";
    for (const std::string& flag : flags) {
      EXPECT_THAT(fails(2, "vlr " + command + operands + " " + flag),
                  HasSubstr("usage: vlr " + command))
          << flag;
    }
  }
}

TEST_P(ReleasedInterface, EveryNameIsStillKnown) {
  auto names = list("names.txt");
  for (const std::string& study : names["studies"]) ok("vlr run --where --instances G11 " + study);
  for (const std::string& target : names["make"]) ok("make -n -C \"$SOURCE\" " + target);
  for (const std::string& format : names["formats"]) {
    EXPECT_THAT(sh("vlr solve flags.txt --format " + format).err, HasSubstr("flags.txt:"))
        << format;
  }
  EXPECT_THAT(ok("vlr --version"), testing::StartsWith("vlr "));
}

TEST_P(ReleasedInterface, EveryKeyOfAConfigIsStillRead) {
  ok("cp \"$SOURCE\"/harness/tests/programs/stand_in.sh .; printf '3 3\\n1 2 1\\n2 3 1\\n1 3 1\\n' "
     ">triangle.txt\n"
     "vlr run every_key.json --out a; vlr verify a\n"
     "sed s/core_seconds/seconds/ every_key.json | vlr run - --out b");
}

TEST_P(ReleasedInterface, EveryJsonKeyAndColumnIsStillWritten) {
  ok("bash outputs.sh");
  for (const auto& [file, keys] : list("json_keys.txt")) {
    const JsonValue root = JsonValue::parse({file, read(file)});
    for (const std::string& key : keys) {
      const std::size_t dot = key.find('.');
      JsonValue parent = dot == std::string::npos ? root : root[key.substr(0, dot)];
      if (!parent.is_object()) parent = parent.items()[0];
      EXPECT_TRUE(parent.find(key.substr(dot + 1))) << file << ": " << key;
    }
  }
  for (const auto& [file, columns] : list("columns.txt")) {
    // In their places too, for those who count columns.
    std::vector<std::string> header = analysis::split_csv(analysis::split_lines(read(file)).at(0))
                                          .value_or(std::vector<std::string>());
    header.resize(columns.size());
    EXPECT_EQ(header, columns) << file;
  }
}

INSTANTIATE_TEST_SUITE_P(Each, ReleasedInterface, testing::Values("1.0.0", "b30a40a"));

}  // namespace vlr::tests
