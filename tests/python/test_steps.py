"""trace and probe, on SciPy's solvers and on steps written here."""

import numpy as np
import pytest
from scipy.integrate import DOP853, RK23, RK45, Radau
from scipy.optimize import fsolve

import rkproof


def scipy_step(method):
    def step(f, t, u, h):
        solver = method(f, t, u, t + h, first_step=h, rtol=1e9, atol=1e9)
        solver.step()
        return solver.y
    return step


def radau_step(method, newton_tol):
    def step(f, t, u, h):
        solver = method(f, t, u, t + h, first_step=h, rtol=1e3, atol=1e3, jac=f.jacobian)
        solver.newton_tol = newton_tol
        solver.step()
        assert solver.t == t + h
        return solver.y
    return step


def rk4(f, t, u, h):
    k1 = f(t, u)
    k2 = f(t + h / 2, u + h / 2 * k1)
    k3 = f(t + h / 2, u + h / 2 * k2)
    k4 = f(t + h, u + h * k3)
    return u + h / 6 * (k1 + 2 * k2 + 2 * k3 + k4)


def entries(report):
    return [finding.entry for finding in report.findings if finding.kind == "entry"]


@pytest.mark.parametrize("method", [RK23, RK45, DOP853])
def test_scipy_runs_the_table_that_it_declares(method):
    table = rkproof.trace(scipy_step(method))
    assert table.stages == method.n_stages + 1
    assert np.array_equal(np.array(table.b[:-1], dtype=float), method.B)
    report = rkproof.check(table, order=method.order, digits=13)
    assert report, report
    assert (report.verdict, report.order) == ("holds", method.order)
    assert not rkproof.check(table, order=method.order + 1)


@pytest.mark.parametrize("method", [RK23, RK45, DOP853])
def test_the_probe_agrees(method):
    report = rkproof.probe(scipy_step(method), method.order)
    assert (report.verdict, report.order) == ("holds", method.order), report
    report = rkproof.probe(scipy_step(method), method.order + 1)
    assert (report.verdict, report.order) == ("fails", method.order), report


@pytest.mark.parametrize("stages", [10, 30])
def test_a_chebyshev_recurrence_in_single_precision_has_a_table(stages):
    def step(f, t, u, h):
        short = h / stages**2
        old = u.astype("float32")
        u = old + short * f(t, old)
        for j in range(1, stages):
            old, u = u, 2 * u - old + 2 * short * f(t + j * j * short, u)
        return u

    report = rkproof.check(rkproof.trace(step), order=1, digits=5)
    assert report, report


def test_a_typo_in_a_subclass_is_named():
    class Mistyped(RK45):
        A = RK45.A.copy()
        A[4, 1] = -25630 / 2187

    report = rkproof.check(rkproof.trace(scipy_step(Mistyped)), order=5)
    assert report.verdict == "fails"
    assert entries(report) == ["A[5,2]"]
    expected = next(finding.expected for finding in report.findings if finding.kind == "entry")
    assert float(rkproof.Expression(expected)) == pytest.approx(-25360 / 2187, rel=1e-13)
    assert not rkproof.probe(scipy_step(Mistyped), 5)


def test_an_error_estimate_gives_the_embedded_row():
    def step(f, t, u, h):
        solver = RK45(f, t, u, t + h, first_step=h, rtol=1e9, atol=1e9)
        solver.step()
        return solver.y, h * solver.K.T @ solver.E

    report = rkproof.check(rkproof.trace(step), order=5, embedded_order=4)
    assert report, report


def test_error_control_is_refused_but_a_guess_at_the_step_size_is_harmless():
    def controlled(f, t, u, h):
        solver = RK45(f, t, u, t + h, first_step=h)
        solver.step()
        return solver.y

    def guessing(f, t, u, h):
        solver = RK45(f, t, u, t + h, rtol=1e9, atol=1e9)
        solver.h_abs = h
        solver.step()
        return solver.y

    with pytest.raises(rkproof.NotRungeKutta, match="error control"):
        rkproof.trace(controlled)
    assert rkproof.check(rkproof.trace(guessing), order=5, against="dopri5")


def test_radau_has_order_5_once_its_iteration_converges():
    report = rkproof.probe(radau_step(Radau, 1e-14), 5)
    assert (report.verdict, report.order) == ("holds", 5), report
    report = rkproof.probe(radau_step(Radau, 1e-14), 6)
    assert (report.verdict, report.order) == ("fails", 5), report
    assert not rkproof.probe(radau_step(Radau, 0.03), 5)
    with pytest.raises(rkproof.NotRungeKutta, match="probe"):
        rkproof.trace(radau_step(Radau, 1e-14))


