"""Problems under a rule that is another solution or a NumPy function."""

from __future__ import annotations

import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

from ._functions import answer, arguments, layout
from ._problem import Problem, absolute
from ._wrapped import Wrapped


class _States(np.ndarray[Any, np.dtype[np.float64]]):
    """A matrix with a row for each state, whose columns can be asked for by name too."""

    names: tuple[str, ...] = ()

    def __getitem__(self, key: Any) -> Any:
        if isinstance(key, str):
            if key not in self.names:
                raise KeyError(f"There is no state {key!r}. Use one of {', '.join(self.names)}.")
            key = slice(None), self.names.index(key)
        return np.asarray(self)[key]

    def keys(self) -> tuple[str, ...]:
        """With this, `dict(states)` gives the columns by name."""
        return self.names


class RuledProblem(Problem):
    """A problem that also answers the solver's requests to its rule."""

    def __init__(self, problem: Problem, rule: Callable[..., Any]) -> None:
        super().__init__(problem._changed("withRule")._fields, problem._code, problem._expressions)
        self._rule = rule

    def replace(self, **overrides: Any) -> Problem:
        """A copy with other parameters or solver settings."""
        return RuledProblem(super().replace(**overrides), self._rule)

    def _server(self) -> Callable[[Any], None]:
        model = super()._server()

        def serve(request: Any) -> None:
            if str(request.function()) != "rule":
                model(request)
                return
            given = arguments(request, layout(request))
            states = given["states"].view(_States)
            states.names = tuple(self.states)
            choices = self._rule(int(given["period"][0]), states)
            if hasattr(choices, "keys") and not isinstance(choices, np.ndarray):
                choices = dict(choices)
            answer(request, choices, "The result of the rule")

        return serve

    def __getstate__(self) -> dict[str, Any]:
        return {**super().__getstate__(), "rule": self._rule}

    def __setstate__(self, state: dict[str, Any]) -> None:
        super().__setstate__(state)
        self._rule = state["rule"]


def is_policy(rule: Any) -> bool:
    """Whether a rule is a function, a solution or its file, and so no table of expressions."""
    names_file = isinstance(rule, str | os.PathLike) and Path(rule).is_file()
    return callable(rule) or isinstance(rule, Wrapped) or names_file


def under(problem: Problem, rule: Any) -> Problem:
    """The problem in which such a rule makes the choices."""
    if callable(rule):
        return RuledProblem(problem, rule)
    given = {"solution": rule._handle} if isinstance(rule, Wrapped) else {"path": absolute(rule)}
    return problem._changed("withRule", **given)
