#include "harness/store/files/watched_values.hpp"

#include <fmt/compile.h>

#include <algorithm>
#include <cctype>

#include "instances/text/lines.hpp"
#include "instances/text/number.hpp"

namespace vlr {

bool WatchedValues::note(std::string_view name, std::uint64_t effort, double value) {
  auto series = std::ranges::find(series_, name, &Series::name);
  if (series == series_.end()) {
    const auto is_plain = [](unsigned char c) {
      return std::isalnum(c) != 0 || c >= 0x80 || c == '_' || c == '.' || c == '-';
    };
    if (series_.size() == kMostNames || name.empty() || name.size() > 100 ||
        !std::ranges::all_of(name, is_plain))
      return false;
    series = series_.insert(series, {std::string(name)});
  }
  std::vector<analysis::TracePoint>& points = series->points;
  if (series->ends_off_stride) points.pop_back();
  if (points.size() == kMostPerName) {
    for (std::size_t k = 0; k < kMostPerName / 2; ++k) points[k] = points[2 * k];
    points.resize(kMostPerName / 2);
    series->stride *= 2;
  }
  series->ends_off_stride = series->count++ % series->stride != 0;
  points.push_back({effort, value});
  return true;
}

std::string WatchedValues::text() const {
  fmt::memory_buffer text;
  for (const Series& series : series_) {
    fmt::format_to(fmt::appender(text), "{}{}", text.size() == 0 ? "" : ";", series.name);
    for (const auto& [effort, value] : series.points)
      fmt::format_to(fmt::appender(text), FMT_COMPILE(" {}:{}"), effort, value);
  }
  return fmt::to_string(text);
}

std::vector<analysis::TracePoint> points_in(std::string_view text) {
  std::vector<analysis::TracePoint> points;
  for (const std::string_view entry : words_between(text, " ")) {
    const std::size_t colon = entry.find(':');
    points.push_back({parse_count(entry.substr(0, colon)).value_or(0),
                      to_double(parse_number(entry.substr(colon + 1)).value_or(0.0))});
  }
  return points;
}

std::map<std::string, std::vector<analysis::TracePoint>> watched_values_in(std::string_view text) {
  std::map<std::string, std::vector<analysis::TracePoint>> all;
  for (const std::string_view series : words_between(text, ";")) {
    const std::string_view name = series.substr(0, series.find(' '));
    all.emplace(name, points_in(series.substr(name.size())));
  }
  return all;
}

}  // namespace vlr
