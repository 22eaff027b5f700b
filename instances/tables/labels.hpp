#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "instances/reading/listing.hpp"
#include "instances/text/name_index.hpp"

namespace vlr {

/// The labels of a list's vertices. The text that they come from must outlive them.
class Labels {
 public:
  /// A code to put in a term, until `give_to`. Failures name the current line of `lines`.
  std::uint32_t code_of(std::string_view label, const Lines& lines);

  /// Numbers the variables by label if all labels are whole numbers, else by first appearance.
  void give_to(Reading& reading, const Lines& lines);

 private:
  // A small whole number is its own code, and takes one bit, which keeps large lists in the cache.
  std::vector<std::uint64_t> small_numbers_;
  NameIndex others_;
};

/// Throws an Ambiguity if two labels may differ only in how an accent is encoded.
void refuse_mixed_accents(const Listing& listing, const std::string& file);

/// Is it a number, or a name such as `x_1`? Others may stand for a product, as `a*b` and `ZZI` do.
bool is_a_plain_name(std::string_view label);

/// Without CSV's doubled quotes.
std::string plain_label(std::string_view field);

}  // namespace vlr
