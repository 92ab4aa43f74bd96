"""Runs rkproof beside each rival, and prints ratios of time and peak memory."""

import argparse
import json
import math
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from methods import Table, extrapolated_midpoint, gauss, with_slip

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


def show_cost(work: str, ours: Run, flint: Run, target: float | None = None) -> None:
    goal = "" if target is None else f"{target:>8}"
    cell = f"{duration(ours.seconds)}, {ours.mebibytes:.0f} MiB"
    print(f"{work:<44}{cell:<19}{ours.seconds / flint.seconds:>8.3f}{goal}", flush=True)


def compare_suite(rkproof: Path, flint: Run, orders: list[int]) -> None:
    show_cost("verify 1..20", run(rkproof, "verify", repeats=10), flint, 0.05)
    show_cost("verify 1..20 --jobs 1", run(rkproof, "verify", "--jobs", 1), flint)
    for order in orders:
        result = run(rkproof, "verify", order, repeats=2)
        show_cost(f"verify {order}", result, flint, 5 if order == 100 else None)


def rounded_extrapolation(rkproof: Path, levels: int, scratch: Path) -> Table:
    exact = scratch / "exact.json"
    exact.write_text(json.dumps(extrapolated_midpoint(levels)))
    printed = run(rkproof, "tableau", exact, "--digits", 60, "--format", "json", repeats=1)
    table: Table = json.loads(printed.output)
    return table


def compare_high_orders(rkproof: Path, flint: Run, scratch: Path) -> None:
    path = scratch / "high.json"
    for name, order, table in (
        ("Gauss 20, 60 digits", 20, gauss(10, 60)),
        ("Gauss 24, 60 digits", 24, gauss(12, 60)),
        ("Gauss 50, 100 digits", 50, gauss(25, 100)),
        ("extrapolation 20, 60 digits", 20, rounded_extrapolation(rkproof, 10, scratch)),
    ):
        path.write_text(json.dumps(table))
        sound = run(rkproof, "check", path, "--format", "json", repeats=2)
        if json.loads(sound.output)["tables"][0]["order"] != order:
            sys.exit(f"{name} is not found to have order {order}")
        show_cost(f"check {name}", sound, flint, 1)
        table["b"][-1] = with_slip(table["b"][-1], 30)
        path.write_text(json.dumps(table))
        named = run(rkproof, "check", path, repeats=2, status=1)
        if f"repair: b[{len(table['b'])}]" not in named.output:
            sys.exit(f"the planted slip is not named:\n{named.output}")
        show_cost("  naming a slip in the 30th digit", named, flint, 5)


def compare_weights(rkproof: Path) -> None:
    offsets = "--offsets=" + ",".join(map(str, range(-100, 101)))
    ours = run(rkproof, "weights", "--derivative", 40, offsets, "--format", "json", repeats=20)
    sympy = run_rival(sys.executable, "-c", SYMPY_WEIGHTS, repeats=1)
    if sympy.output.split()[1:] != json.loads(ours.output)["weights"]:
        sys.exit("SymPy disagrees about the weights")
    show("weights, 40th on 201 points", ours, "SymPy", sympy)


def compare_check(rkproof: Path, rivals: Path, table: Path | None, scratch: Path) -> None:
    if table is None:
        table = scratch / "rounded.json"
        table.write_text(json.dumps(rounded_extrapolation(rkproof, 7, scratch)))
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
        (4, "early", data),
        (30, "deep", data),
        (4, "early, no c", without_nodes),
        (30, "deep, no c", without_nodes),
    ):
        data["A"][row][column] = with_slip(right, place)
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
            cells = f"{duration(ours):<19}{'dense loop':<18}{duration(dense):<19}"
            print(f"{work:<34}{cells}{dense / ours:>8.2f}")


def main() -> None:
    parser = argparse.ArgumentParser(prog="tools/benchmark", description=__doc__)
    parser.add_argument("--build", type=Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument("--table", type=Path, help="a 60-digit table, such as Feagin's RK14(12)")
    parser.add_argument("--orders", type=int, nargs="*", default=[40, 64, 100], help="to verify")
    arguments = parser.parse_args()
    rkproof = arguments.build / "tools/rkproof"
    rivals = arguments.build / "tools/bench/rkproof-rivals"
    with tempfile.TemporaryDirectory() as scratch:
        flint = run_rival(rivals, "flint", 20)
        print(f"FLINT at R = 20: {duration(flint.seconds)}, {flint.mebibytes:.0f} MiB\n")
        print(f"{'work':<44}{'rkproof':<19}{'/ FLINT':>8}{'target':>8}")
        compare_suite(rkproof, flint, arguments.orders)
        compare_high_orders(rkproof, flint, Path(scratch))
        print(f"\n{'work':<34}{'rkproof':<19}{'rival':<37}speed-up")
        compare_weights(rkproof)
        compare_check(rkproof, rivals, arguments.table, Path(scratch))
    compare_steps(rivals)


if __name__ == "__main__":
    main()
