"""A method's coefficients, and their way into the library, which reads them as it reads JSON."""

from __future__ import annotations

import difflib
import json
import re
import sys
from collections.abc import Iterable, Iterator, Mapping, Set
from functools import lru_cache
from itertools import islice
from typing import Any

from . import _core
from ._arguments import InputError, LimitError, shown, whole_number
from ._entries import entry_from_text, text_of_entry

_WORDS = ("kind", "name", "origin")
_COUNTS = ("order", "embedded_order", "dense_order", "derivative", "accuracy")
_BUTCHER_ARRAYS = [("A", 2), ("b", 1), ("c", 1), ("b_embedded", 1), ("b_error", 1), ("b_dense", 2)]

# For each kind, its arrays with their numbers of dimensions.
_ARRAYS = {
    "butcher": _BUTCHER_ARRAYS,
    "stencil": [("offsets", 1), ("weights", 1)],
    **_core.keys_by_kind(),
}


def _keys_of(kind: str) -> list[str]:
    others = {
        "butcher": ["origin", "order", "embedded_order", "dense_order"],
        "stencil": ["origin", "derivative", "accuracy"],
        "additive": ["order", "embedded_order", "parts"],
    }.get(kind, ["order", "embedded_order"])
    return list(dict.fromkeys(["kind", "name", *others, *(key for key, _ in _ARRAYS[kind])]))


def _require_room(entries: int) -> None:
    if entries > _core.most_entries:
        raise LimitError(f"there are more than {_core.most_entries} entries, which is the limit")


def items_of(value: Any) -> list[Any] | None:
    """The items of a list, array or matrix; None for anything else."""
    numpy = sys.modules.get("numpy")
    if numpy and isinstance(value, numpy.ndarray):
        _require_room(value.size)
        # Not tolist(), which would turn a float32 into a double. A matrix's rows are matrices.
        if value.ndim == 0 or isinstance(value, numpy.matrix):
            value = numpy.asarray(value) if value.ndim > 0 else None
    elif hasattr(value, "rows") and hasattr(value, "cols"):  # A matrix of SymPy or mpmath.
        _require_room(value.rows * value.cols)
        value = value.tolist()
    if not isinstance(value, Iterable) or isinstance(value, (str, bytes, bytearray, Mapping, Set)):
        return None
    items = list(islice(value, _core.most_entries + 1))
    _require_room(len(items))
    return items


def vector_of(value: Any) -> Any:
    """A matrix of one row or one column as a list; any other value as it is."""
    items = items_of(value)
    if items is None:
        return value
    if len(items) == 1:
        return items_of(items[0]) or items
    for k, item in enumerate(items):
        row = items_of(item)
        if row is not None and len(row) != 1:
            items[k] = row
            break
        items[k] = item if row is None else row[0]
    return items


class _JsonWriter:
    """Puts each entry on a line of its own, so that a line in an error gives an entry's name."""

    def __init__(self) -> None:
        self.lines: list[str] = []
        self.names: list[str] = []
        self.floats: dict[str, int] = {}
        self._entries = 0
        self._bytes = 0

    def table(self, members: Mapping[Any, Any], prefix: str = "") -> None:
        members = {key: value for key, value in members.items() if value is not None}
        # A printed table also says how it was printed.
        members.pop("digits", None)
        whole_number("format", members.pop("format", 1), 1, 1)
        kind = members.pop("kind", "stencil" if "offsets" in members else "butcher")
        if not isinstance(kind, str) or kind not in _ARRAYS or (prefix and kind != "butcher"):
            raise InputError(f"there is no kind {shown(kind)}; the kinds are {', '.join(_ARRAYS)}")
        keys = _keys_of(kind)
        self._add(f'{{"kind": "{kind}"')
        for key, value in members.items():
            if key not in keys:
                near = difflib.get_close_matches(str(key), keys, 1)
                hint = f"is '{near[0]}' meant?" if near else "it has " + ", ".join(keys)
                raise InputError(f"a table of kind {kind} has no key {shown(key)}; {hint}")
            self._add(f', "{key}":')
            self._member(kind, key, value, prefix)
        self._add("}")

    def _member(self, kind: str, key: str, value: Any, prefix: str) -> None:
        if key in _WORDS:
            if not isinstance(value, str):
                raise InputError(f"{key} must be a string, not {shown(value)}")
            self._add(json.dumps(value))
        elif key in _COUNTS:
            self._add(str(whole_number(key, value, 0, 10**6)), key)
        elif key == "parts":
            self._parts(value)
        else:
            deepest = max(depth for name, depth in _ARRAYS[kind] if name == key)
            self._array(vector_of(value) if deepest == 1 else value, prefix + key, (), deepest)

    def _parts(self, value: Any) -> None:
        parts = items_of(value)
        if parts is None or not all(isinstance(part, Mapping) for part in parts):
            raise InputError("parts must be a list of tables or dictionaries")
        self._add("[")
        for k, part in enumerate(parts):
            self._add("," if k > 0 else "")
            # A part is judged by its arrays, whatever it claims as a method of its own.
            own = {key: part[key] for key in part if key != "origin"}
            self.table(own, f"{part.get('name', k + 1)}.")
        self._add("]")

    def _array(self, value: Any, key: str, index: tuple[int, ...], deepest: int) -> None:
        self._entries += 1
        _require_room(self._entries)
        name = f"{key}[{','.join(map(str, index))}]" if index else key
        items = items_of(value) if len(index) < deepest else None
        if items is None:
            return self._entry(value, name)
        self._add("[")
        for k, item in enumerate(items):
            if k > 0:
                self._add(",")
            self._array(item, key, (*index, k + 1), deepest)
        self._add("]")

    def _entry(self, value: Any, name: str) -> None:
        try:
            text, bits = text_of_entry(value[()] if getattr(value, "shape", 1) == () else value)
        except InputError as error:
            raise type(error)(f"{name}: {error}") from None
        except (TypeError, ValueError) as error:
            raise InputError(f"{name}: cannot read {shown(value)}: {error}") from error
        if bits > 0:
            self.floats[text] = max(bits, self.floats.get(text, 0))
        self._add(json.dumps(text), name)

    def _add(self, text: str, name: str = "") -> None:
        self._bytes += len(text)
        if self._bytes > _core.most_bytes:
            raise LimitError(f"the table's text is longer than {_core.most_bytes} bytes, the limit")
        # An entry starts a line, and the brackets and keys after it start another.
        if name or not self.lines or (self.names[-1] and text != ","):
            self.lines.append(text)
            self.names.append(name)
        else:
            self.lines[-1] += text


