#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace vlr {

struct BestKnown {
  std::int64_t cut = 0;
  std::string source;
  bool is_proved = false;  ///< It meets the bound that `make bounds` proves.
};

/// The best published cut of a Gset graph. It is for reports and stop rules; no search sees it.
std::optional<BestKnown> best_known(std::string_view gset_name);

}  // namespace vlr
