"""Times tracing and probing SciPy's DOP853, beside the import of scipy.integrate that they need."""

import subprocess
import sys

# Each figure is from a new process, and includes the import of rkproof.
PROGRAM = """
import time
start = time.perf_counter()
import scipy.integrate
imported = time.perf_counter()
import rkproof

def step(f, t, u, h):
    solver = scipy.integrate.DOP853(f, t, u, t + h, first_step=h, rtol=1e9, atol=1e9)
    solver.step()
    return solver.y

report = {work}
assert report, report
print(imported - start, time.perf_counter() - imported)
"""

WORK = [
    ("trace and check DOP853", "rkproof.check(rkproof.trace(step), order=8)"),
    ("probe DOP853 at order 8", "rkproof.probe(step, order=8)"),
]


def fastest(work: str, repeats: int = 5) -> tuple[float, float]:
    """The seconds for the import and for the work."""
    command = [sys.executable, "-c", PROGRAM.format(work=work)]
    runs = [subprocess.check_output(command, text=True).split() for _ in range(repeats)]
    return min(float(run[0]) for run in runs), min(float(run[1]) for run in runs)


def main() -> None:
    print(f"{'From Python':<34}{'rkproof':>10}{'import scipy.integrate':>25}{'ours/import':>14}")
    for name, work in WORK:
        baseline, ours = fastest(work)
        print(f"{name:<34}{ours:>8.3f} s{baseline:>23.3f} s{ours / baseline:>14.2f}")


if __name__ == "__main__":
    main()
