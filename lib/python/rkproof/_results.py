"""Results, which hold both forms of a command's output: its text and its JSON."""

from __future__ import annotations

import json
from typing import Any, TypeVar

_VERDICTS = ("proved", "holds", "undecided", "fails")
_Self = TypeVar("_Self", bound="Result")


class Record(dict[str, Any]):
    """A JSON object, whose keys are attributes too."""

    __module__ = "rkproof"

    def __getattr__(self, key: str) -> Any:
        if key in self or key in type(self).__dict__.get("__annotations__", ()):
            return self.get(key)
        raise AttributeError(f"there is no key {key!r}; the keys are {', '.join(self)}")


class Finding(Record):
    """A fault or a note in a report. What does not apply is None."""

    __module__ = "rkproof"
    kind: str
    severity: str
    message: str
    entry: str | None
    found: str | None
    expected: str | None
    repair: int | None
    line: int | None
    column: int | None
    text: str | None
    replacement: str | None


class Result(str):
    """The text that a command prints, with the keys of its JSON as attributes.

    It is true unless `ok` is false. It is a str because pytest shortens any other message.
    """

    __module__ = "rkproof"
    _record: Record

    @classmethod
    def _make(cls: type[_Self], rendered: tuple[str, str]) -> _Self:
        result = cls(rendered[1].rstrip("\n"))
        result._record = json.loads(rendered[0], object_hook=Record)
        return result

    def to_dict(self) -> dict[str, Any]:
        """What the command prints with --format json."""
        plain: dict[str, Any] = json.loads(json.dumps(self._record))
        return plain

    def __getattr__(self, key: str) -> Any:
        if key.startswith("_"):
            raise AttributeError(key)
        if key in type(self).__dict__.get("__annotations__", ()):
            return self._record.get(key)
        return getattr(self._record, key)

    def __getitem__(self, key: Any) -> Any:
        return self._record[key] if isinstance(key, str) else super().__getitem__(key)

    def __bool__(self) -> bool:
        return bool(self._record.get("ok", True))

    def __repr__(self) -> str:
        return str(self)


class Report(Result):
    """What `check` or `probe` found. It is true if the verdict is "proved" or "holds".

    For a file of several tables, `tables` has a report on each, and this one has the worst verdict
    and all the findings.
    """

    __module__ = "rkproof"
    ok: bool
    verdict: str
    findings: list[Finding]
    source: str
    name: str | None
    line: int | None
    layout: str | None
    kind: str | None
    stages: int | None
    points: int | None
    derivative: int | None
    order: int | None
    embedded_order: int | None
    dense_order: int | None
    part_orders: dict[str, int] | None
    accuracy: int | None
    digits: int | None
    compared_with: str | None
    next_condition: str | None
    unread: list[str] | None

    @classmethod
    def _of_table(cls, rendered: tuple[str, str]) -> Report:
        report = cls._make(rendered)
        report._record["findings"] = [Finding(finding) for finding in report.findings]
        report._record["ok"] = report.verdict in _VERDICTS[:2]
        return report

    @classmethod
    def _of_file(cls, reports: list[Report], notes: list[str]) -> Report:
        whole = cls("\n".join([*reports, *(f"note: {note}" for note in notes)]))
        whole._record = reports[0]._record if len(reports) == 1 else Record(
            ok=all(reports),
            source=reports[0].source,
            verdict=max((report.verdict for report in reports), key=_VERDICTS.index),
            findings=[finding for report in reports for finding in report.findings],
            tables=[report._record for report in reports])
        whole.__dict__["_tables"] = reports
        return whole

    @property
    def tables(self) -> list[Report]:
        """A report on each table."""
        return list(self.__dict__.get("_tables", [self]))
