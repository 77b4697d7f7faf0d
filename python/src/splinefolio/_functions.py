"""Models whose functions are NumPy code. Jep hosts these too, so nothing here may use JPype."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from types import SimpleNamespace
from typing import Any

import numpy as np

from . import _frames
from ._convert import pack, put_array, real_array, unpack, view
from ._expressions import Expressions
from ._tracing import answer_call

_FUNCTIONS = ("bounds", "decide", "transition", "terminal", "outputs")


class FunctionModel:
    """A model written as vectorised NumPy functions.

    A subclass sets `tables` to the tables of a model file without its equations, and defines the
    methods below. Each takes one namespace, `v`, with the period `v.t`, the parameters, and a
    column for each variable that it may read. It returns a dict of columns, in which a number
    stands for every row::

        decide(v)      consumption (or reward), constraints (>= 0 holds), post-decision variables
        transition(v)  the next value of each state; growth, framing and bequest if declared
        terminal(v)    the value after the last period, as a bare array
        bounds(v)      optional: CHOICE_min and CHOICE_max, in place of the declared bounds
        outputs(v)     optional: each declared output

    Before a solve they are traced into equations. If one cannot be, or the tables have
    `"tracing": False`, the solver calls them instead. It then takes differences, unless the tables
    have `"derivatives": True` and the functions also return `d_RESULT_d_VARIABLE` whenever
    `v.derivatives` is true.
    """

    tables: Mapping[str, Any]


def defined_functions(model: FunctionModel) -> list[str]:
    return [name for name in _FUNCTIONS if callable(getattr(model, name, None))]


def declared_tables(model: FunctionModel) -> Mapping[str, Any]:
    tables = getattr(model, "tables", None)
    if not isinstance(tables, Mapping):
        raise ValueError(
            f"{type(model).__name__} needs an attribute `tables`: a dict of its periods, states,"
            " choices and preferences."
        )
    return tables


def server(model: FunctionModel | None, expressions: Expressions) -> Callable[[Any], None]:
    """A function that answers the core's requests from this model and these functions."""
    parameters: dict[int, dict[str, Any]] = {}
    layouts: dict[str, dict[str, int]] = {}

    def serve(request: Any) -> None:
        name = str(request.function())
        if name.startswith("("):
            _serve_tracing(request, model, expressions)
            return
        t = int(request.t())
        if t not in parameters:
            parameters.clear()
            parameters[t] = _read_only(unpack(request.parameters()))
        if name not in layouts:
            layouts[name] = layout(request)
        variables = arguments(request, layouts[name])
        wanted = bool(request.wantsDerivatives())
        v = SimpleNamespace(**parameters[t], **variables, t=t, derivatives=wanted)
        # The optimiser tries choices at which a function is undefined; NaN is the right answer.
        with np.errstate(all="ignore"):
            results = getattr(model, name)(v)
        answer(request, results, f"The result of {name}")

    return serve


def _serve_tracing(request: Any, model: FunctionModel | None, expressions: Expressions) -> None:
    details = unpack(request.parameters())
    name = details["name"]

    def call_stage(function: Callable[..., Any], given: dict[str, Any]) -> Any:
        return function(SimpleNamespace(**{"t": details["t"], **given}, derivatives=False))

    if str(request.function()) == "(describe)":
        request.answer(pack(request.newAnswer(), expressions.describe(int(name))))
    elif name in _FUNCTIONS:
        answer_call(request, details, getattr(model, name), call_stage)
    else:
        answer_call(
            request, details, expressions.functions[int(name)], expressions.caller(int(name))
        )


def _read_only(parameters: dict[str, Any]) -> dict[str, Any]:
    """Arrays are shared by a period's calls, so `v.rates *= 2` must not pass unnoticed."""
    for value in parameters.values():
        if isinstance(value, np.ndarray):
            value.flags.writeable = False
    return parameters


def layout(request: Any) -> dict[str, int]:
    """Each variable's size, or 0 for a scalar. It is the same in every call of a function."""
    return dict(zip(str(request.names()).split(","), map(int, request.widths()), strict=True))


def arguments(request: Any, widths: Mapping[str, int]) -> dict[str, Any]:
    """Each variable's column, or its matrix if it is a vector."""
    shape = int(request.rows()), sum(max(width, 1) for width in widths.values())
    columns = view(request.stagedValues(), shape).copy(order="F")
    named, first = {}, 0
    for name, width in widths.items():
        named[name] = columns[:, first : first + width] if width else columns[:, first]
        first += max(width, 1)
    return named


def answer(request: Any, results: Any, subject: str) -> None:
    data = request.newAnswer()
    if not isinstance(results, dict | tuple):
        results = _frames.named_columns(results) or results
    if isinstance(results, Mapping):
        for name, column in results.items():
            if isinstance(column, int | float):
                data.putNumber(str(name), float(column))
            else:
                put_array(data, str(name), real_array(column, f"{subject}, {name},"))
    else:
        put_array(data, "value", real_array(results, subject))
    request.answer(data)
