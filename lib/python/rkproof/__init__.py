"""Checks ODE methods and the code that runs them, and names the wrong coefficient.

    def test_my_solver():
        report = rkproof.check(rkproof.trace(my_step), order=5)
        assert report, report
"""

from . import _core
from ._arguments import InputError, LimitError, NotRungeKutta
from ._commands import analyze, check, read, tableau, verify, weights
from ._entries import Expression
from ._results import Finding, Record, Report, Result
from ._steps import RightHandSide, probe, trace
from ._table import Table

__version__: str = _core.version

__all__ = [
    "Expression", "Finding", "InputError", "LimitError", "NotRungeKutta", "Record", "Report",
    "Result", "RightHandSide", "Table", "analyze", "check", "probe", "read", "tableau", "trace",
    "verify", "weights",
]
