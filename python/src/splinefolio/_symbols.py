"""Stand-ins for numbers, which report what is done with them to the core's recorder."""

from __future__ import annotations

import functools
import math
import numbers
from collections.abc import Callable, Iterable, Iterator
from contextvars import ContextVar
from typing import Any

import numpy as np

RECORDER: ContextVar[Any] = ContextVar("recorder", default=None)
_LOGICAL = {"<", "<=", ">", ">=", "==", "!=", "and", "or", "not", "xor", "isinf", "isfinite"}


class Refused(BaseException):
    """Ends a run at the recorder's wish. The user's `except Exception` lets it pass."""


def record(op: str, *operands: Any) -> Symbol:
    """The symbol for an operation on symbols and plain numbers."""
    plain = [0.0 if isinstance(x, Symbol) else _real(x) for x in operands]
    ids = [x.id if isinstance(x, Symbol) else 0.0 for x in operands]
    return Symbol(_answer(RECORDER.get().apply(op, plain + ids)), op in _LOGICAL)


def _real(value: Any) -> float:
    if not isinstance(value, numbers.Real | np.bool_ | np.ndarray):
        raise TypeError(f"{value!r:.60} is not a real number")
    return float(value)


def _answer(number: Any) -> float:
    if math.isnan(number):
        raise Refused
    return float(number)


def _operator(ufunc: np.ufunc, *, reflected: bool = False) -> Callable[..., Any]:
    def method(self: Symbol, *others: Any) -> Any:
        operands = (*others, self) if reflected else (self, *others)
        if all(isinstance(x, numbers.Real | np.bool_) for x in others):
            return _UFUNCS[ufunc.__name__](*operands)
        return ufunc(*operands) if isinstance(others[0], np.ndarray) else NotImplemented

    return method


class _Dispatching:
    """Takes over NumPy's functions."""

    __slots__ = ()

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
        (out,) = options.pop("out", (None,))[:1]
        mask = options.pop("where", True) if method == "__call__" else True
        result = _apply_ufunc(ufunc, method, inputs, options)
        if mask is not True:
            result = where(mask, result, np.nan if out is None else out)
        if isinstance(out, Symbols):
            out[...] = result
            return out
        # A plain array cannot hold symbols. After `total += x`, the name has the result anyway.
        return result

    def __array_function__(self, function: Any, types: Any, args: Any, options: Any) -> Any:
        if holds_symbols((args, tuple(options.values()))):
            if function.__name__ in _FUNCTIONS:
                return _FUNCTIONS[function.__name__](*args, **options)
            if "linalg" not in function.__module__:
                lifted = [symbols(x) if isinstance(x, Symbol) else x for x in args]
                return adopted(function._implementation(*lifted, **options))
        return on_numbers(function, f"numpy.{function.__name__}", *args, **options)


class Symbol(_Dispatching):
    """One number of a model."""

    __slots__ = ("_id", "_recorder", "is_logical")

    def __init__(self, symbol_id: float, is_logical: bool = False) -> None:
        self._id = symbol_id
        self._recorder = RECORDER.get()
        self.is_logical = is_logical

    @property
    def id(self) -> float:
        if self._recorder is not RECORDER.get():
            raise TypeError("it kept a value from an earlier call")
        return self._id

    def number(self, user: str) -> float:
        """If this depends on parameters or discrete variables, the core tries again with those."""
        return _answer(self._recorder.number(self.id, user))

    def __bool__(self) -> bool:
        return _answer(self._recorder.decide(self.id)) == 1

    def __float__(self) -> float:
        return self.number("a compiled routine, or a plain array,")

    def __index__(self) -> int:
        return int(bool(self) if self.is_logical else self.number("an index or a range"))

    def __hash__(self) -> int:
        return hash(bool(self) if self.is_logical else self.number("the key of a dict"))

    def __repr__(self) -> str:
        return "<a symbol>"

    def __format__(self, specification: str) -> str:
        return repr(self)

    def __deepcopy__(self, memo: Any) -> Symbol:
        return self

    def __getattr__(self, name: str) -> Any:
        """NumPy's scalars have an array's methods."""
        if name.startswith("_") or name == "dtype":
            raise AttributeError(name)
        return getattr(symbols(self), name)

    def __round__(self, digits: int | None = None) -> Symbol:
        return record("rint", self * 10**digits) / 10**digits if digits else record("rint", self)

    def __divmod__(self, other: Any) -> tuple[Any, Any]:
        return self // other, self % other

    __add__, __radd__ = _operator(np.add), _operator(np.add, reflected=True)
    __sub__, __rsub__ = _operator(np.subtract), _operator(np.subtract, reflected=True)
    __mul__, __rmul__ = _operator(np.multiply), _operator(np.multiply, reflected=True)
    __truediv__, __rtruediv__ = _operator(np.divide), _operator(np.divide, reflected=True)
    __floordiv__ = _operator(np.floor_divide)
    __rfloordiv__ = _operator(np.floor_divide, reflected=True)
    __mod__, __rmod__ = _operator(np.remainder), _operator(np.remainder, reflected=True)
    __pow__, __rpow__ = _operator(np.power), _operator(np.power, reflected=True)
    __and__, __rand__ = _operator(np.logical_and), _operator(np.logical_and, reflected=True)
    __or__, __ror__ = _operator(np.logical_or), _operator(np.logical_or, reflected=True)
    __xor__ = __rxor__ = _operator(np.logical_xor)
    __lt__, __le__ = _operator(np.less), _operator(np.less_equal)
    __gt__, __ge__ = _operator(np.greater), _operator(np.greater_equal)
    __eq__, __ne__ = _operator(np.equal), _operator(np.not_equal)
    __neg__, __pos__, __abs__ = _operator(np.negative), _operator(np.positive), _operator(np.abs)
    __invert__ = _operator(np.logical_not)
    __floor__, __ceil__, __trunc__ = _operator(np.floor), _operator(np.ceil), _operator(np.trunc)


