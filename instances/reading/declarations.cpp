#include "instances/reading/declarations.hpp"

#include <cmath>
#include <map>

#include "instances/text/lines.hpp"
#include "vlr/arithmetic.hpp"

namespace vlr {
namespace {

/// The words of a comment, in lower case. Each colon or equals sign becomes a word "=".
std::vector<std::string> words_of(const Comment& comment) {
  std::vector<std::string> words = {""};
  const std::string text = lower_case(comment.text).substr(1);
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == ',' && is_numeral(words.back()) &&
        text.find_first_of(kDecimalDigits, at) == at + 1) {
      // A comma that may mark thousands stays, so that the word is no number.
      const std::size_t end = std::min(text.find_first_not_of(kDecimalDigits, at + 1), text.size());
      words.back() += end == at + 4 && !has_only(words.back(), "-0") ? ',' : '.';
    } else if (text[at] == ':' || text[at] == '=') {
      words.insert(words.end(), {"=", ""});
    } else if (contains("+-", text[at]) && trim({text.data(), at}).ends_with('x') &&
               text.find_first_of(kDecimalDigits, at) == at + 1) {
      words.insert(words.end(), {{text[at]}, ""});  // As in `x'Qx+10`.
    } else if (std::string_view(" \t,;\"'#%{}()").find(text[at]) != std::string_view::npos) {
      words.emplace_back();
    } else {
      words.back() += text[at];
    }
  }
  std::erase_if(words, [](const std::string& word) { return has_only(word, "/\\"); });
  return words;
}

using Words = std::vector<std::string>;

std::optional<Number> finite(const std::string& word) {
  const std::optional<Number> number = parse_number(word);
  return number && std::isfinite(to_double(*number)) ? number : std::nullopt;
}

/// Is it a number other than 0, or something like one, as `1/2` is?
bool is_an_amount(const std::string& word) {
  return has_one_of(word, "123456789") && has_one_of(word.substr(0, 1), "0123456789+-.");
}

/// As in `x^T Q x`, `f(x)` or `sum_ij`.
bool is_of_a_formula(const std::string& word) {
  return is_among(word.substr(0, word.find_first_of("^_")), " x qx xqx xtqx sum f ");
}

/// "Maximise" always speaks of the sense, and "max" only beside the objective, since a comment on
/// a minimised QUBO may well say "max cut" or "maximum clique".
bool speaks_of(Sense sense, const Words& words) {
  const std::string stem = sense == Sense::kMaximize ? "max" : "min";
  const auto optimises = [&](const std::string& word, const std::string& next) {
    return is_among(word, fmt::format(" {0} arg{0} {0}_ {0}_x ", stem)) &&
           (is_of_a_formula(next) || (next == "=" && std::ranges::any_of(words, is_of_a_formula)));
  };
  return std::ranges::any_of(
             words, [&](const std::string& word) { return word.starts_with(stem + "imi"); }) ||
         std::ranges::adjacent_find(words, optimises) != words.end() ||
         (mentions(words, fmt::format(" {0} {0}imum ", stem)) &&
          (words.size() == 1 || mentions(words, " sense objective obj goal direction "))) ||
         (sense == Sense::kMinimize &&
          (mentions(words, " min-cut mincut ") ||
           (mentions(words, " min minimum ") && mentions(words, " cut "))));
}

bool speaks_of_a_number(const Words& words, bool names_the_objective) {
  const auto names_a_constant = [](const std::string& word) {
    return contains(word, "offset") || word.starts_with("constant") || word.ends_with("shift") ||
           is_among(word, " const intercept shifted ");
  };
  const auto scale = std::ranges::find(words, "scale");
  const bool has_a_scale = words.end() - scale > 1 && (scale[1] == "=" || finite(scale[1])) &&
                           !(words.end() - scale == 3 && scale[2] == "1");
  const auto is_a_term = [&](const std::string& a, const std::string& b) {
    return (is_among(a, " + - * ") && is_an_amount(b)) ||
           (is_an_amount(a) &&
            is_among(b, mentions(words, " qx ") ? " + - * x " : " + - * x^t sum "));
  };
  if (std::ranges::any_of(words, is_of_a_formula) &&
      std::ranges::adjacent_find(words, is_a_term) != words.end())
    return true;
  return std::ranges::any_of(words, is_an_amount) &&
         (has_a_scale || std::ranges::any_of(words, names_a_constant) ||
          (names_the_objective && mentions(words, " add plus + subtract ")));
}

