from fractions import Fraction as F
"""A = [[9]]"""
half = F(1, 2)
tableau = dict(
    A=[[], [half], [0, Fraction("1/2")],  # ragged
       [0, 0, 1],],
    b=(F(1, 6), F(1, 3), F(1, 3), F(1)/6),
)
