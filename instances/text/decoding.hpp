#pragma once

#include "instances/text/stream.hpp"

namespace vlr {

/// Text as UTF-8 with LF line ends. Undoes a byte-order mark, the UTF-16 that it announces, CR and
/// CRLF, no-break spaces and typographic minus signs. Binary content is refused when it is reached.
Stream decoded(Stream bytes);

}  // namespace vlr
