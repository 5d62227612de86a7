#!/usr/bin/env bash
# Installs conda-forge's build of HiGHS as .ci/bin/highs/bin/highs, which git ignores.
set -euo pipefail
cd "$(dirname "$0")/.."

version=1.15.1
prefix=$PWD/.ci/bin/highs

if [[ $("$prefix/bin/highs" --version 2>/dev/null) == *" $version "* ]]; then
  exit 0
fi
if ! command -v micromamba >/dev/null; then
  echo "Installing HiGHS needs micromamba, which is not on PATH." >&2
  exit 1
fi
micromamba create --yes --quiet --prefix "$prefix" --override-channels --channel conda-forge "highs=$version" >&2
