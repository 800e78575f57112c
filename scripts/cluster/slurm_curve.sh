#!/bin/sh
# Runs one shard of a learning curve as a task of a Slurm job array. Its arguments are those of
# `topmil curve`, with an --output folder that every node can reach:
#
#   sbatch --array=1-8 --wait slurm_curve.sh problem.yaml --output results
#   topmil merge results --output results
#
# A task that is killed or requeued resumes when it runs again. To run only some shards again, give
# the original number of them: SHARDS=8 sbatch --array=3,5 slurm_curve.sh ...
# TOPMIL names the executable when it is not on the PATH.
#
#SBATCH --job-name=topmil-curve
#SBATCH --cpus-per-task=1
#SBATCH --requeue
set -eu

: "${SLURM_ARRAY_TASK_ID:?submit this script with sbatch --array=1-N}"
exec "${TOPMIL:-topmil}" curve \
  --shard "$SLURM_ARRAY_TASK_ID/${SHARDS:-$SLURM_ARRAY_TASK_COUNT}" \
  --jobs "${SLURM_CPUS_PER_TASK:-1}" \
  "$@"
