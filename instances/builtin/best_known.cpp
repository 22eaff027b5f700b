#include "instances/builtin/best_known.hpp"

#include "embedded/best_known.hpp"
#include "instances/text/lines.hpp"

namespace vlr {
namespace {

struct Row {
  std::int64_t cut;
  std::string third_cell;  // The source in best_known.csv, and the bound in bounds.csv.
};

std::optional<Row> row_of(std::string_view instance, std::size_t table) {
  const TextFile file = {std::string(embedded::best_known[table].name),
                         std::string(embedded::best_known[table].text)};
  Lines lines(file);
  lines.separate_by(',');
  lines.next();
  while (lines.next()) {
    if (lines[0] != instance) continue;
    return Row{static_cast<std::int64_t>(lines.count(1, "a cut")), std::string(lines[2])};
  }
  return std::nullopt;
}

}  // namespace

std::optional<BestKnown> best_known(std::string_view gset_name) {
  const std::optional<Row> known = row_of(gset_name, 0);
  if (!known) return std::nullopt;
  const std::optional<Row> bounded = row_of(gset_name, 1);
  return BestKnown{known->cut, known->third_cell,
                   bounded && bounded->third_cell == std::to_string(known->cut)};
}

}  // namespace vlr