class Collector {
 public:
  explicit Collector(const Document& document) : document_(document) {}

  /// A key and a value count if a sign joins them, or if they are the whole comment.
  void take(const Comment& comment) {
    line_ = comment.line;
    const Words words = words_of(comment);
    take_phrase(words);
    for (std::size_t k = 0; k + 1 < words.size(); ++k) {
      const bool is_joined = words[k + 1] == "=" && k + 2 < words.size();
      const std::string& value = words[k + (is_joined ? 2 : 1)];
      const bool is_offset = words[k].ends_with("offset") || words[k] == "constant";
      // "Energy offset" is ours, and "seed offset" or "time scale" is not.
      const bool is_ours = k == 0 || (k >= 2 && words[k - 2] == "=") || is_ours_after(words[k - 1]);
      if (words[k] == "sense" &&
          mentions(words, " original originally negated flipped before was ")) {
        for (const Sense sense : {Sense::kMaximize, Sense::kMinimize})
          found.hints.push_back({comment, sense, true});
      } else if (is_joined || words.size() == 2) {
        take_word(words[k], value);
      }
      if ((!is_offset && words[k] != "scale") || !is_ours || (!is_joined && k + 2 != words.size()))
        continue;
      const std::string next = &value == &words.back() ? "." : words[k + (is_joined ? 3 : 2)];
      const bool goes_on = has_one_of(next.substr(0, 1), "0123456789+-*/^") ||
                           is_among(next, " x k thousand million times ");
      if (const std::optional<Number> number = finite(value); number && !goes_on) {
        note(is_offset ? found.offset : found.scale, *number, words[k]);
        found.has_objective_offset |= words[k] == "objectiveoffset";
      } else if (goes_on || has_one_of(value, kDecimalDigits)) {
        found.hints.push_back({.comment = comment, .names_the_objective = true, .is_sure = true});
      }
    }
    const bool declares_a_number = (found.offset && found.offset->line == line_) ||
                                   (found.scale && found.scale->line == line_);
    for (Hint& hint : hints_in(comment)) {
      if (hint.sense || !declares_a_number) found.hints.push_back(std::move(hint));
    }
  }

  Declarations found;

 private:
  /// As in "Constant term of objective = 10.5": only such words, and then a number.
  void take_phrase(const Words& words) {
    constexpr std::string_view kKeys = " offset constant const constant_term ";
    const auto is_in_the_phrase = [&](const std::string& word) {
      return is_among(word, kKeys) || is_ours_after(word) ||
             is_among(word, " = term value of the in is function hamiltonian ");
    };
    const std::optional<Number> number = words.empty() ? std::nullopt : finite(words.back());
    if (number && mentions(words, kKeys) &&
        std::all_of(words.begin(), words.end() - 1, is_in_the_phrase)) {
      note(found.offset, *number, "offset");
    }
  }

  static bool is_ours_after(std::string_view word) {
    return is_among(word, " energy objective constant qubo ising ");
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

std::vector<Hint> hints_in(const Comment& comment) {
  const Words words = words_of(comment);
  const bool names_the_objective = mentions(
      words,
      " objective obj sense goal direction energy energies value values cost cut min-cut mincut ");
  std::vector<Hint> hints;
  if (speaks_of_a_number(words, names_the_objective))
    hints.push_back({comment, std::nullopt, names_the_objective});
  const bool maximises = speaks_of(Sense::kMaximize, words);
  if (maximises != speaks_of(Sense::kMinimize, words)) {
    hints.push_back({comment, maximises ? Sense::kMaximize : Sense::kMinimize,
                     names_the_objective || words.size() <= 3});
  }
  return hints;
}

Declarations declarations_of(const Document& document) {
  Collector collector(document);
  for (const Comment& comment : document.comments()) collector.take(comment);
  return std::move(collector.found);
}

}  // namespace vlr
