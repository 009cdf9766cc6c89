"""Write the tables of keys.md from the code: `python docs/generate.py`."""

from dataclasses import fields
from pathlib import Path

from anchor_bim.checks.data.connection import TABLES, Connection
from anchor_bim.checks.data.job_details import JobDetails
from anchor_bim.checks.data.keys import ACI, METHOD_NAMES, Key
from anchor_bim.checks.data.loads import Load
from anchor_bim.checks.data.units import NUMBER, Dimension
from anchor_bim.checks.design.stock import Stock

HERE = Path(__file__).parent
FORMS = {"flag": "true, false", "category": "1, 2, 3", "temperature_curve": "curve", "product": "text"}


def keys_page() -> str:
    lines = [
        "# Keys",
        "",
        "Every key of a [connection file](files.md), of a project file and of `anchor_bim.connection`.",
        "A bare number is in the unit shown for `us` or `si`.",
        "The model or a product may give a key that you leave out.",
        "If neither does, [its kind](methods.md#what-you-leave-out) decides.",
        "A key that the method does not read is [named in the result](files.md#keys-that-are-not-used).",
    ]
    tables = {"loads": Load, **TABLES, "design": Stock, "job": JobDetails}
    for title, table in {"Top": Connection, **{f"`{name}`": table for name, table in tables.items()}}.items():
        lines += [
            "",
            f"## {title}",
            "",
            "| Key | Value | Left out | Methods | Meaning |",
            "|---|---|---|---|---|",
        ]
        for item in (item for item in fields(table) if "key" in item.metadata):
            key, hidden = item.metadata["key"], item.default in (None, "", ()) or item.name in ("name", "units")
            default = "" if hidden else f"`{item.default}`".replace("False", "false").replace("True", "true")
            default = "usual stock" if table is Stock else f"{key.unstated} {default}".strip()
            lines.append(f"| `{item.name}` | {_form(key)} | {default} | {_methods(key)} | {key.meaning} |")
    return "\n".join(lines) + "\n"


def _methods(key: Key) -> str:
    if set(key.methods) == set(METHOD_NAMES):
        return "all"
    editions = ["ACI"] if set(ACI) <= set(key.methods) else [f"`{name}`" for name in key.methods if name in ACI]
    return ", ".join([*editions, *(name.removesuffix("1992-4").upper() for name in key.methods if name not in ACI)])


def _form(key: Key) -> str:
    if isinstance(key.kind, Dimension):
        return "number" if key.kind == NUMBER else f"{key.kind.label('us')}, {key.kind.label('si')}"
    return ", ".join(f"`{word}`" for word in key.kind) if isinstance(key.kind, tuple) else FORMS.get(key.kind, key.kind)


if __name__ == "__main__":
    (HERE / "keys.md").write_text(keys_page(), encoding="utf-8", newline="\n")
