"""What the Python faces of Java objects share: their fields, their repr, and pickling."""

from __future__ import annotations

from functools import cached_property
from typing import Any, ClassVar

from ._call import run
from ._convert import Array, Handle


class Wrapped:
    """An immutable Java object, with what the bridge told of it."""

    _KEY: ClassVar[str]

    def __init__(self, fields: dict[str, Any]) -> None:
        self._fields = fields

    @cached_property
    def _fields(self) -> dict[str, Any]:
        """Rebuilt on first use after unpickling. An error while unpickling would hang a Pool."""
        return self._rebuild(self._saved)

    def _rebuild(self, saved: bytes) -> dict[str, Any]:
        return run("fromBytes", bytes=saved)

    @property
    def _handle(self) -> Handle:
        handle: Handle = self._fields[self._KEY]
        return handle

    def _run(self, operation: str, **arguments: Any) -> dict[str, Any]:
        arguments[self._KEY] = self._handle
        return run(operation, **arguments)

    def _array(self, name: str) -> Array:
        array: Array = self._fields[name]
        return array.copy()

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self._fields['description']}>"

    def __getstate__(self) -> dict[str, Any]:
        if "_fields" not in vars(self):
            return {"bytes": self._saved}
        return {"bytes": run("toBytes", object=self._handle)["bytes"]}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._saved: bytes = state["bytes"]
