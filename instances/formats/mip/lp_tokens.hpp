#pragma once

#include <algorithm>
#include <array>
#include <charconv>
#include <functional>
#include <optional>
#include <string_view>
#include <unordered_set>

#include "instances/text/lines.hpp"

namespace vlr {

/// The words of an LP file, whose statements run over its lines.
class LpTokens {
 public:
  enum class Section {
    kNone,
    kMinimize,
    kMaximize,
    kConstraints,
    kBounds,
    kBinary,
    kGeneral,
    kGeneralConstraints,
    kSos,
    kSemiContinuous,
    kUnknown,
    kEnd
  };
  enum class Kind { kSection, kName, kNumber, kSign, kEndOfFile };

  explicit LpTokens(Lines lines) : lines_(std::move(lines)) { advance(); }
  /// Gurobi allows names such as `a/b`, `x-1` and `2nd`, which CPLEX would split. This looks ahead,
  /// so that a word which the file declares a variable stays whole. `is_declared` tells keywords
  /// from the variables that are named like them. It gives nothing for a word that is no variable.
  void learn_declared_names(std::function<std::optional<bool>(std::string_view)> is_declared) {
    lines_.separate_by('\n');
    for (LpTokens ahead = *this; ahead.lines_.next();) {
      ahead.rest_ = trim(ahead.lines_.text().substr(0, ahead.lines_.text().find('\\')));
      const Section before = ahead.section_;
      if (ahead.take_section() && ahead.section_ == Section::kEnd) {
        last_end_ = ahead.lines_.number();
        ahead.section_ = before;
      }
      while (ahead.declares_variables() && !(ahead.rest_ = trim(ahead.rest_)).empty()) {
        const std::string_view name = first_word(ahead.rest_);
        ahead.rest_.remove_prefix(name.size());
        const bool is_odd = starts_a_number(name[0]) || std::ranges::any_of(name, [](char c) {
                              return is_sign(c) && !is_bracket(c);
                            });
        if (is_odd && !parse_number(name) && !std::ranges::all_of(name, is_sign))
          odd_names_.insert(name);
      }
    }
    is_declared_ = std::move(is_declared);
  }

  void advance() {
    for (rest_ = trim(rest_); rest_.empty();) {
      if (!lines_.next()) return take_token(Kind::kEndOfFile, 0);
      rest_ = trim(lines_.text().substr(0, lines_.text().find('\\')));
      constexpr std::string_view kMark = "\\* constant term = ";
      if (const std::string_view line = trim(lines_.text()); line.starts_with(kMark))
        commented_constant_ = first_word(line.substr(kMark.size()));
      if (take_section() || starts_an_unknown_section()) return;
    }
    if (const std::size_t length = length_of_an_odd_name()) return take_token(Kind::kName, length);
    if (is_relation(rest_[0])) return take_token(Kind::kSign, run_of(rest_, is_relation).size());
    if (is_sign(rest_[0])) return take_token(Kind::kSign, 1);
    if (double ignored = 0; starts_a_number(rest_[0])) {
      const std::string_view number(rest_.begin(),
                                    std::from_chars(rest_.begin(), rest_.end(), ignored).ptr);
      return take_token(Kind::kNumber, std::max<std::size_t>(number.size(), 1));
    }
    // A name may have brackets of its own, as in x[1,2].
    std::size_t length = 1;
    for (int depth = 0; length < rest_.size(); ++length) {
      const char c = rest_[length];
      if (c == ' ' || c == '\t' || (depth == 0 && c != '[' && is_sign(c))) break;
      depth += c == '[' || c == '(' ? 1 : depth > 0 && (c == ']' || c == ')') ? -1 : 0;
    }
    take_token(Kind::kName, length);
  }

  /// Moves on if the token is this sign.
  bool take(std::string_view sign) {
    if (kind_ != Kind::kSign || text_ != sign) return false;
    advance();
    return true;
  }

