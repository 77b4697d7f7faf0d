"""Answers the core's requests to call a function on symbols, or on numbers one row at a time."""

from __future__ import annotations

import functools
import inspect
import math
import numbers
import sysconfig
import traceback
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from . import _frames
from ._convert import Array, pack
from ._rebind import Rebinder
from ._symbols import RECORDER, Refused, Symbol, record, symbols

Caller = Callable[[Callable[..., Any], dict[str, Any]], Any]
_REAL, _WHOLE, _FLAG, _SYMBOL = range(4)
_INSTALLED = tuple(map(sysconfig.get_path, ["stdlib", "purelib", "platlib"]))


def answer_call(
    request: Any, details: dict[str, Any], function: Callable[..., Any], call: Caller
) -> None:
    outcomes: list[dict[str, Array] | None] = []
    errors, lines = [], []
    token = RECORDER.set(details["recorder"].java if "recorder" in details else None)
    try:
        for given in _calls(details):
            try:
                # A function is tried where it is undefined too, and NaN is then the right answer.
                with np.errstate(all="ignore"):
                    run = _on_symbols if "recorder" in details else _on_numbers
                    outcome = run(function, call, given)
                _require_like(outcome, outcomes)
                error = line = ""
            except (Exception, Refused) as failure:
                if details["strict"]:
                    raise
                outcome = None
                error, line = f"{type(failure).__name__}: {failure}", _line(failure, function)
            outcomes.append(outcome)
            errors.append(error.splitlines()[0] if error else "")
            lines.append(line)
    finally:
        RECORDER.reset(token)
    answer: dict[str, Any] = {"line": _first_line(function), "results": _stacked(outcomes)}
    if any(errors):
        answer |= {"errors": errors, "lines": lines}
    request.answer(pack(request.newAnswer(), answer))


def _calls(details: dict[str, Any]) -> Iterator[dict[str, Any]]:
    """The arguments of each call. See `Arguments` in the core."""
    layout = iter(details["layout"].astype(int).tolist())
    shared, varying, starts = {}, [], [0, 0]
    for name in filter(None, details["names"].split(",")):
        kind, varies, rank = next(layout), next(layout), next(layout)
        shape = [next(layout) for _ in range(rank)]
        entries = slice(starts[varies], starts[varies] + math.prod(shape))
        starts[varies] = entries.stop
        if varies:
            varying.append((name, kind, shape, entries))
        else:
            shared[name] = _typed(details["shared"][entries].reshape(shape), kind)
            if isinstance(shared[name], np.ndarray) and len(details["varying"]) > 1:
                shared[name].flags.writeable = False
    for row in details["varying"]:
        own = {name: _typed(row[at].reshape(shape), kind) for name, kind, shape, at in varying}
        yield shared | own


def _typed(array: Array, kind: int) -> Any:
    typed: Any = array.copy()
    if kind == _SYMBOL:
        typed = symbols([Symbol(symbol_id) for symbol_id in array.ravel().tolist()]).reshape(
            array.shape
        )
    elif kind != _REAL and np.array_equal(array, np.rint(array)):
        typed = array.astype(bool if kind == _FLAG else int)
    return typed if typed.ndim else typed.item()


def _on_symbols(
    function: Callable[..., Any], call: Caller, given: dict[str, Any]
) -> dict[str, Array]:
    is_object = not inspect.isroutine(function) and inspect.isfunction(type(function).__call__)
    rebind = Rebinder()
    twin = rebind(function)
    if is_object and type(twin) is type(function):
        twin = functools.partial(rebind(type(function).__call__), twin)
    results = _named(call(twin, given))
    return {
        name: _entries(x, lambda entry: record("same", entry).id) for name, x in results.items()
    }


def _on_numbers(
    function: Callable[..., Any], call: Caller, given: dict[str, Any]
) -> dict[str, Array] | None:
    """Scalar code is written for Python's floats or for NumPy's, which fail in other places."""
    try:
        results = call(function, given)
    except Exception:
        try:
            results = call(
                function, {k: np.float64(x) if type(x) is float else x for k, x in given.items()}
            )
        except (ArithmeticError, ValueError) as error:
            # These are how math words it.
            if isinstance(error, ArithmeticError) or str(error).startswith(
                ("math domain", "expected a")
            ):
                return None
            raise
    return {name: _entries(x, _real) for name, x in _named(results).items()}


def _real(entry: Any) -> float:
    if not isinstance(entry, numbers.Complex | np.bool_):
        raise TypeError(f"the function returns {entry!r:.60}, which is not a number")
    return math.nan if entry.imag else float(entry.real)


def _named(results: Any) -> Mapping[Any, Any]:
    if not isinstance(results, dict | tuple | np.ndarray | numbers.Number):
        results = _frames.named_columns(results) or results
    return results if isinstance(results, Mapping) else {"value": results}


def _entries(result: Any, convert: Callable[[Any], float]) -> Array:
    array = np.array(result, dtype=object)
    entries = np.array([convert(x.item() if isinstance(x, np.ndarray) else x) for x in array.flat])
    if not entries.size:
        raise ValueError("the function returns an empty array")
    return entries.reshape(array.shape if array.size > 1 else ())


def _require_like(outcome: dict[str, Array] | None, earlier: list[dict[str, Array] | None]) -> None:
    first = next(filter(None, earlier), None)
    if (
        outcome
        and first
        and {k: x.shape for k, x in outcome.items()} != {k: x.shape for k, x in first.items()}
    ):
        raise ValueError(
            "the function's results do not have the same names and sizes in every call"
        )


def _stacked(outcomes: list[dict[str, Array] | None]) -> dict[str, Array]:
    """A call without a result has NaN."""
    first = next(filter(None, outcomes), {})
    return {
        str(name): np.array([one[name] if one else np.full(like.shape, np.nan) for one in outcomes])
        for name, like in first.items()
    }


def own_frames(error: BaseException) -> list[traceback.FrameSummary]:
    """The lines of the user's own code that led to an error."""
    frames = traceback.extract_tb(error.__traceback__)
    libraries = (str(Path(__file__).parent), *_INSTALLED, "<frozen", "<__array")
    return [frame for frame in frames if not frame.filename.startswith(libraries)]


def _line(error: BaseException, function: Callable[..., Any]) -> str:
    own = own_frames(error)
    return f"{Path(own[-1].filename).name}, line {own[-1].lineno}" if own else _first_line(function)


def _first_line(function: Any) -> str:
    code = getattr(inspect.unwrap(getattr(function, "func", function)), "__code__", None)
    return f"{Path(code.co_filename).name}, line {code.co_firstlineno}" if code else ""
