#!/usr/bin/env bash
# Stands in for a solver that prints solutions as it finds them: stream.sh MANNER INSTANCE

# Spends so many hundredths of a second of processor time, in a child process.
work() (
  while read -ra stat </proc/self/stat && ((stat[13] + stat[14] < $1)); do :; done
)

case $1 in
  slow)
    work 60
    printf 'ready\nsolution 010\n'
    sleep 0.7
    work 15
    printf 'value 5\nsolution 100\nsolution 010\n'
    sleep 0.3
    work 50
    printf 'value 6\nsolution 001\n'
    ;;
  lying) printf 'ready\nvalue 3\nsolution 010\nvalue 6\nsolution 100\n' ;;
  bare) printf 'value 6\nsolution 001\nready\n' ;;
  after) printf ' ready\r\nsolution 010\nvalue 3\nsolution 1 1 -1\nvalue 6' ;;
  unready) work 10 && printf 'value 6\nsolution 001\nvalue 3\nsolution 010\n' ;;
  overdue) printf 'solution 010\n' && work 20 && printf 'solution 001\n' ;;
  unwaited | orphan)
    printf 'ready\nsolution 010\n'
    mkfifo "$1"
    # The worker is still alive when the solution comes, and nobody ever waits for it.
    worker() { work 30 && echo >"$1" && sleep 99; }
    if [ "$1" = orphan ]; then (worker "$1" &); else worker "$1" & fi
    read -r <"$1"
    printf 'solution 001\n'
    ;;
  deserter)
    setsid sleep 999 &
    echo $! >deserter.pid
    printf 'solution 001\n'
    ;;
esac
