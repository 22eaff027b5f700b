#include "instances/tables/commented_rows.hpp"

#include <algorithm>
#include <unordered_set>

#include "instances/reading/ambiguity.hpp"
#include "instances/reading/declarations.hpp"

namespace vlr {
namespace {

/// Has it the ends that `first` has, and a weight if that has one?
bool is_shaped_like(const Rows& row, const Rows& first, const Columns& columns) {
  const std::size_t weight = columns.weight.value_or(SIZE_MAX);
  return row.size() <= columns.width && !row[columns.from].empty() && !row[columns.to].empty() &&
         row.attributes().empty() == first.attributes().empty() &&
         (is_numeral(row[weight]) || (row[weight].empty() && first[weight].empty()));
}

}  // namespace

void refuse_commented_rows(const Reading& list, const Rows& first, const Columns& columns,
                           std::size_t above, const Document& document) {
  const std::set<std::size_t> declaring = declarations_of(document).lines;
  std::unordered_set<std::string_view> labels;
  bool are_numbers = false;
  for (const Comment& comment : document.comments()) {
    if (comment.line <= above || declaring.contains(comment.line)) continue;
    const TextFile text = {"", comment.text};
    Rows row = first.alike(text);
    if (!row.next() || !is_shaped_like(row, first, columns)) continue;
    if (labels.empty()) {
      labels.insert(list.labels.begin(), list.labels.end());
      are_numbers = std::ranges::all_of(list.labels, is_numeral);
    }
    const std::string_view body =
        row[0].substr(std::min(row[0].find_first_not_of("#%/"), row[0].size()));
    const bool is_known = labels.contains(row[columns.to]);
    // After `# ` comes prose or an entry that was taken out, unless it goes on like a label.
    const bool is_set_off = body.empty() || body[0] == ' ';
    const bool is_a_remark = is_set_off
                                 ? body.empty() || labels.contains(trim(body)) ||
                                       is_numeral(trim(body)) || (!is_known && row.size() == 2)
                                 : are_numbers && !is_numeral(row[columns.to]);
    if (is_a_remark && !labels.contains(row[0])) continue;
    throw Ambiguity(document.name(), comment.line,
                    excerpt(comment.text) + " starts like a comment, but has the shape of a row",
                    {{"comments", "no", "if it is a row"}, {"comments", "yes"}});
  }
}

}  // namespace vlr
