"""Results with named columns."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from html import escape
from typing import TYPE_CHECKING, Any

import numpy as np

from ._call import run
from ._convert import Array
from ._optional import require

if TYPE_CHECKING:
    import pandas

_SHOWN_ROWS = 10
_SHOWN_COLUMNS = 12
_SPREAD = re.compile(r"_(sd|p\d\d)$")


class Table(dict[str, Array]):
    """Columns of equal length, by name: `table["consumption"]` is a NumPy array.

    As a dict, its `len` counts columns. `summary` holds figures about the whole table, such as
    a simulation's certainty equivalent.
    """

    def __init__(
        self, columns: Mapping[str, Array], summary: dict[str, Any] | None = None, index: Any = None
    ) -> None:
        super().__init__({name: np.asarray(column) for name, column in columns.items()})
        self._labels: dict[str, str] = {}
        self.summary = summary or {}
        self._index = index

    def __missing__(self, name: str) -> Array:
        raise KeyError(f"There is no column {name!r}. The columns are {', '.join(self)}.")

    def __setstate__(self, state: dict[str, Any]) -> None:
        # Release 0.1.0 pickled the columns as an attribute.
        self.update(state.get("_columns", {}))
        self.summary, self._index = state["summary"], state.get("_index")
        self._labels = state.get("_labels", {})

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and columns."""
        return len(next(iter(self.values()), ())), len(self)

    def to_pandas(self) -> pandas.DataFrame:
        """A copy as a DataFrame, with the index of the states if they had one."""
        fits = self._index is not None and len(self._index) == self.shape[0]
        return require("pandas").DataFrame(dict(self), index=self._index if fits else None)

    def to_latex(self, columns: Sequence[str] | None = None) -> str:
        """A tabular of these columns or all, to four digits, with the model's `[labels]`."""
        cells = {name: np.asarray(self[name]).tolist() for name in columns or self}
        return str(run("latex", table=cells, labels=self._labels)["latex"])

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(repr(self))

    def __repr__(self) -> str:
        columns = [[cell.rjust(max(map(len, cells))) for cell in cells] for cells in self._cells()]
        return "\n".join([*map("  ".join, zip(*columns, strict=True)), self._footer()])

    def _repr_html_(self) -> str:
        rows = (
            "".join(f"<td>{escape(cell)}</td>" for cell in row)
            for row in zip(*self._cells(), strict=True)
        )
        body = "".join(f"<tr>{row}</tr>" for row in rows)
        return f"<table>{body}</table><p>{escape(self._footer())}</p>"

    def _cells(self) -> list[list[str]]:
        """The shown columns, each as its name and its first and last entries."""
        half = _SHOWN_ROWS // 2
        shown = []
        for name in self._ranked()[:_SHOWN_COLUMNS]:
            column = self[name]
            if len(column) > _SHOWN_ROWS:
                shown.append([name, *_format(column[:half]), "...", *_format(column[-half:])])
            else:
                shown.append([name, *_format(column)])
        return shown

    def _ranked(self) -> list[str]:
        """A simulation's means come before their spreads and quantiles."""
        return sorted(self, key=lambda name: bool(_SPREAD.search(name)))

    def _footer(self) -> str:
        hidden = self._ranked()[_SHOWN_COLUMNS:]
        if len(hidden) > _SHOWN_COLUMNS:
            hidden[_SHOWN_COLUMNS:] = ["..."]
        more = f"; not shown: {', '.join(hidden)}" if hidden else ""
        return f"[{self.shape[0]} rows x {len(self)} columns{more}]"


def _format(column: Array) -> list[str]:
    return [entry if isinstance(entry, str) else f"{entry:.6g}" for entry in column]


class Findings(dict[str, Any]):
    """A dict of measures, which prints as the report that the command line gives."""

    def __init__(self, measures: Mapping[str, Any], report: str) -> None:
        super().__init__(measures)
        self._report = report

    def to_pandas(self) -> pandas.DataFrame:
        """One row for each period, if the measures are by period; else a single row."""
        periods = self.get("periods")
        return require("pandas").json_normalize(periods if isinstance(periods, list) else self)

    def __repr__(self) -> str:
        return self._report.rstrip()

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(repr(self))
