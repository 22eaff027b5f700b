#!/usr/bin/env bash
# Stands in for a solver of the MaxSAT Evaluation: compete.sh MANNER INSTANCE
# The formula has x1 or x2 as a hard clause, and x1, x2 and x3 cost 3, 5 and 1.
grep -qx 'p wcnf 3 4 [0-9]*' "$2" || exit 9
spin() { while :; do :; done; }

case $1 in
  proving) printf 'c hello\no 8\no 3 0.01\ns OPTIMUM FOUND\nv 100\n' && exit 30 ;;
  old) printf 'o 3\ns OPTIMUM FOUND\nv 1 -2\nv -3 0\n' && exit 30 ;;
  anytime)
    trap 'printf "s SATISFIABLE\nv 010\n"; exit 10' TERM
    echo 'o 5' && spin
    ;;
  wrapped) bash "$0" anytime "$2" ;;
  detached) setsid --wait bash "$0" anytime "$2"; exit ;;
  dawdling)
    trap 'sleep 0.7; printf "o 3\nv 100\n"; exit 10' TERM
    printf 'o 5\nv 010\n' && spin
    ;;
  backdating)
    trap 'printf "v 010\no 3\n"; exit 10' TERM
    spin
    ;;
  waiting)
    trap 'printf "v 010\n"; exit 10' TERM
    echo 'o 5' && sleep 99 & wait
    ;;
  deaf)
    trap '' TERM
    printf 'o 5\nv 010\n'
    while read -ra stat </proc/self/stat && ((stat[13] + stat[14] < 40)); do :; done
    printf 'o 3\nv 100\n' && spin
    ;;
  mute) trap '' TERM && spin ;;
  modest) printf 'o 6\nv 010\ndone\n' ;;
  lying) printf 'o 1\ns SATISFIABLE\nv 010\n' && exit 10 ;;
  boasting) printf 'o 5\ns OPTIMUM FOUND\nv 010\n' && exit 30 ;;
  denying) echo 's UNSATISFIABLE' && exit 20 ;;
  unknown) echo 's UNKNOWN' ;;
  breaking) printf 'o 0\ns SATISFIABLE\nv 000\n' && exit 10 ;;
  cut) printf 'o 5\nv 010\no 3\nv 1 -2' && spin ;;
  crashing) printf 'o 3\nv 100\n' && exit 1 ;;
esac