  /// At the start of a statement: moves past its name and the colon, if it has one. Solvers write
  /// whatever name they were given, blanks and signs included.
  std::string_view take_title() {
    std::string_view title = text_;
    if (!is_title()) {
      const std::size_t colon =
          ends_section() ? std::string_view::npos : ahead().substr(0, 256).find(':');
      if (colon == std::string_view::npos) return {};
      title = ahead().substr(0, colon);
      // A colon may also be a part of a variable's name, or of the next statement's.
      const std::string_view word = first_word(ahead());
      const bool ends_first_word = word.size() == colon + 1;
      const bool is_plain = !has_one_of(title, "<>=+[(") &&
                            (ahead().size() == colon + 1 || ahead()[colon + 1] == ' ');
      if (odd_names_.contains(word) || !(ends_first_word || is_plain)) return {};
      rest_ = ahead().substr(colon);
    }
    advance();
    advance();
    return trim(title);
  }

  [[nodiscard]] Kind kind() const { return kind_; }
  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] Section section() const { return section_; }
  [[nodiscard]] bool ends_section() const {
    return kind_ == Kind::kSection || kind_ == Kind::kEndOfFile;
  }
  /// Is it the name of a statement, which a colon follows?
  [[nodiscard]] bool is_title() const {
    return kind_ == Kind::kName && trim(rest_).starts_with(':');
  }
  /// Is it the `1` of `1 <= x + y <= 2`, and not that of a row `1 <= 2`?
  [[nodiscard]] bool is_at_leading_limit() const {
    const std::string_view line = ahead().substr(0, 100);
    const std::string_view before = run_of(line, [](char c) { return !is_relation(c); });
    if (before.size() == line.size() || !is_a_limit(before)) return false;
    const std::string_view rest = line.substr(before.size());
    return !is_a_limit(rest.substr(run_of(rest, is_relation).size()));
  }

  /// Is it the `->` of an indicator constraint, or CPLEX's `<->`?
  [[nodiscard]] bool is_at_arrow() const {
    return (text_ == "-" && rest_.starts_with('>')) || (text_ == "<" && rest_.starts_with("->"));
  }
  /// Does its line go on with terms, and not with another statement?
  [[nodiscard]] bool ends_line_with_terms() const {
    return !ends_section() && !has_one_of(ahead(), ":<>=");
  }
  /// GLPK gives the objective's constant in a comment, and in no other way. Empty until it is
  /// passed.
  [[nodiscard]] std::string_view commented_constant() const { return commented_constant_; }
  [[nodiscard]] const Lines& lines() const { return lines_; }

 private:
  static bool is_bracket(char c) { return c == '[' || c == ']'; }

  static bool is_sign(char c) {
    return c == '+' || c == '-' || c == '*' || c == '/' || c == '^' || c == ':' || is_bracket(c) ||
           is_relation(c);
  }

  static bool starts_a_number(char c) { return (c >= '0' && c <= '9') || c == '.'; }

  /// The start of `text`, as long as its characters are such.
  template <class Test>
  static std::string_view run_of(std::string_view text, Test is_such) {
    return {text.begin(), std::find_if_not(text.begin(), text.end(), is_such)};
  }

  static std::string_view first_word(std::string_view text) {
    return run_of(text, [](char c) { return c != ' ' && c != '\t'; });
  }

  static bool is_indented(const Lines& lines) {
    return lines.text().starts_with(' ') || lines.text().starts_with('\t');
  }

  /// Is it a number or an infinity, perhaps with a blank after its sign?
  static bool is_a_limit(std::string_view text) {
    text = trim(text);
    if (text.starts_with('+') || text.starts_with('-')) text = trim(text.substr(1));
    return parse_number(text).has_value();
  }

  /// The token, and the rest of its line.
  [[nodiscard]] std::string_view ahead() const {
    return {text_.data(), text_.size() + rest_.size()};
  }
  void take_token(Kind kind, std::size_t length) {
    kind_ = kind;
    text_ = rest_.substr(0, length);
    rest_.remove_prefix(length);
  }

