#pragma once

namespace vlr {

// The build writes their definitions.
extern const char* const kVersion;
extern const char* const kCommit;

}  // namespace vlr
