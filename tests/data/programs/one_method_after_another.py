import numpy as np


def load(which="all"):
    """Returns a method.

        >>> A = np.array([[7]])
    """
    from sympy import Rational, sqrt

    known = {}
    half = Rational(1, 2)
    one = Rational(1, 1)

    # ------------------------------
    A = np.array([one])
    b = np.array([one])
    known["BE"] = Method(A, b, name="Implicit Euler")

    # ------------------------------
    A = np.array([[0, 0], [one, 0]])
    b = np.array([half, half])
    bhat = np.array([one, 0])
    known["HE"] = Pair(A, b, bhat, name="Heun-Euler", about=r"""b = [2, 3]""")

    # ------------------------------
    c = np.array([half - sqrt(3) / 6, half + sqrt(3) / 6])
    A = np.array([[one / 4, one / 4 - sqrt(3) / 6], [one / 4 + sqrt(3) / 6, one / 4]])
    b = np.array([half, half])
    known["GL2"] = Method(A=A, b=b, c=c, name="Gauss")

    # ------------------------------
    A = np.zeros((3, 3), dtype=object)
    A[1, 0] = half
    A[2, :2] = [-1, 2]
    b = np.array([1, 4, 1]) / (6 * one)
    known["K3"] = Method(A, b)

    if which == "all":
        return known
    return known[which]
