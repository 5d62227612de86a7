#!/usr/bin/env python3
"""Reproduces the tables of docs/performance.md, in about 20 minutes on an idle machine.

Needs Go, g++, liblemon-dev, liblemon-utils, GNU time, CBC, micromamba (for HiGHS), and the benchmark files in
REDUCHECK_CORPUS.
It stops if two sides of a comparison disagree on an optimum.
"""

import argparse
import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import peers

BENCH = peers.TOOLS / "bench.test"


def corpus(name):
    return Path(os.environ["REDUCHECK_CORPUS"], name).resolve()


def go_bench(pattern, count=1):
    """Runs Go benchmarks in a process of their own, and returns the metrics of each by unit."""
    command = [BENCH, "-test.run=^$", f"-test.bench={pattern}", f"-test.benchtime={count}x"]
    done = subprocess.run(command, cwd=peers.ROOT / "benchmarks", capture_output=True, text=True, check=False)
    rows = re.findall(r"^Benchmark(\S+?)(?:-\d+)?\s+\d+\s+(.*)$", done.stdout, re.MULTILINE)
    if done.returncode or not rows:
        sys.exit(f"{pattern}: {done.stdout}{done.stderr}")
    return {name: {unit: float(value) for value, unit in re.findall(r"(\S+) (\S+)", metrics)} for name, metrics in rows}


