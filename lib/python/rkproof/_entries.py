"""Python's numbers as the text that the library reads, and back."""

from __future__ import annotations

import math
import numbers
import sys
from decimal import Decimal, InvalidOperation
from fractions import Fraction
from typing import Any, Union

from . import _core
from ._arguments import InputError, LimitError, shown

DOUBLE_BITS = sys.float_info.mant_dig
# 100 digits, which is what the library keeps of a formula such as 2^(1/3).
EVALUATED_BITS = 333


class Expression(str):
    """An entry such as "1/2-sqrt(3)/6". float() gives its value."""

    __module__ = "rkproof"

    def __float__(self) -> float:
        return _core.to_float(self)


class BinaryFloat(Decimal):
    """The print of a float that is no double. It goes back in as rounded to its own type."""

    bits: int

    def __new__(cls, text: str, bits: int) -> BinaryFloat:
        value = super().__new__(cls, text)
        value.bits = bits
        return value

    def __reduce__(self) -> Any:
        return BinaryFloat, (str(self), self.bits)


Entry = Union[Fraction, float, Decimal, Expression]


def entry_from_text(text: str, is_fraction: bool, float_bits: int) -> Entry:
    if float_bits == DOUBLE_BITS:
        return float(text)
    if float_bits > 0:
        return BinaryFloat(text, float_bits)
    if is_fraction:
        # Through Decimal, since int() refuses very long text.
        numerator, _, denominator = text.partition("/")
        return Fraction(int(Decimal(numerator)), int(Decimal(denominator or 1)))
    try:
        value = Decimal(text)
    except InvalidOperation:
        return Expression(text)
    return value if value.is_finite() else Expression(text)


def _integer_text(value: int) -> str:
    if value.bit_length() > 4 * _core.most_digits:
        raise LimitError(f"the number has more than {_core.most_digits} digits, which is the limit")
    return str(Decimal(value))


def _float_text(value: float) -> str:
    if not math.isfinite(value):
        raise InputError(f"{value} is not a finite number")
    return repr(value)


def _numpy_text(numpy: Any, value: Any) -> tuple[str, int]:
    if not numpy.isfinite(value):
        raise InputError(f"{value} is not a finite number")
    bits = int(numpy.finfo(value.dtype).nmant) + 1
    shortest = numpy.format_float_scientific(value, unique=True, trim="-")
    return (repr(float(shortest)) if bits <= DOUBLE_BITS else shortest), bits


def _multiprecision_text(value: Any) -> tuple[str, int]:
    """For a float of mpmath or SymPy, which has at least the precision that its mantissa fills."""
    sign, mantissa, exponent, size = value._mpf_
    if mantissa == 0 and exponent != 0:
        raise InputError(f"{value} is not a finite number")
    bits = max(value._prec if hasattr(value, "_prec") else value.context.prec, size)
    if max(bits, abs(exponent + size)) > 4 * _core.most_digits:
        raise LimitError("the precision or the size of the number is past the limit")
    if bits == DOUBLE_BITS and abs(exponent + size) < 1000:
        return repr(float(value)), bits
    libmp = sys.modules["mpmath"].libmp
    return libmp.to_str(value._mpf_, libmp.repr_dps(bits)), bits


def _sympy_text(sympy: Any, value: Any) -> tuple[str, int]:
    """A formula as it is, if it is exact and the library can read it; otherwise its value."""
    if value.free_symbols:
        raise InputError(f"{shown(value)} holds a free symbol")
    floats = value.atoms(sympy.Float)
    if not floats:
        text = str(value.subs(sympy.E, sympy.Symbol("exp(1)")))
        try:
            _core.require_number(text)
            return text, 0
        except LimitError:
            raise
        except InputError:
            pass
    # A formula is only as good as its coarsest float.
    bits = min((number._prec for number in floats), default=EVALUATED_BITS)
    real, imaginary = value.evalf(bits // 3 + 10).as_real_imag()
    # A real root in radicals, as of a cubic, can keep a trace of an imaginary part.
    if not (real.is_Number and imaginary.is_Number and real.is_finite and imaginary.is_finite
            and abs(imaginary) * 2**bits <= abs(real)):
        raise InputError(f"{shown(value)} is not a finite real number")
    return _multiprecision_text(sympy.Float(real, precision=bits))


def text_of_entry(value: Any) -> tuple[str, int]:
    """The text of a number, and its precision in bits if it is a binary float, or else 0."""
    # A value of these packages shows that they are loaded, so they are never imported here.
    numpy, sympy = sys.modules.get("numpy"), sys.modules.get("sympy")
    if isinstance(value, float):
        return _float_text(float(value)), DOUBLE_BITS
    if isinstance(value, (str, Decimal)):
        return str(value), value.bits if isinstance(value, BinaryFloat) else 0
    if isinstance(value, numbers.Rational) and not isinstance(value, bool):
        text = _integer_text(int(value.numerator))
        below = int(value.denominator)
        return (text if below == 1 else f"{text}/{_integer_text(below)}"), 0
    if numpy and isinstance(value, numpy.floating):
        return _numpy_text(numpy, value)
    if sympy and isinstance(value, sympy.Expr) and not value.is_Float:
        return _sympy_text(sympy, value)
    if hasattr(value, "_mpf_"):
        return _multiprecision_text(value)
    raise InputError(f"{shown(value)} is not a real number")
