#include "instances/text/lp_tokens.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

namespace vlr {

bool LpTokens::take_section() {
  using enum Section;
  static constexpr std::array<std::pair<std::string_view, Section>, 30> kHeadings = {
      {{"minimize", kMinimize},
       {"minimise", kMinimize},
       {"minimum", kMinimize},
       {"min", kMinimize},
       {"maximize", kMaximize},
       {"maximise", kMaximize},
       {"maximum", kMaximize},
       {"max", kMaximize},
       {"subject to", kConstraints},
       {"such that", kConstraints},
       {"s.t.", kConstraints},
       {"st.", kConstraints},
       {"st", kConstraints},
       {"lazy constraints", kConstraints},
       {"general constraints", kConstraints},
       {"bounds", kBounds},
       {"bound", kBounds},
       {"binaries", kBinary},
       {"binary", kBinary},
       {"bin", kBinary},
       {"generals", kGeneral},
       {"general", kGeneral},
       {"gen", kGeneral},
       {"integers", kGeneral},
       {"integer", kGeneral},
       {"semi-continuous", kOther},
       {"semis", kOther},
       {"semi", kOther},
       {"sos", kConstraints},
       {"end", kEnd}}};
  const std::string start = lower_case(rest_.substr(0, 24)) + " ";
  for (const auto& [heading, section] : kHeadings) {
    if (!start.starts_with(heading) || start.find_first_of(" \t", heading.size()) != heading.size())
      continue;
    text_ = rest_.substr(0, heading.size());
    rest_.remove_prefix(heading.size());
    kind_ = Kind::kSection;
    section_ = section;
    return true;
  }
  return false;
}

void LpTokens::advance() {
  constexpr std::string_view kSigns = "+-*/^[]:<>=";
  for (rest_ = trim(rest_); rest_.empty();) {
    if (!lines_.next()) {
      kind_ = Kind::kEndOfFile;
      text_ = "";
      return;
    }
    rest_ = trim(lines_.text().substr(0, lines_.text().find('\\')));
    if (take_section()) return;
  }
  std::size_t length = 1;
  double ignored = 0;
  if (kSigns.find(rest_[0]) != std::string_view::npos) {
    kind_ = Kind::kSign;
    if (rest_.find_first_of("<>=") == 0)
      length = std::min(rest_.find_first_not_of("<>="), rest_.size());
  } else if (rest_.substr(0, 1).find_first_of("0123456789.") == 0) {
    kind_ = Kind::kNumber;
    length = static_cast<std::size_t>(std::from_chars(rest_.begin(), rest_.end(), ignored).ptr -
                                      rest_.begin());
    length = std::max<std::size_t>(length, 1);
  } else {
    kind_ = Kind::kName;
    // A name may have brackets of its own, as in x[1,2].
    for (int depth = 0; length < rest_.size() && rest_[length] != ' ' && rest_[length] != '\t';
         ++length) {
      const char c = rest_[length];
      if (depth == 0 && c != '[' && kSigns.find(c) != std::string_view::npos) break;
      depth += c == '[' || c == '(' ? 1 : depth > 0 && (c == ']' || c == ')') ? -1 : 0;
    }
  }
  text_ = rest_.substr(0, length);
  rest_.remove_prefix(length);
}

bool LpTokens::take(std::string_view sign) {
  if (kind_ != Kind::kSign || text_ != sign) return false;
  advance();
  return true;
}

}  // namespace vlr
