#include "harness/report/report_folder.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <map>
#include <set>
#include <system_error>

#include "analysis/output/csv.hpp"
#include "analysis/output/escaping.hpp"
#include "analysis/output/latex.hpp"
#include "harness/store/folder_guard.hpp"
#include "harness/system/files.hpp"
#include "harness/system/message.hpp"
#include "instances/text/digest.hpp"
#include "instances/text/text_file.hpp"

namespace vlr {
namespace {

namespace fs = std::filesystem;

constexpr const char* kListName = ".report";
constexpr std::size_t kListedDigits = 16;

/// What is known of the report in one folder. Its file has the lines `from ID`, `about DIGEST` and
/// `DIGEST NAME`.
struct Contents {
  std::set<std::string> origins;
  std::set<std::string> subjects;
  std::map<std::string, std::string> digests;  // By the names of the files.

  /// It is from the same result folders, or from others with the same instances and variants. A
  /// study may have gained some.
  [[nodiscard]] bool goes_on_from(const Contents& before) const {
    return std::ranges::includes(origins, before.origins) ||
           std::ranges::includes(subjects, before.subjects);
  }
};

std::string short_digest(const fs::path& file) {
  return file_digest(file).substr(0, kListedDigits);
}

/// Without its files. The top folder is about every part.
Contents contents_of(const analysis::Report& report, const fs::path& subfolder) {
  Contents contents;
  for (const auto& [study, folder] : report.parts) {
    if (!subfolder.empty() && folder != subfolder) continue;
    contents.origins.insert(study.origins.begin(), study.origins.end());
    for (const std::string& subject : study.subjects)
      contents.subjects.insert(subject.substr(0, kListedDigits / 2));
  }
  return contents;
}

Contents read_contents(const fs::path& list) {
  Contents contents;
  const std::string text = read_bytes(list);
  for (const std::string_view line : analysis::split_lines(text)) {
    const std::string first(line.substr(0, line.find(' ')));
    const std::string rest(line.substr(line.find(' ') + 1));
    if (first == "from" || first == "about") {
      (first == "from" ? contents.origins : contents.subjects).insert(rest);
    } else {
      contents.digests[rest] = first;
    }
  }
  return contents;
}

void write_contents(const fs::path& list, const Contents& contents) {
  std::string text;
  for (const std::string& origin : contents.origins) text += "from " + origin + "\n";
  for (const std::string& subject : contents.subjects) text += "about " + subject + "\n";
  for (const auto& [name, digest] : contents.digests) text += digest + " " + name + "\n";
  replace_file(list, text);
}

/// A report from format version 1 or 2 has no list, and a copy of a later one may lack it. It is
/// known by its page, which was written last and names each of its studies.
bool is_from_an_unlisted_report(const fs::path& file, const fs::path& page,
                                const analysis::Report& report) {
  constexpr std::size_t kPreambleBytes = 150;
  constexpr std::string_view kOldPreamble =
      "\\documentclass{article}\n\\usepackage{booktabs}\n\\usepackage[paperwidth=37cm,paperheight="
      "30cm";
  constexpr std::chrono::seconds kCopying{2};  // A copy of the folder may have the page first.
  if (!fs::is_regular_file(page) ||
      fs::last_write_time(file) > fs::last_write_time(page) + kCopying)
    return false;
  const std::string text = read_bytes(page);
  const auto is_named = [&](const analysis::ReportPart& part) {
    const std::string name = analysis::html_text(part.study.name);
    return text.find(">Study: " + name + "</h2>") != std::string::npos ||
           text.find("<h1>" + name + "</h1>\n<p class=headline>") != std::string::npos;
  };
  return std::ranges::all_of(report.parts, is_named) &&
         (file.filename() != "tables.tex" || read_bytes(file).starts_with(kOldPreamble) ||
          read_bytes(file).starts_with(analysis::latex_document("").substr(0, kPreambleBytes)));
}

/// One folder of the report, on its way from the draft.
class Move {
 public:
  Move(const analysis::Report& report, const fs::path& draft, const fs::path& out,
       const fs::path& subfolder)
      : from_(draft / subfolder), to_(out / subfolder), contents_(contents_of(report, subfolder)) {
    if (!subfolder.empty() && fs::is_symlink(to_))
      refuse({subfolder.string()}, out, "is a symbolic link");
    const bool has_list = fs::is_regular_file(to_ / kListName);
    const Contents before = has_list ? read_contents(to_ / kListName) : Contents();
    const bool is_same_study = contents_.goes_on_from(before);
    if (is_same_study) contents_.digests = before.digests;
    std::vector<std::string> foreign;
    for (const auto& entry : fs::directory_iterator(from_)) {
      if (entry.is_directory()) continue;
      const std::string name = entry.path().filename().string();
      const fs::file_status there = fs::symlink_status(to_ / name);
      const auto is_replaceable = [&] {
        if (!fs::is_regular_file(there)) return false;
        const std::string digest = short_digest(to_ / name);
        return digest == short_digest(entry) || digest == contents_.digests[name] ||
               (!has_list && is_from_an_unlisted_report(to_ / name, out / "report.html", report));
      };
      if (fs::exists(there) && !is_replaceable()) foreign.push_back(name);
      contents_.digests[name] = short_digest(entry);
      names_.push_back(name);
    }
    if (is_same_study && contents_.subjects != before.subjects) find_outdated(before);
    std::ranges::sort(foreign);
    if (foreign.empty()) return;
    refuse(foreign, to_,
           is_same_study ? "is not as vlr wrote it for this study"
                         : "is part of the report on another study");
  }

