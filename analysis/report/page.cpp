#include "analysis/report/page.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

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

/// A line each, which unfolds to its numbers and its rule.
std::string verdict_list(const std::vector<Verdict>& verdicts) {
  if (verdicts.empty()) return "";
  std::string text = "<section id=verdicts><h3>Verdicts on the paper's claims</h3>\n";
  for (const Verdict& verdict : verdicts) {
    const char* kind = !verdict.shortfall.empty()                 ? "nearly"
                       : verdict.outcome == Outcome::kHolds       ? "holds"
                       : verdict.outcome == Outcome::kDoesNotHold ? "fails"
                                                                  : "open";
    text += fmt::format(
        "<details><summary><span class={}>{}</span> {}</summary><p>{}<p class=note>{}</details>\n",
        kind, html_text(verdict.text()), html_text(verdict.claim), html_text(verdict.numbers),
        html_text(verdict.rule));
  }
  return text + "<p class=note>Click a claim for its numbers and its rule. " +
         html_text(verdict_table(verdicts).notes[0]) + "</section>\n";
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

/// Our own paths and names of files have nothing to escape.
std::string link_to(const std::string& address, const std::string& text) {
  return fmt::format("<a href=\"{}\">{}</a>\n", address, html_text(text));
}

std::string file_links(const std::string& stem, std::initializer_list<const char*> endings) {
  std::string text = "<p class=files>";
  for (const char* ending : endings) text += link_to(stem + ending, stem + ending);
  return text + "</p>\n";
}

/// The tables and figures of one chapter, each with the path of its files as its id.
struct Sections {
  std::string folder;
  std::string contents;

  std::string section(const std::string& file, const std::string& content) {
    std::string name = file;
    std::ranges::replace(name, '_', ' ');
    contents += link_to("#" + folder + file, name);
    return fmt::format("<section id=\"{}\">{}</section>\n", folder + file, content);
  }

  std::string of(const Table& table, bool is_folded = false) {
    const std::string title = title_with_size(table);
    const std::string content =
        (table.rows.size() > kMostRowsInADocument ? "<p>It is too long for this page.</p>\n"
                                                  : to_html(table)) +
        file_links(folder + table.file, {".csv", ".tex"});
    return section(table.file, is_folded || table.rows.size() > kMostRowsInView
                                   ? folded(title, content)
                                   : content);
  }

  std::string of(const Figure& figure, const std::string& picture) {
    return picture.empty() ? "" : section(figure.file, figure_html(figure, picture));
  }

  [[nodiscard]] std::string figure_html(const Figure& figure, const std::string& picture) const {
    return fmt::format(
        "<figure><div><img alt=\"{}\" src=\"{}\"></div><figcaption>{}</figcaption></figure>\n{}",
        html_text(figure.title), data_address(picture), html_text(figure.caption),
        file_links(folder + figure.file, {".pdf", "_wide.pdf"}));
  }
};

}  // namespace

void Page::add(const Chapter& chapter, const std::string& folder,
               const std::vector<std::string>& pictures) {
  const bool is_alone = report_.chapters.size() == 1;
  Sections sections = {folder.empty() ? "" : folder + "/"};
  if (!chapter.notice.empty())
    notices_ += fmt::format("<p class=notice>{}: {}</p>\n", html_text(chapter.name),
                            html_text(chapter.notice));
  if (!is_alone) {
    body_ += fmt::format("<h2 id=\"{}\">Study: {}</h2>\n<p class=headline>{}</p>\n",
                         sections.folder, html_text(chapter.name), html_text(chapter.headline));
  }
  for (const std::string& warning : chapter.warnings)
    (is_alone ? notices_ : body_) += "<p class=notice>Warning: " + html_text(warning) + "</p>\n";

  std::string opening;
  for (std::size_t i = 0; i < pictures.size(); ++i) {
    const Figure& figure = chapter.figures[i];
    if (figure.file != chapter.main_figure || pictures[i].empty()) continue;
    opening = sections.of(figure, pictures[i]);
    if (!is_alone && figure.file == "fig1" && opening_.empty())
      opening_ = "<section>" + sections.figure_html(figure, pictures[i]) + "</section>\n";
  }
  std::span<const Table> overview = chapter.overview;
  if (!overview.empty() && (!is_alone || report_.verdicts.empty())) {
    opening += sections.of(overview[0]);
    overview = overview.subspan(1);
  }
  if (is_alone) opening_ = opening;
  if (!is_alone && !opening.empty()) body_ += "<div class=beside>" + opening + "</div>\n";
  if (!chapter.tables.empty()) body_ += sections.of(chapter.tables[0]);
  body_ += sections.section("about",
                            "<h3>About this study</h3>\n" + list_of(chapter.description) +
                                (chapter.outcomes.size() > 11
                                     ? folded("The outcome of each pair", list_of(chapter.outcomes))
                                     : list_of(chapter.outcomes)));
  for (const Table& table : overview) body_ += sections.of(table);
  for (std::size_t i = 1; i < chapter.tables.size(); ++i) body_ += sections.of(chapter.tables[i]);
  for (std::size_t i = 0; i < pictures.size(); ++i) {
    if (chapter.figures[i].file != chapter.main_figure)
      body_ += sections.of(chapter.figures[i], pictures[i]);
  }
  for (const Table& table : chapter.appendix) body_ += sections.of(table, true);

  if (is_alone) {
    contents_ = sections.contents;
  } else if (report_.verdicts.empty()) {
    contents_ +=
        "<br>" + link_to("#" + sections.folder, chapter.name) + html_text(chapter.headline);
  } else {
    contents_ += link_to("#" + sections.folder, chapter.name);
  }
}

std::string Page::html() const {
  std::string files;
  for (const MainFile& file : report_.main_files()) files += link_to(file.path, file.path);
  return fmt::format(
      "<!DOCTYPE html>\n<html lang=en>\n<meta charset=utf-8>\n"
      "<meta name=viewport content=\"width=device-width, initial-scale=1\">\n"
      "<meta http-equiv=Content-Security-Policy content=\"default-src 'none'; img-src data:; "
      "style-src 'unsafe-inline'; script-src 'sha256-{digest}'\">\n"
      "<title>{title}</title>\n<style>\n{style}</style>\n<h1>{title}</h1>\n<p "
      "class=headline>{outcome}</p>\n{notices}"
      "<nav><p><b>Contents</b>\n{contents}{files}</nav>\n<div "
      "class=beside>{opening}{verdicts}</div>\n{body}"
      "<script type=module>{script}</script>\n</html>\n",
      fmt::arg("digest", base64_of_hex(VLR_SORT_SCRIPT_SHA256)),
      fmt::arg("title", html_text(report_.title)), fmt::arg("style", embedded::page_parts[0].text),
      fmt::arg("outcome", html_text(report_.outcome())), fmt::arg("notices", notices_),
      fmt::arg("contents", contents_),
      fmt::arg("files", report_.chapters.size() == 1 ? "<p><b>For a manuscript</b>\n" + files : ""),
      fmt::arg("opening", opening_), fmt::arg("verdicts", verdict_list(report_.verdicts)),
      fmt::arg("body", body_), fmt::arg("script", embedded::page_parts[1].text));
}

}  // namespace vlr::analysis
