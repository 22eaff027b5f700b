#pragma once

#include <span>
#include <string_view>

#include "instances/formats/model.hpp"
#include "instances/text/text_file.hpp"

namespace vlr {

struct Format {
  std::string_view name;
  Model (*read)(const TextFile&);
};

std::span<const Format> formats();

/// Reads a problem in the named format, or, without a name, in the one that the content shows.
/// Throws InputError.
Model read_model(const TextFile& file, std::string_view format = {});

}  // namespace vlr
