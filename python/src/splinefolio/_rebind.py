"""Copies a user's function so that it calls the libraries' stand-ins. Nothing global is patched."""

from __future__ import annotations

import builtins
import contextlib
import copy
import functools
import sys
from types import CellType, FunctionType, MethodType, ModuleType, SimpleNamespace
from typing import Any

import numpy as np

from ._libraries import BUILTINS, stand_in, vectorised

# Their Python code is left as it is.
_LIBRARIES = {*sys.stdlib_module_names, "numpy", "scipy", "pandas", "numba", "splinefolio"}
# A longer list or dict is data, and not worth searching for functions on every run.
_LONGEST_SEARCHED = 200


class Rebinder:
    """Gives for each object its counterpart in one run on symbols."""

    def __init__(self) -> None:
        # The originals are kept too, so that no id is used again.
        self._done: dict[int, tuple[Any, Any]] = {}
        self._builtins = {**BUILTINS, "__import__": self._import}

    def __call__(self, value: Any) -> Any:
        if isinstance(value, float | int | str | np.ndarray):
            return value
        if id(value) not in self._done:
            self._keep(value, value)
            self._keep(value, stand_in(value) or self._counterpart(value))
        return self._done[id(value)][1]

    def _keep(self, value: Any, counterpart: Any) -> Any:
        self._done[id(value)] = value, counterpart
        return counterpart

    def _import(self, *args: Any, **options: Any) -> Any:
        return self(builtins.__import__(*args, **options))

    def _counterpart(self, value: Any) -> Any:
        package = _package(type(value))
        if isinstance(value, ModuleType):
            return _Module(value, self)
        if isinstance(value, FunctionType):
            is_library = str(value.__globals__.get("__name__")).partition(".")[0] in _LIBRARIES
            return value if is_library else self._function(value)
        if isinstance(value, MethodType):
            owner = self(value.__self__)
            if _package(type(value.__self__)) == "scipy":
                return getattr(owner, value.__name__)
            return MethodType(self(value.__func__), owner)
        if isinstance(value, functools.partial):
            return functools.partial(self(value.func), *self(value.args), **self(value.keywords))
        if isinstance(value, np.vectorize):
            return vectorised(self(value.pyfunc))
        if package == "numba" and hasattr(value, "py_func"):
            return self(value.py_func)
        if package == "numba" and hasattr(value, "_dispatcher"):
            return vectorised(self(value._dispatcher.py_func))
        if package == "functools" and hasattr(value, "cache_info"):
            return self(value.__wrapped__)
        if type(value) in (list, tuple, dict) and len(value) <= _LONGEST_SEARCHED:
            is_dict = isinstance(value, dict)
            return (
                {k: self(x) for k, x in value.items()} if is_dict else type(value)(map(self, value))
            )
        is_own = package not in _LIBRARIES or isinstance(value, SimpleNamespace)
        has_fields = hasattr(value, "__dict__") and not isinstance(value, type)
        return self._instance(value) if is_own and has_fields else value

    def _function(self, function: FunctionType) -> FunctionType:
        if id(function.__globals__) not in self._done:
            self._keep(function.__globals__, _Globals(function.__globals__, self))
        cells = tuple(CellType() for _ in function.__closure__ or ())
        names = self._done[id(function.__globals__)][1]
        twin = FunctionType(function.__code__, names, function.__name__, None, cells)
        self._keep(function, twin)
        twin.__defaults__ = self(function.__defaults__)
        twin.__kwdefaults__ = self(function.__kwdefaults__)
        vars(twin).update(vars(function))
        for cell, original in zip(cells, function.__closure__ or (), strict=True):
            with contextlib.suppress(ValueError):  # The variable has no value yet.
                cell.cell_contents = self(original.cell_contents)
        return twin

    def _instance(self, value: Any) -> Any:
        """A copy, whose own fields hide the methods of its class."""
        try:
            twin = copy.copy(value)
        except Exception:  # A lock or an open file, say.
            return value
        if twin is value:
            return value
        self._keep(value, twin)
        for owner in reversed(type(value).__mro__):
            for name, member in vars(owner).items():
                if isinstance(member, FunctionType) and not name.startswith("__"):
                    vars(twin)[name] = MethodType(self(member), twin)
                elif isinstance(member, staticmethod):
                    vars(twin)[name] = self(member.__func__)
        vars(twin).update({name: self(field) for name, field in vars(value).items()})
        return twin


def _package(kind: type) -> str:
    return str(kind.__module__).partition(".")[0]


class _Globals(dict[str, Any]):
    """A module's variables, each rebound when it is first read."""

    def __init__(self, originals: dict[str, Any], rebind: Rebinder) -> None:
        super().__init__({name: x for name, x in originals.items() if name.startswith("__")})
        self["__builtins__"] = rebind._builtins
        self._originals, self._rebind = originals, rebind

    def __missing__(self, name: str) -> Any:
        return self.setdefault(name, self._rebind(self._originals[name]))


class _Module:
    def __init__(self, module: ModuleType, rebind: Rebinder) -> None:
        self.__module, self.__rebind = module, rebind

    def __getattr__(self, name: str) -> Any:
        return self.__rebind(getattr(self.__module, name))
