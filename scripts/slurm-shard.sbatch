#!/usr/bin/env bash
# One shard of a batch, as a task of a job array. slurm-batch submits it; by hand it is
#   sbatch --array=1-8 slurm-shard.sbatch /path/to/scripts/nightjar 8 NAME INPUT... -o FOLDER
# The count is an argument, so that --array=3 repeats one shard of the eight.
#
#SBATCH --job-name=nightjar
#SBATCH --output=nightjar-%A-%a.log
#SBATCH --open-mode=append
#SBATCH --requeue
set -euo pipefail

# Slurm runs a copy of this file, which cannot find the launcher beside itself.
launcher=$1
shards=$2
shift 2

# Where Slurm does not confine a job, Java would take the whole node for its own.
cpus=${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}
megabytes=${SLURM_MEM_PER_NODE:-$((${SLURM_MEM_PER_CPU:-0} * cpus))}
limits=-XX:ActiveProcessorCount=$cpus
((megabytes == 0)) || limits+=" -Xmx$((megabytes * 3 / 4))m"
export JAVA_OPTS="$limits ${JAVA_OPTS:-}"

exec "$launcher" "$@" --shard "$SLURM_ARRAY_TASK_ID/$shards"
