// OPB, the format of the pseudo-Boolean competitions: `min: +2 x1 ~x2 -3 x4 ;`. A line that starts
// with a `*` is a comment.
#include <fmt/format.h>

#include <algorithm>

#include "instances/formats/each_format.hpp"
#include "instances/text/input_error.hpp"
#include "vlr/polynomial.hpp"

namespace vlr {
namespace {

constexpr std::string_view kVariablesMark = "#variable=";

/// Blanks need not part a `;`, a `:` or a sign from what is beside it.
class OpbWords {
 public:
  explicit OpbWords(Document& document) : lines_(document) { lines_.separate_by('\n'); }

  [[nodiscard]] const Lines& line() const { return lines_; }
  /// Empty at the end.
  std::string_view next() {
    while ((rest_ = trim(rest_)).empty()) {
      if (!lines_.next()) return {};
      rest_ = trim(lines_.text()).starts_with('*') ? "" : lines_.text();
    }
    std::size_t length = 1;
    const auto goes_on = [&](char before, char c) {
      const bool is_sign = c == '+' || c == '-';
      return before != ';' && before != ':' && c != ';' && c != ' ' && c != '\t' &&
             (!is_sign || before == 'e' || before == 'E');
    };
    while (length < rest_.size() && goes_on(rest_[length - 1], rest_[length])) ++length;
    const std::string_view word = rest_.substr(0, length);
    rest_.remove_prefix(length);
    return word;
  }

 private:
  Lines lines_;
  std::string_view rest_;
};

std::optional<std::uint64_t> number_of_variable(std::string_view word) {
  word.remove_prefix(word.starts_with('~') ? 1 : 0);
  if (!word.starts_with('x') || word.find_first_not_of("0123456789", 1) != std::string_view::npos)
    return std::nullopt;
  return parse_count(word.substr(1));
}

/// What the first line says, if it is the usual comment.
std::optional<std::uint64_t> declared_variables(Document& document) {
  const std::string_view first = document.head().substr(0, document.head().find('\n'));
  const std::size_t at = first.find(kVariablesMark);
  if (!first.starts_with('*') || at == std::string_view::npos) return std::nullopt;
  const std::string_view rest = trim(first.substr(at + kVariablesMark.size()));
  const auto count = parse_count(rest.substr(0, rest.find_first_of(" \t")));
  if (count && *count <= kMaxVariables) return count;
  throw InputError(
      document.name(), 1,
      fmt::format("expected up to {} variables after {}", kMaxVariables, kVariablesMark));
}

Literal literal_in(std::string_view word, const Lines& line,
                   std::optional<std::uint64_t> declared) {
  const std::optional<std::uint64_t> number = number_of_variable(word);
  if (!number)
    line.fail(fmt::format("expected a weight, a literal such as x1 or ~x1, or `;`, found {}",
                          excerpt(word)));
  if (*number == 0) line.fail("variables count from x1");
  if (*number > declared.value_or(kMaxVariables)) {
    line.fail(fmt::format("{} is past the {} {} variables", word,
                          declared ? "header's" : "limit of", declared.value_or(kMaxVariables)));
  }
  return static_cast<Literal>(*number) * (word[0] == '~' ? -1 : 1);
}

/// Up to and with the `;`.
LiteralLists read_products(OpbWords& words, std::optional<std::uint64_t> declared) {
  const Lines& line = words.line();
  LiteralLists products;
  std::vector<Literal> literals;
  for (std::string_view word = words.next(); word != ";";) {
    if (word.empty()) line.fail("the objective does not end in `;`; is the file cut short?");
    const bool is_lone_sign = word == "+" || word == "-";
    const int sign = word == "-" ? -1 : 1;
    if (is_lone_sign) word = words.next();
    if (word.empty() || word == ";" || word[0] == 'x' || word[0] == '~')
      line.fail(fmt::format("expected a weight, found {}", excerpt(word)));
    const Number weight = times(line.weight(word), sign);
    literals.clear();
    while (!(word = words.next()).empty() && word != ";" &&
           word.find_first_of("+-.0123456789") != 0)
      literals.push_back(literal_in(word, line, declared));
    try {
      products.add(weight, literals);
    } catch (const std::invalid_argument& error) {
      line.fail(error.what());
    }
  }
  return products;
}

}  // namespace

bool is_opb(const Input& input) {
  const std::string_view head = input.document.head();
  if (!input.document.is_current()) return false;
  if (head.starts_with('*') && head.find(kVariablesMark) < head.find('\n')) return true;
  if (head.find("min:") == std::string_view::npos && head.find("max:") == std::string_view::npos)
    return false;
  OpbWords words(input.document);
  const std::string_view first = words.next();
  if (first != "min:" && first != "max:") return false;
  if (lower_case(input.document.name()).find(".opb") != std::string::npos) return true;
  // An LP file may start in the same way, but has no `;` there.
  for (std::string_view word = words.next(); !word.empty(); word = words.next()) {
    if (word == ";") return true;
    if (!number_of_variable(word) && !is_numeral(word) && word != "+" && word != "-") return false;
  }
  return false;
}

Listing read_opb(const Input& input) {
  const std::optional<std::uint64_t> declared = declared_variables(input.document);
  OpbWords words(input.document);
  const std::string_view first = words.next();
  const char* const no_rows =
      "this is a constraint, and of an OPB file vlr takes only an objective";
  if (first == "soft:")
    words.line().fail("this is a WBO file, whose soft constraints vlr does not take");
  if (first != "min:" && first != "max:") {
    words.line().fail(words.line().text().find('=') != std::string_view::npos
                          ? no_rows
                          : "expected the objective, which starts with `min:`");
  }
  const Sense sense = first == "min:" ? Sense::kMinimize : Sense::kMaximize;
  LiteralLists products = read_products(words, declared);
  if (!words.next().empty()) words.line().fail(no_rows);
  Listing listing;
  listing.problem = std::make_shared<Polynomial>(Vartype::kBinary, std::move(products), sense,
                                                 declared.value_or(0));
  return listing;
}

}  // namespace vlr
