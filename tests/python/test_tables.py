"""What goes into check and comes out of it, and the other commands."""

import copy
import itertools
import json
import os
import pickle
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import mpmath
import numpy as np
import pytest
import sympy

import rkproof

TYPO = Path(__file__).parents[1] / "data/cases/rkf45-digit-typo/bad.json"


def command(*words):
    """What the C++ program prints."""
    words = [os.environ["RKPROOF_PROGRAM"], *map(str, words)]
    return subprocess.run(words, capture_output=True, text=True).stdout.rstrip("\n")


def kutta(number, last=1):
    """Kutta's method of order 3, with number(p, q) for p/q."""
    return {"A": [[], [number(1, 2)], [number(-1, 1), number(2, 1)]],
            "b": [number(1, 6), number(2, 3), number(last, 6)], "order": 3}


@pytest.mark.parametrize("number, verdict, digits", [
    (Fraction, "proved", None),
    (lambda p, q: f"{p}/{q}", "proved", None),
    (sympy.Rational, "proved", None),
    (lambda p, q: Fraction(np.int64(p), np.int32(q)), "proved", None),
    (lambda p, q: p / q, "holds", 16),
    (lambda p, q: np.array(p / q), "holds", 16),
    (lambda p, q: np.float32(p / q), "holds", 7),
    (lambda p, q: Decimal(p) / q, "holds", 27),
    (lambda p, q: mpmath.mpf(p) / q, "holds", 16),
    (lambda p, q: mpmath.fdiv(p, q, dps=50), "holds", 50),
    (lambda p, q: sympy.Rational(p, q).evalf(40), "holds", 40),
])
def test_each_type_of_number(number, verdict, digits):
    report = rkproof.check(**kutta(number))
    assert report.verdict == verdict, report
    assert report.digits == (digits and pytest.approx(digits, abs=2))
    wrong = rkproof.check(**kutta(number, last=2))
    assert [finding.entry for finding in wrong.findings if finding.repair] == ["b[3]"]


def test_a_float_is_rounded_to_its_type_however_short():
    assert rkproof.check(A=[[], [0.501]], b=[0, 1], order=2).verdict == "fails"
    assert rkproof.check(A=[[], [0.4]], b=[-0.25, 1.25], order=2).verdict == "holds"


@pytest.mark.parametrize("number", [np.float32, np.longdouble, lambda x: sympy.Float(x, 30)])
def test_a_changed_or_copied_table_keeps_the_type_of_its_floats(number):
    table = rkproof.Table(A=[[], [number("0.5")], [-1, 2]],
                          b=[number(x) for x in ("0.1667", "0.6666", "0.1667")], order=3)
    for twin in table, table.replace(name="twin"), pickle.loads(pickle.dumps(table)):
        assert rkproof.check(twin).verdict == "fails"


def test_any_real_number_of_sympy():
    x = sympy.Symbol("x")
    roots = [sympy.GoldenRatio, sympy.CRootOf(x**5 - x - 1, 0), *sympy.solve(x**3 - 3 * x + 1)]
    for node, digits in [(root, 90) for root in roots] + [(0.3 * sympy.sqrt(2), 15)]:
        report = rkproof.check(A=[[], [node]], b=[1 - 1 / (2 * node), 1 / (2 * node)], order=2,
                               digits=digits)
        assert report.verdict == "holds", report


def test_arrays_and_matrices_go_in_as_they_are():
    exact = rkproof.tableau("dopri5")
    for dtype in np.float32, np.float64:
        report = rkproof.check(A=np.array(exact.A, dtype), b=np.array(exact.b, dtype), order=5)
        assert report.verdict == "holds", report
    quarter, root = sympy.Rational(1, 4), sympy.sqrt(3) / 6
    A = sympy.Matrix([[quarter, quarter - root], [quarter + root, quarter]])
    report = rkproof.check(A=A, b=sympy.Matrix([1, 1]) / 2, c=A * sympy.ones(2, 1))
    assert (report.verdict, report.order) == ("proved", 4)
    assert rkproof.check(A=mpmath.matrix(A.evalf().tolist()), b=np.ones((1, 2)) / 2, order=4)


