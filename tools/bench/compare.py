"""Runs rkproof beside each rival, and prints ratios of time and peak memory."""

import argparse
import json
import math
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

SYMPY_WEIGHTS = """
import time, sympy
start = time.perf_counter()
weights = sympy.finite_diff_weights(40, list(range(-100, 101)), 0)[-1][-1]
print(time.perf_counter() - start, *weights)
"""


@dataclass
class Run:
    seconds: float
    mebibytes: float
    output: str


def run(*command: object, repeats: int = 5, status: int = 0) -> Run:
    """The fastest of several runs of a whole process."""
    best = math.inf
    words = [str(word) for word in command]
    # GNU time reads the memory: a child of this process would start with Python's own peak.
    for _ in range(repeats):
        start = time.perf_counter()
        done = subprocess.run(["time", "-qf", "%M", *words], capture_output=True, text=True)
        best = min(best, time.perf_counter() - start)
        if done.returncode != status:
            sys.exit(f"{' '.join(words)[:200]} exited with {done.returncode}:\n{done.stderr}")
    return Run(best, int(done.stderr.split()[-1]) / 1024, done.stdout)


def run_rival(*command: object, repeats: int = 3) -> Run:
    """The same for a program that prints the seconds of its own work first."""
    runs = [run(*command, repeats=1) for _ in range(repeats)]
    return Run(min(float(r.output.split()[0]) for r in runs), runs[0].mebibytes, runs[0].output)


def duration(seconds: float) -> str:
    for unit, scale in (("s", 1.0), ("ms", 1e-3), ("us", 1e-6)):
        if seconds >= scale:
            return f"{seconds / scale:.3g} {unit}"
    return f"{seconds * 1e9:.3g} ns"


def show(work: str, ours: Run, rival_name: str, rival: Run) -> None:
    cells = [f"{duration(r.seconds)}, {r.mebibytes:.0f} MiB" for r in (ours, rival)]
    ratio = rival.seconds / ours.seconds
    print(f"{work:<34}{cells[0]:<19}{rival_name:<18}{cells[1]:<19}{ratio:>8.2f}", flush=True)


def extrapolated_midpoint(levels: int) -> dict[str, object]:
    """An explicit method of order 2 * levels, for when no published table is at hand."""
    rows: list[dict[int, Fraction]] = [{}]
    weights: dict[int, Fraction] = {}
    for n in range(2, 2 * levels + 1, 2):
        before: dict[int, Fraction] = {}
        now = {0: Fraction(1, n)}
        for _ in range(n - 1):
            rows.append(now)
            before, now = now, {**before, len(rows) - 1: Fraction(2, n)}
        others = [m for m in range(2, 2 * levels + 1, 2) if m != n]
        factor = Fraction(n ** (2 * len(others)), math.prod(n * n - m * m for m in others))
        weights |= {j: factor * value for j, value in now.items()}
    dense = [[str(row.get(j, 0)) for j in range(len(rows))] for row in [*rows, weights]]
    return {"A": dense[:-1], "b": dense[-1]}


def compare_suite(rkproof: Path, rivals: Path) -> None:
    flint = run_rival(rivals, "flint", 20)
    show("verify 1..20", run(rkproof, "verify"), "FLINT, R = 20", flint)
    show("verify 1..20 --jobs 1", run(rkproof, "verify", "--jobs", 1), "FLINT, R = 20", flint)
    show("verify 40", run(rkproof, "verify", 40, repeats=3), "FLINT, R = 20", flint)


def compare_weights(rkproof: Path) -> None:
    offsets = "--offsets=" + ",".join(map(str, range(-100, 101)))
    ours = run(rkproof, "weights", "--derivative", 40, offsets, "--format", "json", repeats=20)
    sympy = run_rival(sys.executable, "-c", SYMPY_WEIGHTS, repeats=1)
    if sympy.output.split()[1:] != json.loads(ours.output)["weights"]:
        sys.exit("SymPy disagrees about the weights")
    show("weights, 40th on 201 points", ours, "SymPy", sympy)


def compare_check(rkproof: Path, rivals: Path, table: Path | None, scratch: Path) -> None:
    if table is None:
        exact, table = scratch / "exact.json", scratch / "rounded.json"
        exact.write_text(json.dumps(extrapolated_midpoint(7)))
        run(rkproof, "tableau", exact, "--digits", 60, "--format", "json", "-o", table, repeats=1)
    data = json.loads(run(rkproof, "tableau", table, "--format", "json", repeats=1).output)
    sound = run(rkproof, "check", table, "--format", "json")
    order = json.loads(sound.output)["tables"][0]["order"]
    loop = run_rival(rivals, "mpfr", table, order)
    show(f"check, {len(data['b'])} stages, order {order}", sound, "MPFR loop", loop)

    row = len(data["A"]) * 2 // 3
    column = max(j for j, text in enumerate(data["A"][row]) if len(text) > 40)
    right = data["A"][row][column]
    without_nodes = {key: value for key, value in data.items() if key != "c"}
    for place, label, copy in (
        (5, "early", data),
        (32, "deep", data),
        (5, "early, no c", without_nodes),
        (32, "deep, no c", without_nodes),
    ):
        digit = str((int(right[place]) + 3) % 10)
        data["A"][row][column] = right[:place] + digit + right[place + 1 :]
        typo = scratch / "typo.json"
        typo.write_text(json.dumps(copy))
        named = run(rkproof, "check", typo, status=1)
        if f"repair: A[{row + 1},{column + 1}]" not in named.output:
            sys.exit(f"the planted typo is not named:\n{named.output}")
        show(f"  naming a typo, {label}", named, "one check", sound)


def compare_steps(rivals: Path) -> None:
    for order in (8, 16):
        for size, unknowns in (("few", "3"), ("many", "10,000")):
            both = run(rivals, "steps", order, size, repeats=1)
            ours, dense = (float(word) for word in both.output.split())
            work = f"step, R = {order}, {unknowns} unknowns"
            print(f"{work:<34}{duration(ours):<19}{'dense loop':<18}{duration(dense):<19}{dense / ours:>8.2f}")


def show_growth(rkproof: Path, orders: list[int]) -> None:
    print(f"\n{'verify R':<10}{'stages':>7}{'time':>10}{'memory':>10}")
    for order in orders:
        result = run(rkproof, "verify", order, "--format", "json", repeats=1)
        stages = json.loads(result.output)["orders"][0]["stages"]
        print(f"{order:<10}{stages:>7}{duration(result.seconds):>10}{result.mebibytes:>6.0f} MiB", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(prog="tools/benchmark", description=__doc__)
    parser.add_argument("--build", type=Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument("--table", type=Path, help="a 60-digit table to check, such as Feagin's RK14(12)")
    parser.add_argument("--orders", type=int, nargs="*", default=[20, 40, 64, 100], help="for the growth table")
    arguments = parser.parse_args()
    rkproof = arguments.build / "tools/rkproof"
    rivals = arguments.build / "tools/bench/rkproof-rivals"
    print(f"{'work':<34}{'rkproof':<19}{'rival':<37}speed-up")
    compare_suite(rkproof, rivals)
    compare_weights(rkproof)
    with tempfile.TemporaryDirectory() as scratch:
        compare_check(rkproof, rivals, arguments.table, Path(scratch))
    compare_steps(rivals)
    show_growth(rkproof, arguments.orders)


if __name__ == "__main__":
    main()
