"""Versions of the builtins, and of math, NumPy and SciPy, that take symbols."""

from __future__ import annotations

import builtins
import functools
import math
import sys
from collections.abc import Callable
from typing import Any

import numpy as np

from ._symbols import (
    Symbol,
    Symbols,
    adopted,
    each,
    holds_symbols,
    on_numbers,
    record,
    symbols,
    table,
    where,
)


class _Conversion(type):
    """Lets a stand-in for `float` or `int` serve `isinstance` too."""

    original: type

    def __instancecheck__(cls, value: Any) -> bool:
        return isinstance(value, cls.original) or (
            cls.original is float and isinstance(value, Symbol)
        )

    def __getattr__(cls, name: str) -> Any:
        return np.dtype(cls.original) if name == "dtype" else getattr(cls.original, name)

    def __call__(cls, *args: Any, **options: Any) -> Any:
        if not holds_symbols(args):
            return cls.original(*args, **options)
        number = args[0] if isinstance(args[0], Symbol) else args[0].item()
        return record("trunc" if cls.original is int and not number.is_logical else "same", number)


def _conversion(original: type) -> type:
    return _Conversion(original.__name__, (), {"original": original})


def _extreme(original: Callable[..., Any]) -> Callable[..., Any]:
    """The builtin would take a branch, and double the paths."""

    def extreme(*args: Any, **options: Any) -> Any:
        values = list(args[0] if len(args) == 1 else args)
        if options or not holds_symbols(values):
            return original(values, **options)
        return functools.reduce(np.minimum if original is min else np.maximum, values)

    return extreme


def _mathematical(original: Callable[..., Any]) -> Callable[..., Any]:
    name = original.__name__
    op = {"pow": "^", "fabs": "abs", "fmod": "rem"}.get(name, name)

    def function(*args: Any, **options: Any) -> Any:
        if name not in _TRACED_MATH or not holds_symbols(args):
            return on_numbers(original, f"math.{name}", *args, **options)
        if name in ("fsum", "prod"):
            return sum(*args) if name == "fsum" else math.prod(*args, **options)
        numbers = [x.item() if isinstance(x, np.ndarray) else x for x in args]
        if name == "log" and len(args) == 2:
            return np.log(numbers[0]) / np.log(numbers[1])
        return False if name == "isnan" else record(op, *numbers)

    return function


_TRACED_MATH = {
    *("exp", "expm1", "log", "log2", "log10", "log1p", "sqrt", "pow", "hypot", "erf", "erfc"),
    *("sin", "cos", "tan", "sinh", "cosh", "tanh", "fabs", "fmod", "floor", "ceil", "trunc"),
    *("isinf", "isfinite", "isnan", "fsum", "prod"),
}


def _creating(original: Callable[..., Any]) -> Callable[..., Any]:
    """An array that the function makes must be able to hold the symbols that it then puts in."""

    def create(*args: Any, **options: Any) -> Any:
        if original is np.full and holds_symbols(args[1:2]):
            return _creating(np.zeros)(args[0]) + args[1]
        if original.__name__.endswith("_like") and holds_symbols(args):
            return original(*args, **options)
        return on_numbers(original, f"the size in numpy.{original.__name__}", *args, **options)

    return create


def _converting(original: Callable[..., Any]) -> Callable[..., Any]:
    def convert(value: Any, dtype: Any = None, **options: Any) -> Any:
        if not holds_symbols(value):
            return on_numbers(original, "", value, dtype, **options)
        same = isinstance(value, Symbols) and original is not np.array
        array = value if same else adopted(np.array(value, object, ndmin=options.get("ndmin", 0)))
        return array if dtype is None or np.dtype(dtype).kind == "f" else array.astype(dtype)

    return convert


class Normal:
    """For `scipy.stats.norm`, or a frozen one. What is not here needs plain numbers."""

    def __init__(self, *args: Any, **options: Any) -> None:
        self._args, self._options = args, options

    def __call__(self, *args: Any, **options: Any) -> Normal:
        return Normal(*args, **options)

    def __getattr__(self, name: str) -> Any:
        original = getattr(sys.modules["scipy.stats"].norm, name)

        def method(*args: Any, **options: Any) -> Any:
            args, options = (*args, *self._args), {**options, **self._options}
            if name.removeprefix("log") in ("cdf", "sf", "pdf") and holds_symbols(
                [args, *options.values()]
            ):
                return _normal(name, *args, **options)
            return on_numbers(original, f"norm.{name}", *args, **options)

        return method


