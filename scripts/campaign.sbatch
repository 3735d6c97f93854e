#!/bin/sh
# Runs a campaign as a Slurm job array, one shard per task:
#
#   sbatch --array=1-8 scripts/campaign.sbatch shards instances/ --algorithms all --runs 5
#   opt report shards/* --out results
#
# The first argument is the folder for the shards, and the rest go to `opt compare`. Submit it again
# to resume. To redo only some tasks, as in --array=3,7, set SHARDS to the original count.
# Set OPT if `opt` is not on the PATH, or is LLVM's there.
#
#SBATCH --job-name=barrier-opt
#SBATCH --cpus-per-task=1
#SBATCH --time=04:00:00
set -eu

folder=${1:?name the folder for the shards}
shift
task=${SLURM_ARRAY_TASK_ID:?submit this with sbatch --array=1-N}
# One job for each core, unless the arguments say otherwise.
jobs=--jobs=${SLURM_CPUS_PER_TASK:-1}
for argument; do
    case $argument in --jobs | --jobs=*) jobs='' ;; esac
done
exec "${OPT:-opt}" compare ${jobs:+"$jobs"} \
    --shard "$task/${SHARDS:-$SLURM_ARRAY_TASK_COUNT}" --out "$folder/$task" "$@"
