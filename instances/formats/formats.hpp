#pragma once

#include <span>
#include <string_view>

#include "instances/formats/reading.hpp"
#include "instances/text/text_file.hpp"

namespace vlr {

struct Format {
  std::string_view name;
  std::string_view help;
  /// Does the content show this format? Null if it never can. Throws InputError if it is ambiguous.
  bool (*recognises)(const TextFile&);
  Reading (*read)(const TextFile&);
};

std::span<const Format> formats();

/// Reads a problem in the named format, or, without a name, in the one that the content shows.
/// Throws InputError.
Reading read_problem(const TextFile& file, std::string_view format = {});

}  // namespace vlr
