"""Methods of high order for the benchmark, as JSON tables."""

import math
from decimal import Decimal, localcontext
from fractions import Fraction
from typing import Any

Table = dict[str, Any]


def extrapolated_midpoint(levels: int) -> Table:
    """An explicit method of order 2 * levels with levels^2 + 1 stages, in fractions."""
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


def legendre(degree: int, x: Decimal) -> list[Decimal]:
    """The Legendre polynomials at x, up to that degree."""
    values = [Decimal(1), x]
    for n in range(1, degree):
        values.append(((2 * n + 1) * x * values[n] - n * values[n - 1]) / (n + 1))
    return values


def gauss(stages: int, digits: int) -> Table:
    """Gauss collocation, of order 2 * stages, in decimals."""
    with localcontext() as context:
        context.prec = digits + 30
        points = []
        for k in range(stages):
            x = Decimal(-math.cos(math.pi * (k + 0.75) / (stages + 0.5)))
            for _ in range(12):
                *_lower, before, value = legendre(stages, x)
                x -= value * (x * x - 1) / (stages * (x * value - before))
            points.append(legendre(stages, x))
        b = [(1 - p[1] ** 2) / (stages * p[stages - 1]) ** 2 for p in points]
        c = [(1 + p[1]) / 2 for p in points]
        # Each Lagrange polynomial as a Legendre series, integrated term by term.
        matrix = [
            [
                weight * (node + sum(q[n] * (p[n + 1] - p[n - 1]) / 2 for n in range(1, stages)))
                for q, weight in zip(points, b)
            ]
            for p, node in zip(points, c)
        ]

        def written(row: list[Decimal]) -> list[str]:
            return [f"{value:.{digits - 1}e}" for value in row]

        return {"A": [written(row) for row in matrix], "b": written(b), "c": written(c)}


def with_slip(text: str, place: int) -> str:
    """The decimal with another significant digit at that place, counted from 1."""
    digits = [k for k, character in enumerate(text) if character.isdigit()]
    first = next(n for n, k in enumerate(digits) if text[k] != "0")
    k = digits[first + place - 1]
    return f"{text[:k]}{(int(text[k]) + 3) % 10}{text[k + 1:]}"
