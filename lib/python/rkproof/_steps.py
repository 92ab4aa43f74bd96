"""Checks of the code that takes a step. Only these need NumPy."""

from __future__ import annotations

import importlib
from collections.abc import Callable
from typing import Any

from . import _core
from ._arguments import InputError, shown, whole_number
from ._results import Report
from ._table import Table

# A NumPy array. The name is not imported, so that the rest of the package works without NumPy.
Array = Any


def _real_array(numpy: Any, what: str, value: Any) -> Array:
    try:
        array = numpy.asarray(value)
    except (TypeError, ValueError):
        array = None
    if array is None or array.dtype.kind not in "fiu":
        raise InputError(f"{what} must be an array of real numbers, not {shown(value)}")
    return array


def _components(what: str, array: Array, size: int) -> list[float]:
    if array.size != size or size not in array.shape:
        raise InputError(
            f"{what} has the shape {array.shape}, but the problem has {size} components")
    values: list[float] = array.astype(float).ravel().tolist()
    return values


class RightHandSide:
    """The f that a step is given. Each call returns a new array."""

    __module__ = "rkproof"

    def __init__(self, numpy: Any, problem: _core.RightHandSide, size: int) -> None:
        self._numpy = numpy
        self._problem = problem
        self._size = size

    def __call__(self, t: float, u: Array) -> Array:
        """du/dt, with the shape of u."""
        time, state, components = self._arguments(t, u)
        return self._like(state, self._problem.derivative(time, components)).reshape(state.shape)

    def jacobian(self, t: float, u: Array) -> Array:
        """The matrix df/du. Only `probe` allows this."""
        time, state, components = self._arguments(t, u)
        return self._like(state, self._problem.linearise(time, components)[0])

    def time_derivative(self, t: float, u: Array) -> Array:
        """df/dt at fixed u, which a Rosenbrock method needs. Only `probe` allows this."""
        time, state, components = self._arguments(t, u)
        return self._like(state, self._problem.linearise(time, components)[1]).reshape(state.shape)

    def _arguments(self, t: Any, u: Any) -> tuple[float, Array, list[float]]:
        time = _real_array(self._numpy, "the time in f(t, u)", t)
        if time.size != 1:
            raise InputError("the time must be one number: f is called as f(t, u)")
        state = _real_array(self._numpy, "the argument of f", u)
        return float(time.item()), state, _components("the argument of f", state, self._size)

    def _like(self, state: Array, values: object) -> Array:
        """A step that works in single precision stays there, as it would with the user's own f."""
        return self._numpy.array(values, "float32" if state.dtype == "float32" else float)


Step = Callable[[RightHandSide, float, Array, float], Any]


def _adapted(step: Step) -> Callable[..., tuple[list[float], list[float]]]:
    if not callable(step):
        raise InputError(f"the step must be a function step(f, t, u, h), not {shown(step)}")
    numpy = importlib.import_module("numpy")

    def run(problem: _core.RightHandSide, t: float, start: list[float],
            h: float) -> tuple[list[float], list[float]]:
        def components(what: str, value: Any) -> list[float]:
            return _components(what, _real_array(numpy, what, value), len(start))

        u = numpy.array(start)
        result = step(RightHandSide(numpy, problem, len(start)), t, u, h)
        if result is None and u.tolist() == start:
            raise InputError("the step must return the new u, or change u in place")
        if isinstance(result, tuple) and len(result) == 2:
            return (components("the result of the step", result[0]),
                    components("the error estimate", result[1]))
        return components("the result of the step", u if result is None else result), []

    return run


def _name_of(step: Step) -> str:
    name = getattr(step, "__name__", None)
    return name if isinstance(name, str) and name.isidentifier() else "step"


def trace(step: Step) -> Table:
    """The table that an explicit step really computes, for `check` or `analyze`.

    step(f, t, u, h) takes one step of exactly h, calls f(t, u) on NumPy arrays, and returns the new
    u. If it returns (u, error estimate), the table has an embedded row. It is called several times,
    so it should make a new solver each time. What it raises passes through.

    Raises NotRungeKutta, with what was seen, for a step that has no such table.
    """
    return Table._wrap(_core.trace(_adapted(step)), _name_of(step))


def probe(step: Step, order: int, *, digits: int | None = None, autonomous: bool = False) -> Report:
    """Tests the conditions for `order` on any one-step method, and names the first failing tree.

    The step is as for `trace`, but may iterate, and use f.jacobian(t, u) and
    f.time_derivative(t, u). The verdict is at best "holds". `digits` demands that many digits, and
    accepts an error of iteration or differencing that leaves as many. With `autonomous`, f does not
    depend on t.
    """
    order = whole_number("order", order, 1, _core.highest_order)
    if digits is not None:
        digits = whole_number("digits", digits, 1, _core.most_digits)
    return Report._of_table(
        _core.probe(_adapted(step), _name_of(step).encode(), order, digits, bool(autonomous)))
