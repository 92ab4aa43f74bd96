"""The errors, and the checks that keep bad arguments away from the C++ library."""

from __future__ import annotations

import operator
import os
import reprlib
from typing import Any


class InputError(ValueError):
    """Bad input. The message names the place, where there is one, and the cause."""

    __module__ = "rkproof"


class LimitError(InputError):
    """Input past a stated limit."""

    __module__ = "rkproof"


class NotRungeKutta(InputError):
    """A step is not an explicit Runge-Kutta step. The message says what was seen."""

    __module__ = "rkproof"


def shown(value: object) -> str:
    """A short picture of any value, for a message."""
    try:
        return reprlib.repr(value)
    except ValueError:  # Python refuses to print a very long integer.
        return f"a very long {type(value).__name__}"


def whole_number(name: str, value: Any, least: int, most: int) -> int:
    try:
        number = operator.index(value)
    except TypeError:
        number = least - 1
    if isinstance(value, bool) or not least <= number <= most:
        raise InputError(
            f"{name} must be a whole number from {least} to {most}, not {shown(value)}")
    return number


def as_bytes(name: str, value: Any) -> bytes:
    """A word or a path as the command line would receive it."""
    try:
        encoded = os.fsencode(value)
    except (TypeError, UnicodeError):
        raise InputError(f"{name} must be a string or a path, not {shown(value)}") from None
    if b"\0" in encoded:
        raise InputError(f"{name} holds a null character")
    return encoded
