"""Functions that stand in a model's tables in the place of expressions."""

from __future__ import annotations

import dataclasses
import functools
import inspect
from collections.abc import Callable, Mapping
from types import SimpleNamespace
from typing import Any

import numpy as np

from ._labels import is_labelled
from ._symbols import Symbol, symbols

# Beyond this, the conversion to Java refuses the tables.
_DEEPEST = 40
# A list reaches Java entry by entry, so a longer array of whole numbers goes as floats.
_MOST_INDICES = 10_000


class _ListOfSymbols(list[Any]):
    def __getitem__(self, key: Any) -> Any:
        return symbols(self)[key] if isinstance(key, Symbol) else super().__getitem__(key)


class Expressions:
    """The functions, which the tables name by number, and the parameters as the user wrote them."""

    def __init__(self, earlier: Expressions | None = None) -> None:
        self.functions: list[Callable[..., Any]] = list(earlier.functions) if earlier else []
        self._written: dict[str, Any] = dict(earlier._written) if earlier else {}

    def take(self, tables: Mapping[Any, Any]) -> dict[Any, Any]:
        """A copy of tables or overrides that Java can read. Their functions stay here."""
        tables = {key: _fields(x) if key == "parameters" else x for key, x in tables.items()}
        parameters = tables.get("parameters")
        for key, value in {
            **tables,
            **(parameters if isinstance(parameters, dict) else {}),
        }.items():
            is_kept = isinstance(value, list | tuple) or is_labelled(value)
            self._written[str(key).removeprefix("parameters.")] = value if is_kept else None
        return {key: self._marked(value, 0) for key, value in tables.items()}

    def _marked(self, value: Any, depth: int) -> Any:
        if depth > _DEEPEST:
            return value
        if isinstance(value, Mapping):
            return {key: self._marked(entry, depth + 1) for key, entry in value.items()}
        if type(value) in (list, tuple):
            return type(value)(self._marked(entry, depth + 1) for entry in value)
        if callable(value):
            self.functions.append(value)
            return f"(function {len(self.functions) - 1})"
        # Whole numbers stay whole, since a function may use them as indices.
        is_whole = type(value) is np.ndarray and value.dtype.kind in "iu"
        return value.tolist() if is_whole and value.size <= _MOST_INDICES else value

    def describe(self, number: int) -> dict[str, Any]:
        try:
            arguments = _arguments(self.functions[number])
        except (TypeError, ValueError):
            return {"problem": "the function's arguments have no names. Wrap it in a lambda."}
        optional = [x.name for x in arguments if x.default is not x.empty]
        return {"arguments": [x.name for x in arguments], "optional": optional}

    def caller(self, number: int) -> Callable[[Callable[..., Any], dict[str, Any]], Any]:
        """Calls the function, or a counterpart of it, with those names that it asks for."""
        arguments = _arguments(self.functions[number])

        def call(function: Callable[..., Any], given: dict[str, Any]) -> Any:
            given = {name: self._as_written(name, value) for name, value in given.items()}
            if [x.name for x in arguments] == ["v"]:
                given = {"v": SimpleNamespace(**given)}
            # Numba's ufuncs take no keywords, and a partial may take nothing else.
            values = [given.get(x.name, x.default) for x in arguments if x.kind != x.KEYWORD_ONLY]
            named = [x.name for x in arguments if x.kind == x.KEYWORD_ONLY and x.name in given]
            return function(*values, **{name: given[name] for name in named})

        return call

    def _as_written(self, name: str, value: Any) -> Any:
        """`edges + [inf]` and `income[age]` would mean other things for an array."""
        written: Any = self._written.get(name)
        if written is None or not isinstance(value, np.ndarray) or len(written) != len(value):
            return value
        if is_labelled(written):
            axes = dict(zip(["index", "columns"], written.axes, strict=False))
            return type(written)(np.asarray(value), **axes)
        entries = value.tolist()
        if isinstance(written, tuple):
            return written._make(entries) if hasattr(written, "_make") else tuple(entries)
        return _ListOfSymbols(entries) if value.dtype.kind == "O" else entries


def _arguments(function: Callable[..., Any]) -> list[inspect.Parameter]:
    """Those that a partial has fixed are not the model's to give."""
    fixed = function.keywords if isinstance(function, functools.partial) else {}
    plain = function.pyfunc if isinstance(function, np.vectorize) else function
    parameters = inspect.signature(plain).parameters.values()
    return [
        x
        for x in parameters
        if x.kind not in (x.VAR_POSITIONAL, x.VAR_KEYWORD) and x.name not in fixed
    ]


def _fields(parameters: Any) -> Any:
    """A dict of a namespace, a dataclass or a named tuple."""
    if dataclasses.is_dataclass(parameters):
        names = [field.name for field in dataclasses.fields(parameters)]
        parameters = {name: getattr(parameters, name) for name in names}
    elif hasattr(parameters, "_asdict"):
        parameters = parameters._asdict()
    elif type(parameters).__name__.endswith("Namespace"):
        parameters = vars(parameters)
    if not isinstance(parameters, Mapping):
        return parameters
    return {name: x if hasattr(x, "_asdict") else _fields(x) for name, x in parameters.items()}
