// A folder may hold runs on a file that is now refused as ambiguous. The stored digest then tells
// which of the flags that the refusal names gives the reading that the runs were made on.
#pragma once

#include <string>

#include "instances/instance.hpp"

namespace vlr {

struct StoredReading {
  Instance instance;
  std::string added_flags;  ///< As on a command line; empty if the file needed none.

  [[nodiscard]] std::string notice(const std::string& name) const {
    return name + " is ambiguous, and is read as it was for the stored runs, with " + added_flags;
  }
};

/// Reads `source`, and adds to its options the flags that it needs to have this digest. A file that
/// needs none may have another digest. Throws InputError.
StoredReading read_as_stored(Source& source, const std::string& digest);

}  // namespace vlr
