#include "instances/tables/column_names.hpp"

#include <array>

#include "instances/text/lines.hpp"

namespace vlr {
namespace {

using Words = std::vector<std::string>;

/// In lower case, split at punctuation, at capitals and at digits.
Words words_in(std::string_view name) {
  name = name.substr(0, name.find_first_of("([", 1));
  for (const std::string_view type : {":float", ":double", ":int", ":long", ":string"}) {
    if (lower_case(name).ends_with(type)) name.remove_suffix(type.size());
  }
  Words words;
  unsigned char last = ' ';
  for (const unsigned char c : name) {
    const auto is_in_word = [](unsigned char d) { return std::isalnum(d) != 0 || d >= 0x80; };
    const bool starts = !is_in_word(last) || (std::isupper(c) != 0 && std::islower(last) != 0) ||
                        (std::isdigit(c) != 0) != (std::isdigit(last) != 0);
    if (is_in_word(c) && starts) words.emplace_back();
    if (is_in_word(c)) words.back() += static_cast<char>(std::tolower(c));
    last = c;
  }
  return words;
}

constexpr std::string_view kTimes =
    " time times timestamp timeset date datetime year month day ts unixts epoch created updated "
    "since ";

struct EndWords {
  std::string_view from;
  std::string_view to;
  decltype(EndColumns::sureness) sureness;
};

constexpr std::array kEndWords = {
    EndWords{" source from src tail ", " target to dst dest head ", EndColumns::kCertain},
    EndWords{
        " source from src origin start sender parent sourceid fromnode fromnodeid ",
        " target to tgt trg sink destination dest end receiver child targetid tonode tonodeid ",
        EndColumns::kUsual},
    EndWords{" row rows ", " col cols column ", EndColumns::kUsual},
    EndWords{" u ", " v ", EndColumns::kUsual},
    EndWords{" i ", " j ", EndColumns::kUsual},
    EndWords{" 1 ", " 2 ", EndColumns::kFaint},
    EndWords{" a ", " b ", EndColumns::kFaint},
    EndWords{" x ", " y ", EndColumns::kFaint},
    EndWords{" n ", " m ", EndColumns::kFaint},
    EndWords{" left first ", " right second ", EndColumns::kFaint},
};

/// Are the two alike but for one word, in which they differ as `ends` says?
bool differ_as(const Words& from, const Words& to, const EndWords& ends) {
  if (from.size() != to.size() || mentions(from, kTimes)) return false;
  const auto [a, b] = std::mismatch(from.begin(), from.end(), to.begin());
  return a != from.end() && is_among(*a, ends.from) && is_among(*b, ends.to) &&
         std::equal(a + 1, from.end(), b + 1);
}

}  // namespace

std::optional<EndColumns> find_ends(const std::vector<std::string>& names) {
  constexpr std::size_t kMostColumns = 200;
  std::vector<Words> words;
  for (std::size_t i = 0; i < std::min(names.size(), kMostColumns); ++i) {
    words.push_back(words_in(names[i]));
    const Words& last = words.back();
    if (last.size() == 2 && is_among(last[0], " node vertex ") && is_among(last[1], " 1 2 ")) {
      words.back() = {last[1] == "1" ? "source" : "target"};
    }
  }
  for (const EndWords& ends : kEndWords) {
    std::optional<EndColumns> shortest;  // `source` comes before `source_type`.
    for (std::size_t from = 0; from < words.size(); ++from) {
      for (std::size_t to = 0; to < words.size(); ++to) {
        if (!differ_as(words[from], words[to], ends) || is_numeral(names[from]) ||
            mentions(words[from], " type kind weight degree group class ") ||
            (shortest && words[shortest->from].size() <= words[from].size())) {
          continue;
        }
        shortest = {from, to, ends.sureness};
      }
    }
    if (shortest) return shortest;
  }
  return std::nullopt;
}

Role role_of(std::string_view name) {
  const Words words = words_in(name);
  if (words.empty() || words[0] == "unnamed" || words == Words{"index"}) return Role::kIndex;
  const std::string only = words.size() == 1 ? words[0] : "";
  if (only == "weight") return Role::kWeight;
  if (mentions(words, " weight weights ") || is_among(only, " w value cost ")) {
    return Role::kLikelyWeight;
  }
  const std::string no_weights =
      std::string(kTimes) +
      "id ids eid idx key label labels name type kind class group category color colour "
      "layer relation relationship interaction directed direction comment note ";
  if (mentions(words, no_weights)) {
    // The last word says what a column is, unless another makes an amount of it.
    const bool is_sure = is_among(words.back(), no_weights + "at on stamp ") &&
                         !is_among(words.back(), " time times ids labels ") &&
                         !mentions(words, " n num number count total sum mean avg per by ");
    return is_sure ? Role::kNoWeight : Role::kDoubtful;
  }
  return mentions(words,
                  " w wt wgt val value values cost capacity distance dist length strength bias "
                  "coefficient coeff coef coupling count score similarity correlation flow freq "
                  "frequency amount rating sign ") ||
                 is_among(only, " j q jij qij wij data x v ")
             ? Role::kPossibleWeight
             : Role::kUnknown;
}

bool is_a_quantity(std::string_view cell) {
  const std::size_t digit = cell.find_first_of(kDecimalDigits);
  return digit == 0 ||
         (digit <= 4 && std::isalpha(static_cast<unsigned char>(cell[digit - 1])) == 0);
}

bool may_be_a_weight(std::string_view cell, Role role) {
  const bool is_a_stamp =
      words_between(cell, "-/:").size() > 2 || to_double(parse_number(cell).value_or(0)) > 6e8;
  return role < Role::kNoWeight && is_a_quantity(cell) && (role != Role::kDoubtful || !is_a_stamp);
}

bool marks_a_missing_value(std::string_view cell) {
  return is_among(lower_case(cell), " n/a #n/a na nan null none ? - -- inf -inf ") ||
         (cell.starts_with('#') && (cell.ends_with('!') || cell.ends_with('?')));
}

bool names_a_list(const std::vector<std::string>& names) {
  const std::optional<EndColumns> ends = find_ends(names);
  return (ends && ends->sureness != EndColumns::kFaint) ||
         std::any_of(names.begin(), names.end(),
                     [](const std::string& name) { return role_of(name) == Role::kWeight; });
}

}  // namespace vlr
