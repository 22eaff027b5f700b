#include "instances/tables/columns.hpp"

#include <fmt/ranges.h>

#include <set>

#include "instances/reading/ambiguity.hpp"
#include "instances/tables/column_names.hpp"

namespace vlr {
namespace {

class Chooser {
 public:
  Chooser(const Heading& heading, const Rows& first, const Input& input)
      : heading_(heading), names_(heading.names), first_(first), input_(input) {}

  [[nodiscard]] Columns as_asked() const {
    const std::vector<std::string>& asked = input_.options.columns;
    Columns columns = {place_of(asked[0]), place_of(asked[1]), std::nullopt, SIZE_MAX, "", false};
    if (asked.size() > 2 && !first_.attributes().empty() && !parse_count(asked[2])) {
      columns.attribute = asked[2];
    } else if (asked.size() > 2) {
      columns.weight = place_of(asked[2]);
    }
    if (columns.from == columns.to || columns.weight == columns.from ||
        columns.weight == columns.to) {
      fail("--columns names one column twice");
    }
    return columns;
  }

  [[nodiscard]] std::optional<Columns> by_names() const {
    const std::optional<EndColumns> ends = find_named_ends();
    if (!ends) return std::nullopt;
    Columns columns = {ends->from, ends->to, std::nullopt, std::max<std::size_t>(names_.size(), 3)};
    columns.is_by_place = false;
    if (heading_.is_a_comment && columns.from > columns.to) std::swap(columns.from, columns.to);
    if (names_.size() == 2) columns.weight = 2;

    std::vector<std::pair<Role, std::size_t>> candidates;
    for (std::size_t i = 0; i < names_.size(); ++i) {
      const Role role = role_of(names_[i]);
      if (i == ends->from || i == ends->to || role >= Role::kNoWeight) continue;
      if (role <= Role::kPossibleWeight || holds_quantities(i)) candidates.emplace_back(role, i);
    }
    if (candidates.empty()) return columns;
    std::sort(candidates.begin(), candidates.end());
    const auto [role, weight] = candidates[0];
    const bool has_rival =
        candidates.size() > 1 && (candidates[1].first == role || role >= Role::kPossibleWeight);
    // A third column of numbers is the weight by custom, unless names that are sure leave it out.
    const std::size_t indices = role_of(names_[0]) == Role::kIndex && ends->from > 0 ? 1 : 0;
    const bool is_customary = names_.size() == 3 + indices &&
                              (heading_.is_a_comment || !input_.options.format.empty() ||
                               (ends->sureness == EndColumns::kFaint && weight == 2 + indices));
    if (has_rival || role == Role::kDoubtful || (role == Role::kUnknown && !is_customary)) {
      const std::string both = flag_name(ends->from) + "," + flag_name(ends->to);
      throw Ambiguity(
          first_.file_name(), heading_.line,
          fmt::format("the column {} may or may not be the weight", excerpt(names_[weight])),
          {{"columns", both + "," + flag_name(weight), "if it is"},
           {"columns", both, "for no weights"}});
    }
    columns.weight = weight;
    columns.is_by_place = role == Role::kUnknown && role_of(names_[0]) != Role::kIndex &&
                          !names_[1].empty() && !heading_.is_a_comment;
    return columns;
  }

  [[noreturn]] void fail(std::string_view cause) const {
    throw InputError(input_.document.name(), names_.empty() ? first_.number() : heading_.line,
                     cause);
  }

 private:
  /// What --columns calls it: its name, or its place if the name would be misunderstood.
  [[nodiscard]] std::string flag_name(std::size_t column) const {
    const std::string& name = names_[column];
    const bool is_clear =
        !name.empty() && !parse_count(name) && !contains(name, ',') && place_of(name) == column;
    return is_clear ? name : std::to_string(column + 1);
  }