def _normal(name: str, x: Any, loc: Any = 0, scale: Any = 1) -> Any:
    if name.startswith("log"):
        return np.log(_normal(name.removeprefix("log"), x, loc, scale))
    z = np.divide(np.subtract(x, loc), scale)
    if name == "pdf":
        return each(functools.partial(record, "normpdf"), z) / scale
    return each(functools.partial(record, "normcdf"), z if name == "cdf" else -z)


def _interp1d(
    x: Any,
    y: Any,
    kind: Any = "linear",
    *,
    bounds_error: Any = None,
    fill_value: Any = np.nan,
    **others: Any,
) -> Callable[[Any], Any]:
    """Where SciPy's would raise an error, beyond the table, this is undefined."""
    if kind not in ("linear", "slinear", 1) or np.ndim(y) != 1:
        make = sys.modules["scipy.interpolate"].interp1d
        options = {"bounds_error": bounds_error, "fill_value": fill_value, **others}
        return functools.partial(
            on_numbers, on_numbers(make, "interp1d", x, y, kind, **options), f"a {kind} interp1d"
        )
    if isinstance(fill_value, str):
        return lambda point: table("extrap", point, x, y, None, None)
    ends = fill_value if isinstance(fill_value, tuple) else (fill_value, fill_value)
    left, right = ends if bounds_error is False else (np.nan, np.nan)
    return lambda point: table("interp", point, x, y, left, right)


def _piecewise(x: Any, conditions: Any, pieces: Any) -> Any:
    result = 0.0 if len(pieces) == len(conditions) else pieces[-1]
    result = result(x) if callable(result) else result
    for condition, piece in zip(conditions, pieces, strict=False):
        result = where(condition, piece(x) if callable(piece) else piece, result)
    return result


def vectorised(function: Callable[..., Any], **options: Any) -> Callable[..., Any]:
    return functools.partial(each, function)


def _listing(original: Callable[..., Any]) -> Callable[..., Any]:
    """NumPy does not look into a list for symbols."""

    def function(first: Any, *args: Any, **options: Any) -> Any:
        listed = isinstance(first, list | tuple) and holds_symbols(first)
        return original(symbols(first) if listed else first, *args, **options)

    return function


BUILTINS = {
    **vars(builtins),
    "float": _conversion(float),
    "int": _conversion(int),
    "min": _extreme(min),
    "max": _extreme(max),
}

_STAND_INS: list[tuple[Callable[[Any], Any], list[Any]]] = [
    (_mathematical, [x for x in vars(math).values() if isinstance(x, type(math.exp))]),
    (_creating, [np.zeros, np.ones, np.empty, np.full, np.zeros_like, np.full_like]),
    (_converting, [np.array, np.asarray, np.asanyarray, np.ascontiguousarray]),
    (_listing, [np.min, np.max, np.amin, np.amax]),
    (_conversion, [np.float64]),
    (lambda original: _piecewise, [np.piecewise]),
    (lambda original: vectorised, [np.vectorize]),
]
_BY_IDENTITY = {id(one): make(one) for make, originals in _STAND_INS for one in originals}


def stand_in(value: Any) -> Any:
    """What takes symbols in the place of this object of a library; or None."""
    if id(value) in _BY_IDENTITY:
        return _BY_IDENTITY[id(value)]
    if not getattr(
        type(value) if not isinstance(value, type) else value, "__module__", ""
    ).startswith("scipy."):
        return None
    kind = value.__name__ if isinstance(value, type) else type(value).__name__
    if kind == "norm_gen":
        return Normal()
    if type(getattr(value, "dist", None)).__name__ == "norm_gen":
        return Normal(*value.args, **value.kwds)
    if kind == "interp1d" and isinstance(value, type):
        return _interp1d
    if kind == "interp1d" and value._kind == "linear" and value.y.ndim == 1:
        return _interp1d(
            value.x, value.y, bounds_error=bool(value.bounds_error), fill_value=value.fill_value
        )
    return None
