#!/bin/sh
# with_slurm.sh STATE COMMAND...: run COMMAND under a private single-node Slurm.
# Start it with `unshare -n -u -m -p -f --mount-proc`: the daemons then see only a loopback network
# and private mounts, and they end with this script.
set -eu
state=$1
shift
hostname node
ip link set lo up
ip address add 127.0.0.2/8 dev lo
mkdir -p "$state/etc" "$state/control" "$state/spool"
printf '127.0.0.1 localhost\n127.0.0.2 node\n' > "$state/hosts"
cat > "$state/etc/slurm.conf" <<CONF
ClusterName=test
SlurmctldHost=node
SlurmUser=root
AuthType=auth/munge
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
JobAcctGatherType=jobacct_gather/none
MpiDefault=none
SelectType=select/cons_tres
SlurmdParameters=config_overrides
StateSaveLocation=$state/control
SlurmdSpoolDir=$state/spool
SlurmctldLogFile=$state/slurmctld.log
SlurmdLogFile=$state/slurmd.log
MinJobAge=3600
NodeName=node CPUs=2 RealMemory=8000
PartitionName=all Nodes=node Default=YES State=UP
CONF
mount --bind "$state/hosts" /etc/hosts
# The plugin's inner srun finds the configuration only in Slurm's default place.
mount --bind "$state/etc" /etc/slurm
mount -t tmpfs tmpfs /run
mkdir /run/munge
head -c 128 /dev/urandom > /run/munge/key
chmod 400 /run/munge/key
munged --force --key-file /run/munge/key --log-file /run/munge/log --seed-file /run/munge/seed
slurmctld
slurmd
for _ in $(seq 60); do
    [ "$(sinfo -h -o %T)" = idle ] && break
    sleep 1
done
"$@"
squeue -h -t all -S i -o '%T %m' > "$state/jobs"
