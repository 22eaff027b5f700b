#include "analysis/output/latex.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <map>
#include <sstream>

#include "analysis/output/escaping.hpp"

namespace vlr::analysis {
namespace {

// \vlrchar{CODE}{c} is c if the engine and the font have it. \vlrlatin also is with T1 fonts.
// \vlrhook{a} is a with an ogonek, which the default encoding lacks.
constexpr std::string_view kMacros =
    "\\providecommand{\\vlrchar}[2]{\\ifnum\\ifdefined\\Umathcode\\iffontchar\\font\"#1 "
    "1\\else0\\fi\\else0\\fi=1 #2\\else{[}U+#1{]}\\fi}\n"
    "\\providecommand{\\vlrlatin}[2]{\\ifcsname\\encodingdefault\\string\\dj\\endcsname "
    "#2\\else\\vlrchar{#1}{#2}\\fi}\n"
    "\\providecommand{\\vlrhook}[1]{\\ifcsname\\encodingdefault\\string\\dj\\endcsname\\k{#1}\\else"
    "{\\leavevmode\\ooalign{#1\\crcr\\hidewidth\\lower1.05ex\\hbox{$\\mathchar\"12C$}}}\\fi}\n";

const std::map<std::string, std::string, std::less<>>& spellings() {
  static const auto all = [] {
    // clang-format off
    std::map<std::string, std::string, std::less<>> table = {
        {"\\", "\\textbackslash{}"}, {"{", "\\{"}, {"}", "\\}"}, {"$", "\\$"}, {"&", "\\&"},
        {"#", "\\#"}, {"%", "\\%"}, {"_", "\\_"}, {"^", "\\textasciicircum{}"},
        {"~", "\\textasciitilde{}"}, {"<", "\\textless{}"}, {">", "\\textgreater{}"},
        {"|", "\\textbar{}"}, {"`", "\\textasciigrave{}"}, {"'", "\\textquotesingle{}"},
        {"\"", "\\texttt{\\symbol{34}}"}, {"[", "{[}"}, {"]", "{]}"}, {"*", "{*}"}, {"-", "-{}"},
        {"–", "\\textendash{}"}, {"—", "\\textemdash{}"}, {"…", "\\dots{}"}, {"\u00a0", "~"},
        {"‘", "\\textquoteleft{}"}, {"’", "\\textquoteright{}"}, {"“", "\\textquotedblleft{}"},
        {"”", "\\textquotedblright{}"}, {"§", "\\S{}"}};
    // clang-format on
    std::istringstream math(
        R"(α \alpha β \beta γ \gamma δ \delta ε \varepsilon ϵ \epsilon ζ \zeta η \eta θ \theta
           ι \iota κ \kappa λ \lambda μ \mu µ \mu ν \nu ξ \xi ο o π \pi ρ \rho σ \sigma ς \varsigma
           τ \tau υ \upsilon φ \varphi ϕ \phi χ \chi ψ \psi ω \omega Γ \Gamma Δ \Delta Θ \Theta
           Λ \Lambda Ξ \Xi Π \Pi Σ \Sigma Υ \Upsilon Φ \Phi Ψ \Psi Ω \Omega Α \mathrm{A}
           Β \mathrm{B} Ε \mathrm{E} Ζ \mathrm{Z} Η \mathrm{H} Ι \mathrm{I} Κ \mathrm{K}
           Μ \mathrm{M} Ν \mathrm{N} Ο \mathrm{O} Ρ \mathrm{P} Τ \mathrm{T} Χ \mathrm{X}
           ά \acute\alpha έ \acute\varepsilon ή \acute\eta ί \acute\iota ό \acute{o}
           ύ \acute\upsilon ώ \acute\omega ± \pm × \times ÷ \div · \cdot − - ≤ \leq ≥ \geq ≠ \neq
           ≈ \approx ∞ \infty √ \surd → \rightarrow ← \leftarrow ↑ \uparrow ↓ \downarrow ∈ \in
           ∂ \partial ∇ \nabla ∑ \Sigma ℓ \ell † {}^\dagger ‡ {}^\ddagger ′ {}' ° {}^\circ ½ \frac12 ¼ \frac14 ¾ \frac34
           ₀ {}_0 ₁ {}_1 ₂ {}_2 ₃ {}_3 ₄ {}_4 ₅ {}_5 ₆ {}_6 ₇ {}_7 ₈ {}_8 ₉ {}_9)");
    for (std::string sign, command; math >> sign >> command;)
      table[sign] = "\\ensuremath{{" + command + "}}";
    return table;
  }();
  return all;
}

/// The plain form of a raised digit or sign, or else 0.
char lowered(std::string_view character) {
  constexpr std::array<std::string_view, 11> kRaised = {"⁰", "¹", "²", "³", "⁴", "⁵",
                                                        "⁶", "⁷", "⁸", "⁹", "⁻"};
  return "0123456789-"[std::ranges::find(kRaised, character) - kRaised.begin()];
}

std::string spelt(std::string_view character, std::uint32_t code) {
  if (code < 0x80 && (code == '.' || std::isalnum(static_cast<int>(code)) != 0))
    return std::string(character);
  if (const auto found = spellings().find(character); found != spellings().end())
    return found->second;
  const auto is_among = [&](std::string_view letters) {
    return letters.find(character) != std::string_view::npos;
  };
  if (code < 0x80) return std::string(character);
  if (const char plain = lowered(character))
    return fmt::format("\\ensuremath{{{{}}^{{{}}}}}", plain);
  if (const std::size_t at = std::string_view("ĄąĘęĮįŲų").find(character); at < 16)
    return fmt::format("\\vlrhook{{{}}}", "AaEeIiUu"[at / 2]);
  if (is_among("ÐðÞþĐđŊŋ«»")) return fmt::format("\\vlrlatin{{{:04X}}}{{{}}}", code, character);
  const bool is_latin = (code >= 0xc0 && code < 0x17f) || is_among("ȘșȚț");
  if (is_latin && !is_among("ĦħĸĿŀŉŦŧ")) return std::string(character);
  return fmt::format("\\vlrchar{{{:04X}}}{{{}}}", code, character);
}

}  // namespace

std::string latex_text(std::string_view text) {
  std::string result;
  bool is_in_exponent = false;
  for_each_character(text, [&](std::string_view character, std::uint32_t code) {
    const char plain = code < 0x80 ? '\0' : lowered(character);
    if (is_in_exponent && plain != 0) {
      result.insert(result.size() - 2, 1, plain);  // Before the exponent's closing braces.
    } else {
      result += spelt(character, code);
    }
    is_in_exponent = plain != 0;
  });
  return result;
}

std::string latex_prose(std::string_view text) {
  constexpr double kLongWordEms = 10;
  std::string result;
  for (std::size_t end = 0; !text.empty(); text.remove_prefix(end)) {
    end = std::min(text.find(' '), text.size() - 1) + 1;
    const std::string_view word = text.substr(0, end);
    const bool is_long = latex_width(word) > kLongWordEms;
    // In a word such as "paper's", an upright apostrophe would bring in a bitmap font.
    const bool is_possessive =
        word.find("'s") != std::string_view::npos && std::ranges::count(word, '\'') == 1;
    for_each_character(word, [&](std::string_view character, std::uint32_t code) {
      result += is_possessive && code == '\''
                    ? "'"
                    : (is_long ? "\\hspace{0pt}" : "") + spelt(character, code);
    });
  }
  return result;
}

std::string latex_number(std::string_view text) {
  if (text == "inf" || text == "-inf") return text == "inf" ? latex_text("∞") : latex_text("−∞");
  if (text.find_first_not_of("0123456789.") == std::string_view::npos) return std::string(text);
  const bool is_a_number = text.find_first_not_of("0123456789.+-e<[]/†‡") == std::string_view::npos;
  if (!is_a_number) return latex_text(text);
  std::string signs = with_powers(text);
  for (std::size_t at = 0; (at = signs.find('-')) != std::string::npos;) signs.replace(at, 1, "−");
  // A macro's value may stand in a formula, where \textless is not allowed.
  return signs.starts_with('<') ? "\\ensuremath{<}" + latex_text(signs.substr(1))
                                : latex_text(signs);
}

double latex_width(std::string_view text) {
  double width = printed_width(text);
  for_each_character(text, [&](std::string_view character, std::uint32_t code) {
    if (code >= 0x80 && spelt(character, code).starts_with("\\vlrchar"))
      width += printed_width("[U+0A0]");
  });
  return width;
}

std::string with_latex_helpers(const std::string& text) {
  const auto has = [&](const char* command) { return text.find(command) != std::string::npos; };
  return has("\\vlrchar") || has("\\vlrlatin") || has("\\vlrhook") ? std::string(kMacros) + text
                                                                   : text;
}

std::string latex_document(const std::string& inputs) {
  return "\\documentclass{article}\n\\usepackage{booktabs}\n\\usepackage{graphicx}\n"
         "\\ifdefined\\Umathcode\n"
         "  \\usepackage{fontspec}\\IfFontExistsTF{DejaVu Serif}{\\setmainfont{DejaVu "
         "Serif}[Scale=0.85]}{}\n"
         "\\else\n"
         "  \\IfFileExists{lmodern.sty}{\\usepackage[T1]{fontenc}\\usepackage{lmodern}}{}\n"
         "\\fi\n\\begin{document}\n" +
         inputs + "\\end{document}\n";
}

}  // namespace vlr::analysis