  [[nodiscard]] std::size_t place_of(const std::string& column) const {
    if (const auto place = parse_count(column)) {
      const std::size_t width = std::max({names_.size(), first_.width(), std::size_t{3}});
      if (*place >= 1 && *place <= width) return *place - 1;
      fail(fmt::format("--columns counts from 1, and there is no column {}", column));
    }
    const auto found = find_name(names_, column);
    if (found != names_.end()) return static_cast<std::size_t>(found - names_.begin());
    fail(fmt::format("--columns names {}, but no column is called that in {}", excerpt(column),
                     excerpt(names_.empty() ? std::string(first_.text())
                                            : fmt::format("{}", fmt::join(names_, ",")))));
  }

  /// By their own names, or as the two columns that are left when the others are known.
  [[nodiscard]] std::optional<EndColumns> find_named_ends() const {
    const std::optional<EndColumns> ends = find_ends(names_);
    if (ends && (ends->sureness != EndColumns::kFaint || !names_[1].empty())) return ends;
    // pandas writes a Series of pairs as the two levels of its index, and then its values.
    if (names_.size() == 3 && role_of(names_[1]) == Role::kIndex) return EndColumns{0, 1};
    // An index has a name of its own for each row, and no second level.
    std::set<std::string_view> seen;
    const bool has_index = role_of(names_[0]) == Role::kIndex && names_.size() > 2;
    if (has_index && !first_.all_hold([&](const Rows& row) {
          return seen.size() > 1000 || (seen.insert(row[0]).second && !names_[1].empty());
        }))
      throw Ambiguity(first_, "the first column may be an index or an end",
                      {{"columns", "2,3", "if it is an index"}, {"columns", "1,2,3"}});
    std::vector<std::size_t> left;
    for (std::size_t i = 0; i < names_.size(); ++i) {
      const Role role = role_of(names_[i]);
      if (role == Role::kUnknown ||
          (role > Role::kUnknown && role < Role::kIndex && names_.size() == 2))
        left.push_back(i);
    }
    if (left.size() == 2) return EndColumns{left[0], left[1]};
    if (has_index && names_.size() <= 4) return EndColumns{1, 2};
    if (names_.size() == 2 && role_of(names_[1]) <= Role::kLikelyWeight) {
      fail("a column is missing: an edge needs two ends");
    }
    if (names_.size() <= 3 && role_of(names_[0]) > Role::kLikelyWeight &&
        (names_.size() == 2 || role_of(names_[2]) < Role::kDoubtful)) {
      return std::nullopt;
    }
    fail(
        "the names do not tell which columns hold the two ends and the weight; give them, as in "
        "--columns from,to,weight or --columns 1,2");
  }

  /// Judged from the first rows.
  [[nodiscard]] bool holds_quantities(std::size_t column) const {
    const Role role = role_of(names_[column]);
    Rows row = first_;
    for (int k = 0; k < 1000 && row.size() > 0; ++k, row.next()) {
      if (may_be_a_weight(row[column], role)) return true;
    }
    return false;
  }

  const Heading& heading_;
  const std::vector<std::string>& names_;
  const Rows& first_;
  const Input& input_;
};

/// As in `1 -> 2` or `a -- b 5`: the second column is one sign, all the way down.
bool has_arrows(const Rows& first) {
  const std::string_view sign = first[1];
  const bool is_a_sign = has_only(sign, "-<>=~:") || sign == "\u2192" || sign == "\u2194";
  return first.size() > 2 && !sign.empty() && is_a_sign &&
         first.all_hold([&](const Rows& row) { return row[1] == sign; });
}

}  // namespace

Columns choose_columns(const Heading& heading, const Rows& first, const Input& input) {
  const Chooser chooser(heading, first, input);
  if (!input.options.columns.empty()) return chooser.as_asked();
  if (has_arrows(first)) return {0, 2, 3, 4, std::nullopt, false};
  return heading.names.empty() ? Columns() : chooser.by_names().value_or(Columns());
}

std::string column_text(const Heading& heading, std::size_t column) {
  const bool has_name = column < heading.names.size() && !heading.names[column].empty();
  return has_name ? excerpt(heading.names[column]) : std::to_string(column + 1);
}

}  // namespace vlr
