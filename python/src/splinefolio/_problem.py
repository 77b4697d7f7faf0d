"""Models with their solver settings."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping
from functools import cached_property
from pathlib import Path
from typing import Any

from ._call import run
from ._expressions import Expressions
from ._functions import FunctionModel, declared_tables, defined_functions, server
from ._progress import Progress
from ._script import load_script, origin
from ._table import Findings
from ._wrapped import Wrapped

FilePath = str | os.PathLike[str]


class Described(Wrapped):
    """What a problem and its solution both know."""

    @property
    def periods(self) -> float:
        """Decisions are made at t = 0 … periods - 1. It is an int, or else inf."""
        periods = float(self._fields["periods"])
        return periods if periods == float("inf") else int(periods)

    @property
    def states(self) -> list[str]:
        """The columns of a matrix of states: the continuous states, then the Markov variables."""
        return list(self._fields["states"])

    @property
    def choices(self) -> list[str]:
        return list(self._fields["choices"])


class Problem(Described):
    """A model and the settings to solve it with, made by `transaction_costs` or `model`."""

    _KEY = "problem"

    def __init__(
        self, fields: dict[str, Any], code: FunctionModel | None, expressions: Expressions
    ) -> None:
        super().__init__(fields)
        self._code = code
        self._expressions = expressions

    def replace(self, **overrides: Any) -> Problem:
        """A copy with other parameters or solver settings."""
        expressions = Expressions(self._expressions)
        options = expressions.take(overrides)
        fields = self._run(
            "with", serve=server(self._code, expressions), options=options, folder=Path.cwd()
        )
        return Problem(fields, self._code, expressions)

    def to_toml(self) -> str:
        """The text of a model file for this problem, with equations in place of its functions."""
        return str(self._run("toToml", serve=self._server())["text"])

    def _changed(self, operation: str, **arguments: Any) -> Problem:
        fields = self._run(operation, serve=server(self._code, self._expressions), **arguments)
        return Problem(fields, self._code, self._expressions)

    def _server(self) -> Callable[[Any], None]:
        return server(self._code, self._expressions)

    def _rebuild(self, saved: bytes) -> dict[str, Any]:
        return run("fromBytes", serve=server(self._code, self._expressions), bytes=saved)

    def _is_portable(self) -> bool:
        """Whether it means the same in another process, as one that was unpickled must."""
        return "_fields" not in vars(self) or bool(self._fields["portable"])

    def __getstate__(self) -> dict[str, Any]:
        script = origin(self._code) if "_code" in vars(self) else self._script
        state = {"code": None if script else self._code, "script": script}
        # Traced functions travel as their equations, since a lambda cannot be pickled.
        is_traced = "_fields" in vars(self) and not self._fields["isCode"]
        expressions = Expressions() if is_traced else self._expressions
        return {**super().__getstate__(), **state, "expressions": expressions}

    def __setstate__(self, state: dict[str, Any]) -> None:
        super().__setstate__(state)
        self._script = state["script"]
        self._expressions = state.get("expressions") or Expressions()
        if not self._script:
            self._code = state["code"]

    @cached_property
    def _code(self) -> FunctionModel | None:
        return load_script(*self._script)


Source = Problem | FilePath | Mapping[str, Any] | FunctionModel | type[FunctionModel]


def transaction_costs(**overrides: Any) -> Problem:
    """The portfolio problem with proportional transaction costs, by default as in the paper.

    Keywords are its parameters (`stocks`, `cost`, `risk_aversion`, …) or solver settings.
    `returns` is a DataFrame or matrix, with a row for each date, from which to estimate `log_mean`
    and `log_covariance`. A Series or DataFrame for those two, or for `cost`, is read by its labels.
    """
    return _problem(None, builtIn="transaction-costs", options=overrides)


def model(source: Source, /, **overrides: Any) -> Problem:
    """A problem from a model file, a dict of the same tables, or a `FunctionModel`.

    In a dict or an override, a function may stand wherever an expression may. Its arguments are
    matched by name to `t`, the parameters, the variables and the definitions; or its one argument,
    `v`, has them all as fields. It is traced into equations. `parameters` may be a dict, a
    namespace or a dataclass.

    Keywords override its parameters or solver settings.
    """
    if isinstance(source, type) and issubclass(source, FunctionModel):
        source = source()
    if isinstance(source, Problem):
        return source.replace(**overrides) if overrides else source
    if isinstance(source, FunctionModel):
        return _problem(source, options=overrides)
    if isinstance(source, Mapping):
        return _problem(None, tables=source, options=overrides)
    if isinstance(source, str | os.PathLike):
        return _problem(None, file=absolute(source), options=overrides)
    raise ValueError(
        f"The model must be a file's path, a dict of tables or a FunctionModel, not {source!r:.60}."
    )


def _problem(code: FunctionModel | None, **arguments: Any) -> Problem:
    if code is not None:
        arguments.update(tables=declared_tables(code), functions=defined_functions(code))
    expressions = Expressions()
    taken: dict[str, Any] = {
        key: expressions.take(arguments[key]) for key in ("tables", "options") if key in arguments
    }
    given: dict[str, Any] = {"folder": Path.cwd(), **arguments, **taken}
    fields = run("problem", serve=server(code, expressions), **given, hostsPython=True)
    if "script" not in fields:
        return Problem(fields, code, expressions)
    # For `model = "python"`, this interpreter runs the script in Jep's stead.
    code = load_script(fields["script"], fields.get("class"))
    folder = fields["folder"]
    return _problem(code, overlay=fields["overlay"], folder=folder).replace(**arguments["options"])


def check(source: Source, /, *, progress: Progress = None) -> Findings:
    """Validates a model, tests its derivatives, and estimates the time and memory to solve it."""
    problem = model(source)
    fields = problem._run("check", serve=problem._server(), progress=progress)
    return Findings(fields["findings"], fields["report"])


def absolute(path: FilePath | None, name: str = "path") -> Path | None:
    """Java keeps the working directory in which it started."""
    if path is None:
        return None
    if not isinstance(path, str | os.PathLike):
        raise ValueError(f"{name} must be text or a Path, not {path!r:.60}.")
    return Path(path).expanduser().absolute()
