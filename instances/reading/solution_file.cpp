#include "instances/reading/solution_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <unordered_map>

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

/// The labels as a text file gives them back, which has one form of each blank and minus sign.
std::vector<std::string> as_read(const std::vector<std::string>& labels) {
  std::vector<std::string> plain;
  for (const std::string& label : labels) {
    const bool is_ascii =
        std::none_of(label.begin(), label.end(), [](unsigned char c) { return c >= 0x80; });
    plain.emplace_back(trim(is_ascii ? label : decode("a label", " " + label).text));
  }
  return plain;
}

/// Are they 0, 1, 2 or x0, x1, x2, as `vlr convert` calls variables whose names a format cannot
/// hold?
bool are_places(const std::vector<std::string>& labels, std::size_t first = 0) {
  for (std::size_t i = 0; i < labels.size(); ++i) {
    if (labels[i].substr(labels[0].starts_with('x') && !labels[i].empty() ? 1 : 0) !=
        std::to_string(first + i))
      return false;
  }
  return true;
}

void follow_label_lines(Claim& claim, const TextFile& file,
                        const std::vector<std::string>& wanted) {
  std::vector<std::string> own;
  std::string sides;
  std::size_t first_line = 0;
  std::string_view rest = file.text;
  for (std::size_t number = 1; !rest.empty(); ++number) {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
    if (!line.starts_with("# 0 ") && !line.starts_with("# 1 ")) continue;
    if (own.empty()) first_line = number;
    own.emplace_back(trim(line.substr(4)));
    sides += line[2];
  }
  const bool is_prose =
      own.size() < wanted.size() &&
      std::find_first_of(own.begin(), own.end(), wanted.begin(), wanted.end()) == own.end();
  if (wanted.empty() || is_prose) return;
  const std::string place = fmt::format("{}:{}", file.name, first_line);
  const Bits as_listed = claim.solution;
  match_labels(claim, own, wanted, place);
  if (sides == as_listed.to_string()) return;
  const char* fault = "the sides beside the labels differ from the solution above them";
  if (own != as_read(wanted)) throw InputError(place, fault);
  claim.warning = fmt::format("{}: {}, which was used", place, fault);
}

}  // namespace

void match_labels(Claim& claim, const std::vector<std::string>& own,
                  const std::vector<std::string>& wanted, const std::string& place) {
  if (own.empty() || wanted.empty() || own == wanted) return;
  if (own.size() != wanted.size()) {
    throw InputError(place, fmt::format("there are {} labels, but the problem has {} variables",
                                        own.size(), wanted.size()));
  }
  const std::vector<std::string> ours = as_read(own);
  const std::vector<std::string> theirs = as_read(wanted);
  std::unordered_map<std::string_view, std::size_t> places;
  for (const std::string& label : theirs) places.emplace(label, places.size());
  Bits ordered(theirs.size());
  std::optional<std::string_view> stray;
  for (std::size_t i = 0; i < ours.size(); ++i) {
    const auto found = places.extract(ours[i]);
    if (found) ordered.set(found.mapped(), claim.solution[i]);
    if (!found && !stray) stray = ours[i];
  }
  if (!stray) claim.solution = ordered;
  if (!stray || ours == theirs) return;
  const auto is_a_copy_of = [&](const auto& copy, const auto& original) {
    return are_places(copy) && (places.size() == theirs.size() || are_places(original, 1));
  };
  if (!is_a_copy_of(ours, theirs) && !is_a_copy_of(theirs, ours)) {
    throw InputError(place, fmt::format("the problem has no variable {}, or it is listed twice; "
                                        "remove the labels to match the sides by their order",
                                        excerpt(*stray)));
  }
  claim.warning =
      place + ": the labels are not the problem's, so the sides were matched by their order";
}

Claim read_solution(const TextFile& file, std::size_t variables,
                    const std::vector<std::string>& labels) {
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
  follow_label_lines(claim, file, labels);
  return claim;
}

}  // namespace vlr
