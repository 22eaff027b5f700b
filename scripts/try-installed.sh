#!/usr/bin/env bash
# In an empty folder, has an installed program solve a problem of every kind and run a study of them
# all. With the Python of its package, it does the same from there: try-installed.sh VLR [PYTHON]
set -euo pipefail
vlr=$(realpath -s "$1")
python=${2:+$(realpath -s "$2")}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
mkdir problems

# solves FILE OPTIMUM, with the file's text on standard input. The optima are by enumeration.
solves() {
  cat >"problems/$1"
  "$vlr" solve "problems/$1" --output answer.txt 2>log.txt | grep -qx "value $2" &&
    "$vlr" verify "problems/$1" answer.txt 2>>log.txt | grep -qx "value $2" && return
  echo "$vlr did not find the optimum $2 of $1" | cat - log.txt >&2
  exit 1
}
printf '5 5\n1 2 1\n2 3 1\n3 4 1\n4 5 1\n5 1 1\n' | solves ring.txt 4
printf '# vartype=BINARY\n0 0 -1\n1 1 -2\n0 1 4\n' | solves qubo.coo -2
printf 'h 0 1\nJ 0 1 2\n' | solves ising.txt -3
printf 'Maximize\n 10 a + 7 b + 6 c\nSubject To\n 5 a + 4 b + 3 c <= 7\nBinary\n a b c\nEnd\n' |
  solves knapsack.lp 13
printf 'h 1 2 3 0\n3 -1 0\n2 -2 0\n4 1 -3 0\n' | solves formula.wcnf 2
printf 'min: -2 x1 x2 x3 +1 x1 ;\n' | solves polynomial.opb -1

cat >study.json <<'END'
{"instances": ["problems", "G11", "labs-12"], "runs": 2, "budget": {"evaluations": 1e5},
 "variants": [{"algorithm": "vlr"}, {"algorithm": "sa"}]}
END
"$vlr" run study.json >/dev/null
"$vlr" run fig1 --evaluations 1e6 --runs 3 --out results/fig1 --report >/dev/null
test -s results/fig1/fig1.png
"$vlr" verify results

[ -z "$python" ] || "$python" -I - <<'END'
import glob

import vlr


def alternate(run):
    run.evaluate([k % 2 for k in range(len(run.model.variables))])


box = vlr.Model.black_box(lambda x: x.sum(), 6, maximize=True)
models = [*map(vlr.read, sorted(glob.glob("problems/*"))), box]
assert [vlr.solve(model).value for model in models] == [2, -3, 13, -1, -2, 4, 6]
vlr.study(instances=models, variants=["ea", alternate], runs=1, budget={"evaluations": 50}, out="mine")
END
[ -z "$python" ] || { ! grep ,failed, mine/runs.csv && "$vlr" verify mine; }
