"""The population that a solution leads to."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from . import _plots
from ._call import run
from ._table import Table

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from ._solution import Solution


class Statistic(float):
    """A number, with an estimate of its numerical `error`."""

    error: float


class Distribution:
    """How people are spread over the states, made by `Solution.distribution`.

    A statistic is text such as `"gini(assets)"` or `"mean(assets <= 0)"`. It is taken among the
    living: of all ages, or of period `t`. `by` groups by a Markov state or a discrete choice.
    """

    def __init__(self, fields: dict[str, Any], solution: Solution) -> None:
        self._fields = fields
        self._solution = solution

    @property
    def warnings(self) -> list[str]:
        """The reasons to doubt it, such as people who pile up at the edge of a grid."""
        return list(self._fields["warnings"])

    def stat(self, statistic: str, t: int | None = None, **options: Any) -> Statistic:
        """One statistic: a float, whose attribute `error` estimates its numerical error."""
        if not isinstance(statistic, str) or "by" in options:
            raise ValueError("stat gives one number. For several statistics or groups, use stats.")
        table = self.stats(statistic, t, **options)
        found = Statistic(table["value"][0])
        found.error = float(table["error"][0])
        return found

    def stats(self, statistics: str | Sequence[str], t: int | None = None, **options: Any) -> Table:
        """A row for each statistic and group, with its `value` and `error`."""
        return self._ask("stats", t, options, statistics=statistics)

    def table(self, t: int | None = None, **options: Any) -> Table:
        """The columns of `Solution.simulate`, with a row for each period and group."""
        return self._ask("profiles", t, options)

    def mass(self, t: int | None = None, **options: Any) -> Table:
        """A row for each state and option that has people, with their `weight`."""
        return self._ask("mass", t, options)

    def lorenz(self, expression: str, t: int | None = None, **options: Any) -> Table:
        """The `share` of an expression's sum that the lowest `people` hold."""
        return self._ask("lorenz", t, options, expression=expression)

    def plot_lorenz(
        self,
        expression: str,
        t: int | None = None,
        *,
        label: str | None = None,
        ax: Axes | None = None,
    ) -> Axes:
        """Draws that curve. To draw one regime over another, pass `ax` again, and a `label`."""
        name = self._solution._label(expression)
        return _plots.lorenz(self.lorenz(expression, t), name, label, ax)

    def plot_profile(
        self, column: str, *, label: str | None = None, ax: Axes | None = None
    ) -> Axes:
        """Draws a variable's mean by age, within its quartiles. It takes `label` and `ax` too."""
        name = self._solution._label(column)
        return _plots.profile(self.table(), column, name, label, self._solution._ages(), ax)

    def _ask(self, operation: str, t: int | None, options: dict[str, Any], **given: Any) -> Table:
        fields = run(
            operation,
            serve=self._solution._server(),
            progress=options.pop("progress", None),
            distribution=self._fields["distribution"],
            options={**options, "t": t},
            **given,
        )
        return self._solution._table(fields)

    def __repr__(self) -> str:
        return str(self._fields["description"])