def measured(*args):
    """Returns the wall time of a command and its peak memory in MB."""
    start = time.perf_counter()
    child = subprocess.Popen([peers.TOOLS / "reducheck", *map(str, args)], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    if status:
        sys.exit(f"reducheck {args} failed")
    return time.perf_counter() - start, usage.ru_maxrss / 1000


def flow(_):
    rows = [[name.split("/", 1)[1].replace("seed=", "Euclidean, seed "), f"{m['ms']:.3g}", f"{m['LEMON-ms']:.3g}", f"{m['times-faster']:.1f}×"] for name, m in go_bench("Flow", 5).items()]
    peers.table(["case", "ours, ms", "LEMON, ms", "ratio"], rows)


def race(name, path, flags, limit):
    with tempfile.TemporaryDirectory() as scratch:
        for model in ("model.mps", "model.lp"):
            peers.reducheck("convert", path, *flags, "-o", Path(scratch, model))
        ours = min((peers.solve(path, 120, *flags) for _ in range(3)), key=lambda run: run.seconds)
        others = [peers.cbc(Path(scratch, "model.mps"), limit), peers.highs(Path(scratch, "model.lp"), limit)]
    if not ours.optimal or any(run.optimal and abs(run.value - ours.value) > 1e-4 for run in others):
        sys.exit(f"{name}: we have {ours}, and the peers {others}")
    ratio = min(run.seconds if run.optimal else limit for run in others) / ours.seconds
    times = [f"{run.seconds:.2f}" if run.optimal else f"over {limit:g}" for run in others]
    return ratio, [name, f"{ours.value:,}", f"{ours.seconds:.3f}", *times, f"{ratio:.1f}×"]


def exact(args):
    pmed = sorted(corpus("pmed").glob("pmed*.txt"), key=lambda path: int(path.stem[4:]))
    closing = [(f"{name}, close {l}", corpus(f"points/tsplib/{name}.tsp"), ["--close", l, "--rounding", "floor"]) for name, l in (("rl1304", 20), ("pcb3038", 50))]
    rows = []
    with ThreadPoolExecutor(args.jobs) as pool:
        for cases in ([(path.stem, path, []) for path in pmed], closing):
            results = list(pool.map(lambda case: race(*case, args.limit), cases))
            rows += [row for _, row in results] + [["geometric mean", "", "", "", "", f"{statistics.geometric_mean(r for r, _ in results):.1f}×"]]
    peers.table(["instance", "optimum", "ours, s", "CBC, s", "HiGHS, s", "ratio"], rows)
    rows = []
    for name, flag, count in (("rl1304", "--open", 100), ("rl1304", "--open", 500), ("usa13509", "--close", 50)):
        seconds, memory = measured("solve", corpus(f"points/tsplib/{name}.tsp"), flag, count, "--rounding", "floor")
        rows.append([f"{name} {flag} {count}", f"{seconds:.2f}", f"{memory:.0f}"])
    peers.table(["instance", "s", "MB"], rows)


def scheme(_):
    rows = [[name.split("=")[1], f"{m['partitions/s']:,.0f}", f"{m['guesses']:.0f}", f"{m['ns/facility-of-A']:.0f}", f"{m['ns/op'] / 1e9:.2f}"] for name, m in go_bench("Scheme").items()]
    peers.table(["points", "partitions a second", "guesses of D", "ns for each guess and facility of A", "whole run, s"], rows)


def verify(_):
    runs = [["--jobs", 1], ["--jobs", 2], ["sat-to-3sat/answer", "--cases", 10_000], ["sat-to-3sat/answer", "--cases", 1_000_000]]
    rounds = [[measured("verify", *flags) for flags in runs] for _ in range(3)]  # In turns, as the machine's speed drifts.
    results = [min(tries) for tries in zip(*rounds)]
    peers.table(["verify", "s", "MB"], [[" ".join(map(str, flags)), f"{s:.1f}", f"{mb:.0f}"] for flags, (s, mb) in zip(runs, results)])
    print(f"2 jobs over 1: {results[0][0] / results[1][0]:.2f}×")


def models(_: argparse.Namespace) -> None:
    m = go_bench("SmallModels")["SmallModels"]
    claims = {"`--claim optimum`": "optimum", "with `--variables`": "all-optima"}
    rows = [[label, f"{m[key + '-cases/s']:,.0f}", f"{m[key + '-times-faster']:.1f}×"] for label, key in claims.items()]
    rows.append(["starting CBC once a case", f"{m['CBC-cases/s']:.0f}", ""])
    peers.table(["run", "cases a second", "ratio"], rows)


def gadgets(_):
    rows = []
    for name in ("GapGadget/t=6", "GapGadget/t=7", "GadgetScale/elements=100000", "GadgetScale/elements=1000000"):
        m = go_bench(name + "$")[name]
        rows.append([name, f"{m['ns/op'] / 1e9:.2f}", f"{m['peak-MB']:.0f}"])
    peers.table(["gadget", "s", "MB"], rows)


def process(_: argparse.Namespace) -> None:
    whole = go_bench("WholeProcess", 5)
    solving = go_bench("FlowOnGadgets//elements=40000/first", 3)
    rows, growth = [], []
    for name, m in whole.items():
        k = name.split("/")[1]
        alone = solving[f"FlowOnGadgets/{k}/elements=40000/first"]["times-faster"]
        times = [f"{m['ms']:.0f}", f"{m['LEMON-ms']:.0f}", f"{m['times-faster']:.1f}×", f"{m['times-faster-cpu']:.1f}×"]
        rows.append([k, *times, f"{alone:.1f}×"])
        memory = [f"{m['peak-MB']:.0f}", f"{m['LEMON-peak-MB']:.0f}", f"{m['memory-ratio']:.2f}", f"{m['idle-MB']:.0f}"]
        growth.append([k, *memory, f"{m['time-growth']:.1f}×", f"{m['memory-growth']:.1f}×"])
    peers.table(["gadget", "ours, ms", "LEMON, ms", "whole process", "in processor time", "solving only"], rows)
    headings = ["gadget", "ours, MB", "LEMON, MB", "share", "`--version`, MB", "time at 10×", "memory at 10×"]
    print()
    peers.table(headings, growth)


def reading(_: argparse.Namespace) -> None:
    results = {name.split("/", 1)[1]: m for name, m in go_bench("Read$", 3).items()}

    def growth(m: dict[str, float]) -> list[str]:
        return [f"{m[part + '-growth']:.1f}×" for part in ("size", "time", "memory")]

    grown = ["growth of the text", "of the time", "of the memory"]
    texts = {name: m for name, m in results.items() if not name.startswith("json-")}
    rows = [
        [name, f"{m['MB']:.0f}", f"{m['MB/s']:.0f}", f"{m['allocated/byte']:.1f}", *growth(m)]
        for name, m in texts.items()
    ]
    peers.table(["file", "MB", "MB a second", "bytes allocated for each", *grown], rows)
    print()
    layouts = ["written", "compact", "indented"]
    kinds = [name.removesuffix("/compact") for name in results if name.endswith("/compact")]
    rows = []
    for kind in kinds:
        speeds = [f"{results[f'{kind}/{layout}']['MB/s']:.0f}" for layout in layouts]
        rows.append([kind.removeprefix("json-"), *speeds, *growth(results[kind + "/compact"])])
    peers.table(["native JSON", *(f"{layout}, MB a second" for layout in layouts), *grown], rows)


def main():
    parts = {part.__name__: part for part in (process, flow, exact, scheme, verify, models, gadgets, reading)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help="any of " + ", ".join(parts) + " (default all)")
    parser.add_argument("--limit", type=float, default=20, help="seconds for CBC and HiGHS")
    parser.add_argument("--jobs", type=int, default=2, help="instances to race at once")
    args = parser.parse_args()
    if set(args.parts) - set(parts):
        parser.error("the parts are " + ", ".join(parts))
    if "REDUCHECK_CORPUS" in os.environ:
        os.environ["REDUCHECK_CORPUS"] = str(corpus(""))
    elif not args.parts or {"exact", "scheme"} & set(args.parts):
        parser.error("set REDUCHECK_CORPUS to the folder of benchmark files")
    peers.prepare()
    subprocess.run(["go", "test", "-c", "-o", BENCH, "./benchmarks"], cwd=peers.ROOT, check=True)
    for name in args.parts or parts:
        print(f"\n## {name}\n", flush=True)
        parts[name](args)


if __name__ == "__main__":
    main()
