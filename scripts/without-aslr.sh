#!/usr/bin/env bash
# Runs a command with fixed addresses where that is allowed: without-aslr.sh COMMAND...
# ThreadSanitizer before GCC 14 cannot start on kernels that randomise with 32 bits.
if setarch --addr-no-randomize true 2>/dev/null; then exec setarch --addr-no-randomize "$@"; fi
exec "$@"
