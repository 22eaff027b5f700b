#include "analysis/report/page.hpp"

#include <fmt/format.h>

#include "analysis/output/escaping.hpp"
#include "analysis/output/table_text.hpp"
#include "embedded/page_parts.hpp"

namespace vlr::analysis {
namespace {

/// As an image, an SVG can run nothing, and its ids cannot clash with another's.
std::string data_address(std::string_view svg) {
  std::string address = "data:image/svg+xml,";
  for (const char c : svg) {
    if (std::string_view("%#\"&<>").find(c) != std::string_view::npos) {
      address += fmt::format("%{:02X}", c);
    } else if (c != '\n' && c != '\t') {
      address += c;
    } else if (address.back() != ' ') {
      address += ' ';
    }
  }
  return address;
}

std::string verdict_list(const std::vector<Verdict>& verdicts) {
  if (verdicts.empty()) return "";
  std::string text = "<h2>Verdicts on the paper's claims</h2>\n<div class=verdicts>\n";
  for (const Verdict& verdict : verdicts) {
    const char* kind = verdict.outcome == Outcome::kHolds         ? "holds"
                       : verdict.outcome == Outcome::kDoesNotHold ? "fails"
                                                                  : "open";
    text += fmt::format("<span class={}>{}</span><div><b>{}</b><br>{}<p class=note>{}</p></div>\n",
                        kind, outcome_text(verdict.outcome), html_text(verdict.claim),
                        html_text(verdict.numbers), html_text(verdict.rule));
  }
  return text + "</div>\n<p class=note>" + html_text(verdict_table(verdicts).notes[0]) + "</p>\n";
}

/// The page may run the one script that has this digest.
std::string base64_of_hex(const std::string& hex) {
  constexpr std::string_view kDigits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string text;
  for (std::size_t at = 0; at < hex.size(); at += 3) {
    const std::size_t twelve_bits =
        std::stoul((hex.substr(at, 3) + "00").substr(0, 3), nullptr, 16);
    text += {kDigits[twelve_bits / 64], kDigits[twelve_bits % 64]};
  }
  return text.substr(0, 43) + "=";
}

std::string list_of(const std::vector<std::string>& lines) {
  return lines.empty() ? "" : "<ul>\n" + join_each(lines, "", [](const std::string& line, auto) {
                                return "<li>" + html_text(line) + "\n";
                              }) + "</ul>\n";
}

std::string folded(const std::string& title, const std::string& content) {
  return "<details><summary>" + html_text(title) + "</summary>\n" + content + "</details>\n";
}

std::string table_html(const Table& table, bool is_folded) {
  const std::string title = title_with_size(table);
  if (table.rows.size() > kMostRowsInADocument) {
    return fmt::format("<p>{}: too long for this page; see {}.csv.</p>\n", html_text(title),
                       table.file);
  }
  return is_folded || table.rows.size() > kMostRowsInView ? folded(title, to_html(table))
                                                          : to_html(table);
}

std::string figure_html(const Figure& figure, const std::string& picture) {
  if (picture.empty()) return "";
  return fmt::format("<figure><img alt=\"{}\" src=\"{}\"><figcaption>{}</figcaption></figure>\n",
                     html_text(figure.title), data_address(picture), html_text(figure.caption));
}

}  // namespace

void Page::add(const Chapter& chapter, const std::vector<std::string>& pictures) {
  const std::string name = html_text(chapter.name);
  contents_ += fmt::format("<a href=\"#study{}\">{}</a>\n", ++chapters_, name);
  body_ += fmt::format("<h2 id=study{}>Study: {}</h2>\n", chapters_, name);
  if (!chapter.notice.empty())
    notices_ += fmt::format("<p class=notice>{}: {}</p>\n", name, html_text(chapter.notice));
  if (!chapter.headline.empty())
    body_ += "<p class=headline>" + html_text(chapter.headline) + "</p>\n";
  for (const std::string& warning : chapter.warnings)
    body_ += "<p class=notice>Warning: " + html_text(warning) + "</p>\n";
  body_ += list_of(chapter.description);
  if (chapter.opens_with_figure) body_ += figure_html(chapter.figures[0], pictures[0]);
  for (const Table& table : chapter.overview) body_ += table_html(table, false);
  body_ += chapter.outcomes.size() > 11
               ? folded("Outcomes on single instances", list_of(chapter.outcomes))
               : list_of(chapter.outcomes);
  for (const Table& table : chapter.tables) body_ += table_html(table, false);
  for (std::size_t i = chapter.opens_with_figure ? 1 : 0; i < pictures.size(); ++i)
    body_ += figure_html(chapter.figures[i], pictures[i]);
  for (const Table& table : chapter.appendix) body_ += table_html(table, true);
}

std::string Page::html(const std::string& title, const std::vector<Verdict>& verdicts) const {
  return fmt::format(
      "<!DOCTYPE html>\n<html lang=en>\n<meta charset=utf-8>\n"
      "<meta name=viewport content=\"width=device-width, initial-scale=1\">\n"
      "<meta http-equiv=Content-Security-Policy content=\"default-src 'none'; img-src data:; "
      "style-src 'unsafe-inline'; script-src 'sha256-{6}'\">\n"
      "<title>{0}</title>\n<style>\n{1}</style>\n<h1>{0}</h1>\n{2}{3}{4}{5}<script "
      "type=module>{7}</script>\n</html>\n",
      html_text(title), embedded::page_parts[0].text, notices_, verdict_list(verdicts),
      chapters_ > 1 ? "<nav>" + contents_ + "</nav>\n" : "", body_,
      base64_of_hex(VLR_SORT_SCRIPT_SHA256), embedded::page_parts[1].text);
}

}  // namespace vlr::analysis
