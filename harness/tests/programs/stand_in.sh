#!/bin/sh
# Stands in for someone else's solver, on the triangle: stand_in.sh MANNER INSTANCE SEED
[ "$(head -n 1 "$2")" = "3 3 " ] || exit 9
mqlib() { printf '1,CODE,"%s",2,1.5,[%s]\n\nSolution:\n1 -1 -1\n' "$1" "$2"; }
case $1 in
  honest) printf 'thinking...\nvalue 2\nsolution 100\n' ;;
  lying) printf 'value 3\nsolution 100\n' ;;
  short) printf 'value 2\nsolution 10\n' ;;
  crashing) kill -SEGV $$ ;;
  hanging) sleep 1000 ;;
  mqlib) [ "$3" -le 65535 ] && mqlib "$2" '0:0;1:0.001;2:0.002' ;;
  mqlib-late) mqlib "$2" '0:0;1:0.001;2:1.4' ;;
  mqlib-too-late) mqlib "$2" '0:0;2:1.4' ;;
  mqlib-stamped) mqlib "$2" '0:0.000418;2:1.5' ;;
  mqlib-nothing) printf '1,CODE,"f",0,1.5,[0:0.0004]\n\nSolution:\n1 1 1\n' ;;
  mqlib-error) echo 'Error: heuristic history was invalid!' ;;
esac
