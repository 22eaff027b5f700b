#pragma once

#include "python/src/bindings.hpp"
#include "vlr/climb.hpp"

namespace vlr::python {

/// Any thread may call, copy and destroy the result. It takes the GIL for each call.
EscapeRule as_escape_rule(nb::object rule);

void bind_escape_rules(nb::module_& module);

}  // namespace vlr::python
