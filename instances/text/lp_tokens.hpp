#pragma once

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
  void learn_declared_names(std::function<std::optional<bool>(std::string_view)> is_declared);

  void advance();
  /// Moves on if the token is this sign.
  bool take(std::string_view sign);
  /// At the start of a statement: moves past its name and the colon, if it has one. Solvers write
  /// whatever name they were given, blanks and signs included.
  std::string_view take_title();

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
  [[nodiscard]] bool is_at_leading_limit() const;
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
  /// The token, and the rest of its line.
  [[nodiscard]] std::string_view ahead() const {
    return {text_.data(), text_.size() + rest_.size()};
  }
  void take_token(Kind kind, std::size_t length);
  bool take_section();
  [[nodiscard]] bool is_a_name(std::string_view word, Section section) const;
  bool starts_an_unknown_section();
  [[nodiscard]] std::size_t length_of_an_odd_name() const;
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