def _handle_from(members: Mapping[str, Any]) -> _core.Table:
    writer = _JsonWriter()
    writer.table(members)
    try:
        return _core.from_json("\n".join(writer.lines), writer.floats)
    except InputError as error:
        place = re.match(r"table:(\d+):\d+: ", str(error))
        if place is None:
            raise
        name = writer.names[int(place[1]) - 1]
        raise type(error)((f"{name}: " if name else "") + str(error)[place.end():]) from None


def _frozen(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _frozen(item) for key, item in value.items()}
    return tuple(_frozen(item) for item in value) if isinstance(value, list) else value


class Table(Mapping[str, Any]):
    """A method of any kind, made from the keys of a JSON table: Table(A=..., b=..., order=4).

    The keys are attributes too, and are None if absent. Arrays are tuples. An entry is a Fraction
    if it is exact, a float if it is a double, a Decimal if it is rounded in another way, and
    otherwise an Expression. To change an array or a claim, assign to the attribute.
    """

    __module__ = "rkproof"
    _handle: _core.Table
    _source: str
    _cache: dict[str, Any] | None

    def __init__(self, **members: Any) -> None:
        self.__dict__.update(_handle=_handle_from(members), _source="table", _cache=None)

    @classmethod
    def _wrap(cls, handle: _core.Table, source: str) -> Table:
        table = cls.__new__(cls)
        table.__dict__.update(_handle=handle, _source=source, _cache=None)
        return table

    def _members(self) -> dict[str, Any]:
        members = self._cache
        if members is None:
            exported = self._handle.members(lru_cache(maxsize=None)(entry_from_text))
            members = self.__dict__["_cache"] = {"kind": self._handle.kind(), **_frozen(exported)}
        return members

    @property
    def stages(self) -> int:
        """The number of stages of a Butcher array."""
        if self.kind != "butcher":
            raise AttributeError("stages")
        return len(self.b)

    @property
    def notes(self) -> list[str]:
        """What the reader assumed or passed over."""
        return self._handle.notes()

    def replace(self, **members: Any) -> Table:
        """A copy with those keys changed; None removes a key."""
        # The copy is made from the entries alone, so it would hide what the reader found wrong.
        self._handle.require_no_faults()
        return Table._wrap(_handle_from({**self, **members}), self._source)

    def format(self, format: str = "text", digits: int | None = None) -> str:
        """The table as `rkproof tableau --format FORMAT --digits N` prints it."""
        if format not in _core.format_names():
            raise InputError(
                f"there is no format {shown(format)}; there are {', '.join(_core.format_names())}")
        if digits is not None:
            digits = whole_number("digits", digits, 1, _core.most_digits)
        return self._handle.format(format, digits)

    def __getitem__(self, key: str) -> Any:
        return self._members()[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._members())

    def __len__(self) -> int:
        return len(self._members())

    def __getattr__(self, key: str) -> Any:
        if key.startswith("_") or key not in _keys_of(self._handle.kind()):
            raise AttributeError(f"this table has no attribute {key!r}")
        return self.get(key)

    def __setattr__(self, key: str, value: Any) -> None:
        self.__dict__.update(self.replace(**{key: value}).__dict__)

    def __getstate__(self) -> tuple[dict[str, Any], str]:
        self._handle.require_no_faults()
        return dict(self), self._source

    def __setstate__(self, state: tuple[dict[str, Any], str]) -> None:
        self.__dict__.update(_handle=_handle_from(state[0]), _source=state[1], _cache=None)

    def __str__(self) -> str:
        is_drawn = self._handle.kind() in ("butcher", "stencil")
        return self.format("text" if is_drawn else "json").rstrip("\n")

    def __repr__(self) -> str:
        return f"<rkproof.Table from {self._source}>"
