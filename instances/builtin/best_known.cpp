#include "instances/builtin/best_known.hpp"

#include "embedded/best_known.hpp"
#include "instances/text/lines.hpp"

namespace vlr {

std::optional<BestKnown> best_known(std::string_view gset_name) {
  const TextFile file = {"best_known.csv", std::string(embedded::best_known[0].text)};
  Lines lines(file);
  lines.separate_by(',');
  lines.next();
  while (lines.next()) {
    if (lines[0] != gset_name) continue;
    return BestKnown{static_cast<std::int64_t>(lines.count(1, "a cut")), std::string(lines[2])};
  }
  return std::nullopt;
}

}  // namespace vlr
