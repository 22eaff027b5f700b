#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/study/records.hpp"
#include "vlr/serialiser.hpp"

namespace vlr {

/// The values that one run logs, in a bounded space. Once a name is full, it drops every other
/// value, and from then on takes half as many. It always has its first and its last.
class WatchedValues {
 public:
  static constexpr std::size_t kMostPerName = 1000;
  static constexpr std::size_t kMostNames = 32;

  /// False, and nothing is kept, for one name too many, or one that is not a word of up to 100
  /// letters, digits and `_.-`.
  bool note(std::string_view name, std::uint64_t effort, double value);
  /// As `heat 10:0.5 20:0.25;size 10:3`.
  [[nodiscard]] std::string text() const;
  void transfer(Serialiser& serialiser) { serialiser(series_); }

 private:
  struct Series {
    std::string name;
    std::vector<analysis::TracePoint> points;
    std::uint64_t count = 0;   // Of all that were noted.
    std::uint64_t stride = 1;  // One in so many is kept.
    bool ends_off_stride = false;
    void transfer(Serialiser& serialiser) {
      serialiser(name, points, count, stride, ends_off_stride);
    }
  };
  std::vector<Series> series_;
};

/// Reads pairs `effort:value` with spaces between them.
std::vector<analysis::TracePoint> points_in(std::string_view text);
/// Reads what `WatchedValues::text` gave.
std::map<std::string, std::vector<analysis::TracePoint>> watched_values_in(std::string_view text);

}  // namespace vlr
