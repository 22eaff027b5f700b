#include "analysis/output/latex.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <sstream>

#include "analysis/output/escaping.hpp"

namespace vlr::analysis {
namespace {

constexpr std::size_t kRowsAPage = 56;
constexpr std::size_t kCharactersAcross = 200;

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
           ∂ \partial ∇ \nabla ∑ \Sigma ℓ \ell ′ {}' ° {}^\circ ½ \frac12 ¼ \frac14 ¾ \frac34
           ⁰ {}^0 ¹ {}^1 ² {}^2 ³ {}^3 ⁴ {}^4 ⁵ {}^5 ⁶ {}^6 ⁷ {}^7 ⁸ {}^8 ⁹ {}^9 ⁻ {}^-
           ₀ {}_0 ₁ {}_1 ₂ {}_2 ₃ {}_3 ₄ {}_4 ₅ {}_5 ₆ {}_6 ₇ {}_7 ₈ {}_8 ₉ {}_9)");
    for (std::string sign, command; math >> sign >> command;)
      table[sign] = "\\ensuremath{{" + command + "}}";
    return table;
  }();
  return all;
}

std::string spelt(std::string_view character, std::uint32_t code) {
  if (const auto found = spellings().find(character); found != spellings().end())
    return found->second;
  const auto is_among = [&](std::string_view letters) {
    return letters.find(character) != std::string_view::npos;
  };
  if (code < 0x80) return std::string(character);
  if (const std::size_t at = std::string_view("ĄąĘęĮįŲų").find(character); at < 16)
    return fmt::format("\\vlrhook{{{}}}", "AaEeIiUu"[at / 2]);
  if (is_among("ÐðÞþĐđŊŋ«»")) return fmt::format("\\vlrlatin{{{:04X}}}{{{}}}", code, character);
  const bool is_latin = (code >= 0xc0 && code < 0x17f) || is_among("ȘșȚț");
  if (is_latin && !is_among("ĦħĸĿŀŉŦŧ")) return std::string(character);
  return fmt::format("\\vlrchar{{{:04X}}}{{{}}}", code, character);
}

std::string head_of(const Table& table) {
  std::string text = "\\begin{tabular}{";
  for (const Column& column : table.columns) {
    text += column.kind == Column::kNumber ? "r"
            : column.kind == Column::kText ? "l"
                                           : "p{0.24\\linewidth}";
  }
  text += "}\n\\toprule\n";
  std::string rules;
  if (const std::vector<Span> spans = spans_of(table); !spans.empty()) {
    text += join_each(spans, " & ", [&](const Span& span, auto) {
      if (!span.group.empty())
        rules += fmt::format("\\cmidrule(lr){{{}-{}}}", span.first + 1, span.first + span.count);
      return fmt::format("\\multicolumn{{{}}}{{c}}{{{}}}", span.count, latex_text(span.group));
    });
    text += " \\\\\n" + rules + "\n";
  }
  return text +
         join_each(table.columns, " & ", [](const Column& c, auto) { return latex_text(c.name); }) +
         " \\\\\n\\midrule\n";
}

std::string pages_of(const Table& table, bool is_first) {
  const auto spell = [](const Entry& entry, auto) {
    const std::string plain = latex_text(entry.marked());
    return entry.bold ? "\\textbf{" + plain + "}" : plain;
  };
  std::string text;
  for (std::size_t i = 0; i == 0 || i < table.rows.size();) {
    text += "\\par\\noindent\\begin{minipage}{\\linewidth}\n\\textbf{" + latex_text(table.title) +
            (i == 0 && is_first ? "" : " (continued)") + "}\\par\\medskip\n" + head_of(table);
    for (const std::size_t end = i + kRowsAPage; i < end; ++i) {
      if (i < table.rows.size()) text += join_each(table.rows[i], " & ", spell) + " \\\\\n";
    }
    text += "\\bottomrule\n\\end{tabular}\n\\end{minipage}\\par\\medskip\n";
  }
  return text;
}

}  // namespace

std::string latex_text(std::string_view text) {
  std::string result;
  for_each_character(text, [&](std::string_view character, std::uint32_t code) {
    result += spelt(character, code);
  });
  return result;
}

std::string to_latex(const Table& table) {
  std::string text;
  for (const Table& part : side_by_side(as_shown(table), kCharactersAcross, 3))
    text += pages_of(part, text.empty());
  for (const std::string& note : table.notes) text += "\\noindent " + latex_text(note) + "\\par\n";
  if (text.find("\\vlr") != std::string::npos) text.insert(0, kMacros);
  return text + "\\bigskip\n";
}

std::string latex_document(const std::string& inputs) {
  return "\\documentclass{article}\n\\usepackage{booktabs}\n"
         "\\usepackage[paperwidth=37cm,paperheight=30cm,margin=1.5cm]{geometry}\n"
         "\\ifdefined\\Umathcode\n"
         "  \\usepackage{fontspec}\\IfFontExistsTF{DejaVu Serif}{\\setmainfont{DejaVu "
         "Serif}[Scale=0.85]}{}\n"
         "\\else\n"
         "  \\IfFileExists{lmodern.sty}{\\usepackage[T1]{fontenc}\\usepackage{lmodern}}{}\n"
         "\\fi\n\\begin{document}\n\\small\n" +
         inputs + "\\end{document}\n";
}

}  // namespace vlr::analysis
