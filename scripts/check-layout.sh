#!/usr/bin/env bash
# Checks that includes between folders go one way, and that no folder is crowded.
set -euo pipefail
cd "$(dirname "$0")/.."

# In each line, a folder may include only itself and those before it. The first line has the rooms of
# the solver: core, model, exact, general, quadratic, paper and solving.
orders='
solver/include/vlr solver/src/core solver/src/core/threads solver/src/model solver/src/model/rows solver/src/model/boolean solver/src/model/constrained solver/src/exact/relaxation solver/src/exact/branching solver/src/exact solver/src/exact/structure solver/src/general solver/src/general/terms solver/src/general/constrained solver/src/quadratic/gains solver/src/quadratic/tabu solver/src/quadratic/annealing solver/src/quadratic/bifurcation solver/src/quadratic/population solver/src/quadratic/rivals solver/src/paper/lanes solver/src/paper solver/src/solving/portfolio solver/src/solving
solver/include/vlr instances/text instances/builtin instances/reading instances/tables instances/formats instances/formats/mip instances/formats/boolean instances
analysis/statistics analysis/output analysis/study analysis/paper analysis/paper/claims analysis/report
harness/system harness/study harness/store harness/runners harness/runners/outside harness/report harness/commands/terminal harness/commands harness python/src'
most_rooms=9
# A unit is a source file with its header. The paths of the public headers are fixed.
most_units=13

rooms=$(git ls-files -co --exclude-standard solver/src | cut -d / -f 3 | sort -u | wc -l)
[ "$rooms" -le $most_rooms ] || { echo "solver/src has $rooms rooms, and may have $most_rooms" && exit 1; }

# Only the command line prints, and only it may take its arguments through Boost.
if git grep --untracked -nE 'fmt::print|std::(cout|cerr)|\bstd(out|err)\b|program_options' -- '*.cpp' '*.hpp' \
  ':!harness/commands' ':!harness/main.cpp' ':!examples' ':!*/tests/*' ':!*/bench/*' ':!*/fuzz/*'; then
  echo "a library may not print" && exit 1
fi

# shellcheck disable=SC2016  # The dollars are awk's.
git ls-files -co --exclude-standard '*.cpp' '*.hpp' | grep -vE '(^|/)(tests|bench|fuzz|examples)/' |
  xargs awk -v orders="$orders" -v most_units="$most_units" '
    function folder_of(path) { sub(/\/[^\/]*$/, "", path); return path }
    function fail(message) { print FILENAME ":" FNR ": " message; failed = 1 }
    BEGIN {
      for (line = split(orders, lines, "\n"); line > 0; --line) {
        count = split(lines[line], folders, " ")
        for (i = 1; i <= count; ++i) for (j = 1; j <= i; ++j) may[folders[i], folders[j]] = 1
      }
    }
    FNR == 1 {
      from = folder_of(FILENAME)
      if (!((from, from) in may)) fail(from " has no place in scripts/check-layout.sh")
      unit = FILENAME
      sub(/\.[ch]pp$/, "", unit)
      if (!seen[unit]++ && ++units[from] == most_units + 1 && from != "solver/include/vlr") {
        fail(from " has more than " most_units " units")
      }
    }
    /^#include "/ {
      split($0, parts, "\"")
      to = folder_of(parts[2])
      if (to == "embedded") next
      if (to == "vlr") to = "solver/include/vlr"
      else if (to !~ /^(solver|instances|analysis|harness|python)/) to = "solver/src/" to
      if (from ~ /^(harness|python)/ && to ~ /^(instances|analysis|solver\/include)/) next
      if (!((from, to) in may)) fail(from " may not include " to)
    }
    END { exit failed }'
