#include "instances/reading/declarations.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <string_view>

#include "instances/text/input_error.hpp"
#include "instances/text/lines.hpp"

namespace vlr {
namespace {

/// The words of a comment, in lower case. Each colon or equals sign becomes a word "=".
std::vector<std::string> words_of(const Comment& comment) {
  std::vector<std::string> words = {""};
  const std::string text = lower_case(comment.text).substr(1);
  for (std::size_t at = 0; at < text.size(); ++at) {
    const bool is_decimal_comma = text[at] == ',' && is_numeral(words.back()) &&
                                  text.find_first_of("0123456789", at) == at + 1;
    if (is_decimal_comma) {
      words.back() += '.';
    } else if (text[at] == ':' || text[at] == '=') {
      words.insert(words.end(), {"=", ""});
    } else if (std::string_view(" \t,;\"'#%{}()").find(text[at]) != std::string_view::npos) {
      words.emplace_back();
    } else {
      words.back() += text[at];
    }
  }
  std::erase_if(words, [](const std::string& word) { return word.empty() || word == "/"; });
  return words;
}

class Collector {
 public:
  explicit Collector(const Document& document) : document_(document) {}

  /// A key and a value count if a sign joins them, or if they are the whole comment.
  void take(const Comment& comment) {
    line_ = comment.line;
    const std::vector<std::string> words = words_of(comment);
    const std::size_t notes_before = found.lines.size();
    bool is_ambiguous = false;
    if (document_.is_current()) take_phrase(words);
    for (std::size_t k = 0; k + 1 < words.size(); ++k) {
      const bool is_joined = words[k + 1] == "=" && k + 2 < words.size();
      const std::string& value = words[k + (is_joined ? 2 : 1)];
      const bool is_offset = words[k].ends_with("offset") || words[k] == "constant";
      if (is_joined || words.size() == 2) take_word(words[k], value);
      if (!is_offset && words[k] != "scale") continue;
      const std::optional<Number> number = finite(value);
      // "Energy offset" is ours, and "seed offset" or "time scale" is not.
      const bool is_ours = k == 0 || (k >= 2 && words[k - 2] == "=") || is_ours_after(words[k - 1]);
      const bool is_plain = is_joined || k + 2 == words.size();
      if (number && is_ours && is_plain) {
        note(is_offset ? found.offset : found.scale, *number, words[k]);
        found.has_objective_offset |= words[k] == "objectiveoffset";
      } else if (!is_offset || found.offset.value_or(Declared<Number>()).line != line_) {
        is_ambiguous |= parse_number(value) || is_joined;
      }
    }
    const bool has_a_number = std::any_of(words.begin(), words.end(), finite);
    if (found.lines.size() == notes_before)
      is_ambiguous |= has_a_number && std::any_of(words.begin(), words.end(), names_a_constant);
    if (is_ambiguous) ambiguous.push_back(comment);
  }

  Declarations found;
  std::vector<Comment> ambiguous;

 private:
  static std::optional<Number> finite(const std::string& word) {
    const std::optional<Number> number = parse_number(word);
    return number && std::isfinite(to_double(*number)) ? number : std::nullopt;
  }
  static bool names_a_constant(const std::string& word) {
    return word.find("offset") != std::string::npos || word == "const" ||
           word.starts_with("constant") || word.ends_with("shift");
  }

  /// As in "Constant term of objective = 10.5": only such words, and then a number.
  void take_phrase(const std::vector<std::string>& words) {
    const auto is_filler = [](const std::string& word) {
      return std::string_view(" = term value of the in is function hamiltonian ")
                     .find(" " + word + " ") != std::string_view::npos ||
             is_ours_after(word);
    };
    const auto is_key = [](const std::string& word) {
      return word == "offset" || word == "constant" || word == "const" || word == "constant_term";
    };
    const std::optional<Number> number = words.empty() ? std::nullopt : finite(words.back());
    if (number && std::any_of(words.begin(), words.end(), is_key) &&
        std::all_of(words.begin(), words.end() - 1,
                    [&](const std::string& word) { return is_key(word) || is_filler(word); })) {
      note(found.offset, *number, "offset");
    }
  }

  static bool is_ours_after(std::string_view word) {
    return word == "energy" || word == "objective" || word == "constant" || word == "qubo" ||
           word == "ising";
  }

  void take_word(std::string_view key, std::string_view value) {
    static const std::map<std::string_view, Objective> problems = {
        {"maxcut", Objective::kCut},     {"qubo", Objective::kBinary},
        {"binary", Objective::kBinary},  {"bool", Objective::kBinary},
        {"boolean", Objective::kBinary}, {"ising", Objective::kSpin},
        {"spin", Objective::kSpin}};
    if (key == "vlr-problem" || key == "vartype" || key == "domain") {
      const auto problem = problems.find(value.substr(value.find('.') + 1));  // Vartype.SPIN
      if (problem != problems.end()) note(found.problem, problem->second, "problem");
    } else if (key == "sense" && (value.starts_with("min") || value.starts_with("max"))) {
      note(found.sense, value.starts_with("min") ? Sense::kMinimize : Sense::kMaximize, key);
    }
  }

  template <class Value>
  void note(std::optional<Declared<Value>>& place, const Value& value, std::string_view what) {
    if (place && place->value != value) {
      throw InputError(document_.name(), line_,
                       fmt::format("this gives another {} than line {}", what, place->line));
    }
    place = {value, line_};
    found.lines.insert(line_);
  }

  const Document& document_;
  std::size_t line_ = 0;
};

}  // namespace

Declarations declarations_of(const Document& document) {
  constexpr std::size_t kMostQuoted = 5;
  Collector collector(document);
  for (const Comment& comment : document.comments()) collector.take(comment);
  const std::vector<Comment>& ambiguous = collector.ambiguous;
  for (std::size_t k = 0; k < std::min(ambiguous.size(), kMostQuoted); ++k) {
    collector.found.warnings.push_back(fmt::format(
        "the comment on line {} may declare a constant or a scale, but was not used: {}; "
        "`# offset=V` declares a constant",
        ambiguous[k].line, excerpt(ambiguous[k].text)));
  }
  if (ambiguous.size() > kMostQuoted) {
    collector.found.warnings.push_back(
        fmt::format("in all, {} such comments were not used", ambiguous.size()));
  }
  return collector.found;
}

}  // namespace vlr
