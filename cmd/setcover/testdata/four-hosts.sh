#!/usr/bin/env bash
# Run in a network namespace of its own, this makes four more and a switch between them.
# It runs $1 as one MPI rank on each, over TCP, and $2 on the switch meanwhile. Host N
# has the folder N, which it sees as the folder "here".
set -euo pipefail

if [ "$1" = enter ]; then # mpirun calls this in place of ssh
  host=${2##*.}
  shift 2
  exec nsenter --target "$(cat "$HOSTS/$host.id")" --net --mount --uts sh -c "cd $HOSTS/here && $*"
fi

# The first process of a namespace takes all others with it when it ends.
[ $$ = 1 ] || exec unshare --pid --fork --kill-child --mount-proc bash "$0" "$@"

export HOSTS=$PWD
script=$(realpath "$0")
mkdir here
ip link add switch type bridge
ip link set switch up
for host in 1 2 3 4; do
  unshare --net --mount --uts sh -c "hostname host$host && mount --bind $host here && echo \$\$ > $host.id && exec sleep infinity" &
  until [ -s $host.id ]; do
    kill -0 $!
    sleep 0.01
  done
  ip link add port$host type veth peer name eth0 netns "$(cat $host.id)"
  ip link set port$host master switch up
  bash "$script" enter $host "ip link set lo up && ip link set eth0 up && ip address add 192.0.2.$host/24 dev eth0"
  # Without this, mpirun outlives its ranks by a quarter of an hour when a link goes dead.
  bash "$script" enter $host "echo 5 > /proc/sys/net/ipv4/tcp_retries2"
done

sh -c "$2" &
echo "$1" > rank.sh
bash "$script" enter 1 mpirun --allow-run-as-root --host 192.0.2.1,192.0.2.2,192.0.2.3,192.0.2.4 --bind-to none \
  --mca plm_rsh_agent "'bash $script enter'" --mca plm_rsh_no_tree_spawn 1 --mca routed direct \
  --mca pml ob1 --mca btl tcp,self --mca mpi_yield_when_idle 1 sh ../rank.sh
