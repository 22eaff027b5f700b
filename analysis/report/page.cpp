#include "analysis/report/page.hpp"

#include <fmt/format.h>

#include "analysis/output/escaping.hpp"
#include "embedded/page_style.hpp"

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

}  // namespace

void Page::add(const Chapter& chapter, const std::vector<std::string>& pictures) {
  const std::string name = html_text(chapter.name);
  contents_ += fmt::format("<a href=\"#study{}\">{}</a>\n", ++chapters_, name);
  body_ += fmt::format("<h2 id=study{}>Study: {}</h2>\n<ul>\n", chapters_, name);
  if (!chapter.notice.empty()) {
    notices_ += fmt::format("<p class=notice>{}: {}</p>\n", name, html_text(chapter.notice));
  }
  for (const std::string& line : chapter.description) body_ += "<li>" + html_text(line) + "\n";
  body_ += "</ul>\n";
  for (const Table& table : chapter.tables) body_ += to_html(table);
  for (std::size_t i = 0; i < pictures.size(); ++i) {
    if (pictures[i].empty()) continue;
    body_ +=
        fmt::format("<figure><img alt=\"{}\" src=\"{}\"><figcaption>{}</figcaption></figure>\n",
                    html_text(chapter.figures[i].title), data_address(pictures[i]),
                    html_text(chapter.figures[i].caption));
  }
  for (const Table& table : chapter.appendix) {
    body_ += "<details><summary>" + html_text(table.title) + "</summary>\n" + to_html(table) +
             "</details>\n";
  }
}

std::string Page::html(const std::string& title, const std::vector<Verdict>& verdicts) const {
  return fmt::format(
      "<!DOCTYPE html>\n<html lang=en>\n<meta charset=utf-8>\n"
      "<meta name=viewport content=\"width=device-width, initial-scale=1\">\n"
      "<meta http-equiv=Content-Security-Policy content=\"default-src 'none'; img-src data:; "
      "style-src 'unsafe-inline'\">\n"
      "<title>{0}</title>\n<style>\n{1}</style>\n<h1>{0}</h1>\n{2}{3}{4}{5}</html>\n",
      html_text(title), embedded::page_style[0].text, notices_, verdict_list(verdicts),
      chapters_ > 1 ? "<nav>" + contents_ + "</nav>\n" : "", body_);
}

}  // namespace vlr::analysis
