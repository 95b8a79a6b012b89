#!/usr/bin/env bash
# Merges the shards' reports, and fails unless every file is done. slurm-batch submits it; by hand:
#   sbatch --dependency=afterany:ARRAY slurm-merge.sbatch /path/to/scripts/nightjar FOLDER
#
#SBATCH --job-name=nightjar-merge
#SBATCH --output=nightjar-%j-merge.log
#SBATCH --time=30
set -euo pipefail

exec "$1" merge-reports -- "$2"