def test_other_kinds():
    assert rkproof.check(kind="splitting", a=[0.5, 0.5], b=[1, 0]).order == 2
    assert not rkproof.check(kind="multistep", alpha=[0, -1, 1], beta=[-0.5, 1.4, 0], order=2)
    assert rkproof.check(derivative=2, offsets=range(-1, 2), weights=[1, -2, 1]).accuracy == 2
    report = rkproof.check(kind="additive", parts=[
        {"name": "explicit", "A": [[], [0.5]], "b": [0, 1]},
        rkproof.Table(name="implicit", A=[[], [0, 0.5]], b=[0, 1])])
    assert (report.order, report.part_orders) == (2, {"explicit": 2, "implicit": 2})


def test_a_report_is_what_the_command_prints():
    report = rkproof.check(TYPO)
    assert not report and report.ok is False
    assert str(report) == command("check", TYPO)
    table = json.loads(command("check", TYPO, "--format", "json"))["tables"][0]
    assert report.to_dict() == {**table, "ok": False}
    assert report.findings[-1].entry == report["findings"][-1]["entry"] == "A[6,3]"
    assert report.findings[-1].line > 0 and report.accuracy is None
    assert rkproof.check(rkproof.read(TYPO)[0]).findings == report.findings
    twin = pickle.loads(pickle.dumps(report))
    assert not twin and twin.findings[-1].entry == "A[6,3]"


def test_pytest_shows_the_whole_report(tmp_path):
    (tmp_path / "test_it.py").write_text(
        f"import rkproof\ndef test_it():\n    r = rkproof.check({str(TYPO)!r})\n    assert r, r\n")
    run = subprocess.run([sys.executable, "-m", "pytest", tmp_path], capture_output=True, text=True)
    assert run.returncode == 1
    assert all(line in run.stdout for line in rkproof.check(TYPO).splitlines())


def test_a_file_of_several_tables(tmp_path):
    path = tmp_path / "two.json"
    path.write_text(json.dumps({"right": kutta(lambda p, q: p / q),
                                "wrong": kutta(lambda p, q: p / q, last=2)}, indent=1))
    report = rkproof.check(path)
    assert report.verdict == "fails" and not report
    assert [(table.name, table.ok) for table in report.tables] == [("right", True),
                                                                   ("wrong", False)]
    assert rkproof.check(f"{path}#right")


def test_reading_options(tmp_path):
    path = tmp_path / "heun.json"
    path.write_text('{"m": [[], [1]], "w": [0.5, 0.5], "spare": [1, 2]}')
    assert rkproof.check(path, names={"A": "m", "b": "w"}).unread == ["spare"]
    with pytest.raises(ValueError, match="'spare' is not read"):
        rkproof.check(path, names="A=m,b=w", strict=True)


def test_a_trace_that_is_not_runge_kutta_never_passes(tmp_path):
    path = tmp_path / "trace.txt"
    path.write_text("step 0 1\nf 0 1 0\nu 0.9 1\n")
    assert rkproof.check(rkproof.read(path)[0]).findings[0].kind == "not-runge-kutta"


def test_tables():
    table = rkproof.tableau("rk4")
    assert table.b == tuple(Fraction(k, 6) for k in (1, 2, 2, 1))
    assert (table.kind, table.stages, table.order, table.b_embedded) == ("butcher", 4, 4, None)
    assert str(table) == command("tableau", "rk4")
    assert table.format("latex", 9).rstrip() == command("tableau", "rk4", "--format", "latex",
                                                        "--digits", 9)
    assert rkproof.check(**table) and rkproof.check(json.loads(table.format("json")))
    assert not rkproof.check(table, b=[0, 0, 0, 1])
    assert not rkproof.check(table, against="rk38")
    twin = copy.deepcopy(table)
    twin.order = 5
    assert not rkproof.check(twin) and table.order == 4
    assert float(rkproof.Table(A=[["sqrt(4/9*3)"]], b=[1]).A[0][0]) == pytest.approx(1.1547005)


def test_weights():
    stencil = rkproof.weights(2, offsets=[-1, 0, 0.5, "2"])
    expected = sympy.finite_diff_weights(2, [-1, 0, sympy.Rational(1, 2), 2], 0)[-1][-1]
    assert list(stencil.weights) == expected
    assert rkproof.weights(derivative=2, accuracy=2).weights == (1, -2, 1)
    assert rkproof.check(stencil).verdict == "proved"


@pytest.mark.parametrize("method", ["dopri5", 6, TYPO])
def test_analyze(method):
    analysis = rkproof.analyze(method)
    assert str(analysis) == command("analyze", method)
    assert analysis.to_dict() == json.loads(command("analyze", method, "--format", "json"))
    assert float(analysis.stability.real_interval) > 2


