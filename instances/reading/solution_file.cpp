#include "instances/reading/solution_file.hpp"

#include <algorithm>
#include <cctype>
#include <unordered_map>
#include <unordered_set>

#include "instances/text/lines.hpp"

namespace vlr {
namespace {

class Sides {
 public:
  explicit Sides(const Lines& lines) : lines_(lines) {}

  void add(std::string_view field) {
    if (has_only(field, "01")) {
      for (const char digit : field) add(digit - '0');
      return;
    }
    const std::optional<Number> number = parse_number(field);
    const double value = number ? to_double(*number) : 2;
    if (value != 0 && value != 1 && value != -1) {
      lines_.fail("expected 0 and 1, or -1 and +1, found {}", excerpt(field));
    }
    add(static_cast<int>(value));
  }

  [[nodiscard]] Bits bits(std::size_t variables) const {
    if (ones_.size() != variables) {
      lines_.fail("the solution has {} entries, but the problem has {} variables", ones_.size(),
                  variables);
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

/// A label as a text file gives it back, which has one form of each blank and minus sign.
std::string as_read(std::string_view label) {
  const bool is_ascii = std::ranges::none_of(label, [](unsigned char c) { return c >= 0x80; });
  return is_ascii ? std::string(trim(label))
                  : std::string(trim(decode("a label", fmt::format(" {}", label)).text));
}

/// Finds variables by their names.
class Places {
 public:
  Places(const VariableNames& names, std::size_t variables, bool counts_from_zero)
      : variables_(variables), first_(counts_from_zero ? 0 : names.first_number) {
    for (std::size_t i = 0; i < names.labels.size(); ++i)
      places_.emplace(as_read(names.labels[i]), i);
  }

  [[nodiscard]] std::optional<std::size_t> of(std::string_view name) const {
    if (const auto found = places_.find(as_read(name)); found != places_.end())
      return found->second;
    const auto number = places_.empty() ? number_in_name(name) : std::nullopt;
    return number && *number - first_ < variables_ ? std::optional(*number - first_) : std::nullopt;
  }

 private:
  std::size_t variables_;
  std::size_t first_;
  std::unordered_map<std::string, std::size_t> places_;
};

void follow_label_lines(Claim& claim, const TextFile& file, const VariableNames& names) {
  std::vector<std::string> own;
  std::string sides;
  std::ptrdiff_t first_line = 0;
  for (const std::string_view line : words_between(file.text, "\n")) {
    if (!line.starts_with("# 0 ") && !line.starts_with("# 1 ")) continue;
    if (own.empty()) first_line = 1 + std::count(file.text.data(), line.data(), '\n');
    own.emplace_back(trim(line.substr(4)));
    sides += line[2];
  }
  const bool is_prose = own.size() < claim.solution.size() &&
                        std::ranges::find_first_of(own, names.labels) == own.end();
  if (own.empty() || is_prose) return;
  const std::string place = fmt::format("{}:{}", file.name, first_line);
  const Bits as_listed = claim.solution;
  match_labels(claim, own, names, place);
  if (sides != as_listed.to_string())
    throw InputError(place, "the sides beside the labels differ from the solution above them");
}

/// What another solver says of one variable.
struct Assignment {
  std::string_view name;
  std::string_view value;
  std::size_t line = 0;
};

/// Another solver's solution, before its names are looked up.
struct Assignments {
  std::vector<Assignment> list;
  std::optional<Number> value;
  bool omits_zeros = false;
};

Claim claim_of(const Assignments& given, const std::string& file, std::size_t variables,
               const VariableNames& names) {
  constexpr double kMostNoise = 1e-4;  // Solvers take a value within 1e-5 of a whole one for whole.
  const Places places(names, variables,
                      std::ranges::count(given.list, "x0", &Assignment::name) > 0);
  const std::unordered_set<std::string_view> left_out(names.left_out.begin(), names.left_out.end());
  Claim claim = {Bits(variables), given.value};
  std::vector<bool> is_listed(variables);
  double noise = 0;
  for (const auto& [name, text, line] : given.list) {
    const std::optional<std::size_t> place = places.of(name);
    // SCIP adds variables of its own for products.
    if (!place && (left_out.contains(name) || name.starts_with("andresultant_") ||
                   name == "quadobjvar" || name == "qmatrixvar"))
      continue;
    if (!place) throw InputError(file, line, "the problem has no variable " + excerpt(name));
    const double value = to_double(parse_number(text).value_or(2));
    noise = std::max(std::abs(value - (value > 0.5 ? 1 : 0)), noise);
    if (!(noise <= kMostNoise))
      throw InputError(file, line,
                       fmt::format("{} is {}, and not 0 or 1", excerpt(name), excerpt(text)));
    if (is_listed[*place] && claim.solution[*place] != (value > 0.5))
      throw InputError(file, line, excerpt(name) + " is given both values");
    is_listed[*place] = true;
    claim.solution.set(*place, value > 0.5);
  }
  claim.rounding = 10 * noise * std::abs(to_double(given.value.value_or(0)));
  const auto missing = std::ranges::count(is_listed, false);
  if (missing > 0 && !given.omits_zeros) {
    claim.doubt =
        fmt::format("{}: {} of the {} variables have no value; is it cut short? List them all",
                    file, missing, variables);
  }
  return claim;
}

/// The `v` lines of the SAT, MaxSAT and pseudo-Boolean competitions. The last solution counts.
Claim read_v_lines(Lines lines, std::size_t variables, VariableNames names) {
  lines.separate_by(' ');
  Assignments given;
  std::string digits;
  for (bool has_ended = false; lines.next();) {
    if (lines[0] == "o") given.value = parse_number(lines[1]);
    if (lines[0] == "o" && !given.value) lines.fail("expected a number after `o`");
    has_ended = has_ended || lines[0] == "o";
    if (lines[0] != "v") continue;
    if (std::exchange(has_ended, false)) {
      given.list.clear();
      digits.clear();
    }
    for (std::size_t i = 1; i < lines.size(); ++i) {
      digits += lines[i];
      const bool is_false = lines[i].starts_with('-') || lines[i].starts_with('~');
      if (lines[i] != "0")
        given.list.push_back(
            {lines[i].substr(is_false ? 1 : 0), is_false ? "0" : "1", lines.number()});
    }
  }
  if (has_only(digits, "01") && (digits.size() == variables || digits.size() > 2)) {
    Sides sides(lines);
    sides.add(digits);
    return {sides.bits(variables), given.value};
  }
  names.first_number = 1;
  return claim_of(given, lines.file_name(), variables, names);
}

/// A `.sol` file of SCIP, HiGHS, Gurobi, CBC or MIPLIB: a name and a value on each line. Nothing if
/// the file has neither their heading nor that shape.
std::optional<Assignments> read_named_values(const TextFile& file) {
  constexpr std::string_view kGurobis = "# Objective value =";
  Lines lines(file);
  lines.separate_by(' ');
  Assignments given;
  if (const std::size_t at = file.text.find(kGurobis); at != std::string::npos) {
    const std::string_view rest = std::string_view(file.text).substr(at + kGurobis.size());
    given.value = parse_number(trim(rest.substr(0, rest.find('\n'))));
  }
  if (!lines.next() || lines[0] == "value") return std::nullopt;
  if (lines[0] == "solution" && lines[1] == "status:") lines.next();
  const bool is_cbc = lines[0] != "c" && contains(lines.text(), " - objective value");
  const bool has_heading =
      is_cbc || lines[0] == "=obj=" || lines.text().starts_with("objective value:");
  const bool is_highs = lines.text() == "Model status";
  const std::size_t columns = is_highs ? file.text.find("\n# Columns") : 0;
  const std::size_t rows = is_highs ? file.text.find("\n# Rows") : SIZE_MAX;
  if (columns == std::string::npos) lines.fail("HiGHS found no solution");
  given.omits_zeros = has_heading || (is_highs && file.text.find("\n# Columns -") == columns);
  if (has_heading) given.value = lines.number_in(lines[lines.size() - 1], "the value");
  for (bool has_line = !has_heading || lines.next(); has_line; has_line = lines.next()) {
    const auto at = static_cast<std::size_t>(lines.text().data() - file.text.data());
    if (at < columns && lines[0] == "Objective") given.value = parse_number(lines[1]);
    if (at < columns || at > rows) continue;
    const std::size_t name = !is_cbc ? 0 : lines[0] == "**" ? 2 : 1;
    if (is_cbc && lines[name - 1] == "0") given.list.clear();  // Those were the rows.
    const bool is_pair = lines.size() == 2 && lines[0] != "solution" && lines[0] != "value" &&
                         parse_number(lines[1]);
    if ((!is_pair || parse_number(lines[0])) && !given.omits_zeros && !given.value)
      return std::nullopt;
    // These are bits under a title.
    if (!is_cbc && has_only(lines[0], "01+-,")) return std::nullopt;
    given.list.push_back({lines[name], lines[name + 1], lines.number()});
  }
  return given;
}

}  // namespace

bool Claim::states(const Number& recomputed) const {
  return value && (same_value(*value, recomputed) ||
                   std::abs(to_double(*value) - to_double(recomputed)) < rounding);
}

void match_labels(Claim& claim, const std::vector<std::string>& own, const VariableNames& names,
                  const std::string& place) {
  if (own.empty() || std::ranges::equal(own, names.labels)) return;
  const std::size_t variables = claim.solution.size();
  if (own.size() != variables) {
    throw InputError(place, fmt::format("there are {} labels, but the problem has {} variables",
                                        own.size(), variables));
  }
  const Places places({.labels = names.labels, .first_number = 1}, variables,
                      std::ranges::count(own, std::optional<std::uint64_t>(0), number_in_name) > 0);
  Bits ordered(variables);
  std::vector<bool> is_listed(variables);
  for (std::size_t i = 0; i < variables; ++i) {
    const std::optional<std::size_t> found = places.of(own[i]);
    if (!found || is_listed[*found]) {
      claim.doubt = fmt::format(
          "{}: the problem has no variable {}, or it is listed twice; remove the labels to match "
          "the sides by their order, which `vlr convert` keeps",
          place, excerpt(own[i]));
      return;
    }
    is_listed[*found] = true;
    ordered.set(*found, claim.solution[i]);
  }
  claim.solution = ordered;
}

Claim read_solution(const TextFile& file, std::size_t variables, const VariableNames& names) {
  const bool has_v_lines = file.text.starts_with("v ") || contains(file.text, "\nv ");
  const std::optional<Assignments> named = read_named_values(file);
  if (named && (!has_v_lines || named->value || std::ranges::count(names.labels, "v") > 0)) {
    Claim claim = claim_of(*named, file.name, variables, names);
    claim.rounding += 1e-6 + 1e-10 * std::abs(to_double(claim.value.value_or(0)));
    return claim;
  }
  if (has_v_lines) return read_v_lines(Lines(file), variables, names);
  TextFile plain = file;  // Lists as Python, Julia and R print them.
  std::ranges::replace_if(
      plain.text, [](char c) { return contains("[]():=", c); }, ' ');
  Lines lines(plain);
  Sides sides(lines);
  Claim claim;
  for (bool first = true; lines.next(); first = false) {
    const std::string key = lower_case(lines[0]);
    if (key == "bound" && claim.value) break;
    if (key == "value" && lines.size() == 2) {
      if (claim.value) break;  // The next of several solutions.
      claim.value = parse_number(lines[1]);
      if (!claim.value) lines.fail("the value {} is no number", excerpt(lines[1]));
      continue;
    }
    const bool is_keyed = key == "solution" && (lines.size() == 1 || parse_number(lines[1]));
    const bool is_title =
        first && !is_keyed && std::isalpha(static_cast<unsigned char>(key[0])) != 0;
    if (is_title) continue;
    for (std::size_t i = is_keyed ? 1 : 0; i < lines.size(); ++i) sides.add(lines[i]);
  }
  claim.solution = sides.bits(variables);
  follow_label_lines(claim, file, names);
  return claim;
}

}  // namespace vlr
