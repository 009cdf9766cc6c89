"""The types of a screen's requests, and the conversion of their answers to JSON."""

import dataclasses
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from anchor_bim.workbench.bench import Workbench

Sent = Mapping[str, Any]
"""The JSON object that the page sent."""
Action = Callable[[Workbench, Sent], object]
"""A request's handler. It runs in a thread and returns data or a Starlette response; the user sees its errors."""


class Converted(dict[str, Any]):
    """An object that `as_json` has made. It is sent as it is, which spares a long list the work at every edit."""


def as_json(value: Any) -> Any:
    """The value in the types that JSON holds. Named tuples and dataclasses become objects."""
    if value is None or isinstance(value, str | int | float | Converted):
        return value
    if isinstance(value, Mapping):
        return {name: as_json(each) for name, each in value.items()}
    if hasattr(value, "_fields"):
        return dict(zip(value._fields, map(as_json, value), strict=True))
    if dataclasses.is_dataclass(value):
        return {item.name: as_json(getattr(value, item.name)) for item in dataclasses.fields(value)}
    if hasattr(value, "tolist"):
        return value.tolist()
    return str(value) if isinstance(value, Path) else [as_json(each) for each in value]
