"""What Java calls when it hosts Python through Jep. Errors go back as messages."""

from __future__ import annotations

import sys
from collections.abc import Callable
from typing import Any

from ._convert import pack
from ._expressions import Expressions
from ._functions import declared_tables, defined_functions, server
from ._script import load_script
from ._tracing import own_frames


def load(file: str, class_name: str, found: Any) -> Callable[[Any], None] | None:
    """Runs a script, fills `found` with what its model declares, and returns the model's server."""
    # Standard output is for results, and Python is never shut down to flush its buffer.
    sys.stdout = sys.stderr
    expressions = Expressions()
    try:
        model = load_script(file, class_name or None)
        tables = expressions.take(declared_tables(model))
        pack(found, {"tables": tables, "functions": defined_functions(model)})
    except BaseException as error:  # Even sys.exit() must leave Java running.
        found.putText("error", _describe(error))
        return None
    return server(model, expressions)


def serve(answer: Callable[[Any], None], request: Any) -> None:
    try:
        answer(request)
    except BaseException as error:
        request.fail(_describe(error))


def _describe(error: BaseException) -> str:
    """The message, and the last line of the user's own code that led to it."""
    own = own_frames(error)
    if isinstance(error, ValueError) and not own:
        return str(error)
    place = f" ({own[-1].filename}, line {own[-1].lineno})" if own else ""
    return f"{type(error).__name__}: {error}{place}"
