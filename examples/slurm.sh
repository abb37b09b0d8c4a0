#!/usr/bin/env bash
# A batch script for Slurm. It has never been run, since no Slurm cluster was at hand.
# Submit it as: sbatch examples/slurm.sh /shared/big.hgr
#SBATCH --nodes=4
#SBATCH --ntasks-per-node=1
#SBATCH --cpus-per-task=16
#SBATCH --mem=0
#SBATCH --time=04:00:00
#SBATCH --requeue
set -euo pipefail

# A job that is requeued, or submitted again, goes on from its checkpoint. That needs the same
# number of ranks, and a folder that every node sees. Without --kill-on-bad-exit, srun would
# wait for a rank that is out of reach.
srun --mpi=pmix --kill-on-bad-exit --cpus-per-task="$SLURM_CPUS_PER_TASK" \
  setcover solve "$1" --format pace-hs --algorithm f --backend mpc --engine mpi \
  --checkpoint "$1.checkpoint" -o "$1.sol" --cert "$1.cert"
