// An Ising model as lines `h i w` and `J i j w`, or as lines `i w` and `i j w` under the headings
// `h` and `J`.
#include "instances/formats/each_format.hpp"
#include "instances/tables/labels.hpp"
#include "instances/tables/rows.hpp"

namespace vlr {
namespace {

/// How many spins the terms have that this word announces; 0 for any other word.
std::size_t spins_of(std::string_view word) {
  if (word.ends_with(':')) word.remove_suffix(1);
  return word == "h" || word == "H" ? 1 : word == "J" || word == "j" ? 2 : 0;
}

bool is_keyed_term(const Rows& row) {
  return spins_of(row[0]) > 0 && row.size() == spins_of(row[0]) + 2 &&
         is_numeral(row[row.size() - 1]);
}

}  // namespace

// `h a 2` may be an edge, so only a line with a J shows the format.
bool is_h_j(const Input& input) {
  Rows rows(input.document);
  if (!rows.next()) return false;
  if (rows.size() == 1) return spins_of(rows[0]) > 0;
  while (is_keyed_term(rows) && rows.size() == 3) rows.next();
  return is_keyed_term(rows);
}

Listing read_h_j(const Input& input) {
  Rows rows(input.document);
  ListingBuilder builder(rows, Objective::kSpin, Sense::kMinimize);
  Labels labels;
  std::size_t spins_in_section = 0;
  while (rows.next()) {
    if (rows.size() == 1 && spins_of(rows[0]) > 0) {
      spins_in_section = spins_of(rows[0]);
      continue;
    }
    const std::size_t first = spins_in_section > 0 ? 0 : 1;
    const std::size_t spins = first == 0 ? spins_in_section : spins_of(rows[0]);
    if (spins == 0 || rows.size() != first + spins + 1 || rows[first].empty() ||
        rows[first + spins - 1].empty() || (spins == 2 && rows[first] == rows[first + 1])) {
      rows.expected("a field `h i w` or a coupling `J i j w` of two spins");
    }
    builder.add({labels.code_of(rows[first], rows), labels.code_of(rows[first + spins - 1], rows),
                 rows.weight(rows[first + spins])});
  }
  labels.give_to(builder.listing(), rows);
  builder.listing().adds_repeats = true;
  return builder.finish();
}

}  // namespace vlr
