#include "instances/reading/commented_rows.hpp"

#include <fmt/format.h>

#include "instances/reading/declarations.hpp"
#include "instances/text/input_error.hpp"

namespace vlr {

void warn_of_commented_rows(Listing& listing, const Input& input,
                            const std::function<bool(const Comment&)>& is_a_row) {
  if (input.options.has_comments) return;
  const std::set<std::size_t> declaring = declarations_of(input.document).lines;
  const Comment* first = nullptr;
  std::size_t count = 0;
  for (const Comment& comment : input.document.comments()) {
    if (!declaring.contains(comment.line) && is_a_row(comment) && count++ == 0) first = &comment;
  }
  if (first == nullptr) return;
  listing.warnings.push_back(fmt::format(
      "{}{} with the shape of a row {} read as a comment, first line {}: {}; --comments no reads "
      "such lines as rows, and --comments yes confirms that they are none",
      input.document.has_dropped_comments() ? "at least " : "",
      count == 1 ? "1 line" : fmt::format("{} lines", count), count == 1 ? "was" : "were",
      first->line, excerpt(first->text)));
}

void warn_of_commented_entries(Listing& listing, const Input& input) {
  const std::size_t width = listing.is_dense ? listing.variables : listing.has_weights ? 3 : 2;
  warn_of_commented_rows(listing, input, [&](const Comment& comment) {
    if (!opens_comment(comment.text, CommentMarks::kOpenComments)) return false;
    const TextFile text = {"", std::string(body_of(comment))};
    Lines line(text);
    return line.next() && line.size() == width && line.is_numeric();
  });
}

std::string_view body_of(const Comment& comment) {
  const std::string_view text = comment.text;
  return trim(text.substr(std::min(text.find_first_not_of("#%/"), text.size())));
}

}  // namespace vlr