  bool take_section() {
    using enum Section;
    static constexpr std::array<std::pair<Section, std::string_view>, 11> kHeadings = {
        {{kMinimize, "|minimize|minimise|minimum|min|"},
         {kMaximize, "|maximize|maximise|maximum|max|"},
         {kConstraints, "|subject to|such that|s.t.|st.|st|lazy constraints|user cuts|"},
         {kGeneralConstraints, "|general constraints|"},
         {kUnknown, "|pwlobj|scenario|"},
         {kBounds, "|bounds|bound|"},
         {kBinary, "|binaries|binary|bin|"},
         {kGeneral, "|generals|general|gen|integers|integer|"},
         {kSemiContinuous, "|semi-continuous|semis|semi|"},
         {kSos, "|sos|"},
         {kEnd, "|end|"}}};
    // Most lines are terms or names, which this passes over quickly.
    if (!has_one_of(rest_.substr(0, 1), "bBeEgGiIlLmMpPsSuU")) return false;
    const std::string_view word = first_word(rest_);
    if (std::ranges::any_of(word, [](char c) { return (c >= '0' && c <= '9') || c == '|'; }))
      return false;
    const std::size_t two_words =
        std::min(rest_.find_first_of(" \t", word.size() + 1), rest_.size());
    for (const std::string_view heading : {rest_.substr(0, two_words), word}) {
      const std::string lower = lower_case(heading);
      for (const auto& [section, headings] : kHeadings) {
        if (!is_among(lower, headings) || is_a_name(heading, section)) continue;
        is_heading_indented_ = is_indented(lines_);
        were_names_indented_ = false;
        take_token(Kind::kSection, heading.size());
        section_ = section;
        return true;
      }
    }
    return false;
  }

  /// Variables and rows may be named like keywords. The line starts with `word`, which would be the
  /// heading of `section`.
  [[nodiscard]] bool is_a_name(std::string_view word, Section section) const {
    using enum Section;
    if (section_ == kNone) return false;
    const std::string_view after = trim(rest_.substr(word.size()));
    const bool is_further_in = is_indented(lines_) && !is_heading_indented_;
    if (after.find_first_of("<>=:*^") == 0 || lower_case(after) == "free") return true;
    if (after.find_first_of("+-") == 0 &&
        (is_further_in || section == section_ || section_ == kConstraints))
      return section != kBounds || is_further_in;
    if (is_indented(lines_) &&
        (section == kUnknown || section == kMinimize || section == kMaximize ||
         (section_ == kConstraints && contains(after, ':'))))
      return true;
    if (!is_declared_) return false;
    const std::optional<bool> is_declared = is_declared_(word);
    if (section == kEnd && declares_variables())
      return (is_declared || is_further_in) && lines_.number() < last_end_;
    if (!is_declared || *is_declared) return false;
    if (is_further_in || !declares_variables()) return is_further_in;
    // PuLP has names at the margin. If those around it are not, this is a heading.
    Lines next = lines_;
    return !were_names_indented_ && !(next.next() && is_indented(next) && !is_indented(lines_));
  }

  /// Any word may be declared a variable, so only its place shows the heading of a section that is
  /// not known: it stands at the margin, after names that do not.
  bool starts_an_unknown_section() {
    const bool was_indented =
        std::exchange(were_names_indented_, is_indented(lines_) && declares_variables());
    if (!was_indented || is_indented(lines_) || !declares_variables()) return false;
    const std::string_view word = rest_.substr(0, rest_.find(' '));
    if (word.size() < 4 || word[0] < 'A' || word[0] > 'Z' || has_one_of(word, "0123456789_[("))
      return false;
    take_token(Kind::kSection, rest_.size());
    section_ = Section::kUnknown;
    return true;
  }

  [[nodiscard]] std::size_t length_of_an_odd_name() const {
    for (const char* ends : {" \t", " \t*^]"}) {
      if (odd_names_.empty()) break;
      const std::string_view word =
          rest_.substr(0, std::min(rest_.substr(0, 256).find_first_of(ends), rest_.size()));
      if (odd_names_.contains(word)) return word.size();
    }
    return 0;
  }

  [[nodiscard]] bool declares_variables() const {
    return section_ == Section::kBinary || section_ == Section::kGeneral;
  }

  Lines lines_;
  std::function<std::optional<bool>(std::string_view)> is_declared_;
  std::size_t last_end_ = 0;  // The line of the last `End`.
  bool is_heading_indented_ = false;
  bool were_names_indented_ = false;
  std::unordered_set<std::string_view> odd_names_;
  std::string_view commented_constant_;
  std::string_view rest_;
  std::string_view text_;
  Kind kind_ = Kind::kEndOfFile;
  Section section_ = Section::kNone;
};

}  // namespace vlr
