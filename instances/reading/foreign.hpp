#pragma once

#include "instances/reading/reading.hpp"

namespace vlr {

/// Throws an InputError that names the kind of file and how to export it, if it is one that people
/// bring and that is no instance that we read. With a format named, only binary files are judged.
void refuse_foreign_bytes(const Input& input);
/// The same for a file that is text.
void refuse_foreign_text(const Input& input);

}  // namespace vlr
