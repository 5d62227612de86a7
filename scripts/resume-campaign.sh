#!/bin/sh
# Submits the shards that a campaign on Slurm still lacks, and waits for them. It submits all of
# a new campaign, and nothing of a finished one, where sbatch would take an empty --array for a job.
# Usage: resume-campaign.sh FOLDER N [ARGUMENTS OF VERIFY...]
set -eu

if [ $# -lt 2 ]; then
  echo "usage: $0 FOLDER N [ARGUMENTS OF VERIFY...]" >&2
  exit 2
fi
folder=$1 shards=$2

lacking() {
  set -- "$folder"/shard-*.json
  if [ ! -e "$1" ]; then
    echo "1-$shards"
    return
  fi
  # The codes 1 and 3 are verdicts. Any other leaves it unknown what is lacking.
  "${REDUCHECK:-reducheck}" merge --rerun -- "$@" || case $? in
    1 | 3) ;;
    *) return 2 ;;
  esac
}

array=$(lacking)
if [ -z "$array" ]; then
  echo "All shards in $folder are finished; nothing was submitted."
  exit 0
fi
exec sbatch --wait --array="$array" "$(dirname "$0")/campaign.sbatch" "$@"
