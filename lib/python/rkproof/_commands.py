"""The functions that do what the commands of the same names do."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable, Mapping
from typing import Any, Union

from . import _core
from ._arguments import InputError, LimitError, as_bytes, shown, whole_number
from ._entries import text_of_entry
from ._results import Report, Result
from ._table import Table, items_of, vector_of

Path = Union[str, "os.PathLike[str]"]
# A table, its JSON keys, the name or order of a built-in or Taylor method, or a file.
Method = Union[Mapping[str, Any], Path, int]
Names = Union[str, Mapping[str, str], None]


def _read_options(layout: str | None, kind: str | None, names: Names) -> _core.ReadOptions:
    if isinstance(names, Mapping):
        names = ",".join(f"{key}={name}" for key, name in names.items())
    words = {"layout": layout, "kind": kind, "names": names}
    return _core.ReadOptions(
        *(b"" if word is None else as_bytes(key, word) for key, word in words.items()))


def _method_name(method: Any) -> bytes:
    if isinstance(method, (str, bytes, os.PathLike)):
        return as_bytes("the method", method)
    if not hasattr(method, "__index__") or getattr(method, "ndim", 0) > 0:
        raise InputError(
            f"a method is a table, a name or a path, not {shown(method)}; "
            + ("a step must be traced first" if callable(method) else "give arrays by keyword"))
    return b"%d" % whole_number("the order", method, 1, _core.highest_taylor_order)


def _located(name: bytes, given: object) -> bytes:
    """A word may be the name of a built-in method, but a path object is always a file."""
    return os.path.join(b".", name) if isinstance(given, os.PathLike) else name


def _table_of(method: Method) -> Table:
    if isinstance(method, Table):
        return method
    if isinstance(method, Mapping):
        return Table(**{str(key): value for key, value in method.items()})
    return tableau(method)


def tableau(method: Method, *, layout: str | None = None, kind: str | None = None,
            names: Names = None) -> Table:
    """The table of a built-in method ("dopri5"), a Taylor method (8), or a file ("rk.c#name")."""
    if isinstance(method, Mapping):
        return _table_of(method)
    name = _method_name(method)
    handle = _core.method(_located(name, method), _read_options(layout, kind, names))
    return Table._wrap(handle, os.fsdecode(name))


def read(path: Path, *, layout: str | None = None, kind: str | None = None,
         names: Names = None) -> list[Table]:
    """The tables of a file in any layout, with a warning for any that is passed over.

    The keywords are the flags of the same names; `names` may be a dictionary.
    """
    name = as_bytes("the path", path)
    handles, notes = _core.read(_located(name, path), _read_options(layout, kind, names))
    for note in notes:
        warnings.warn(note, stacklevel=2)
    return [Table._wrap(handle, os.fsdecode(name)) for handle in handles]


def check(table: Method | None = None, /, *, order: int | None = None,
          embedded_order: int | None = None, dense_order: int | None = None,
          digits: int | None = None, against: Method | None = None, kind: str | None = None,
          layout: str | None = None, names: Names = None, strict: bool = False,
          **members: Any) -> Report:
    """Checks a table, and names the wrong entry if there is one.

    Give a table, a method's name or a path, or else the keys of a JSON table:

        check("dopri5.tex", order=5)
        check(A=[[], [0.5]], b=[0, 1], order=2)
        check(kind="splitting", a=["1/2", "1/2"], b=[1, 0])

    Entries may be int, Fraction, Decimal, str or float, or values of NumPy, SymPy or mpmath. A
    float counts as rounded to its type. The other keywords are the flags of `rkproof check`.
    A table that fails gives a false report; bad input raises ValueError.
    """
    orders = {"order": order, "embedded_order": embedded_order, "dense_order": dense_order}
    demands = {key: whole_number(key, value, 1, _core.highest_order)
               for key, value in orders.items() if value is not None}
    if digits is not None:
        demands["digits"] = whole_number("digits", digits, 1, _core.most_digits)

    notes: list[str] = []
    if table is None or isinstance(table, Mapping):
        if layout is not None or names is not None:
            raise InputError("layout and names apply only to a file")
        if table is None and not members:
            raise InputError("give a table, a method's name, a path, or arrays such as A= and b=")
        if kind is not None:
            members["kind"] = kind
        if isinstance(table, Table):
            one = table.replace(**members) if members else table
        else:
            one = _table_of({**(table or {}), **members})
        handles, source = [one._handle], os.fsencode(one._source)
    elif members:
        raise InputError(f"the keyword {next(iter(members))!r} does not apply to a name or a path")
    else:
        source = _method_name(table)
        handles, notes = _core.read(_located(source, table), _read_options(layout, kind, names))

    unread = [f"{name!r} is not read" for handle in handles for name in handle.unread()]
    if strict and (notes or unread):
        raise InputError(f"{os.fsdecode(source)}: {'; '.join(notes + unread)}")
    reference = None if against is None else _table_of(against)
    reports = [
        Report._of_table(_core.check(
            handle, source, len(handles) > 1, demands,
            None if reference is None else reference._handle,
            b"" if reference is None else os.fsencode(reference._source)))
        for handle in handles]
    return Report._of_file(reports, notes)


def weights(derivative: int, accuracy: int | None = None, *,
            offsets: Iterable[Any] | None = None) -> Table:
    """The exact stencil for a derivative: centred and of an even accuracy, or on these offsets.

    The table has `offsets`, `weights` and the `accuracy` that they attain. A float offset stands
    for its shortest decimal, so 0.1 is 1/10.
    """
    derivative = whole_number("derivative", derivative, 0, _core.most_points)
    if (accuracy is None) == (offsets is None):
        raise InputError("give either accuracy, for a centred stencil, or offsets")
    if offsets is None:
        accuracy = whole_number("accuracy", accuracy, 1, _core.most_points)
        return Table._wrap(_core.centred_stencil(derivative, accuracy), "weights")
    points = items_of(vector_of(offsets))
    if points is None:
        raise InputError(f"offsets must be a list of numbers, not {shown(offsets)}")
    if len(points) > _core.most_points:
        raise LimitError(f"there are more than {_core.most_points} points, which is the limit")
    texts = [as_bytes("an offset", text_of_entry(point)[0]) for point in points]
    return Table._wrap(_core.stencil_on(derivative, texts), "weights")


def analyze(table: Method | None = None, /, **members: Any) -> Result:
    """The structure, accuracy and stability of a Runge-Kutta method, given as for `check`.

    Figures are strings, as in the JSON: float(analyze("rk4").stability.real_interval).
    """
    if table is None:
        table = members
    elif members:
        table = _table_of(table).replace(**members)
    if not isinstance(table, (Mapping, os.PathLike)) and _core.is_taylor(_method_name(table)):
        return Result._make(_core.analyze(None, _method_name(table)))
    one = _table_of(table)
    return Result._make(_core.analyze(one._handle, os.fsencode(one._source)))


def verify(orders: Iterable[int] | int | str = range(1, 21), *, as_published: bool = False,
           jobs: int | None = None) -> Result:
    """Proves the claims about the approximate Taylor methods of these orders.

    The result has `ok`, and the evidence in `orders`. `as_published` also judges the paper's false
    statement on the rank. `jobs` orders are proved at once; by default, one for each core.
    """
    if not isinstance(orders, str):
        listed = items_of(orders)
        orders = ",".join(
            str(whole_number("an order", order, 1, _core.highest_taylor_order))
            for order in ([orders] if listed is None else listed))
    if not orders:
        raise InputError("there is no order to verify")
    threads = 0 if jobs is None else whole_number("jobs", jobs, 1, 1024)
    return Result._make(_core.verify(as_bytes("orders", orders), bool(as_published), threads))
