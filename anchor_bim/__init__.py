"""Check concrete anchors, from an IFC model or from plain geometry.

The names in `__all__` are the public API. They are imported when first used, so that the command line starts at once.
"""

from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

# In a checkout, geometry/ and checks/ stand beside this package, and Python started there finds it before the
# installed one.
if (Path(__file__).parent.parent / "checks" / "evaluate.py").is_file():
    __path__.append(str(Path(__file__).parent.parent))

if TYPE_CHECKING:
    from anchor_bim.api import check, check_model, connection, design, design_model, read_connection
    from anchor_bim.area import projected_area
    from anchor_bim.checks.data.connection import Connection
    from anchor_bim.errors import AnchorBimError, InputError
    from anchor_bim.public_results import ConnectionResult, ModelResult

__version__ = "0.2.0"
__all__ = [
    "AnchorBimError",
    "Connection",
    "ConnectionResult",
    "InputError",
    "ModelResult",
    "check",
    "check_model",
    "connection",
    "design",
    "design_model",
    "projected_area",
    "read_connection",
]
_HOMES = {
    "AnchorBimError": "errors",
    "InputError": "errors",
    "Connection": "checks.data.connection",
    "ConnectionResult": "public_results",
    "ModelResult": "public_results",
    "projected_area": "area",
}


def __getattr__(name: str) -> object:
    if name not in __all__:
        raise AttributeError(f"module 'anchor_bim' has no attribute {name!r}")
    return getattr(import_module(f"anchor_bim.{_HOMES.get(name, 'api')}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
