#pragma once

#include <cstdint>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "instances/reading/reading.hpp"
#include "instances/text/lines.hpp"

namespace vlr {

/// The labels of a list's vertices. The text that they come from must outlive them.
class Labels {
 public:
  /// A code to put in a term, until `give_to`. Failures name the current line of `lines`.
  std::uint32_t code_of(std::string_view label, const Lines& lines);

  /// Numbers the variables by label if all labels are whole numbers, else by first appearance.
  void give_to(Reading& reading, const Lines& lines);

 private:
  static void reorder(Reading& reading);

  // A small whole number is its own code, and takes one bit, which keeps large lists in the cache.
  std::vector<std::uint64_t> small_numbers_;
  std::unordered_map<std::string_view, std::uint32_t> codes_;
  std::vector<std::string_view> others_;
};

/// Without CSV's doubled quotes.
std::string plain_label(std::string_view field);

}  // namespace vlr