def test_a_typo_in_radau_fails(monkeypatch):
    from scipy.integrate._ivp import radau
    monkeypatch.setattr(radau, "MU_REAL", radau.MU_REAL + 1e-3)
    assert rkproof.probe(radau_step(Radau, 1e-14), 5).verdict == "fails"


def test_a_step_that_calls_a_root_finder():
    def midpoint(f, t, u, h):
        return u + h * fsolve(lambda k: k - f(t + h / 2, u + h / 2 * k), f(t, u))

    report = rkproof.probe(midpoint, 2, digits=7)
    assert (report.verdict, report.order) == ("holds", 2), report


def test_a_rosenbrock_step_needs_the_time_derivative():
    def rosenbrock(share):
        def step(f, t, u, h):
            matrix = np.eye(len(u)) - h / 2 * f.jacobian(t, u)
            return u + h * np.linalg.solve(matrix, f(t, u) + share * h * f.time_derivative(t, u))
        return step

    assert rkproof.probe(rosenbrock(0.5), 2)
    assert rkproof.probe(rosenbrock(0), 2).findings[0].entry == "c"
    assert rkproof.probe(rosenbrock(0), 2, autonomous=True)


def test_ways_of_writing_a_right_step():
    def single(f, t, u, h):
        return rk4(f, np.float32(t), u.astype(np.float32), np.float32(h))

    def in_place(f, t, u, h):
        u[:] = rk4(f, t, u, h)

    def columns(f, t, u, h):
        return rk4(f, t, u[:, None], h)

    def overwriting(f, t, u, h):
        total, stage = u.copy(), u.copy()
        for node, weight, onward in (0, 6, 0.5), (0.5, 3, 0.5), (0.5, 3, 1), (1, 6, 0):
            k = f(t + node * h, stage)
            k *= h
            total += k / weight
            np.add(u, onward * k, out=stage)
        return list(total)

    for step in single, in_place, columns, overwriting:
        for report in rkproof.check(rkproof.trace(step), order=4), rkproof.probe(step, 4):
            assert report.verdict == "holds", report
            assert (report.digits < 10) == (step is single), report


def test_faults_in_the_stepping_code():
    def aliased(f, t, u, h):
        stage = u
        stage += h / 2 * f(t, u)
        return u + h * f(t + h / 2, stage)

    def limited(f, t, u, h):
        return np.maximum(rk4(f, t, u, h), 0)

    assert not rkproof.check(rkproof.trace(aliased), order=2)
    with pytest.raises(rkproof.NotRungeKutta, match="limiter"):
        rkproof.trace(limited)
    assert not rkproof.probe(aliased, 2)
    assert not rkproof.probe(limited, 4)
    assert issubclass(rkproof.NotRungeKutta, ValueError)


@pytest.mark.parametrize("run", [rkproof.trace, lambda step: rkproof.probe(step, 1)])
class TestMisuse:
    @pytest.mark.parametrize("error", [KeyError("mine"), KeyboardInterrupt(), SystemExit(3)])
    def test_an_exception_arrives_unchanged(self, run, error):
        def step(f, t, u, h):
            raise error

        with pytest.raises(type(error)) as caught:
            run(step)
        assert caught.value is error
        assert caught.traceback[-1].name == "step"

    @pytest.mark.parametrize("step, cause", [
        (None, "must be a function"),
        (lambda f, t, u, h: None, "must return"),
        (lambda f, t, u, h: "u", "real numbers"),
        (lambda f, t, u, h: u[1:], "shape"),
        (lambda f, t, u, h: u * 1j, "real numbers"),
        (lambda f, t, u, h: [u, [1]], "real numbers"),
        (lambda f, t, u, h: f(u, t), r"f\(t, u\)"),
        (lambda f, t, u, h: f(t, u[:2]), "shape"),
    ])
    @pytest.mark.filterwarnings("ignore:Creating an ndarray")
    def test_a_malformed_step(self, run, step, cause):
        with pytest.raises(ValueError, match=cause):
            run(step)

    def test_f_outlives_the_step(self, run):
        kept = []

        def step(f, t, u, h):
            kept.append((f, u))
            return rk4(f, t, u, h)

        run(step)
        f, u = kept[0]
        assert f(0, u).shape == u.shape


def test_ctrl_c_during_a_second_try_is_not_swallowed():
    def euler(f, t, u, h):
        if abs(u[3]) > 0.4:
            raise KeyboardInterrupt
        return u + h * f(t, u)

    with pytest.raises(KeyboardInterrupt):
        rkproof.probe(euler, 2)
