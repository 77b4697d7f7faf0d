"""Solving a problem, and asking its solution."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from importlib.util import find_spec
from numbers import Real
from pathlib import Path
from typing import TYPE_CHECKING, Any

from numpy.typing import ArrayLike

from . import _frames, _plots, _problem, _rules
from ._call import run
from ._convert import Array, real_array
from ._labels import row_index
from ._problem import Described, FilePath, Problem, Source, absolute
from ._progress import Progress
from ._table import Findings, Table

if TYPE_CHECKING:
    from matplotlib.axes import Axes

States = ArrayLike | Mapping[str, ArrayLike]
Periods = int | Sequence[int]


class Solution(Described):
    """A solved model, made by `solve` or `load`.

    `t` counts from 0. States are a matrix whose rows are points, with the columns that `states`
    lists, or any labelled table with columns of those names. If `t` is None, `value`, `gradient`
    and `policy` answer each row for the period in its own column `t`. Long calls take the options
    `threads` and `progress`.
    """

    _KEY = "solution"

    def __init__(self, fields: dict[str, Any], problem: Problem | None) -> None:
        super().__init__(fields)
        self._problem = problem

    @property
    def warnings(self) -> list[str]:
        """What the solver warned of."""
        return list(self._fields["solveWarnings"])

    def value(self, t: int | None, states: States, **options: Any) -> Array:
        """The value at each state, by optimising there, or with `interpolated=True` as stored."""
        values: Array = self._ask("value", options, t=t, states=_states(states))["value"]
        return values

    def gradient(self, t: int | None, states: States, **options: Any) -> Array:
        """The value's derivatives by the continuous states, a row for each state."""
        slopes: Array = self._ask("gradient", options, t=t, states=_states(states))["gradient"]
        return slopes

    def policy(self, t: int | None, states: States, **options: Any) -> Table:
        """The states, value, choices and outputs; as stored if `interpolated=True`."""
        fields = self._ask("policy", options, t=t, states=_states(states))
        return Table(fields["table"], index=row_index(states))

    def simulate(
        self,
        paths: int | None = None,
        seed: int | None = None,
        *,
        panel: FilePath | None = None,
        **options: Any,
    ) -> Table:
        """Each variable's mean, spread and quantiles, a row for each period.

        `start` is the first state, or a table of people with a column for each state and perhaps
        `weight`. `from_` is the first period, `by` a Markov state, discrete choice or further
        column to group by, and `panel` a CSV file to write every path to.
        """
        options.update(paths=paths, seed=seed, panel=absolute(panel, "panel"))
        fields = self._ask("simulate", _with_start(options))
        return Table(fields["table"], fields.get("summary"))

    def panel(self, paths: int | None = None, seed: int | None = None, **options: Any) -> Any:
        """A row for each simulated path in each period, with the options of `simulate`.

        It is a DataFrame, or a `Table` if pandas is not installed.
        """
        fields = self._ask("panel", _with_start({**options, "paths": paths, "seed": seed}))
        table = Table(fields["table"], fields.get("summary"))
        return table.to_pandas() if find_spec("pandas") else table

    def compare(
        self, other: Solution, t: int = 0, states: States | None = None, **options: Any
    ) -> Table:
        """Both values at the states, by default the start, and the `loss` from the other's policy.

        The loss is a share of lifetime consumption and bequests, and `consumption_loss` the same
        cost in consumption alone. Additive preferences have `difference` in place of both.
        """
        if not isinstance(other, Solution):
            raise ValueError(f"other must be a Solution, not {other!r:.60}.")
        given: dict[str, Any] = {"other": other._handle, "t": t, "options": options}
        given["states"] = None if states is None else _states(states)
        given["progress"] = options.pop("progress", None)
        theirs = self._run("compare", serve=other._server(), **given)["otherValue"]
        fields = self._run("compare", serve=self._server(), otherValue=theirs, **given)
        return Table(fields["table"], index=row_index(states))

    def report(self, path: FilePath, t: int = 0, **options: Any) -> None:
        """Writes the HTML report on period `t`. The options are those of `simulate`."""
        self._ask("report", _with_start({**options, "t": t}), path=absolute(path))

    def errors(self, **options: Any) -> Findings:
        """Bellman residuals and Euler errors by period, measured off the grid."""
        fields = self._ask("errors", options)
        return Findings(fields["errors"], fields["report"])

    def bounds(self, paths: int | None = None, **options: Any) -> Findings:
        """Bounds on the true value at the start, in the transaction-costs model.

        They are `lower` and `upper`, with standard errors `lower_se` and `upper_se`.
        The option `seed` chooses other paths.
        """
        fields = self._ask("bounds", options if paths is None else {**options, "paths": paths})
        return Findings(fields["bounds"], fields["report"])

    def no_trade_region(self, t: int = 0, **options: Any) -> Findings:
        """The corners and outline of the region without trade, in the transaction-costs model.

        The outline is for a `pair` of stocks, by default (1, 2).
        """
        fields = self._ask("noTradeRegion", options, t=t)
        return Findings(fields["region"], fields["report"])

    def diagnostics(self) -> Findings:
        """What the solver recorded: grid sizes, error estimates, points that did not converge."""
        fields = self._ask("diagnostics", {})
        return Findings(fields["diagnostics"], fields["report"])

    def summary(self) -> Findings:
        """What `splinefolio solve` prints, as `print(solution)` does."""
        return Findings(self._fields["findings"], self._fields["summary"])

    def __str__(self) -> str:
        return repr(self.summary())

    def grid_points(self, t: int = 0) -> Array:
        """The states on which the value of period `t` is interpolated."""
        points: Array = self._ask("gridPoints", {}, t=t)["points"]
        return points

    def save(self, path: FilePath) -> None:
        """Writes a solution file, which every other language's `load` opens."""
        self._ask("save", {}, path=absolute(path))

    def plot_value(self, t: Periods = 0, *, ax: Axes | None = None, **options: Any) -> Axes:
        """Draws the value over one or two states, or over one for each of several periods.

        `along` names them, `at` is the state that fixes the others, and `points` is their number
        on each axis.
        """
        return self.plot_policy(t, "value", ax=ax, **options)

    def plot_policy(
        self, t: Periods = 0, column: str | None = None, *, ax: Axes | None = None, **options: Any
    ) -> Axes:
        """Draws a column of `policy`, by default the first choice, as `plot_value` does."""
        periods = _plots.periods(t)
        if len(periods) > 1:
            options.setdefault("along", self.states[0])
        slices = [(period, self._ask("slice", dict(options), t=period)) for period in periods]
        name = column or next(iter(self.choices), "value")
        return _plots.policy(slices, name, self._ages(), ax)

    def plot_grid(self, t: int = 0, *, ax: Axes | None = None) -> Axes:
        """Draws the grid points, projected on the first two states."""
        return _plots.points(self.grid_points(t), self.states, t, ax)

    def plot_no_trade_region(self, t: int = 0, *, ax: Axes | None = None, **options: Any) -> Axes:
        """Draws the region for a `pair` of stocks, with the Merton point."""
        return _plots.no_trade_region(self.no_trade_region(t, **options), t, ax)

    def plot_simulation(
        self, columns: str | Sequence[str] | None = None, *, ax: Axes | None = None, **options: Any
    ) -> Axes:
        """Simulates, and draws the means and 5-95% bands of `columns` (by default, the states)."""
        names = [columns] if isinstance(columns, str) else columns or self.states
        return _plots.simulation(
            self.simulate(**options), names, options.get("by"), self._ages(), ax
        )

    def plot_errors(self, *, ax: Axes | None = None) -> Axes:
        """Draws each measure of `errors` by period."""
        return _plots.errors(self.errors(), self._ages(), ax)

    def _ages(self) -> Array | None:
        return self._ask("ages", {}).get("ages")

    def _server(self) -> Callable[[Any], None] | None:
        return self._problem._server() if self._problem else None

    def _ask(self, operation: str, options: dict[str, Any], **arguments: Any) -> dict[str, Any]:
        progress = options.pop("progress", None)
        serve = self._server()
        return self._run(operation, serve=serve, progress=progress, options=options, **arguments)

    def __getstate__(self) -> dict[str, Any]:
        portable = self._problem is not None and self._problem._is_portable()
        return {**super().__getstate__(), "problem": self._problem if portable else None}

    def __setstate__(self, state: dict[str, Any]) -> None:
        super().__setstate__(state)
        self._problem = state["problem"]

    def _rebuild(self, saved: bytes) -> dict[str, Any]:
        return _open("fromBytes", self._problem, bytes=saved)