numbers.Real.register(Symbol)


class Symbols(_Dispatching, np.ndarray[Any, np.dtype[np.object_]]):
    """An array of symbols and plain numbers."""

    def __getitem__(self, key: Any) -> Any:
        keys = [_settled(part) for part in (key if isinstance(key, tuple) else (key,))]
        for axis, index in enumerate(keys):
            alone = all(np.ndim(part) == 0 for part in keys[:axis] + keys[axis + 1 :])
            if holds_symbols(index) and alone and not any(x is ... or x is None for x in keys):
                rows = [self[(*keys[:axis], i, *keys[axis + 1 :])] for i in range(self.shape[axis])]
                if isinstance(index, Symbol):
                    return each(functools.partial(record, "element", index), *rows)
                picked = symbols(
                    [each(functools.partial(record, "element", i), *rows) for i in index.flat]
                )
                return picked.reshape(index.shape + picked.shape[1:])
        return super().__getitem__(tuple(map(_position, keys)))

    def __setitem__(self, key: Any, value: Any) -> None:
        keys = key if isinstance(key, tuple) else (key,)
        if isinstance(value, np.ndarray) and value.ndim == 0:
            value = value.item()
        super().__setitem__(tuple(_position(_settled(part)) for part in keys), value)

    def astype(self, dtype: Any, *args: Any, **options: Any) -> Any:
        kind = np.dtype(dtype).kind
        if kind in "iu" and not holds_symbols(self):
            return np.asarray(self).astype(dtype)
        return self != 0 if kind == "b" else np.trunc(self) if kind in "iu" else self + 0


def _settled(index: Any) -> Any:
    """A mask of symbols takes a branch for each entry, since its result's size depends on it."""
    entries = list(np.asarray(index).flat) if isinstance(index, Symbol | Symbols) else []
    if entries and all(
        isinstance(x, bool | np.bool_) or getattr(x, "is_logical", 0) for x in entries
    ):
        return np.array([bool(x) for x in entries]).reshape(np.shape(index))
    return index


def _position(index: Any) -> Any:
    if isinstance(index, Symbols):
        return np.array(
            [x.__index__() if isinstance(x, Symbol) else int(x) for x in index.flat], int
        ).reshape(index.shape)
    return index


def symbols(value: Any) -> Symbols:
    """A new array of these symbols or numbers."""
    return np.array(value, dtype=object).view(Symbols)


def adopted(value: Any) -> Any:
    """An array of objects or of floats as one that can hold symbols."""
    if isinstance(value, list | tuple) and type(value) in (list, tuple):
        return type(value)(map(adopted, value))
    is_plain = type(value) is np.ndarray and value.dtype.kind in "fO"
    return np.asarray(value, dtype=object).view(Symbols) if is_plain else value


def _leaves(value: Any) -> Iterator[Any]:
    if isinstance(value, np.ndarray) and value.dtype.kind == "O":
        yield from np.asarray(value).flat
    elif isinstance(value, list | tuple):
        for entry in value:
            yield from _leaves(entry)
    else:
        yield value


def holds_symbols(value: Any) -> bool:
    return any(isinstance(leaf, Symbol) for leaf in _leaves(value))


def each(function: Callable[..., Any], *arrays: Any) -> Any:
    """The function of each entry, with NumPy's broadcasting."""
    objects = [np.array(array, dtype=object) for array in arrays]
    if all(array.ndim == 0 for array in objects):
        return function(*(array.item() for array in objects))
    objects = [
        np.broadcast_to(a, functools.reduce(np.broadcast_shapes, (b.shape for b in objects)))
        for a in objects
    ]
    entries = [function(*operands) for operands in zip(*(a.flat for a in objects), strict=True)]
    return symbols(entries).reshape(objects[0].shape)


def on_numbers(function: Callable[..., Any], name: str, *args: Any, **options: Any) -> Any:
    """Calls a function that cannot take symbols."""

    def plain(value: Any) -> Any:
        if isinstance(value, Symbols):
            return np.array([plain(x) for x in value.flat]).reshape(value.shape)
        if isinstance(value, list | tuple) and type(value) in (list, tuple):
            return type(value)(map(plain, value))
        return value.number(name) if isinstance(value, Symbol) else value

    return adopted(function(*map(plain, args), **{key: plain(x) for key, x in options.items()}))


