#!/bin/sh
# Prints the table of instances/builtin/bounds.csv anew: each Gset graph's best-known cut, and the
# bound that PROGRAM proves for it.
#   scripts/gset-bounds.sh PROGRAM
set -eu
program=$1
field() { printf '%s\n' "$answer" | sed -n "s/.*\"$1\": *\"\{0,1\}\([^\",}]*\).*/\1/p"; }

echo instance,best_known,bound,method
grep '^G[0-9]*,' "$(dirname "$0")/../instances/builtin/best_known.csv" | while IFS=, read -r name cut _; do
  answer=$("$program" bound "$name" --seconds 600 --json)
  echo "$name,$cut,$(field limit),$(field bound_method)"
done