def solve(
    source: Source,
    /,
    *,
    threads: int | None = None,
    checkpoint: FilePath | None = None,
    resume: bool = False,
    spark: str | None = None,
    progress: Progress = None,
    **overrides: Any,
) -> Solution:
    """Solves a problem, or anything that `model` takes. Ctrl-C stops it.

    With a `checkpoint` folder each finished period is kept there, and `resume=True` goes on from
    the last. `progress` is True, False, or a function of the activity and its fraction done; by
    default it shows in terminals and notebooks. Other keywords override parameters and settings,
    but for these two, unless the model has a parameter of that name:

    `like`: an earlier solution, or its file, whose grids and nodes are reused. That is quicker, and
    the result is smooth in the parameters.

    `trace`: a file that receives a line of JSON for each decision of the solver.

    `rule` fixes choices: a dict of expressions, another solution, or a function `f(t, states)` that
    returns a dict of columns for a matrix of states.
    """
    # Java tells these from parameters of the same name.
    later: dict[str, Any] = {
        key: overrides.pop(key) for key in ("trace", "like") if key in overrides
    }
    like = later.pop("like")._handle if isinstance(later.get("like"), Solution) else None
    rule = overrides.pop("rule") if _rules.is_policy(overrides.get("rule")) else None
    problem = _problem.model(source, **overrides)
    if rule is not None:
        problem = _rules.under(problem, rule)
    options = {
        **later,
        "threads": threads,
        "checkpoint": absolute(checkpoint, "checkpoint"),
        "resume": resume,
        "spark": spark,
    }
    fields = problem._run(
        "solve",
        serve=problem._server(),
        progress=progress,
        progressIsNumber=(isinstance(progress, Real) and not isinstance(progress, bool)) or None,
        options=options,
        folder=Path.cwd(),
        like=like,
    )
    return Solution(fields, problem)


