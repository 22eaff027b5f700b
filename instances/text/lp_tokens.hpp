#pragma once

#include <optional>
#include <string_view>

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
    kOther,
    kEnd
  };
  enum class Kind { kSection, kName, kNumber, kSign, kEndOfFile };

  explicit LpTokens(Document& document) : lines_(document) { advance(); }

  void advance();
  /// Moves on if the token is this sign.
  bool take(std::string_view sign);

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
  [[nodiscard]] const Lines& lines() const { return lines_; }

 private:
  bool take_section();

  Lines lines_;
  std::string_view rest_;
  std::string_view text_;
  Kind kind_ = Kind::kEndOfFile;
  Section section_ = Section::kNone;
};

}  // namespace vlr
