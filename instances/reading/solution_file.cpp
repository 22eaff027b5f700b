#include "instances/reading/solution_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "instances/text/input_error.hpp"
#include "instances/text/lines.hpp"

namespace vlr {
namespace {

class Sides {
 public:
  explicit Sides(const Lines& lines) : lines_(lines) {}

  void add(std::string_view field) {
    if (field.find_first_not_of("01") == std::string_view::npos) {
      for (const char digit : field) add(digit - '0');
      return;
    }
    const std::optional<Number> number = parse_number(field);
    const double value = number ? to_double(*number) : 2;
    if (value != 0 && value != 1 && value != -1) {
      lines_.fail(fmt::format("expected 0 and 1, or -1 and +1, found {}", excerpt(field)));
    }
    add(static_cast<int>(value));
  }

  [[nodiscard]] Bits bits(std::size_t variables) const {
    if (ones_.size() != variables) {
      lines_.fail(fmt::format("the solution has {} entries, but the problem has {} variables",
                              ones_.size(), variables));
    }
    Bits solution(variables);
    for (std::size_t i = 0; i < variables; ++i) solution.set(i, ones_[i]);
    return solution;
  }

 private:
  void add(int value) {
    if (value != 1 && other_ + value == -1) lines_.fail("both 0 and -1 occur; use one of them");
    if (value != 1) other_ = value;
    ones_.push_back(value == 1);
  }

  const Lines& lines_;
  std::vector<bool> ones_;
  int other_ = 1;  // 0 or -1, once one has been seen.
};

}  // namespace

Claim read_solution(const TextFile& file, std::size_t variables) {
  TextFile plain = file;  // Lists as Python, Julia and R print them.
  std::replace_if(
      plain.text.begin(), plain.text.end(),
      [](char c) { return c == '[' || c == ']' || c == '(' || c == ')' || c == ':' || c == '='; },
      ' ');
  Lines lines(plain);
  Sides sides(lines);
  Claim claim;
  for (bool first = true; lines.next(); first = false) {
    const std::string key = lower_case(lines[0]);
    if (key == "value" && lines.size() == 2) {
      if (claim.value) break;  // The next of several solutions.
      claim.value = parse_number(lines[1]);
      if (!claim.value) lines.fail(fmt::format("the value {} is no number", excerpt(lines[1])));
      continue;
    }
    const bool is_keyed = key == "solution" && (lines.size() == 1 || parse_number(lines[1]));
    const bool is_title =
        first && !is_keyed && std::isalpha(static_cast<unsigned char>(key[0])) != 0;
    if (is_title) continue;
    for (std::size_t i = is_keyed ? 1 : 0; i < lines.size(); ++i) sides.add(lines[i]);
  }
  claim.solution = sides.bits(variables);
  return claim;
}

}  // namespace vlr