  void carry_out() const {
    fs::create_directories(to_);
    for (const std::string& name : names_) fs::rename(from_ / name, to_ / name);
    for (const std::string& name : outdated_) fs::remove(to_ / name);
    write_contents(to_ / kListName, contents_);
  }

 private:
  /// A table or a figure of other variants or instances would pass for part of the new report.
  void find_outdated(const Contents& before) {
    for (const auto& [name, digest] : before.digests) {
      if (name.find('/') != std::string::npos || is_stored_name(name) || fs::exists(from_ / name) ||
          !fs::is_regular_file(fs::symlink_status(to_ / name)) ||
          short_digest(to_ / name) != digest)
        continue;
      outdated_.push_back(name);
      contents_.digests.erase(name);
    }
  }

  [[noreturn]] static void refuse(const std::vector<std::string>& names, const fs::path& folder,
                                  std::string_view cause) {
    constexpr std::size_t kMostNamed = 5;
    const std::span<const std::string> others = std::span(names).subspan(1);
    throw OptionError(
        (folder / names[0]).string(),
        fmt::format(
            "this {}, so it is not replaced{}. Nothing was written; move {} away, or choose "
            "another ",
            cause,
            others.empty()
                ? ""
                : fmt::format(", and nor {} {}{}", others.size() == 1 ? "is" : "are",
                              fmt::join(others.first(std::min(others.size(), kMostNamed)), ", "),
                              others.size() > kMostNamed ? " and more" : ""),
            others.empty() ? "it" : "them") +
            option_text("out"));
  }

  fs::path from_;
  fs::path to_;
  Contents contents_;
  std::vector<std::string> names_;
  std::vector<std::string> outdated_;
};

}  // namespace

ReportDraft::ReportDraft(fs::path out) : out_(std::move(out)) {
  fs::create_directories(out_);
  std::string pattern = (out_ / ".draft-XXXXXX").string();
  if (mkdtemp(pattern.data()) == nullptr)
    throw std::system_error(errno, std::generic_category(), "cannot write " + out_.string());
  draft_ = pattern;
}

ReportDraft::~ReportDraft() {
  std::error_code ignored;
  fs::remove_all(draft_, ignored);
}

void ReportDraft::publish(const analysis::Report& report) const {
  std::vector<Move> moves;
  for (const auto& entry : fs::directory_iterator(draft_)) {
    if (entry.is_directory()) moves.emplace_back(report, draft_, out_, entry.path().filename());
  }
  moves.emplace_back(report, draft_, out_, "");
  for (const Move& move : moves) move.carry_out();
}

}  // namespace vlr
