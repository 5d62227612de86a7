#!/usr/bin/env python3
"""Measures how hard the generated families are, and prints the table of docs/generate.md.

Needs Go, CBC (coinor-cbc) and micromamba, for HiGHS. With the defaults it takes about 35 minutes on 2 cores.
"""

import argparse
import json
import math
import random
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import peers

LEVELS = ["easy", "medium", "hard"]
ROWS = {
    "planted-cover": ["planted-cover"],
    "model-rb": ["model-rb"],
    "planted-sat": ["planted-sat"],
    "tseitin": ["tseitin"],
    "label-cover-gap, yes": ["label-cover-gap"],
    "label-cover-gap, no": ["label-cover-gap", "--twin", "no"],
}


def euclidean(instance, path):
    """Writes random points in a square, with the instance's counts, capacities and ℓ."""
    rng, twin = random.Random(1), json.loads(instance.read_text())
    places = twin["facilities"] + twin["clients"]
    for at, place in enumerate(places):
        place["at"] = at
    points = [[rng.randrange(10_000), rng.randrange(10_000)] for _ in places]
    twin["metric"] = {"kind": "euclidean", "rounding": "nearest", "coordinates": points}
    path.write_text(json.dumps(twin))


def cell(run, optimum=None, needs_proof=True):
    """The time if the solver finished, and otherwise how far its value and bound are from the optimum."""
    if run.optimal and optimum is not None and abs(run.value - optimum) > 1e-4:
        sys.exit(f"a solver calls {run.value} optimal, and the stated optimum is {optimum}")
    if run.optimal:
        return f"{run.seconds:.2f} s"
    if optimum is None:
        return "gap " + (f"{100 * (1 - run.bound / run.value):.2g}%" if run.value and run.bound else "open")
    if run.value is None:
        return "none"
    above = f"+{round(run.value - optimum)}"
    if not needs_proof or run.bound is None or not math.isfinite(run.bound):
        return above
    return f"{above}/−{round(optimum - math.ceil(run.bound - 1e-4))}"


def measure(name, level, seed, limit, short_limit, folder):
    """Returns the cells of one instance. Past the first seed, only the deciding solvers run."""
    made, _ = peers.reducheck("generate", *ROWS[name], "--level", level, "--seed", seed, "-o", folder)
    instance, optimum = folder / "instance.json", made["value"]
    for model in ("model.mps", "model.lp"):
        peers.reducheck("convert", instance, "-o", folder / model)
    cells = {
        "CBC": cell(peers.cbc(folder / "model.mps", limit), optimum),
        "HiGHS": cell(peers.highs(folder / "model.lp", limit), optimum),
    }
    if seed == 1 or "no" not in ROWS[name] and name != "tseitin":
        # The same source without capacities has the same optimum, and far quicker swaps.
        peers.reducheck("generate", *ROWS[name], "--level", level, "--seed", seed, "--capacitated=false", "-o", folder / "plain")
        cells["swap search"] = cell(peers.solve(folder / "plain" / "instance.json", limit, "--method", "local"), optimum, needs_proof=False)
    if seed == 1:
        limit = short_limit
        relaxed = peers.highs(folder / "model.lp", limit, relax=True)
        source = peers.solve(folder / made["source"], limit, "--method", "sat")
        euclidean(instance, folder / "euclidean.json")
        for model in ("euclidean.mps", "euclidean.lp"):
            peers.reducheck("convert", folder / "euclidean.json", "-o", folder / model)
        baseline = [peers.cbc(folder / "euclidean.mps", limit), peers.highs(folder / "euclidean.lp", limit), peers.solve(folder / "euclidean.json", limit)]
        cells |= {
            "facilities": made["size"]["facilities"], "clients": f"{made['size']['clients']:,}",
            "ℓ": len(made["solution"]), "optimum": f"{optimum:,}",
            "LP bound": f"{relaxed.value:,.0f}" if relaxed.optimal else "open",
            "exact": cell(peers.solve(instance, limit), optimum),
            "gini on the source": f"{source.seconds:.2f} s" if source.optimal else "open",
            "Euclidean: CBC, HiGHS, exact": ", ".join(map(cell, baseline)),
        }
    print(name, level, seed, cells, file=sys.stderr, flush=True)
    return cells


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--levels", nargs="+", choices=LEVELS, default=LEVELS[::-1])
    parser.add_argument("--families", nargs="+", default=[row[0] for row in ROWS.values()])
    parser.add_argument("--limit", type=float, default=60, help="seconds for CBC, HiGHS and swap search at hard")
    parser.add_argument("--short-limit", type=float, default=10, help="seconds for every other run")
    parser.add_argument("--seeds", type=int, default=3, help="seeds at hard; the other levels have one")
    parser.add_argument("--jobs", type=int, default=2)
    args = parser.parse_args()
    peers.prepare()
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(args.jobs) as pool:
        runs = {
            (name, level): [
                pool.submit(measure, name, level, seed, args.limit if level == "hard" else args.short_limit, args.short_limit, Path(scratch, f"{name} {level} {seed}"))
                for seed in range(1, (args.seeds if level == "hard" else 1) + 1)
            ]
            for level in args.levels for name, row in ROWS.items() if row[0] in args.families
        }
        columns = ["facilities", "clients", "ℓ", "optimum", "LP bound", "CBC", "HiGHS", "swap search", "exact", "gini on the source", "Euclidean: CBC, HiGHS, exact"]
        rows = []
        for (name, level), seeds in sorted(runs.items(), key=lambda item: (list(ROWS).index(item[0][0]), LEVELS.index(item[0][1]))):
            results = [seed.result() for seed in seeds]
            rows.append([name, level] + [", ".join(str(r[c]) for r in results if c in r) for c in columns])
        peers.table(["family", "level"] + columns, rows)


if __name__ == "__main__":
    main()