def test_verify():
    result = rkproof.verify(range(1, 5))
    assert result and result.ok
    assert [order.rank for order in result.orders] == [0, 1, 2, 3]
    assert str(result) == command("verify", "1..4")
    assert not rkproof.verify(3, as_published=True)


LOOP = []
LOOP.append(LOOP)


@pytest.mark.parametrize("members, cause", [
    ({"oder": 2}, "is 'order' meant"),
    ({"alpha": [1]}, "has no key 'alpha'"),
    ({"kind": "runge"}, "no kind 'runge'"),
    ({"b": [0, "1/0"]}, r"^b\[2\]: "),
    ({"b": [0, '1"]}']}, r"^b\[2\]: "),
    ({"b": [0, "\ud800\0"]}, r"^b\[2\]: "),
    ({"b": [0, float("nan")]}, r"^b\[2\]: nan is not a finite"),
    ({"b": np.array([0, np.inf], "float32")}, r"^b\[2\]: inf is not a finite"),
    ({"b": [0, mpmath.inf]}, "not a finite"),
    ({"b": [0, Decimal("NaN")]}, r"^b\[2\]: "),
    ({"b": [0, 1j]}, "not a real number"),
    ({"b": [0, True]}, "not a real number"),
    ({"b": [0, None]}, "not a real number"),
    ({"b": {0, 1}}, "not a real number"),
    ({"b": [0, sympy.Symbol("pi")]}, "free symbol"),
    ({"b": [0, sympy.I]}, "not a finite real"),
    ({"b": [0, sympy.oo]}, "not a finite real"),
    ({"b": [0, sympy.nan]}, "not a finite real"),
    ({"b": np.ma.array([0, 1], mask=[False, True])}, r"^b\[2\]: "),
    ({"b": np.array([0, 1], "timedelta64[s]")}, r"^b\[1\]: "),
    ({"A": np.broadcast_to(0.0, (10**6, 10**6))}, "limit"),
    ({"b": [0, 1, 0, 0]}, "4"),
    ({"b": None}, "b"),
    ({"A": LOOP}, r"^A\[1,1\]: "),
    ({"A": 3}, "must be an array"),
    ({"b": [0, 1 << 10**6]}, "limit"),
    ({"b": [0, "9^9^9^9"]}, "limit"),
    ({"b": [0, Decimal("1e999999999")]}, "limit"),
    ({"b": [0, mpmath.mpf("1e999999999")]}, "limit"),
    ({"b": itertools.count()}, "limit"),
    ({"A": [[]] * 5000, "b": [0] * 5000}, "limit"),
    ({"order": 10**30}, "order must be a whole number"),
    ({"order": 2.0}, "order must be a whole number"),
    ({"digits": -1}, "digits must be"),
    ({"embedded_order": 1}, "embedded"),
    ({"against": "no such method"}, "neither"),
], ids=lambda value: value if isinstance(value, str) else "")
def test_bad_arrays(members, cause):
    with pytest.raises(ValueError, match=cause):
        rkproof.check(**{"A": [[], [0.5]], "b": [0, 1], **members})


@pytest.mark.parametrize("call, cause", [
    (lambda: rkproof.check(), "give a table"),
    (lambda: rkproof.check(np.eye(2)), "by keyword"),
    (lambda: rkproof.check(print), "traced first"),
    (lambda: rkproof.check("rk4", b=[1]), "does not apply"),
    (lambda: rkproof.read("missing\udcff.json"), "missing"),
    (lambda: rkproof.check(Path("rk4")), "No such file"),
    (lambda: rkproof.read("a\0b"), "null"),
    (lambda: rkproof.read(TYPO, layout="scroll"), "no layout"),
    (lambda: rkproof.tableau(10**9), "whole number"),
    (lambda: rkproof.tableau("rk4").format("braille"), "no format"),
    (lambda: rkproof.verify(range(1, 10**15)), "limit"),
    (lambda: rkproof.verify([0, 1]), "whole number"),
    (lambda: rkproof.verify([]), "no order"),
    (lambda: rkproof.weights(1), "either"),
    (lambda: rkproof.weights(1, offsets=[0, 0]), "offset"),
    (lambda: rkproof.weights(1, offsets=range(10**9)), "limit"),
    (lambda: rkproof.analyze(rkproof.weights(1, 2)), "stencil"),
    (lambda: rkproof.probe(print, 15), "limit"),
])
def test_bad_calls(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()
