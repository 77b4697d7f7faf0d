"""What Java calls when it hosts Python through Jep. Errors go back as messages."""

from __future__ import annotations

import sys
import sysconfig
import traceback
from collections.abc import Callable
from pathlib import Path
from typing import Any

from ._convert import pack
from ._functions import declared_tables, defined_functions, server
from ._script import load_script


def load(file: str, class_name: str, found: Any) -> Callable[[Any], None] | None:
    """Runs a script, fills `found` with what its model declares, and returns the model's server."""
    # Standard output is for results, and Python is never shut down to flush its buffer.
    sys.stdout = sys.stderr
    try:
        model = load_script(file, class_name or None)
        pack(found, {"tables": declared_tables(model), "functions": defined_functions(model)})
    except BaseException as error:  # Even sys.exit() must leave Java running.
        found.putText("error", _describe(error))
        return None
    return server(model)


def serve(answer: Callable[[Any], None], request: Any) -> None:
    try:
        answer(request)
    except BaseException as error:
        request.fail(_describe(error))


def _describe(error: BaseException) -> str:
    """The message, and the last line of the user's own code that led to it."""
    installed = map(sysconfig.get_path, ["stdlib", "purelib", "platlib"])
    libraries = (str(Path(__file__).parent), *installed, "<")
    frames = traceback.extract_tb(error.__traceback__)
    own = [frame for frame in frames if not frame.filename.startswith(libraries)]
    if isinstance(error, ValueError) and not own:
        return str(error)
    place = f" ({own[-1].filename}, line {own[-1].lineno})" if own else ""
    return f"{type(error).__name__}: {error}{place}"
