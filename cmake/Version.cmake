# Run as a script at every build. Writes OUTPUT, and touches it only when the commit has changed.
execute_process(COMMAND git -C "${SOURCE}" describe --always --dirty --abbrev=12 --exclude=*
                OUTPUT_VARIABLE commit OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
if(NOT commit)
  set(commit unknown)
endif()
file(CONFIGURE OUTPUT "${OUTPUT}" @ONLY CONTENT [[
#include "harness/system/version.hpp"
const char* const vlr::kVersion = "@VERSION@";
const char* const vlr::kCommit = "@commit@";
]])
