#!/usr/bin/env bash
# Checks that includes between folders go one way, and that no folder is crowded.
set -euo pipefail
cd "$(dirname "$0")/.."

# In each line, a folder may include only itself and those before it. The first line has the solver.
orders='
solver/src/core solver/src/core/threads solver/src/model solver/src/model/quadratic solver/src/model/rows solver/src/model/clauses solver/src/model/black_box solver/src/model/constrained solver/src/search solver/src/exact/relaxation solver/src/exact solver/src/exact/branching solver/src/exact/semidefinite solver/src/exact/structure solver/src/exact/combining solver/src/heuristics solver/src/heuristics/generic solver/src/heuristics/clauses solver/src/heuristics/rows solver/src/heuristics/graph/gains solver/src/heuristics/graph/tabu solver/src/heuristics/graph/annealing solver/src/heuristics/graph/bifurcation solver/src/heuristics/graph/population solver/src/paper/lanes solver/src/paper solver/src/paper/rivals solver/src/solving
solver/include/vlr instances/text instances/builtin instances/reading instances/tables instances/formats instances/formats/mip instances/formats/boolean instances
analysis/statistics analysis/output analysis/study analysis/study/tables analysis/study/figures analysis/paper analysis/paper/claims analysis/report
harness/system harness/study harness/store/files harness/store harness/runners harness/runners/outside harness/report harness/commands/terminal harness/commands harness python/src'
# Within the solver, each public header counts as a file of the room that starts its line.
public='
core assignment bits host kernel large_vectors number problem random serialiser thread_pool work_limit
model any_problem arithmetic black_box constrained_model encoding evaluator graph labs linear_rows literal_lists max_cut max_sat model polynomial search_space terms
search climb incumbent run_result search stop_reason
paper/lanes memory run_state visited_list walker
paper reference
solving algorithms bound solve'
most_rooms=7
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
  xargs awk -v orders="$orders" -v public="$public" -v most_units="$most_units" '
    function folder_of(path) { sub(/\/[^\/]*$/, "", path); return path }
    function fail(message) { print FILENAME ":" FNR ": " message; failed = 1 }
    function room_of(header) {
      gsub(/.*\/|\.hpp$/, "", header)
      return "solver/src/" room[header]
    }
    BEGIN {
      for (line = split(public, lines, "\n"); line > 0; --line) {
        for (i = split(lines[line], words, " "); i > 1; --i) room[words[i]] = words[1]
      }
      for (line = split(orders, lines, "\n"); line > 0; --line) {
        count = split(lines[line], folders, " ")
        for (i = 1; i <= count; ++i) for (j = 1; j <= i; ++j) may[folders[i], folders[j]] = 1
      }
    }
    FNR == 1 {
      is_public = FILENAME ~ /^solver\/include/
      from = is_public ? room_of(FILENAME) : folder_of(FILENAME)
      if (!((from, from) in may)) fail(from " has no place in scripts/check-layout.sh")
      unit = FILENAME
      sub(/\.[ch]pp$/, "", unit)
      if (!is_public && !seen[unit]++ && ++units[from] == most_units + 1) {
        fail(from " has more than " most_units " units")
      }
    }
    /^#include "/ {
      split($0, parts, "\"")
      to = folder_of(parts[2])
      if (to == "embedded") next
      if (to == "vlr") to = from ~ /^solver/ ? room_of(parts[2]) : "solver/include/vlr"
      else if (to !~ /^(solver|instances|analysis|harness|python)/) to = "solver/src/" to
      if (from ~ /^(harness|python)/ && to ~ /^(instances|analysis|solver\/include)/) next
      if (!((from, to) in may)) fail(from " may not include " to)
    }
    END { exit failed }'
