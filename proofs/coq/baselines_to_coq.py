"""Prints a Coq file which states that each JSON baseline is the array of statements/Scheme.v.

Usage: python3 baselines_to_coq.py proofs/tables/taylor-4.json ...

The entries are only respelled. Coq does all the arithmetic and the comparison.
"""

import json
import re
import sys
from pathlib import Path

HEADER = """\
From Coq Require Import QArith_base.
From mathcomp Require Import ssreflect seq.
From Taylor Require Import Baseline Evaluation.
"""

THEOREM = """
Definition table_{order} := {{|
  table_A := [::
    {A}];
  table_b := {b};
  table_c := {c} |}}.

Theorem baseline_{order} : is_array_of_order {order} table_{order}.
Proof.
apply: by_computation; vm_compute.
first [reflexivity | fail 1 "taylor-{order}.json differs from the array of Scheme.v"].
Qed.
"""


def fraction(entry: str) -> str:
    parts = re.fullmatch(r"(-?[0-9]+)(?:/([1-9][0-9]*))?", entry)
    if not parts:
        raise ValueError(f"{entry!r} is not a fraction")
    return f"Qmake ({parts[1]}) {parts[2] or 1}"


def row(entries: list[str]) -> str:
    return "[:: " + "; ".join(map(fraction, entries)) + "]"


def theorem(path: Path) -> str:
    name = re.fullmatch(r"taylor-([0-9]+)\.json", path.name)
    if not name:
        raise ValueError("a baseline is named taylor-R.json")
    table = json.loads(path.read_text(encoding="utf-8"))
    return THEOREM.format(
        order=name[1], A=";\n    ".join(map(row, table["A"])), b=row(table["b"]), c=row(table["c"])
    )


def main() -> None:
    print(HEADER, end="")
    for path in map(Path, sys.argv[1:]):
        try:
            print(theorem(path), end="")
        except KeyError as key:
            sys.exit(f"{path}: the key {key} is missing")
        except (OSError, TypeError, ValueError) as error:
            sys.exit(f"{path}: {error}")


if __name__ == "__main__":
    main()
