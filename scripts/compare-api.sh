#!/usr/bin/env bash
# Fails if a Go program that was written against a released commit could stop compiling.
# Usage: scripts/compare-api.sh COMMIT. It needs apidiff, from golang.org/x/exp, on the path.
set -euo pipefail
cd "$(dirname "$0")/.."

module=$(go list -m)
released=$(mktemp -d)
trap 'rm -rf "$released"' EXIT

git archive "$1" | tar -x -C "$released"
(cd "$released" && apidiff -m -w api "$module")

# apidiff exits with 0 whatever it finds, so its report is what counts.
report=$(apidiff -m -incompatible "$released/api" "$module" 2> >(grep -v '^Ignoring internal package' >&2))
if [ -n "$report" ]; then
  echo "These changes break programs that were written against $1:" >&2
  echo "$report" >&2
  exit 1
fi