def load(path: FilePath, model: Source | None = None, *, rule: Any = None) -> Solution:
    """Opens a solution file. This never runs code that the file names.

    To optimise with the solution of a Python or native model, pass that `model` again. Without it
    the stored interpolants can still be read, with `interpolated=True`. If its `rule` was a
    function, pass that too.
    """
    problem = None if model is None else _problem.model(model)
    if rule is not None:
        if problem is None or not _rules.is_policy(rule):
            raise ValueError("rule must be the function that was solved with, beside its model.")
        problem = _rules.under(problem, rule)
    return Solution(_open("load", problem, path=absolute(path)), problem)


def _open(operation: str, problem: Problem | None, **arguments: Any) -> dict[str, Any]:
    if problem is None:
        return run(operation, **arguments)
    return problem._run(operation, serve=problem._server(), **arguments)


def _states(states: Any) -> Any:
    """A matrix, or columns by name if they have names."""
    states = _frames.as_pandas(states)
    states = _frames.named_columns(states) or _frames.record_columns(states) or states
    keys = list(states.keys()) if hasattr(states, "keys") else []
    if any(isinstance(key, str) for key in keys):
        return {key: _column(states[key]) for key in keys}
    return real_array(states, "states")


def _with_start(options: dict[str, Any]) -> dict[str, Any]:
    if options.get("start") is not None:
        options["start"] = _states(options["start"])
    return options


def _column(column: Any) -> Any:
    """Columns of labels or dates may stand beside the states; Java objects only if it needs one."""
    try:
        return real_array(column, "the column")
    except ValueError:
        return None
