#pragma once

#include <memory>
#include <nlohmann/json.hpp>

#include "instances/text/stream.hpp"

namespace vlr {

/// A large JSON text, parsed from a stream. Unlike a plain tree it needs no memory to be destroyed,
/// so it can be given up when memory runs out. Throws InputError.
std::shared_ptr<const nlohmann::json> parse_json(Stream& text);

}  // namespace vlr
