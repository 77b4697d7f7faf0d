"""Fitting a model's parameters to data."""

from __future__ import annotations

import math
import os
from pathlib import Path
from typing import TYPE_CHECKING, Any

from . import _frames, _plots, _problem
from ._convert import real_array
from ._problem import FilePath, Problem, Source, absolute
from ._progress import Progress
from ._solution import Solution, _states
from ._table import Findings, Table

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Fit:
    """What `estimate` has found.

    `table` has each `parameter` with its `estimate` and `se`, and `solution` is the model solved at
    the estimates. `moments` has each moment's fit, or is None for a panel.
    """

    def __init__(self, fields: dict[str, Any], problem: Problem) -> None:
        self.solution = Solution(fields["solved"], problem)
        self.table = self.solution._table(fields)
        self.moments: Table | None = None
        if "moments" in fields:
            self.moments = self.solution._table({"table": fields["moments"]})
        self._summary = fields["findings"], fields["report"]

    @property
    def warnings(self) -> list[str]:
        """The reasons to doubt it, such as a parameter that is not identified."""
        return list(self._summary[0]["warnings"])

    def summary(self) -> Findings:
        """The `covariance`; and the `j_test` and `sensitivity`, or a panel's `log_likelihood`."""
        return Findings(*self._summary)

    def to_latex(self) -> str:
        """The table as a LaTeX tabular, with the model's `[labels]`."""
        return self.table.to_latex()

    def plot_fit(self) -> Figure:
        """Draws each statistic by age against the data, and the gaps of those that have no ages."""
        if self.moments is None:
            raise ValueError("This fit is to a panel, so it has no moments to draw.")
        return _plots.fit(self.moments, self.solution._label, self.solution._ages())

    def __repr__(self) -> str:
        return repr(self.table)


def estimate(
    source: Source,
    /,
    *,
    moments: Any = None,
    covariance: Any = None,
    panel: Any = None,
    threads: int | None = None,
    checkpoint: FilePath | None = None,
    resume: bool = False,
    progress: Progress = None,
    **overrides: Any,
) -> Fit:
    """Fits the parameters of the model's `[estimate]` table, to `moments` or to a `panel`.

    Each is a CSV file or a labelled table. `moments` has the columns `statistic`, `t` (blank for
    all ages), `value` and `se`, and may come with their `covariance`, in the same order. `panel`
    has the states, the discrete choices, `t` if the horizon is finite, and perhaps `weight`, a
    count. The other keywords are those of `solve`.
    """
    problem = _problem.model(source, **overrides)
    fields = problem._run(
        "estimate",
        serve=problem._server(),
        progress=progress,
        folder=Path.cwd(),
        options={
            "threads": threads,
            "checkpoint": absolute(checkpoint, "checkpoint"),
            "resume": resume,
        },
        moments=_file_or(moments, _moments),
        covariance=_file_or(covariance, lambda matrix: real_array(matrix, "covariance")),
        panel=_file_or(panel, _states),
    )
    return Fit(fields, problem)


def _file_or(given: Any, convert: Any) -> Any:
    if given is None or isinstance(given, str | os.PathLike):
        return absolute(given)
    return convert(given)


def _moments(table: Any) -> dict[str, Any]:
    if "statistic" in getattr(getattr(table, "index", None), "names", ()):
        table = table.reset_index()
    table = _frames.named_columns(table) or _frames.record_columns(table) or table
    if not hasattr(table, "keys"):
        raise ValueError("moments must be a CSV file, or a table of statistic, t, value and se.")
    columns: dict[str, Any] = {}
    for name in table.keys():  # noqa: SIM118 (not every table iterates over its names)
        key = str(name).strip().lower()
        if key == "statistic":
            texts = table[name]
            columns[key] = [texts] if isinstance(texts, str) else [str(text) for text in texts]
        elif key in ("t", "value", "se", "age", "period"):
            cells = table[name] if hasattr(table[name], "__iter__") else [table[name]]
            columns[key] = [_number(cell, key) for cell in cells]
    return columns


def _number(cell: Any, name: str) -> float:
    if str(cell).strip() in ("", "None", "<NA>"):
        return math.nan
    try:
        return float(cell)
    except (TypeError, ValueError):
        raise ValueError(f"moments: {name} must hold numbers, not {cell!r:.60}.") from None