def _apply_ufunc(ufunc: np.ufunc, method: str, inputs: Any, options: dict[str, Any]) -> Any:
    name = ufunc.__name__
    if not holds_symbols(inputs) or (name not in _UFUNCS and name != "matmul"):
        return on_numbers(getattr(ufunc, method), name, *inputs, **options)
    options.pop("dtype", None)
    objects = [np.array(x, dtype=object) for x in inputs]
    if name == "matmul":
        return adopted(np.matmul(*objects))

    def scalar(*operands: Any) -> Any:
        return _UFUNCS[name](*operands) if holds_symbols(operands) else ufunc(*operands)

    if method == "__call__":
        return each(scalar, *objects)
    options = {key: x for key, x in options.items() if key != "where" or x is not True}
    return adopted(getattr(np.frompyfunc(scalar, 2, 1), method)(*objects, **options))


def _named(names: str) -> dict[str, Callable[..., Any]]:
    """From words such as `add:+`, or `exp` where NumPy's name is the recorder's too."""
    pairs = (word.split(":") for word in names.split())
    return {pair[0]: functools.partial(record, pair[-1]) for pair in pairs}


_UFUNCS: dict[str, Callable[..., Any]] = {
    **_named(
        "add:+ subtract:- multiply:* divide:/ power:^ float_power:^ negative:neg positive:same"
    ),
    **_named("less:< less_equal:<= greater:> greater_equal:>= equal:== not_equal:!="),
    **_named(
        "logical_and:and bitwise_and:and logical_or:or bitwise_or:or logical_not:not invert:not"
    ),
    **_named(
        "logical_xor:xor bitwise_xor:xor minimum:min fmin:min maximum:max fmax:max absolute:abs"
    ),
    **_named(
        "fabs:abs floor ceil trunc rint sign floor_divide:floordiv remainder:mod fmod:rem hypot"
    ),
    **_named("exp expm1 log log2 log10 log1p sqrt sin cos tan sinh cosh tanh isinf isfinite"),
    **_named("erf erfc ndtr:normcdf conjugate:same"),
    "square": lambda x: x**2,
    "reciprocal": lambda x: 1 / x,
    "exp2": lambda x: 2**x,
    "expit": lambda x: 1 / (1 + record("exp", -x)),
    "logit": lambda x: record("log", x / (1 - x)),
    "clip": lambda x, low, high: record("min", record("max", x, low), high),
    # An undefined number stays undefined in equations. If that matters, the check finds it.
    "isnan": lambda x: False,
}


def where(condition: Any, yes: Any = None, no: Any = None) -> Any:
    if yes is None:
        return np.where(_settled(symbols(condition) != 0))

    def pick(test: Any, a: Any, b: Any) -> Any:
        return record("if", test, a, b) if isinstance(test, Symbol) else a if test else b

    return each(pick, condition, yes, no)


def table(op: str, x: Any, xs: Iterable[Any], ys: Iterable[Any], left: Any, right: Any) -> Any:
    """`interp` or `extrap`, with other values beyond an end where they are given."""
    xs, ys = list(xs), list(ys)
    if len(xs) != len(ys):
        raise ValueError("the two columns of a table differ in length")
    result = each(lambda point: record(op, point, *xs, *ys), x)
    result = result if left is None else where(np.less(x, xs[0]), left, result)
    return result if right is None else where(np.greater(x, xs[-1]), right, result)


def _select(conditions: Any, choices: Any, default: Any = 0) -> Any:
    pairs = reversed(list(zip(conditions, choices, strict=True)))
    return functools.reduce(lambda rest, pair: where(pair[0], pair[1], rest), pairs, default)


def _searchsorted(a: Any, v: Any, side: str = "left") -> Any:
    """A branch at each edge, so that the position is a plain int, which can index anything."""

    def position(x: Any) -> int:
        passed = (x > edge if side == "left" else x >= edge for edge in a)
        return next((i for i, beyond in enumerate(passed) if not beyond), len(a))

    found = each(position, v)
    return found.astype(int) if isinstance(found, Symbols) else found


def _filled(like: Any, fill_value: Any, dtype: Any = None, shape: Any = None) -> Any:
    shape = np.shape(like) if shape is None else shape
    if dtype is not None and np.dtype(dtype).kind != "f":
        return np.full(shape, fill_value, dtype)
    return symbols(np.zeros(shape)) + fill_value


_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "where": where,
    "select": _select,
    "interp": lambda x, xp, fp, left=None, right=None: table("interp", x, xp, fp, left, right),
    "searchsorted": _searchsorted,
    "digitize": lambda x, bins, right=False: _searchsorted(bins, x, "left" if right else "right"),
    "round": lambda a, decimals=0: each(lambda x: round(x, decimals), a),
    "full_like": _filled,
    "zeros_like": lambda like, **options: _filled(like, 0.0, **options),
    "ones_like": lambda like, **options: _filled(like, 1.0, **options),
    "empty_like": lambda like, **options: _filled(like, np.nan, **options),
}
