#!/usr/bin/env bash
# Starts a one-node Slurm on loopback, sends a study through it, requeues a shard while it runs,
# compares the outcome with the unsharded study, and stops Slurm again: test-slurm.sh VLR
set -euo pipefail
vlr=$(realpath "$1")
if [ -z "${VLR_INSIDE:-}" ]; then
  # Slurm listens on the address of the host's name, so the test gets a name of its own. When the
  # first process of the new PID namespace ends, every daemon and job ends with it.
  as_root=()
  [ "$(id -u)" = 0 ] || as_root=(sudo)
  exec "${as_root[@]}" env VLR_INSIDE=1 unshare --uts --pid --fork --kill-child --mount-proc "$0" "$vlr"
fi
hostname localhost
work=$(mktemp -d)
clean_up() {
  if [ "$1" != 0 ]; then tail -n 20 "$work"/*.log "$work"/*/shards-3/*.log || true; fi
  jobs -p | xargs -r kill -KILL 2>/dev/null || true
  wait 2>/dev/null
  rm -rf "$work"
}
trap 'clean_up $?' EXIT
chmod 755 "$work"
cd "$work"

# A requeued job waits until its credential has expired, so credentials are short-lived.
export SLURM_CONF=$work/slurm.conf
cat >"$SLURM_CONF" <<EOF
ClusterName=vlr
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=16817
SlurmdPort=16818
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthType=auth/munge
AuthInfo=socket=$work/munge.socket,cred_expire=5
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=short Nodes=localhost State=UP
EOF

# Tries a command once a second, for up to two minutes.
await() {
  for _ in $(seq 120); do
    if "$@"; then return; fi
    sleep 1
  done
  echo "gave up waiting for: $*" >&2
  exit 1
}
node_is_idle() { [ "$(sinfo -h -o %t 2>/dev/null)" = idle ]; }
queue_is_empty() { [ -z "$(squeue -h)" ]; }
has_checkpoint() { compgen -G "$1/.checkpoints/????????????????????????" >/dev/null; }

(umask 077 && head -c 128 /dev/urandom >munge.key)
munged --foreground --force --key-file="$work/munge.key" --socket="$work/munge.socket" \
  --pid-file="$work/munged.pid" --seed-file="$work/munge.seed" >munged.log 2>&1 &
await test -S munge.socket
mkdir state spool
slurmctld -D >slurmctld.log 2>&1 &
slurmd -D >slurmd.log 2>&1 &
await node_is_idle

study=(table3 --instances G16 --runs 6 --evaluations 4e8)
out="$work/it's 100%"
"$vlr" submit "${study[@]}" --shards 3 --partition short --time 10 --checkpoint-every 0.3 --out "$out"
await has_checkpoint "$out/shards-3/1"
scontrol requeue 1_1
"$vlr" run "${study[@]}" --out whole
await queue_is_empty

[ "$(grep -c 'already done' "$out/shards-3/1.log")" = 2 ] # It was started twice.
test -s "$out/report.html"
"$vlr" verify "$out" --reference whole | tee verdict.log
grep -q 'Equal to the reference, run for run: all 12 runs' verdict.log
scontrol shutdown
echo "1 passed, 0 failed"
