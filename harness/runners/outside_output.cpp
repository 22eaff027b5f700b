#include "harness/runners/outside_output.hpp"

#include <algorithm>

#include "analysis/output/csv.hpp"
#include "instances/text/input_error.hpp"
#include "instances/text/lines.hpp"

namespace vlr {
namespace {

// A program that stops at the limit records its last improvement a moment later.
constexpr double kLateMargin = 1.01;

Number number_in(std::string_view text) {
  if (const auto number = parse_number(trim(text))) return *number;
  throw InputError("expected a number in the output, found " + excerpt(text));
}

Bits solution_in(std::string_view text, std::size_t vertices) {
  return read_solution({"its solution", "solution " + std::string(text)}, vertices).solution;
}

/// Lines `value V` and `solution S`; the last of each counts, and other lines are ignored.
OutsideClaim read_plain(const std::vector<std::string_view>& lines, std::size_t vertices) {
  const auto last = [&](std::string_view key) {
    for (auto line = lines.rbegin(); line != lines.rend(); ++line) {
      const std::string_view text = trim(*line);
      if (text.substr(0, text.find_first_of(" \t")) == key) return text.substr(key.size());
    }
    throw InputError("the output has no line `" + std::string(key) + " ...`");
  };
  return {solution_in(last("solution"), vertices), number_in(last("value"))};
}

/// `limit,code,"file",best,seconds,[value:time;...]`, then `Solution:` and a line of -1 and 1.
OutsideClaim read_mqlib(const std::vector<std::string_view>& lines, std::size_t vertices,
                        double limit_seconds) {
  // MQLib reports errors on standard output, and may still print a solution and exit with 0.
  for (const std::string_view line : lines) {
    if (lower_case(line.substr(0, 5)) == "error") throw InputError("it says " + excerpt(line));
  }
  const auto summary = std::find_if(lines.begin(), lines.end(), [](std::string_view line) {
    return line.ends_with(']') && line.find(",[") != std::string_view::npos;
  });
  if (summary == lines.end()) {
    throw InputError("no result line in the output: " + excerpt(lines.empty() ? "" : lines[0]));
  }
  const auto heading = std::find(summary, lines.end(), "Solution:");
  if (lines.end() - heading < 2) throw InputError("no solution in the output; does it have -ps?");

  const std::size_t bracket = summary->rfind(",[");
  std::string_view head = summary->substr(0, bracket);
  head = head.substr(0, head.rfind(','));
  OutsideClaim claim = {solution_in(heading[1], vertices),
                        number_in(head.substr(head.rfind(',') + 1))};
  std::string_view history = summary->substr(bracket + 2, summary->size() - bracket - 3);
  for (bool is_first = true; !history.empty(); is_first = false) {
    const std::string_view entry = history.substr(0, history.find(';'));
    history.remove_prefix(std::min(entry.size() + 1, history.size()));
    const Number value = number_in(entry.substr(0, entry.find(':')));
    const double time = to_double(number_in(entry.substr(entry.find(':') + 1)));
    // Every history starts with the empty cut, which is no find, at whatever time it is stamped.
    if (is_first && to_double(value) == 0) continue;
    const bool is_final = same_value(value, claim.value);
    if (time <= limit_seconds * kLateMargin) {
      claim.finds_in_time.push_back({time, value});
    } else if (is_final || history.empty()) {
      claim.late_at = time;
    }
    if (is_final) break;
  }
  claim.found_nothing = claim.finds_in_time.empty() && to_double(claim.value) == 0;
  return claim;
}

}  // namespace

OutsideClaim read_outside_output(std::string_view form, const std::string& output,
                                 std::size_t vertices, double limit_seconds) {
  const std::vector<std::string_view> lines = analysis::split_lines(output);
  return form == "mqlib" ? read_mqlib(lines, vertices, limit_seconds) : read_plain(lines, vertices);
}

}  // namespace vlr
